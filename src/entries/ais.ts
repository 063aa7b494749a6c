import type { Airspace } from "../ais/index.js";
import { toAixm511 as writeMessage, type Aixm511Options, type DataSet } from "../aixm/index.js";
import type { DataDocument } from "../model/index.js";
import { defaultCatalog } from "./catalog.js";

export { ais, Airspace, AirspaceSegment, AisPolygon, AreaMinimumAltitude, formatLimit, Ortca } from "../ais/index.js";
export type { AirspaceFields, AisPolygonFields, Border, Discretizer, OutlinePoint } from "../ais/index.js";
export type { Conditions, Containment, Layer, VerticalLimit, VerticalLimits, Volume } from "../ais/index.js";
export type { SegmentFields, SegmentKind } from "../ais/index.js";
export type { Aixm511Options };

/**
 * An AIXM 5.1.1 message, ready for `encode`: of some airspaces, or of a data set's AIXM 5 features and its airspaces
 * in AIXM 4.5 and OFMX. The same input gives the same ids. Its `diagnostics` say what was left out or changed.
 */
export function toAixm511(source: DataSet | Iterable<Airspace>, options?: Aixm511Options): DataDocument {
  return writeMessage(source, defaultCatalog().modelFor(), options);
}
