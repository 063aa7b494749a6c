import { misfitIn } from "../../crs/index.js";
import type { FlatPoints } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { GeometryFault } from "../geometry.js";
import { transformPoints } from "../reproject.js";
import { isSwapped } from "./axis-order.js";
import type { Reading } from "./parts.js";
import { contextIn, degreesPerCoordinate, sameCrs, srsNameOf, type SrsContext } from "./srs-context.js";
import { positionForm, readTuples, type PositionForm } from "./tuples.js";

/** Data sets of the world overshoot the poles and the antimeridian by rounding. In degrees; about a centimetre. */
const ROUNDING = 1e-7;

/** From the equator to a pole, in metres. A larger coordinate is tested for being a place at all. */
const QUADRANT = 1e7;

export type PositionReading = Pick<Reading, "held" | "tally" | "warn">;

/** The positions of one element, x first. */
export interface Positions extends FlatPoints {
  readonly count: number;
  /** The context that they are in, which a `posList` may name for its segment. */
  readonly context: SrsContext;
  /** Whether nothing on or around them states their dimension. */
  readonly implied: boolean;
}

/** Positions in whatever forms an element's children carry them. There are at least `fewest`. */
export function readPositions(node: DataNode, outer: SrsContext, reading: PositionReading, fewest: number): Positions {
  const runs: Positions[] = [];
  let context = outer;
  for (const item of node.elements) {
    const form = positionForm(item);
    if (!form) continue;
    const run = readPositionElement(item, form, context, reading);
    const names = form !== "point" && srsNameOf(item) !== undefined;
    if (runs.length === 0 && (names || !context.srs)) context = { ...run.context, dimension: outer.dimension };
    runs.push(inContext(run, context, item, reading));
  }
  if (runs.length === 0) throw new GeometryFault("geometry-empty", `${node.name.local} has no positions`, node);
  if (runs.length > 1 && runs.some(({ dimension }) => dimension !== runs[0].dimension)) {
    reading.warn(
      node,
      "position-dimension",
      `only some positions of ${node.name.local} have a height; the others get 0`,
    );
  }
  const positions = runs.length === 1 ? runs[0] : joined(runs, context);
  if (positions.count < fewest) throw countFault(node, positions.count, `at least ${fewest}`);
  return positions;
}

/** The positions of one child element. `outer` is the context around it. */
export function readPositionElement(
  element: DataNode,
  form: PositionForm,
  outer: SrsContext,
  reading: PositionReading,
): Positions {
  if (form === "point") return readPoint(element, outer, reading);
  const context = contextIn(element, outer);
  const tuples = readTuples(element, form, context, reading);
  const count = tuples.values.length / tuples.dimension;
  let coordinates = tuples.values;
  if (tuples.dimension > 3) {
    reading.warn(element, "position-dimension", "the fourth number of each position is left out of the shape");
    coordinates = coordinates.filter((_, i) => i % 4 < 3);
  }
  const dimension = tuples.dimension === 2 ? 2 : 3;
  if (context.srs?.crs) toEastNorth(coordinates, dimension, context, element);
  const positions = { coordinates, dimension, count, context, implied: tuples.implied } as const;
  const crs = context.srs?.crs;
  if (crs && crs.kind !== "geographic" && reaches(positions, QUADRANT / crs.unit)) {
    const misfit = misfitIn(crs, positions);
    if (misfit?.nowhere && !misfit.cure) throw new GeometryFault("position-out-of-range", misfit.message, element);
  }
  reading.tally(element, context, positions);
  return positions;
}

export function countFault(node: DataNode, count: number, needed: string): GeometryFault {
  const found = `${count} position${count === 1 ? "" : "s"}`;
  return new GeometryFault("position-count", `${node.name.local} has ${found}, and needs ${needed}`, node);
}

function reaches({ coordinates, dimension }: FlatPoints, size: number): boolean {
  for (let i = 0; i < coordinates.length; i += dimension) {
    if (Math.abs(coordinates[i]) > size || Math.abs(coordinates[i + 1]) > size) return true;
  }
  return false;
}

function readPoint(property: DataNode, context: SrsContext, reading: PositionReading): Positions {
  const [found, ...more] = reading.held(property, context, "point");
  if (found?.kind !== "point" || more.length > 0) {
    throw new GeometryFault("geometry-misplaced", `${property.name.local} does not give one point`, property);
  }
  const { x, y, z } = found.shape;
  return {
    coordinates: z === undefined ? Float64Array.of(x, y) : Float64Array.of(x, y, z),
    dimension: z === undefined ? 2 : 3,
    count: 1,
    context: found.srs === context.srs ? context : { ...context, srs: found.srs },
    implied: false,
  };
}

function inContext(run: Positions, context: SrsContext, element: DataNode, reading: PositionReading): Positions {
  if (run.context === context) return run;
  if (!sameCrs(run.context.srs, context.srs)) {
    const notice = transformPoints(run, run.context.srs, context.srs);
    if (notice) reading.warn(element, notice.code, notice.message);
  }
  return { ...run, context };
}

function toEastNorth(coordinates: Float64Array, dimension: number, context: SrsContext, element: DataNode): void {
  const swapped = isSwapped(context);
  const geographic = context.srs?.crs?.kind === "geographic";
  if (!swapped && !geographic) return;
  const scale = degreesPerCoordinate(context.srs);
  const east = swapped ? 1 : 0;
  for (let i = 0; i < coordinates.length; i += dimension) {
    let x = coordinates[i + east] * scale;
    let y = coordinates[i + 1 - east] * scale;
    if (geographic && (Math.abs(y) > 90 || Math.abs(x) > 180)) {
      [x, y] = [rounded(x, 180), rounded(y, 90)];
      if (Math.abs(y) > 90 || Math.abs(x) > 360) throw rangeFault(x, y, context, element);
    }
    coordinates[i] = x;
    coordinates[i + 1] = y;
  }
}

function rounded(degrees: number, limit: number): number {
  const excess = Math.abs(degrees) - limit;
  return excess > 0 && excess < ROUNDING ? Math.sign(degrees) * limit : degrees;
}

function rangeFault(x: number, y: number, context: SrsContext, element: DataNode): GeometryFault {
  const found = Math.abs(y) > 90 ? `the latitude ${y} is beyond 90` : `the longitude ${x} is beyond 360`;
  const order = `${context.srs?.name} is read ${isSwapped(context) ? "latitude" : "longitude"} first`;
  const cure = Math.abs(x) <= 90 && Math.abs(y) <= 360 ? "try" : "check srsName, srsDimension and";
  const flag = `--axis-order ${isSwapped(context) ? "xy" : "authority"}`;
  return new GeometryFault("position-out-of-range", `${found}; ${order}: ${cure} ${flag}`, element);
}

/** Where only some positions have a height, the others get 0. */
function joined(runs: readonly Positions[], context: SrsContext): Positions {
  const dimension = runs.some((run) => run.dimension === 3) ? 3 : 2;
  const count = runs.reduce((sum, run) => sum + run.count, 0);
  const coordinates = new Float64Array(count * dimension);
  let at = 0;
  for (const run of runs) {
    for (let i = 0; i < run.count; i++, at += dimension) {
      for (let axis = 0; axis < run.dimension; axis++)
        coordinates[at + axis] = run.coordinates[i * run.dimension + axis];
    }
  }
  return { coordinates, dimension, count, context, implied: false };
}
