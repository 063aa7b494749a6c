import { Clipper64, ClipType, FillRule } from "clipper2-ts";
import { invalid } from "../arguments.js";
import { flatten } from "../flat.js";
import type { Point } from "../point.js";
import { Grid } from "./grid.js";
import { relink } from "./relink.js";
import { corners, type Vertices } from "./rings.js";
import { nodeRings } from "./snap.js";
import { sweep } from "./sweep.js";
import { splitFault } from "./validity.js";

export type Operation = "Union" | "Intersection" | "Difference";

export interface ClipOptions {
  /** Which winding numbers are inside an operand. Default: all but zero. */
  readonly fill?: "EvenOdd" | "NonZero" | "Positive";
  /** The most decimals that a vertex of the result may have. */
  readonly decimals?: number;
}

/** Half the diagonal of a cell, and a little: rounding moves a vertex no further. */
const ROUNDING_REACH = 0.75;
const ATTEMPTS_PER_GRID = 3;
const MAX_ATTEMPTS = 60;

/**
 * A boolean in the plane, as valid polygons of open rings with the inside on their left.
 *
 * The clipper gets the area right, but its rings may touch themselves, share edges, or cross by a cell. So they are
 * noded and joined anew until a sweep proves them valid, on a coarser grid if that is what it takes.
 */
export function clip(
  operation: Operation,
  subject: readonly Vertices[],
  other: readonly Vertices[],
  { fill = "NonZero", decimals }: ClipOptions = {},
): Point[][][] {
  const grid = new Grid([...subject, ...other], decimals);
  const given = nodeRings(
    [...subject, ...other].map((ring) => grid.toCells(ring)),
    ROUNDING_REACH,
  );
  let cells = runClipper(operation, fill, given.slice(0, subject.length), given.slice(subject.length));
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const restore = (exact: boolean): Point[][] => cells.map((ring) => grid.fromCells(ring, exact));
    const direct = attempt === 0 ? nest(restore(true)) : undefined;
    if (direct) return direct;
    const step = 2 ** Math.floor(attempt / ATTEMPTS_PER_GRID);
    cells = relink(nodeRings(coarsen(cells, step), ROUNDING_REACH * step));
    const polygons = nest(restore(true)) ?? (attempt > 0 ? nest(restore(false)) : undefined);
    if (polygons) return polygons;
    cells = runClipper("Union", "Positive", cells, []);
  }
  throw invalid("the polygons", "are too tangled to be made valid");
}

function runClipper(
  operation: Operation,
  fill: keyof typeof FillRule,
  subject: Point[][],
  other: Point[][],
): Point[][] {
  const turns = isCheaperTurned([...subject, ...other]);
  const prepared = (rings: Point[][]): Point[][] =>
    (turns ? turned(rings, 1) : rings).map(withoutLevelSpikes).filter(hasThreeCorners);
  const clipper = new Clipper64();
  clipper.addSubject(prepared(subject));
  clipper.addClip(prepared(other));
  const result: Point[][] = [];
  if (!clipper.execute(ClipType[operation], FillRule[fill], result)) {
    throw invalid("the polygons", "are too tangled to be clipped");
  }
  return (turns ? turned(result, -1) : result).map(corners).filter(hasThreeCorners);
}

/** At each vertex the clipper goes through all edges at its level, so a long row of rings is better stood on end. */
function isCheaperTurned(rings: readonly Vertices[]): boolean {
  const edgesMet = (axis: "x" | "y"): number => {
    let [low, high, travel] = [Infinity, -Infinity, 0];
    for (const ring of rings) {
      ring.forEach((point, i) => {
        low = Math.min(low, point[axis]);
        high = Math.max(high, point[axis]);
        travel += Math.abs(point[axis] - ring[(i + 1) % ring.length][axis]);
      });
    }
    return travel / (high - low);
  };
  return rings.length > 8 && edgesMet("y") > 8 + 2 * edgesMet("x");
}

function turned(rings: Point[][], sense: 1 | -1): Point[][] {
  return rings.map((ring) => ring.map(({ x, y }) => ({ x: 0 - sense * y, y: sense * x + 0 })));
}

function hasThreeCorners(ring: Vertices): boolean {
  return ring.length >= 3;
}

/**
 * clipper2-ts 2.0.1 keeps its direction along a run of horizontal edges, and can loop for ever if the run turns back.
 * Such a spike holds no area, so it is cut off first.
 */
function withoutLevelSpikes(ring: Point[]): Point[] {
  const first = ring.findIndex(({ y }, i) => y !== ring.at(i - 1)?.y);
  if (first < 0) return [];
  const result: Point[] = [];
  for (let i = 0; i < ring.length; i++) {
    const point = ring[(first + i) % ring.length];
    for (let n = result.length; n >= 2 && turnsBackLevel(result[n - 2], result[n - 1], point); n--) result.pop();
    result.push(point);
  }
  return corners(result);
}

function turnsBackLevel(a: Point, b: Point, c: Point): boolean {
  return a.y === b.y && b.y === c.y && (b.x - a.x) * (c.x - b.x) <= 0;
}

function coarsen(rings: Point[][], step: number): Point[][] {
  if (step === 1) return rings;
  const round = (value: number): number => Math.round(value / step) * step;
  return rings.map((ring) => corners(ring.map(({ x, y }) => ({ x: round(x), y: round(y) }))));
}

/** The rings as polygons, if they make valid ones with the inside on their left. */
function nest(rings: Point[][]): Point[][][] | undefined {
  const found = sweep(rings.map(flatten));
  if ("kind" in found) return undefined;
  const { parents, anticlockwise, touches } = found;
  if (parents.some((parent, ring) => anticlockwise[ring] === (parent >= 0 && anticlockwise[parent]))) return undefined;
  const exteriors = parents.map((parent, ring) => (anticlockwise[ring] ? ring : parent));
  if (splitFault(touches, exteriors)) return undefined;
  const polygons = rings.map((ring) => [ring]);
  exteriors.forEach((exterior, ring) => {
    if (exterior !== ring) polygons[exterior].push(rings[ring]);
  });
  return polygons.filter((_, ring) => anticlockwise[ring]);
}
