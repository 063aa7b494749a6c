import type * as Gml2 from "../../schemas/types/gml-2.1.2.js";
import type * as Gml31 from "../../schemas/types/gml-3.1.1.js";
import type * as Gml32 from "../../schemas/types/gml-3.2.js";
import type * as Wfs10 from "../../schemas/types/wfs-1.0.js";
import type * as Wfs11 from "../../schemas/types/wfs-1.1.js";
import type * as Wfs20 from "../../schemas/types/wfs-2.0.js";
import { GML, GML32, Vocabulary, type DataModel } from "../model/index.js";
import { gmlCatalog } from "./gml-catalog.js";
import { GML33_NAMESPACES } from "./gml-sources.js";

export type { Gml2, Gml31, Gml32, Wfs10, Wfs11, Wfs20 };

const WFS = "http://www.opengis.net/wfs";

/** The model that a document would get whose `xsi:schemaLocation` has these words. */
function modelAt(locations = ""): () => DataModel {
  return () => gmlCatalog().modelFor({ root: { namespace: GML, local: "", prefix: "" }, namespaces: [], locations });
}

/** Builds and recognises the elements of GML 2.1.2. */
export const gml2: Vocabulary<Gml2.Elements> = new Vocabulary(modelAt("gml/2.1.2"), [GML]);

/** Builds and recognises the elements of GML 3.1.1. */
export const gml31: Vocabulary<Gml31.Elements> = new Vocabulary(modelAt(), [GML]);

/** Builds and recognises the elements of GML 3.2, and those that 3.3 adds. */
export const gml32: Vocabulary<Gml32.Elements> = new Vocabulary(modelAt(), [GML32, ...GML33_NAMESPACES]);

/** Builds and recognises the elements of WFS 1.0. */
export const wfs10: Vocabulary<Wfs10.Elements> = new Vocabulary(modelAt("wfs/1.0"), [WFS]);

/** Builds and recognises the elements of WFS 1.1. */
export const wfs11: Vocabulary<Wfs11.Elements> = new Vocabulary(modelAt(), [WFS]);

/** Builds and recognises the elements of WFS 2.0. */
export const wfs20: Vocabulary<Wfs20.Elements> = new Vocabulary(modelAt(), [`${WFS}/2.0`]);
