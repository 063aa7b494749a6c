import { Airspace } from "../ais/index.js";
import { toAixm511 as writeMessage, type Aixm511Options } from "../aixm/index.js";
import { DataSet } from "../dataset/index.js";
import { argumentError, checkOptions } from "../diagnostics/index.js";
import type { DataDocument } from "../model/index.js";
import { defaultCatalog } from "./catalog.js";

export { ais, Airspace, AirspaceSegment, AisPolygon, AreaMinimumAltitude, formatLimit, Ortca } from "../ais/index.js";
export type { AirspaceFields, AisPolygonFields, Border, Discretizer, OutlinePoint } from "../ais/index.js";
export type { Conditions, Containment, Layer, VerticalLimit, VerticalLimits, Volume } from "../ais/index.js";
export type { AirspaceVolume, SegmentFields, SegmentKind, VolumeKind, VolumeOperation } from "../ais/index.js";
export type { Aixm511Options };

/**
 * An AIXM 5.1.1 message, ready for `encode`: of some airspaces, or of a data set's AIXM 5 features and its airspaces
 * in AIXM 4.5 and OFMX. The same input gives the same ids. Its `diagnostics` say what was left out or changed.
 * @param source A data set, or airspaces from a query or built in code.
 * @param options The time, the tolerance and the types.
 * @throws `argument-invalid` or `option-unknown` for wrong arguments, and `time-invalid` if `at` is no time.
 */
export function toAixm511(source: DataSet | Iterable<Airspace>, options?: Aixm511Options): DataDocument {
  checkOptions("toAixm511", options, { at: "any", tolerance: "number", types: "strings" });
  const list = source instanceof DataSet || !(Symbol.iterator in Object(source)) ? undefined : [...source];
  if (!(source instanceof DataSet) && !list?.every((each) => each instanceof Airspace))
    throw argumentError("toAixm511", "source", "a data set or a list of airspaces", source);
  return writeMessage(list ?? source, defaultCatalog().modelFor(), options ?? undefined);
}
