import { coveredArea, formatLimit, parseAltitude, type Airspace, type VerticalLimit } from "../../ais/index.js";
import { DataSet, type AirspaceList, type AirspaceQuery, type FeatureState } from "../../aixm/index.js";
import { withProjections } from "../../crs/index.js";
import { AerogmlError, diagnostic, printable, quote } from "../../diagnostics/index.js";
import type { CommandRunner } from "../command.js";
import { loadDocuments, timeOf } from "../documents.js";
import { UsageError, type SelectionFlags } from "../flags.js";
import { jsonText } from "../json-text.js";
import type { DiagnosticLog } from "../log.js";
import { withOutput } from "../output.js";

interface AirspacesFlags extends SelectionFlags {
  readonly point?: string;
  readonly altitude?: string;
  readonly qnh?: string;
  readonly ground?: string;
  readonly json?: boolean;
}

/** One airspace as `--json` gives it. What the data does not say is null. */
interface Row {
  readonly id: string | null;
  readonly designator: string | null;
  readonly name: string | null;
  readonly type: string | null;
  readonly class: string | null;
  readonly lowerLimit: VerticalLimit | null;
  readonly upperLimit: VerticalLimit | null;
  readonly minimumLimit?: VerticalLimit;
  readonly maximumLimit?: VerticalLimit;
  readonly areaKm2: number | null;
  readonly approximate: boolean;
}

const ASSUMED = "an assumed pressure or ground elevation; give --qnh and --ground";
const NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

export const run: CommandRunner<AirspacesFlags> = async (names, flags, log) => {
  const query = queryOf(flags);
  const data = new DataSet(await loadDocuments(names, flags, log));
  const rows = await withProjections(() => {
    const found = data.airspaces(query);
    const approximate = new Set(found.approximate);
    const wanted = new Set(data.features({ types: flags.type ?? ["Airspace"] }));
    reportDoubts(found, data, log);
    return found.flatMap((airspace): Row[] => {
      const feature = data.feature(airspace);
      const state = feature && wanted.has(feature) ? feature.stateAt(query.at) : undefined;
      if (!state) return [];
      const { lower = null, upper = null, minimum, maximum } = state.volume(query)?.limits ?? {};
      const area = areaOf(state, query, log);
      const { designator = null, name = null, type = null } = airspace;
      const limits = { lowerLimit: lower, upperLimit: upper, minimumLimit: minimum, maximumLimit: maximum };
      const areaKm2 = area === undefined ? null : Math.round(area) / 1e6;
      const labels = { id: state.feature.id ?? null, designator, name, type, class: airspace.class ?? null };
      return [{ ...labels, ...limits, areaKm2, approximate: approximate.has(airspace) }];
    });
  });
  await withOutput(undefined, (write) => write(flags.json ? jsonText(rows) : tableOf(rows)));
  return 0;
};

/** In square metres. It is that of the polygon which `convert` gives, also where that needs repair. */
function areaOf(state: FeatureState, query: AirspaceQuery, log: DiagnosticLog): number | undefined {
  const { tolerance = 1 } = query;
  const footprint = state.geometry(query).problem ? undefined : state.volume(query)?.evaluate(tolerance).footprint;
  if (!footprint) return undefined;
  const { location, document } = state.node;
  const [exact, covered] = [footprint.area(), coveredArea(footprint, tolerance, document?.limits.maxPoints)];
  if (covered === 0) {
    log.add(diagnostic("warning", "geometry-degenerate", "the outline has no area", location));
    return 0;
  }
  if (covered === exact) return exact;
  log.add(
    diagnostic("warning", "polygon-repaired", "the outline crosses itself; the area is what it covers", location),
  );
  return covered;
}

function queryOf(flags: AirspacesFlags): AirspaceQuery {
  const point = flags.point?.split(",").map((text) => (NUMBER.test(text) ? Number(text) : NaN));
  if (point && !(point.length === 2 && Math.abs(point[0]) <= 360 && Math.abs(point[1]) <= 90)) {
    throw new UsageError(`--point ${quote(flags.point ?? "")} is not a longitude and a latitude, as in -4.2,57.4`);
  }
  const qnh = flags.qnh === undefined ? undefined : Number(flags.qnh);
  if (qnh !== undefined && !(qnh >= 800 && qnh <= 1100)) {
    throw new UsageError(`--qnh ${quote(flags.qnh ?? "")} is not a pressure in hPa, as in 998`);
  }
  const ground = flags.ground === undefined ? undefined : /^(-?\d+(?:\.\d+)?)\s*(M|FT)?$/i.exec(flags.ground);
  if (ground === null)
    throw new UsageError(`--ground ${quote(flags.ground ?? "")} is not an elevation, as in 350M or 1150FT`);
  return {
    at: timeOf(flags),
    point: point && { x: point[0], y: point[1] },
    altitude: altitudeOf(flags),
    qnh,
    ground: ground && Number(ground[1]) * (ground[2]?.toUpperCase() === "FT" ? 0.3048 : 1),
    tolerance: flags.tolerance,
  };
}

function altitudeOf({ altitude }: AirspacesFlags): VerticalLimit | undefined {
  try {
    return altitude === undefined ? undefined : parseAltitude(altitude);
  } catch (error) {
    throw error instanceof AerogmlError ? new UsageError(`--altitude: ${error.diagnostic.message}`) : error;
  }
}

/** Says which airspaces might belong in the answer, and are not in it. */
function reportDoubts(found: AirspaceList, data: DataSet, log: DiagnosticLog): void {
  const titleOf = (airspace: Airspace): string => {
    const id = data.feature(airspace)?.id;
    return `airspace ${quote(airspace.designator ?? airspace.name ?? "")}${id ? ` (${id})` : ""}`;
  };
  for (const { airspace, reason } of found.untested) {
    const cause = reason.code === "airspace-untested" ? reason.message : "it has no outline";
    log.add(diagnostic("warning", "airspace-untested", `${titleOf(airspace)} could not be tested: ${cause}`, reason));
  }
  const listed = new Set(found);
  for (const airspace of found.approximate.filter((each) => !listed.has(each))) {
    const place = data.feature(airspace)?.nodes[0].location;
    log.add(diagnostic("info", "airspace-approximate", `${titleOf(airspace)} is left out on ${ASSUMED}`, place));
  }
}

function tableOf(rows: readonly Row[]): string {
  if (rows.length === 0) return "no airspaces\n";
  const either = (limit: VerticalLimit | null, higher: VerticalLimit | undefined): string =>
    !higher
      ? formatLimit(limit ?? undefined)
      : `${limit ? `${formatLimit(limit)}, ` : ""}at least ${formatLimit(higher)}`;
  const cells = rows.map((row) => [
    (row.approximate ? "~" : "") + (row.designator ?? "-"),
    ...[row.name, row.type, row.class].map((text) => text ?? "-"),
    either(row.lowerLimit, row.minimumLimit),
    either(row.upperLimit, row.maximumLimit),
    row.areaKm2?.toFixed(2) ?? "-",
    row.id ?? "-",
  ]);
  const head = ["DESIGNATOR", "NAME", "TYPE", "CLASS", "LOWER", "UPPER", "KM2", "ID"];
  const table = [head, ...cells.map((line) => line.map(printable))];
  const widths = head.map((_, i) => table.reduce((most, line) => Math.min(Math.max(most, line[i].length), 60), 0));
  const pad = (cell: string, i: number): string =>
    head[i] === "KM2" ? cell.padStart(widths[i]) : cell.padEnd(widths[i]);
  const note = rows.some((row) => row.approximate) ? `~ approximate: it is listed on ${ASSUMED}\n` : "";
  return table.map((line) => `${line.map(pad).join("  ").trimEnd()}\n`).join("") + note;
}
