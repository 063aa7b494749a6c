import { Clipper64, ClipType, FillRule } from "clipper2-ts";
import { invalid } from "../arguments.js";
import { flatten } from "../flat.js";
import type { Point } from "../point.js";
import { PointMap, relink } from "./relink.js";
import { corners, type Vertices } from "./rings.js";
import { EdgeIndex, nodeRings, UNIT_METRIC, type NearEdge } from "./snap.js";
import { sweep } from "./sweep.js";
import { disconnectedInterior } from "./validity.js";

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
  return rings.reduce((sum, { length }) => sum + length, 0) > 5000 && edgesMet("y") > 8 + 2 * edgesMet("x");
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
  if (disconnectedInterior(touches, exteriors)) return undefined;
  const polygons = rings.map((ring) => [ring]);
  exteriors.forEach((exterior, ring) => {
    if (exterior !== ring) polygons[exterior].push(rings[ring]);
  });
  return polygons.filter((_, ring) => anticlockwise[ring]);
}

/** Whole coordinates stay below 2 to this power: 0.03 mm on the globe, with 13 bits of a double to spare. */
const BITS = 40;

/** How far from its edge, in cells, the clipper may put a new vertex. */
const DRIFT = 64;

/** Takes rings to the whole numbers that the clipper works on, and its results back to the given vertices. */
export class Grid {
  readonly #scale: number;
  readonly #given = new PointMap<Point>();
  readonly #ringsWithHeights: Vertices[];
  readonly #decimalScale: number | undefined;
  #edges: EdgeIndex | undefined;

  /** With `decimals`, every vertex that comes back has at most that many. */
  constructor(rings: readonly Vertices[], decimals?: number) {
    let largest = 2 ** -900;
    for (const ring of rings) for (const { x, y } of ring) largest = Math.max(largest, Math.abs(x), Math.abs(y));
    const finest = 2 ** (BITS - Math.ceil(Math.log2(largest)));
    this.#decimalScale = decimals === undefined ? undefined : 10 ** decimals;
    this.#scale = decimals === undefined ? finest : 10 ** Math.min(decimals, Math.floor(Math.log10(finest)));
    this.#ringsWithHeights = rings.filter((ring) => ring[0]?.z !== undefined);
  }

  toCells(ring: Vertices): Point[] {
    return corners(
      ring.map((point) => {
        const cell = { x: Math.round(point.x * this.#scale), y: Math.round(point.y * this.#scale) };
        this.#given.getOrInsert(cell, point);
        return cell;
      }),
    );
  }

  /** With `exact`, a cell that holds a given vertex becomes that vertex; without, it stays at the cell's centre. */
  fromCells(ring: Vertices, exact: boolean): Point[] {
    return ring.map((cell) => {
      const given = this.#given.get(cell);
      if (given && exact && this.#isRounded(given)) return given;
      const point = { x: cell.x / this.#scale + 0, y: cell.y / this.#scale + 0 };
      const z = given?.z ?? this.#heightAt(point);
      return z === undefined ? point : { ...point, z };
    });
  }

  #isRounded({ x, y }: Point): boolean {
    const scale = this.#decimalScale;
    return scale === undefined || (Math.round(x * scale) / scale === x && Math.round(y * scale) / scale === y);
  }

  /** The height of the nearest given edge. */
  #heightAt(point: Point): number | undefined {
    if (this.#ringsWithHeights.length === 0) return undefined;
    this.#edges ??= new EdgeIndex(this.#ringsWithHeights, UNIT_METRIC);
    let near: NearEdge[] = [];
    this.#edges.eachNear([point], DRIFT / this.#scale, (edges) => (near = edges));
    const [edge] = near.sort((a, b) => a.distance - b.distance);
    if (!edge) return undefined;
    const ring = this.#ringsWithHeights[edge.ring];
    const from = ring[edge.index].z ?? 0;
    return from + edge.t * ((ring[(edge.index + 1) % ring.length].z ?? from) - from);
  }
}
