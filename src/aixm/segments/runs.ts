import {
  curveOf,
  fullTurn,
  isArc,
  isStraight,
  outlineOf,
  pairSegments,
  sameBorder,
  samePoint,
  sameSegment,
} from "../../ais/index.js";
import type { SegmentDefinition } from "../../ais/index.js";
import { Polyline, WGS84, type Curve, type Point } from "../../geometry/index.js";
import { JOINED, type Leg, type Piece } from "./legs.js";

/** Segments that one GML element is to hold. */
export interface Run {
  /** The piece that held its first segment, if no other run has taken that. */
  readonly piece?: Piece;
  /** What it is to be; undefined where the piece stays as it is. */
  readonly curve?: Curve;
}

/** A run, with the segments from `first` up to `last`. */
interface Span {
  first: number;
  last: number;
  piece?: Piece;
  kept: boolean;
}

/** Divides the new segments of a ring among its old pieces, so that as many as possible stay untouched. */
export function runsOf(legs: readonly Leg[], segments: readonly SegmentDefinition[]): Run[] {
  const spans = spansOf(legs, segments);
  if (fullTurn(segments) && !spans.every(({ kept }) => kept))
    return [{ piece: legs[0].piece, curve: outlineOf(segments) }];
  return spans.flatMap((span, i) => {
    const [previous, next] = [spans.at(i - 1) as Span, spans[(i + 1) % spans.length]];
    // A gap that the file left to be bridged stays a gap only between the same neighbours.
    if (span.kept && !span.piece && previous.kept && next.kept) return [];
    const run = { piece: span.piece, curve: span.kept && span.piece ? undefined : curveOfSpan(span, segments) };
    const moved = !samePoint(
      segments[next.first].start,
      legs.find(({ piece }) => piece === next.piece)?.definition.start,
    );
    const link =
      span.kept && next.kept && !(next.piece?.border && moved) ? undefined : linkAfter(span.last - 1, segments);
    return link ? [run, { curve: link }] : [run];
  });
}

function spansOf(legs: readonly Leg[], segments: readonly SegmentDefinition[]): Span[] {
  const pairs = pairSegments(
    legs.map(({ definition }) => definition),
    segments,
  );
  const taken = new Set<Piece | undefined>();
  const spans: Span[] = [];
  for (let first = 0; first < segments.length; first = spans[spans.length - 1].last) {
    const [pair, open, { kind }] = [pairs[first], spans.at(-1), segments[first]];
    const piece = pair === undefined ? undefined : legs[pair].piece;
    const free = taken.has(piece) ? undefined : piece;
    const count = pair === undefined || piece !== free ? 0 : unchangedCount(legs, pair, segments, first);
    const continues = open && !open.kept && isStraight(kind) && segments[open.first].kind === kind;
    if (count > 0) spans.push({ first, last: first + count, piece, kept: true });
    else if (continues && (!free || !open.piece)) Object.assign(open, { last: first + 1, piece: open.piece ?? free });
    else spans.push({ first, last: first + 1, piece: free, kept: false });
    taken.add(piece);
  }
  return spans;
}

/** How many segments from `first` on are the whole of the piece that starts at leg `start`, as it is; else 0. */
function unchangedCount(
  legs: readonly Leg[],
  start: number,
  segments: readonly SegmentDefinition[],
  first: number,
): number {
  const { piece, definition } = legs[start];
  // A link to a border does not say where the border is cut.
  if (piece?.border)
    return Number(segments[first].kind === "border" && sameBorder(definition.border, segments[first].border));
  if (piece && legs[start - 1]?.piece === piece) return 0;
  let count = 0;
  do {
    const segment = segments.at(first + count);
    if (!segment || !sameSegment(legs[start + count].definition, segment)) return 0;
    count++;
  } while (piece && legs[start + count]?.piece === piece);
  const ends = [
    legs[(start + count) % legs.length].definition.start,
    segments[(first + count) % segments.length].start,
  ];
  return samePoint(ends[0], ends[1]) ? count : 0;
}

function curveOfSpan({ first, last }: Span, segments: readonly SegmentDefinition[]): Curve {
  const { kind } = segments[first];
  if (!isStraight(kind)) return curveOf(segments, first);
  const points = [...segments.slice(first, last), segments[last % segments.length]].map(({ start }) => start as Point);
  return new Polyline({ points, interpolation: kind, reference: WGS84 });
}

/** The geodesics that keep a vertex in the ring where neither the segment before it nor its own passes through it. */
function linkAfter(index: number, segments: readonly SegmentDefinition[]): Curve | undefined {
  const next = (index + 1) % segments.length;
  const vertex = segments[next].start as Point;
  const ends = [index, next].map((each, side) => {
    const { kind } = segments[each];
    if (kind === "border") return [];
    const end = isArc(kind) ? curveOf(segments, each)[side === 0 ? "end" : "start"] : vertex;
    return WGS84.distance(end, vertex) > JOINED ? [end] : undefined;
  });
  const [before, after] = ends;
  if (!before || !after) return undefined;
  const points = [...before, vertex, ...after];
  return new Polyline({ points: points.length > 1 ? points : [vertex, vertex], reference: WGS84 });
}
