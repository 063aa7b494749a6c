import type { AxisOrder, CrsTable } from "../crs/index.js";
import { millisecondsOf, type Progress } from "../dataset/index.js";
import { AerogmlError, argumentError, checkOptions, type OptionKinds, type Reporter } from "../diagnostics/index.js";

/** What to export, and how. */
export interface ExportOptions {
  /** Only features with these element names. Their links still resolve. */
  readonly types?: readonly string[];
  /** Only features with these ids or designators. */
  readonly ids?: readonly string[];
  /** Only features that meet this box: west, south, east and north on WGS 84. It may cross the antimeridian. */
  readonly bbox?: readonly [west: number, south: number, east: number, north: number] | readonly number[];
  /** The time whose state AIXM features show. Without it, each shows the last state that the data gives it. */
  readonly at?: Date | string;
  /** The greatest distance of the output from the true curve, in metres, or in coordinates with no CRS. Default 1. */
  readonly tolerance?: number;
  /** The CRS of geometry that names none, in place of the document's option. */
  readonly crs?: string;
  /** Overrides the rule for axis order, in place of the document's option. */
  readonly axisOrder?: AxisOrder;
  /** Where the names of CRSs are looked up, in place of the document's option. */
  readonly crsTable?: CrsTable;
  /** Leaves coordinates in their own CRS, east first. */
  readonly keepCrs?: boolean;
  /** The CRS of the output, east first. Default WGS 84. */
  readonly targetCrs?: string;
  /** Gives each feature the property `wrappers`: the names of the elements round it, as in `Change/Before`. */
  readonly wrappers?: boolean;
  /** The names of the properties whose geometry is wanted, of which the first that a feature has counts. */
  readonly geometry?: string | readonly string[];
  /** Properties as the columns of a table, with no nesting. CSV and GeoPackage always have them so. */
  readonly flat?: boolean;
  /** Only these columns of a flat table, in this order. It implies `flat`. */
  readonly select?: readonly string[];
  /** One feature for each layer of an airspace, with that layer's footprint and limits. */
  readonly volumes?: boolean;
  /** Takes the diagnostics about geometry, in place of the document. */
  readonly onDiagnostic?: Reporter;
  /** Stops the work, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called some 20 times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

export const EXPORT_OPTIONS: OptionKinds<ExportOptions> = {
  types: "strings",
  ids: "strings",
  bbox: "object",
  at: "any",
  tolerance: "any",
  crs: "string",
  axisOrder: ["auto", "authority", "xy"],
  crsTable: "object",
  keepCrs: "boolean",
  targetCrs: "string",
  wrappers: "boolean",
  geometry: "any",
  flat: "boolean",
  select: "strings",
  volumes: "boolean",
  onDiagnostic: "function",
  signal: "object",
  onProgress: "function",
};

/** The options without those that are null. Throws for any that makes no sense, before a feature is read. */
export function checkExportOptions<Options extends ExportOptions>(
  call: string,
  given: Options | undefined,
  kinds = EXPORT_OPTIONS,
): Options {
  checkOptions(call, given, kinds);
  const options = Object.fromEntries(Object.entries(given ?? {}).filter(([, value]) => value !== null)) as Options;
  const { tolerance = 1, bbox, at, keepCrs, targetCrs } = options;
  if (!(tolerance > 0 && tolerance < Infinity)) {
    throw new AerogmlError("query-invalid", `tolerance must be a positive number, not ${tolerance}`);
  }
  millisecondsOf(at);
  checkOptions(call, { geometry: [options.geometry ?? []].flat() }, { geometry: "strings" });
  if (keepCrs && targetCrs !== undefined) throw argumentError(call, "targetCrs", "left out with keepCrs", targetCrs);
  if (bbox && !isBox(bbox)) throw argumentError(call, "bbox", "west, south, east and north in degrees", String(bbox));
  return options;
}

function isBox(box: readonly number[]): boolean {
  if (!Array.isArray(box) || box.length !== 4) return false;
  return (
    box.every((value, i) => typeof value === "number" && Math.abs(value) <= (i % 2 ? 90 : 360)) && box[1] <= box[3]
  );
}
