import { quote } from "../../diagnostics/index.js";
import type { EdgeInterpolation, Point } from "../../geometry/index.js";
import { addTo } from "../../model/index.js";

export const SEGMENT_KINDS = [
  "geodesic",
  "rhumb",
  "linear",
  "clockwiseArc",
  "anticlockwiseArc",
  "arcByEdge",
  "circle",
  "border",
] as const;

/** How a segment runs. `linear` is straight in longitude and latitude, as GML's `LineString` is. */
export type SegmentKind = (typeof SEGMENT_KINDS)[number];

/** A line that a segment follows. It may run either way, and past both ends of the segment. */
export interface Border {
  /** Its name in AIXM 4.5, or the link to it in AIXM 5. */
  readonly name?: string;
  readonly points: readonly Point[];
  /** Default `geodesic`. */
  readonly interpolation?: EdgeInterpolation;
}

/** A piece of an outline, which runs from its own start to that of the next. */
export interface SegmentDefinition {
  readonly kind: SegmentKind;
  /** Only a circle with a radius can do without it. */
  readonly start?: Point;
  /** Of an arc or a circle. */
  readonly center?: Point;
  /** In metres. Default: the distance from the centre to the start. */
  readonly radius?: number;
  /** The point that an `arcByEdge` passes through. */
  readonly edge?: Point;
  readonly border?: Border;
}

export function isStraight(kind: SegmentKind): kind is EdgeInterpolation {
  return kind === "geodesic" || kind === "rhumb" || kind === "linear";
}

export function isArc(kind: SegmentKind): boolean {
  return kind === "clockwiseArc" || kind === "anticlockwiseArc";
}

export function samePoint(a: Point | undefined, b: Point | undefined): boolean {
  return a?.x === b?.x && a?.y === b?.y;
}

/** Whether two segments mean the same, given the same end. What their kind does not use is passed over. */
export function sameSegment(a: SegmentDefinition, b: SegmentDefinition): boolean {
  if (a.kind !== b.kind || !samePoint(a.start, b.start)) return false;
  if (a.kind === "border") return sameBorder(a.border, b.border);
  if (a.kind === "arcByEdge") return samePoint(a.edge, b.edge);
  return isStraight(a.kind) || (samePoint(a.center, b.center) && a.radius === b.radius);
}

export function sameBorder(a: Border | undefined, b: Border | undefined): boolean {
  if (!a || !b || a.name !== b.name || a.points.length !== b.points.length) return false;
  const sameEdges = (a.interpolation ?? "geodesic") === (b.interpolation ?? "geodesic");
  return sameEdges && a.points.every((p, i) => samePoint(p, b.points[i]));
}

/** What is wrong with a segment, if anything. */
export function segmentFault({ kind, start, center, radius, edge, border }: SegmentDefinition): string | undefined {
  if (!SEGMENT_KINDS.includes(kind)) return `the kind ${quote(String(kind))} is none of ${SEGMENT_KINDS.join(", ")}`;
  if (!start && !(kind === "circle" && radius !== undefined)) return `a segment of the kind ${kind} needs a start`;
  if (!center && (isArc(kind) || kind === "circle")) return `a segment of the kind ${kind} needs a center`;
  if (!edge && kind === "arcByEdge") return "a segment of the kind arcByEdge needs an edge point";
  if (kind === "border" && !(border && border.points.length > 1)) return "a border needs two points or more";
  if (radius !== undefined && !(radius > 0 && radius < Infinity)) return `the radius must be positive, not ${radius}`;
  const stray = [start, center, edge, ...(border?.points ?? [])].find((p) => p && !isPosition(p));
  return stray && `${stray.x}, ${stray.y} is not a longitude and a latitude`;
}

function isPosition({ x, y, z = 0 }: Point): boolean {
  return Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z) && Math.abs(y) <= 90;
}

/** The segment with all its points moved. */
export function shiftSegment(segment: SegmentDefinition, shift: (p: Point) => Point): SegmentDefinition {
  const { start, center, edge, border } = segment;
  return {
    ...segment,
    start: start && shift(start),
    center: center && shift(center),
    edge: edge && shift(edge),
    border: border && { ...border, points: border.points.map(shift) },
  };
}

/**
 * For each segment of `after`, the index of the one in `before` that it continues: the one with the same start, or
 * else the one in its place if that has gone. No index occurs twice.
 */
export function pairSegments(
  before: readonly SegmentDefinition[],
  after: readonly SegmentDefinition[],
): (number | undefined)[] {
  const keyOf = ({ start }: SegmentDefinition): string => `${start?.x} ${start?.y}`;
  const byStart = new Map<string, number[]>();
  for (let i = before.length - 1; i >= 0; i--) addTo(byStart, keyOf(before[i]), i);
  const pairs = after.map((segment) => byStart.get(keyOf(segment))?.pop());
  const taken = new Set(pairs);
  let next = 0;
  return pairs.map((pair) => {
    const index = pair ?? (next < before.length && !taken.has(next) ? next : undefined);
    taken.add(index);
    if (index !== undefined) next = index + 1;
    return index;
  });
}
