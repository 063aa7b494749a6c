import { AerogmlError } from "../../diagnostics/index.js";
import {
  ArcBy3Points,
  ArcByCenter,
  Circle,
  cutBorder,
  partsOf,
  Polyline,
  positiveDegrees,
  Ring,
  strung,
  WGS84,
} from "../../geometry/index.js";
import type { ClosedCurve, Curve, EdgeInterpolation, Point, Reference } from "../../geometry/index.js";
import { isArc, isStraight, samePoint, segmentFault, type Border, type SegmentDefinition } from "./definition.js";

/** Hears how far, in metres, the arc or the border of a segment misses the ends of that segment. */
export type MissListener = (distance: number, index: number, curve: Curve) => void;

/** A miss of fewer metres is rounding. */
const ROUNDING = 1e-4;

const borderLines = new WeakMap<Border, Polyline>();

/** Why the segments make no outline, if they make none. */
export function outlineFault(segments: readonly SegmentDefinition[]): string | undefined {
  for (const segment of segments) {
    const fault = segmentFault(segment);
    if (fault) return fault;
  }
  if (segments.length > 1 && segments.some(({ kind }) => kind === "circle")) return "a circle must be the only segment";
  const corners = new Set(segments.map(({ start }) => `${start?.x} ${start?.y}`)).size;
  if (corners >= 3 || fullTurn(segments)) return undefined;
  const isCurved = (segment: SegmentDefinition, i: number): boolean =>
    !isStraight(segment.kind) && !samePoint(segment.start, endOf(segments, i));
  return segments.some(isCurved) ? undefined : `an outline of ${corners} point${corners === 1 ? "" : "s"} has no area`;
}

/** Why the segments make no open line, if they make none. */
export function lineFault(segments: readonly SegmentDefinition[]): string | undefined {
  if (segments.some(({ kind }) => kind === "circle")) return "a centre line cannot have a circle";
  const hasLength = segments.some(({ start }) => !samePoint(start, segments[0].start));
  return segments.map(segmentFault).find(Boolean) ?? (hasLength ? undefined : "a centre line needs two points");
}

/** The closed outline. An arc or a border that misses its ends is joined to them by geodesics. */
export function outlineOf(
  segments: readonly SegmentDefinition[],
  reference: Reference = WGS84,
  onMiss?: MissListener,
): ClosedCurve {
  const fault = outlineFault(segments);
  if (fault) throw new AerogmlError("segment-invalid", fault);
  const whole = fullTurn(segments);
  if (!whole) return new Ring({ curves: trace(segments, 0, segments.length, reference, onMiss) });
  const curve =
    whole.kind === "border" ? new Ring({ curves: [lineOf(whole, reference).clone()] }) : circleOf(whole, reference);
  if (whole.start) onMiss?.(curve.closestPoint(whole.start).distance, segments.indexOf(whole), curve);
  return curve;
}

/** The open line from the start of the first segment to that of the last. */
export function lineThrough(segments: readonly SegmentDefinition[], onMiss?: MissListener): Curve {
  return strung(trace(segments, 0, segments.length - 1, WGS84, onMiss));
}

/** For each segment of an outline, the curve from its start to the next one's. */
export function legsOf(segments: readonly SegmentDefinition[], reference: Reference): Curve[] {
  const whole = fullTurn(segments);
  return segments.map((segment, i) => {
    if (segment === whole) return outlineOf(segments, reference);
    return strung(trace(segments, i, i + 1, reference));
  });
}

/** The curve of one segment itself, which may miss the segment's ends. */
export function curveOf(segments: readonly SegmentDefinition[], index: number, reference: Reference = WGS84): Curve {
  const segment = segments[index];
  const { kind, center, edge } = segment;
  if (kind === "circle") return circleOf(segment, reference);
  const end = endOf(segments, index);
  const { start = end } = segment;
  if (isStraight(kind)) return new Polyline({ points: [start, end], interpolation: kind, reference });
  if (samePoint(start, end)) return new Polyline({ points: [start, end], reference });
  if (kind === "arcByEdge") return new ArcBy3Points({ start, middle: edge ?? start, end, reference });
  if (kind === "border") return cutBorder(lineOf(segment, reference), start, end);
  const [from, to] = [start, end].map((p) => reference.inverse(center ?? start, p));
  const turn = positiveDegrees(to.startAzimuth - from.startAzimuth);
  const sweep = kind === "clockwiseArc" || turn === 0 ? turn : turn - 360;
  const radius = segment.radius ?? from.distance;
  return new ArcByCenter({ center: center ?? start, radius, startAzimuth: from.startAzimuth, sweep, reference });
}

/** The segment that is the whole outline: a circle, or an arc or a closed border that comes back to its start. */
export function fullTurn(segments: readonly SegmentDefinition[]): SegmentDefinition | undefined {
  if (!segments.every(({ start }) => samePoint(start, segments[0].start))) return undefined;
  return segments.find(({ kind, center, start, radius, border }) =>
    kind === "border"
      ? border && border.points.length > 3 && samePoint(border.points[0], border.points.at(-1))
      : (kind === "circle" || isArc(kind)) && (radius !== undefined || !samePoint(center, start)),
  );
}

function endOf(segments: readonly SegmentDefinition[], index: number): Point {
  return segments[(index + 1) % segments.length].start as Point;
}

function circleOf({ kind, start, center, radius }: SegmentDefinition, reference: Reference): Circle {
  const middle = center as Point;
  const toStart = start ? reference.inverse(middle, start) : { distance: 0, startAzimuth: 0 };
  const orientation = kind === "anticlockwiseArc" ? "anticlockwise" : "clockwise";
  const { distance, startAzimuth } = toStart;
  return new Circle({ center: middle, radius: radius ?? distance, startAzimuth, orientation, reference });
}

function lineOf(segment: SegmentDefinition, reference: Reference): Polyline {
  const border = segment.border as Border;
  let line = borderLines.get(border);
  if (line?.reference !== reference) {
    const { points, interpolation = "geodesic" } = border;
    borderLines.set(border, (line = new Polyline({ points, interpolation, reference })));
  }
  return line;
}

/** The curves of some segments, end to end. Straight edges of one kind share a polyline. */
function trace(
  segments: readonly SegmentDefinition[],
  first: number,
  last: number,
  reference: Reference,
  onMiss?: MissListener,
): Curve[] {
  const parts: (Curve | { points: Point[]; interpolation: EdgeInterpolation })[] = [];
  const addEdge = (from: Point, to: Point, interpolation: EdgeInterpolation): void => {
    const open = parts.at(-1);
    if (open && !("reference" in open) && open.interpolation === interpolation) open.points.push(to);
    else parts.push({ points: [from, to], interpolation });
  };
  for (let i = first; i < last; i++) {
    const [{ kind }, start, end] = [segments[i], segments[i].start as Point, endOf(segments, i)];
    if (samePoint(start, end) && last - first > 1) continue;
    if (isStraight(kind)) addEdge(start, end, kind);
    else {
      const curve = curveOf(segments, i, reference);
      const [before, after] = [reference.distance(start, curve.start), reference.distance(curve.end, end)];
      onMiss?.(Math.max(before, after), i, curve);
      if (before > ROUNDING) addEdge(start, curve.start, "geodesic");
      parts.push(...partsOf([curve]));
      if (after > ROUNDING) addEdge(curve.end, end, "geodesic");
    }
  }
  return parts.map((part) => ("reference" in part ? part : new Polyline({ ...part, reference })));
}
