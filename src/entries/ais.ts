import { Airspace } from "../ais/index.js";
import type { Aixm511Options, AixmVersion } from "../aixm/index.js";
import { updatedSnapshot } from "../aixm45/index.js";
import { DataSet, dataSetOf } from "../dataset/index.js";
import { argumentError, checkOptions } from "../diagnostics/index.js";
import { DataDocument } from "../model/index.js";
import { messageOf } from "./message.js";

export { ais, Airspace, AirspaceSegment, AisPolygon, AreaMinimumAltitude, formatLimit, Ortca } from "../ais/index.js";
export type { AirspaceFields, AisPolygonFields, Border, Discretizer, OutlinePoint } from "../ais/index.js";
export type { Conditions, Containment, Layer, VerticalLimit, VerticalLimits, Volume } from "../ais/index.js";
export type { AirspaceVolume, SegmentFields, SegmentKind, VolumeKind, VolumeOperation } from "../ais/index.js";
export type { Aixm511Options, AixmVersion };

/** Which version of AIXM is written, and what of the source. */
export interface AixmOptions extends Aixm511Options {
  readonly version: AixmVersion;
}

const OPTIONS = { at: "any", tolerance: "number", types: "strings" } as const;
const VERSIONS = ["5.1", "5.1.1", "5.2"] as const;

/**
 * One message of AIXM 5.1, 5.1.1 or 5.2, ready for `encode`, from data in any version of AIXM 5, in AIXM 4.5 or in OFMX.
 * What the version lacks is kept in notes, from which the way back restores it. The same input gives the same ids. The
 * message's `diagnostics` say, once for each kind, what was left out, changed or put into notes.
 * @param source A data set, documents, or airspaces from a query or built in code.
 * @param options The version; and the time, the tolerance and the types.
 * @throws `argument-invalid` or `option-unknown` for wrong arguments, and `time-invalid` if `at` is no time.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { decode, encode, toAixm } from "aerogml";
 *
 * const message = toAixm(decode(readFileSync("samples/airspaces-4.5.xml")), { version: "5.2" });
 * console.log(encode(message));
 * ```
 */
export function toAixm(
  source: DataSet | DataDocument | Iterable<DataDocument> | Iterable<Airspace>,
  options: AixmOptions,
): DataDocument {
  checkOptions("toAixm", options, { ...OPTIONS, version: VERSIONS });
  if (options?.version === undefined)
    throw argumentError("toAixm", "version", `one of ${VERSIONS.join(", ")}`, undefined);
  return messageOf(inputOf("toAixm", source), options.version, options).document();
}

/**
 * As `toAixm`, with the version 5.1.1.
 * @param source A data set, or airspaces from a query or built in code.
 * @param options The time, the tolerance and the types.
 * @throws `argument-invalid` or `option-unknown` for wrong arguments, and `time-invalid` if `at` is no time.
 */
export function toAixm511(source: DataSet | Iterable<Airspace>, options?: Aixm511Options): DataDocument {
  checkOptions("toAixm511", options, OPTIONS);
  return messageOf(inputOf("toAixm511", source), "5.1.1", { ...options }).document();
}

/**
 * The snapshot of AIXM 4.5 that a snapshot and its `AIXM-update`s make together, as a new document. A data set shows the
 * same without this call.
 * @param source A data set or documents, with at least one snapshot and one update.
 * @throws `argument-invalid` if it lacks either, and `files-differ` if it has a file of another kind.
 */
export function applyUpdates(source: DataSet | Iterable<DataDocument>): DataDocument {
  const snapshot = updatedSnapshot(dataSetOf(source).store);
  if (!snapshot) throw argumentError("applyUpdates", "source", "an AIXM-Snapshot with an AIXM-update", source);
  return snapshot;
}

function inputOf(call: string, source: Parameters<typeof toAixm>[0]): DataSet | Airspace[] {
  if (source instanceof DataSet || source instanceof DataDocument) return dataSetOf(source);
  const list: unknown[] = typeof source === "object" && Symbol.iterator in Object(source) ? [...source] : [source];
  if (list.every((each) => each instanceof Airspace)) return list;
  if (list.every((each) => each instanceof DataDocument)) return dataSetOf(list);
  throw argumentError(call, "source", "a data set, documents or a list of airspaces", source);
}
