import { isGround, limitFaults, referenceOf, type VerticalLimit } from "../ais/index.js";
import { isActive } from "../ais/schedule/index.js";
import { printable } from "../diagnostics/index.js";
import { cutPolygonFlat, flatten, intersection, linearizeSurface, makeValidFlat } from "../geometry/index.js";
import { patchesWithin, PLANE, RADIANS, unflatten, validationErrorFlat, WGS84 } from "../geometry/index.js";
import type { Curve, FlatPoints, FlatPolygon, Point } from "../geometry/index.js";
import type { ConvertOptions } from "./convert.js";
import { exportedFeatures, type ExportedFeature } from "./feature-converter.js";
import { ExportInput, type Exportable, type ExportSetup } from "./input.js";
import { metadataLines } from "./metadata.js";
import { extentOf, subdivided } from "./simple-geometry.js";
import { describeLimit, feetOf } from "./table/row.js";
import { piecesOf } from "./table/well-known.js";

/** In metres. A position is written to the second, which is 30 m. */
const TOLERANCE = 5;
const [METRES_PER_MILE, SECONDS] = [1852, 3600];
/** The ends of a shorter arc may round to one position, which would mean a whole circle. */
const SHORTEST_ARC = 200;
/** Instruments draw arcs in a plane, which is no good for a larger radius. */
const LONGEST_RADIUS = 300_000;
/** In metres: how far an arc on a sphere may stray by its end. */
const ARC_DRIFT = 40;
/** In degrees. An edge this long runs the same, to 10 m, along a great circle and on a map. */
const LONGEST_EDGE = 0.2;

/** OpenAir's types that AIXM and OFMX call the same. */
const SAME_TYPES = "ADIZ ATZ AWY CTA CTR FIR HTZ MTR P R RMZ TMA TMZ TRA TSA UIR UTA";
const OTHER_TYPES: Readonly<Record<string, string>> = {
  A: "ALERT",
  CBA: "TSA",
  D: "Q",
  D_AMC: "Q",
  D_OTHER: "Q",
  OCA: "CTA",
  OTA: "CTA",
  PROTECT: "N",
  R_AMC: "R",
  SECTOR: "ACCSEC",
  SECTOR_C: "ACCSEC",
  W: "WARNING",
};

/** The airspaces as OpenAir 2, with a block for each layer and each piece of it. */
export async function* writeOpenAir(
  setup: ExportSetup,
  source: Exportable,
  options: ConvertOptions,
): AsyncGenerator<string> {
  const { tolerance = TOLERANCE, from, until, timeZone, holidays } = options;
  const input = new ExportInput(setup, source, { ...options, tolerance, volumes: true });
  input.onlyAirspaces();
  yield [
    "VERSION: 2.1",
    "WRITTEN_BY: aerogml",
    " Not certified for navigation",
    ...metadataLines(input).map((line) => ` ${line}`),
  ]
    .map(comment)
    .join("");
  for await (const feature of exportedFeatures(input)) {
    const { state, geometry, limited } = feature;
    const outlines = geometry?.geographic ? outlinesOf(feature, tolerance) : [];
    if (outlines.length === 0) {
      feature.context.warn(state.node, "airspace-left-out", "the airspace has no outline on WGS 84, and is left out");
      continue;
    }
    const periods = from && until ? state.feature.periods({ from, until, timeZone, holidays }) : undefined;
    const active = periods?.filter(({ status }) => isActive(status));
    const head = [
      ...fieldsOf(feature),
      ...(active && periods ? activationLines(active, periods) : []),
      ...limitLines(feature),
    ];
    if (!periods && state.activations.some(({ timesheets }) => timesheets.length > 0))
      limited(
        "OpenAir has no schedules, so these airspaces are always shown; --from and --until give their periods",
        "info",
      );
    for (const outline of outlines) yield `\n${[...head, ...outline].join("\n")}\n`;
  }
}

/** Users' text on one line, with no `*`, which would start a comment. */
function lineOf(text: string): string {
  return printable(text.replace(/\s+/g, " ").replaceAll("*", "∗").trim());
}

function comment(text: string): string {
  return `*${text.startsWith(" ") ? " " : ""}${lineOf(text)}\n`;
}

function fieldsOf({ state, row, limited }: ExportedFeature): string[] {
  const cells = row();
  const text = (...names: string[]): string => String(names.map((name) => cells.get(name)).find(Boolean)?.value ?? "");
  const classes = text("class")
    .split("; ")
    .filter((code) => /^[A-G]$/.test(code))
    .sort();
  if (classes.length > 1) limited("OpenAir has one class for an airspace, so the strictest is written");
  const given = text("type", "AseUid_codeType");
  const code = given
    .replace(/^OTHER:/, "")
    .replace("-", "_")
    .replace(/_P$/, "");
  const type = SAME_TYPES.split(" ").includes(code)
    ? code
    : Object.hasOwn(OTHER_TYPES, code)
      ? OTHER_TYPES[code]
      : "NONE";
  const name = text("name", "txtName");
  const designator = state.designator && !name.includes(state.designator) ? state.designator : "";
  const title = [designator, name].filter(Boolean).join(" ") || (state.feature.id ?? "Airspace");
  const frequency = text("frequencies")
    .split("; ")
    .map(Number)
    .find((megahertz) => megahertz >= 117.975 && megahertz < 137);
  const station = text("services");
  return [
    ...(text("hours") ? [comment(` ${text("hours")}`).trimEnd()] : []),
    `AC ${classes[0] ?? "UNC"}`,
    `AY ${type}`,
    `AN ${lineOf(type === "NONE" && given && given !== "CLASS" && !title.includes(code) ? `${title} (${code})` : title)}`,
    ...(frequency ? [`AF ${frequency.toFixed(3)}`] : []),
    ...(frequency && station && !station.includes("; ") ? [`AG ${lineOf(station)}`] : []),
  ];
}

interface Span {
  readonly begin: Date;
  readonly end: Date;
}

/** None for an airspace that is never inactive in the window. Periods grow to whole minutes. */
function activationLines(active: readonly Span[], all: readonly Span[]): string[] {
  if (active.length === all.length && all.length > 0) return [];
  const spans: number[][] = [];
  for (const { begin, end } of active.toSorted((a, b) => +a.begin - +b.begin)) {
    const [from, to, last] = [Math.floor(+begin / 60_000), Math.ceil(+end / 60_000), spans.at(-1)];
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else spans.push([from, to]);
  }
  const time = (minutes: number): string => `${new Date(minutes * 60_000).toISOString().slice(0, 16)}Z`;
  return spans.length === 0 ? ["AA NONE"] : spans.map((span) => `AA ${span.map(time).join("/")}`);
}

/** Where OpenAir cannot say a limit, the airspace is made larger and never smaller. */
function limitLines({ limits = {}, limited, state, context }: ExportedFeature): string[] {
  const { lower = limits.minimum, upper = limits.maximum, maximum } = limits;
  const top = (feetOf(maximum) ?? -Infinity) > (feetOf(upper) ?? Infinity) ? maximum : upper;
  if ((limits.lower && limits.minimum) || (limits.upper && maximum))
    limited("OpenAir has no limit that is the higher of two, so the one that makes the airspace larger is written");
  const line = (command: string, limit: VerticalLimit | undefined, widest: string): string => {
    const text = limit && altitudeText(limit, command === "AH" ? Math.ceil : Math.floor);
    if (limit?.reference === "W84") limited("OpenAir has no heights above the ellipsoid, so they are written as AMSL");
    const message = `OpenAir cannot say the limit ${limit ? describeLimit(limit) : "that is missing"}, so ${widest} is written`;
    if (!text) context.warn(state.node, "limit-widened", message);
    return `${command} ${text ?? widest}`;
  };
  const inversion = limitFaults(limits).find(({ code }) => code === "limits-inverted");
  if (!inversion) return [line("AH", top, "UNL"), line("AL", lower, "GND")];
  // As they stand, an instrument would never warn of it.
  context.warn(state.node, "limit-widened", `${inversion.message}; the two are exchanged`);
  return [line("AH", lower, "UNL"), line("AL", top, "GND")];
}

function altitudeText(limit: VerticalLimit, round: (value: number) => number): string | undefined {
  const [feet, reference] = [feetOf(limit), referenceOf(limit)];
  if (isGround(limit) || limit.value === "UNL") return isGround(limit) ? "GND" : "UNL";
  if (feet === undefined || feet < 0) return undefined;
  if (reference === "STD") return `FL${String(round(feet / 100)).padStart(3, "0")}`;
  const height = limit.uom?.toUpperCase() === "M" ? `${limit.value}m` : `${feet}ft`;
  return reference === "SFC"
    ? `${height} AGL`
    : reference === "MSL" || reference === "W84"
      ? `${height} AMSL`
      : undefined;
}

/** The lines of each piece: exact where it is one plain ring on WGS 84, and else polygons. */
function outlinesOf({ parts, geometry }: ExportedFeature, tolerance: number): string[][] {
  const [part, ...others] = parts;
  if (part?.kind === "surface" && others.length === 0 && part.shape.reference.equals(WGS84)) {
    const [polygon, ...more] = linearizeSurface(part.shape, tolerance);
    const isPlain = polygon?.length === 1 && more.length === 0 && cutPolygonFlat(polygon)[0] === polygon;
    const pieces = isPlain ? piecesOf(patchesWithin(part.shape, tolerance)[0].exterior) : [];
    if (pieces.some(isArc) && !validationErrorFlat([polygon])) return [exactLines(pieces, tolerance)];
  }
  const inSeconds = (ring: FlatPoints): FlatPoints =>
    flatten(
      unflatten(subdivided(ring, LONGEST_EDGE)).map(({ x, y }) => ({
        x: Math.round(x * SECONDS),
        y: Math.round(y * SECONDS),
      })),
    );
  return (geometry?.polygons ?? [])
    .flatMap((rings) => withoutHoles(makeValidFlat([rings.map(inSeconds)], 0)))
    .map((ring) => unflatten(ring).map(({ x, y }) => `DP ${positionText({ x: x / SECONDS, y: y / SECONDS })}`));
}

type Arc = Curve & { readonly center: Point; readonly radius: number; readonly sweep: number };

function isArc(curve: Curve): curve is Arc {
  const { plain } = curve;
  return /^(arcBy|circle)/.test(plain.kind) && (plain as Arc).radius < LONGEST_RADIUS && curve.length() > SHORTEST_ARC;
}

function exactLines(pieces: readonly Curve[], tolerance: number): string[] {
  const lines: string[] = [];
  let last = "";
  const visit = (point: Point): void => {
    if (last !== (last = positionText(point))) lines.push(`DP ${last}`);
  };
  for (const piece of pieces) {
    if (!isArc(piece)) {
      unflatten(subdivided(piece.linearizeFlat(tolerance), LONGEST_EDGE)).forEach(visit);
      continue;
    }
    const { center, radius, sweep, kind } = piece.plain as Arc;
    const centre = `V X=${positionText(center)}`;
    if (pieces.length === 1 && (kind.startsWith("circle") || Math.abs(sweep) >= 360))
      return [centre, `DC ${Number((radius / METRES_PER_MILE).toFixed(4))}`];
    const count = Math.ceil(Math.abs(sweep) / longestSweep(center, radius));
    const ends = Array.from({ length: count + 1 }, (_, i) => positionText(piece.pointAt(i / count)));
    visit(piece.start);
    for (let i = 1; i < ends.length; i++)
      lines.push(`V D=${sweep > 0 ? "+" : "-"}`, centre, `DB ${ends[i - 1]}, ${ends[i]}`);
    last = ends[ends.length - 1];
  }
  last = lines.at(-1)?.startsWith("DP") ? last : "";
  visit(pieces[0].start);
  return lines;
}

/**
 * In degrees. Readers disagree about an arc whose ends nearly meet. They also draw it on a sphere, where its radius
 * changes as it turns, and so a wide one is written in pieces that each start true.
 */
function longestSweep(center: Point, radius: number): number {
  const squash = WGS84.scaleX(center.y) / Math.cos(center.y * RADIANS) / WGS84.scaleY(center.y) - 1;
  return Math.min(180, ARC_DRIFT / Math.abs(radius * squash) / RADIANS);
}

/** Cuts each polygon along a meridian through a hole, until none is left. Coordinates are whole seconds. */
function withoutHoles(polygons: readonly FlatPolygon[]): FlatPoints[] {
  return polygons.flatMap((polygon) => {
    const [west, south, east, north] = extentOf(polygon);
    const wide = polygon
      .slice(1)
      .map((hole) => extentOf([hole]))
      .filter(([from, , to]) => to - from >= 2);
    if (wide.length === 0) return polygon[0];
    const [from, , to] = wide.sort((a, b) => a[0] - b[0])[wide.length >> 1];
    const cut = Math.round((from + to) / 2);
    return [west - 1, east + 1].flatMap((side) => {
      const half = [cut, side, side, cut].map((x, i) => ({ x, y: i < 2 ? south - 1 : north + 1 }));
      const pieces = intersection([polygon.map(unflatten)], [[half]], { reference: PLANE, tolerance: 0 });
      return withoutHoles(pieces.flatMap((rings) => makeValidFlat([rings.map(flatten)], 0)));
    });
  });
}

function positionText({ x, y }: Point): string {
  const text = (degrees: number, width: number, sides: string): string => {
    const seconds = Math.round(Math.abs(degrees) * SECONDS);
    const fields = [seconds / SECONDS, (seconds / 60) % 60, seconds % 60];
    const digits = fields.map((field, i) => String(Math.floor(field)).padStart(i === 0 ? width : 2, "0"));
    return `${digits.join(":")} ${sides[degrees < 0 && seconds > 0 ? 1 : 0]}`;
  };
  return `${text(y, 2, "NS")} ${text(Math.abs(x) > 180 ? WGS84.wrapX(x) : x, 3, "EW")}`;
}
