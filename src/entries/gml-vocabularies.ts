import { GML, GML32, Vocabulary } from "../model/index.js";
import { gmlCatalog } from "./gml-catalog.js";
import { GML33_NAMESPACES } from "./gml-sources.js";

/** Builds and recognises the elements of GML 3.1.1. */
export const gml31: Vocabulary = new Vocabulary(() => gmlCatalog().modelFor(), [GML]);

/** Builds and recognises the elements of GML 3.2, and those that 3.3 adds. */
export const gml32: Vocabulary = new Vocabulary(() => gmlCatalog().modelFor(), [GML32, ...GML33_NAMESPACES]);
