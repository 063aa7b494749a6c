import type * as Aixm51 from "../../schemas/types/aixm-5.1.js";
import type * as Aixm511 from "../../schemas/types/aixm-5.1.1.js";
import type * as Aixm52 from "../../schemas/types/aixm-5.2.js";
import type * as Aixm45 from "../../schemas/types/aixm-4.5.js";
import type * as Ofmx from "../../schemas/types/ofmx-0.2.js";
import { Vocabulary } from "../model/index.js";
import { aixmNamespaces } from "./aixm-sources.js";
import { modelOfRoot } from "./catalog.js";

export type { Aixm45, Aixm51, Aixm511, Aixm52, Ofmx };

const [V51, V511, V52] = [aixmNamespaces("5.1"), aixmNamespaces("5.1.1"), aixmNamespaces("5.2")];

/** Builds and recognises the elements of AIXM 5.1, its message and its events. */
export const aixm51: Vocabulary<Aixm51.Elements> = new Vocabulary(() => modelOfRoot(V51[0]), V51);

/** Builds and recognises the elements of AIXM 5.1.1, its message and its events. */
export const aixm511: Vocabulary<Aixm511.Elements> = new Vocabulary(() => modelOfRoot(V511[0]), V511);

/** Builds and recognises the elements of AIXM 5.2 and its message. */
export const aixm52: Vocabulary<Aixm52.Elements> = new Vocabulary(() => modelOfRoot(V52[0]), V52);

/** Builds and recognises the snapshots and updates of AIXM 4.5. */
export const aixm45: Vocabulary<Aixm45.Elements> = new Vocabulary(() => modelOfRoot("", "AIXM-Snapshot"), [""]);

/** Builds and recognises the snapshots of OFMX. */
export const ofmx: Vocabulary<Ofmx.Elements> = new Vocabulary(() => modelOfRoot("", "OFMX-Snapshot"), [""]);
export type { TypedFeature, TypedSelection, TypedState } from "./data-set.js";
