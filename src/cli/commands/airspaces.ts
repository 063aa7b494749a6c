import { formatLimit, routeProfile } from "../../index.js";
import type {
  Airspace,
  AirspaceList,
  AirspaceQuery,
  Crossing,
  DataSet,
  Diagnostic,
  FeatureState,
} from "../../index.js";
import type { RouteMatch, VerticalLimit } from "../../index.js";
import { UsageError, type Command } from "../command.js";
import { flag, ID_FLAG, JSON_FLAG, positiveNumber, SELECTION_FLAGS, type SelectionFlags } from "../flags.js";
import type { DiagnosticLog } from "../log.js";
import { openData } from "../open.js";
import { printJson, printLines, tableLines, writeOutput } from "../print.js";
import { CALENDAR_FLAGS, checkQuery, PLACE_FLAGS, placeOf, timeText } from "../query-flags.js";

interface AirspacesFlags extends SelectionFlags, Omit<AirspaceQuery, keyof SelectionFlags> {
  readonly id?: readonly string[];
  readonly output?: string;
  readonly json?: boolean;
}

/** One airspace as `--json` gives it. What the data does not say is null, and what was not asked for is absent. */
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
  readonly status?: string;
  readonly reasons?: readonly string[];
  readonly events?: readonly string[];
  readonly distanceKm?: number;
  readonly crossings?: readonly Crossing[];
}

const ASSUMED = "an assumed pressure or ground elevation; give --qnh and --ground";
const UNKNOWN_HOURS = "hours that are not fully known; --time-zone and --holidays may help";

export const airspacesCommand: Command<AirspacesFlags> = {
  name: "airspaces",
  summary: "list airspaces: all, at a point or along a route, and whether they are active",
  example: "airspaces.xml --point -4.2,57.4 --altitude FL120 --at now --active",
  flags: [
    ...PLACE_FLAGS,
    flag("--active", "leave out those that are inactive, or only available for activation, at --at"),
    flag("--speed <knots>", "leave at --at, and judge each crossing of the route at its own time", (text) =>
      positiveNumber(text.replace(/\s*KTS?$/i, "")),
    ),
    flag("-o, --output <profile.svg>", "draw the vertical profile of the route"),
    ...CALENDAR_FLAGS,
    JSON_FLAG,
    ID_FLAG,
    ...SELECTION_FLAGS,
  ],
  async run(names, flags, log) {
    const { at, active, speed, timeZone, holidays, tolerance, output } = flags;
    const query = { ...placeOf(flags), at, active, speed, timeZone, holidays, tolerance };
    checkQuery((nothing) => nothing.airspaces(query));
    if (output !== undefined && !(query.route && /\.svg$/i.test(output)))
      throw new UsageError("-o draws the profile of a --route, into a file whose name ends in .svg");
    if (output !== undefined && flags.id)
      throw new UsageError("a profile shows all airspaces on the route, so -o does not go with --id");
    const data = await openData(names, flags, log);
    const found = data.airspaces(query);
    reportDoubts(found, data, query, log);
    const wanted =
      (flags.type ?? flags.id) && new Set(data.features({ types: flags.type ?? ["Airspace"], ids: flags.id }));
    const approximate = new Set(found.approximate);
    const rows = found.flatMap((airspace): Row[] => {
      const feature = data.feature(airspace);
      if (!feature || wanted?.has(feature) === false) return [];
      const added = airspace as Airspace & RouteMatch;
      const match: Partial<RouteMatch> = query.route ? added : { distanceKm: added.distanceKm };
      const state = feature.stateAt(match.crossings?.at(0)?.entryTime ?? at) ?? feature.stateAt();
      const row = rowOf(airspace, state, match, query, log);
      return [{ ...row, approximate: row.approximate || approximate.has(airspace) }];
    });
    if (output !== undefined) await writeOutput(output, routeProfile(data, query));
    await (flags.json ? printJson(rows) : printLines(linesOf(rows, query)));
    return 0;
  },
};

function rowOf(
  airspace: Airspace,
  state: FeatureState,
  match: Partial<RouteMatch>,
  query: AirspaceQuery,
  log: DiagnosticLog,
): Row {
  const { designator = null, name = null, type = null } = airspace;
  const { lower = null, upper = null, minimum, maximum } = state.volume(query)?.limits ?? {};
  const { crossings, distanceKm } = match;
  const status = query.at && !query.route ? state.feature.statusAt(query.at, query) : undefined;
  const area = areaOf(airspace, state, query, log);
  return {
    ...{ id: state.feature.id ?? null, designator, name, type, class: status?.class ?? airspace.class ?? null },
    ...{ lowerLimit: lower, upperLimit: upper, minimumLimit: minimum, maximumLimit: maximum },
    areaKm2: area === undefined ? null : Math.round(area) / 1e6,
    approximate: status?.approximate ?? crossings?.some((crossing) => crossing.approximate) ?? false,
    status: status ? status.status : match.status,
    reasons: status?.approximate ? status.reasons : undefined,
    events: state.events.length > 0 ? state.events : undefined,
    distanceKm,
    crossings,
  };
}

/** In square metres. It is that of the polygon which `convert` gives, also where that needs repair. */
function areaOf(airspace: Airspace, state: FeatureState, query: AirspaceQuery, log: DiagnosticLog): number | undefined {
  const footprint = state.geometry(query).problem
    ? undefined
    : state.volume(query)?.evaluate(query.tolerance).footprint;
  if (!footprint) return undefined;
  const { plain } = footprint;
  // A corridor's own area takes a contour of millimetres, and for a list of airways most of the memory.
  if (plain.kind === "geoBuffer")
    return plain.contour(Math.min((query.tolerance ?? 1) / 4, plain.width / 40_000)).area();
  const [exact, covered] = [footprint.area(), airspace.area()];
  const warn = (code: Diagnostic["code"], message: string): void =>
    log.add({ ...state.node.location, severity: "warning", code, message });
  if (covered === 0) warn("geometry-degenerate", "the outline has no area");
  else if (covered !== exact) warn("polygon-repaired", "the outline crosses itself; the area is what it covers");
  return covered;
}

/** Says which airspaces might belong in the answer, and are not in it. */
function reportDoubts(found: AirspaceList, data: DataSet, { active }: AirspaceQuery, log: DiagnosticLog): void {
  const titleOf = (airspace: Airspace): string => {
    const id = data.feature(airspace)?.id;
    return `airspace "${airspace.designator ?? airspace.name ?? ""}"${id ? ` (${id})` : ""}`;
  };
  for (const { airspace, reason } of found.untested) {
    const cause = reason.code === "airspace-untested" ? reason.message : "it has no outline";
    log.add({
      ...reason,
      severity: "warning",
      code: "airspace-untested",
      message: `${titleOf(airspace)} could not be tested: ${cause}`,
    });
  }
  const listed = new Set<Airspace>(found);
  for (const airspace of found.approximate.filter((each) => !listed.has(each))) {
    const place = data.feature(airspace)?.nodes[0].location;
    const message = `${titleOf(airspace)} is left out on ${ASSUMED}${active ? `, or on ${UNKNOWN_HOURS}` : ""}`;
    if (place) log.add({ ...place, severity: "info", code: "airspace-approximate", message });
  }
}

/** A line for each airspace, or along a route for each crossing. */
function linesOf(rows: readonly Row[], { at, route, speed, within }: AirspaceQuery): string[] {
  if (rows.length === 0) return ["no airspaces"];
  const either = (limit: VerticalLimit | null | undefined, higher: VerticalLimit | undefined): string =>
    !higher
      ? formatLimit(limit ?? undefined)
      : `${limit ? `${formatLimit(limit)}, ` : ""}at least ${formatLimit(higher)}`;
  const lines = rows
    .flatMap((row): { row: Row; way?: Crossing }[] =>
      row.crossings?.length ? row.crossings.map((way) => ({ row, way })) : [{ row }],
    )
    .sort((a, b) => (a.way?.entryKm ?? Infinity) - (b.way?.entryKm ?? Infinity) || 0);
  const day = at && speed ? timeText(new Date(at)).slice(0, 11) : "";
  const clock = (time: Date | undefined): string | undefined => time && timeText(time).replace(day, "");
  const columns: [head: string, isShown: unknown, cell: (row: Row, way?: Crossing) => string | null | undefined][] = [
    ["FROM KM", route, (_, way) => way?.entryKm.toFixed(1)],
    ["TO KM", route, (_, way) => way?.exitKm.toFixed(1)],
    ["IN UTC", speed, (_, way) => clock(way?.entryTime)],
    ["OUT UTC", speed, (_, way) => clock(way?.exitTime)],
    ["DESIGNATOR", true, (row, way) => ((way ?? row).approximate ? "~" : "") + (row.designator ?? "-")],
    ["NAME", true, (row) => row.name],
    ["TYPE", true, (row) => row.type],
    ["CLASS", true, (row, way) => way?.class ?? row.class],
    ["LOWER", true, (row, way) => (way ? formatLimit(way.lowerLimit) : either(row.lowerLimit, row.minimumLimit))],
    ["UPPER", true, (row, way) => (way ? formatLimit(way.upperLimit) : either(row.upperLimit, row.maximumLimit))],
    ["STATUS", at, (row, way) => (way ?? row).status],
    ["KM AWAY", within, (row) => row.distanceKm?.toFixed(1)],
    ["KM2", !route, (row) => row.areaKm2?.toFixed(2)],
    ["ID", true, (row) => row.id],
  ];
  const shown = columns.filter(([, isShown]) => isShown);
  const head = shown.map(([name]) => name);
  const cells = lines.map(({ row, way }) => shown.map(([, , cell]) => cell(row, way) ?? "-"));
  const note = `~ approximate: it is listed on ${ASSUMED}${at ? `; or on ${UNKNOWN_HOURS}` : ""}`;
  return [
    ...tableLines(
      head,
      cells,
      head.filter((name) => name.includes("KM")),
    ),
    ...(rows.some((row) => row.approximate) ? [note] : []),
  ];
}
