import type { FlatPoints } from "../../geometry/index.js";
import { isNode, type DataNode } from "../../model/index.js";
import { GeometryFault } from "../geometry.js";
import { transformPoints } from "../reproject.js";
import { carrierForm, readTuples, type CarrierForm } from "./carriers.js";
import { degreesPerCoordinate, frameIn, isSwapped, sameCrs, srsNameOf, type Frame } from "./frame.js";
import type { Reading } from "./reading.js";

/** Data sets of the world overshoot the poles and the antimeridian by rounding. In degrees; about a centimetre. */
const ROUNDING = 1e-7;

/** The positions of one element, x first. */
export interface Positions extends FlatPoints {
  readonly count: number;
  /** The frame that they are in, which a `posList` may name for its segment. */
  readonly frame: Frame;
  /** Whether nothing on or around them states their dimension. */
  readonly implied: boolean;
}

/** Positions in whatever forms an element's children carry them. There are at least `fewest`. */
export function readPositions(node: DataNode, outer: Frame, reading: Reading, fewest: number): Positions {
  const runs: Positions[] = [];
  let frame = outer;
  for (const item of node.content) {
    const form = isNode(item) ? carrierForm(item) : undefined;
    if (!form || !isNode(item)) continue;
    const run = readCarrier(item, form, frame, reading);
    const names = form !== "point" && srsNameOf(item) !== undefined;
    if (runs.length === 0 && (names || !frame.srs)) frame = { ...run.frame, dimension: outer.dimension };
    runs.push(inFrame(run, frame, item, reading));
  }
  if (runs.length === 0) throw new GeometryFault("geometry-empty", `${node.name.local} has no positions`, node);
  const positions = runs.length === 1 ? runs[0] : joined(runs, frame);
  if (positions.count < fewest) throw countFault(node, positions.count, `at least ${fewest}`);
  return positions;
}

/** The positions of one child element. `outer` is the frame around it. */
export function readCarrier(carrier: DataNode, form: CarrierForm, outer: Frame, reading: Reading): Positions {
  if (form === "point") return readPoint(carrier, outer, reading);
  const frame = frameIn(carrier, outer);
  const tuples = readTuples(carrier, form, frame, reading);
  const count = tuples.values.length / tuples.dimension;
  let coordinates = tuples.values;
  if (tuples.dimension > 3) {
    reading.warn(carrier, "position-dimension", "the fourth number of each position is left out of the shape");
    coordinates = coordinates.filter((_, i) => i % 4 < 3);
  }
  const dimension = tuples.dimension === 2 ? 2 : 3;
  if (frame.srs?.crs) toEastNorth(coordinates, dimension, frame, carrier);
  reading.tally(carrier, frame, count);
  return { coordinates, dimension, count, frame, implied: tuples.implied };
}

export function countFault(node: DataNode, count: number, needed: string): GeometryFault {
  const found = `${count} position${count === 1 ? "" : "s"}`;
  return new GeometryFault("position-count", `${node.name.local} has ${found}, and needs ${needed}`, node);
}

function readPoint(property: DataNode, frame: Frame, reading: Reading): Positions {
  const [found, ...more] = reading.held(property, frame, "point");
  if (found?.kind !== "point" || more.length > 0) {
    throw new GeometryFault("geometry-misplaced", `${property.name.local} does not give one point`, property);
  }
  const { x, y, z } = found.shape;
  return {
    coordinates: z === undefined ? Float64Array.of(x, y) : Float64Array.of(x, y, z),
    dimension: z === undefined ? 2 : 3,
    count: 1,
    frame: found.srs === frame.srs ? frame : { ...frame, srs: found.srs },
    implied: false,
  };
}

function inFrame(run: Positions, frame: Frame, carrier: DataNode, reading: Reading): Positions {
  if (run.frame === frame) return run;
  if (!sameCrs(run.frame.srs, frame.srs)) {
    const notice = transformPoints(run, run.frame.srs, frame.srs);
    if (notice) reading.warn(carrier, notice.code, notice.message);
  }
  return { ...run, frame };
}

function toEastNorth(coordinates: Float64Array, dimension: number, frame: Frame, carrier: DataNode): void {
  const swapped = isSwapped(frame);
  const geographic = frame.srs?.crs?.kind === "geographic";
  if (!swapped && !geographic) return;
  const scale = degreesPerCoordinate(frame.srs);
  const east = swapped ? 1 : 0;
  for (let i = 0; i < coordinates.length; i += dimension) {
    let x = coordinates[i + east] * scale;
    let y = coordinates[i + 1 - east] * scale;
    if (geographic && (Math.abs(y) > 90 || Math.abs(x) > 180)) {
      [x, y] = [rounded(x, 180), rounded(y, 90)];
      if (Math.abs(y) > 90 || Math.abs(x) > 360) throw rangeFault(x, y, frame, carrier);
    }
    coordinates[i] = x;
    coordinates[i + 1] = y;
  }
}

function rounded(degrees: number, limit: number): number {
  const excess = Math.abs(degrees) - limit;
  return excess > 0 && excess < ROUNDING ? Math.sign(degrees) * limit : degrees;
}

function rangeFault(x: number, y: number, frame: Frame, carrier: DataNode): GeometryFault {
  const found = Math.abs(y) > 90 ? `the latitude ${y} is beyond 90` : `the longitude ${x} is beyond 360`;
  const order = `${frame.srs?.name} is read ${isSwapped(frame) ? "latitude" : "longitude"} first`;
  const cure = Math.abs(x) <= 90 && Math.abs(y) <= 360 ? "try" : "check srsName, srsDimension and";
  const flag = `--axis-order ${isSwapped(frame) ? "xy" : "authority"}`;
  return new GeometryFault("position-out-of-range", `${found}; ${order}: ${cure} ${flag}`, carrier);
}

/** Where only some positions have a height, the others get 0. */
function joined(runs: readonly Positions[], frame: Frame): Positions {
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
  return { coordinates, dimension, count, frame, implied: false };
}
