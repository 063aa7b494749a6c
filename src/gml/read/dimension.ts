import type { FlatPoints } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { GeometryFault } from "../geometry.js";
import { isSwapped } from "./axis-order.js";
import type { Positions } from "./positions.js";
import { metresPerLength } from "./srs-context.js";

/** A line is suspect if its first edge is longer than this, in degrees and in metres. */
const [SUSPECT_DEGREES, SUSPECT_METRES] = [1, 1e5];
/** It is misread if all its edges are this many times shorter in the other dimension. */
const SHORTER = 50;

/** An edge that spans no more degrees across the antimeridian is an ordinary crossing. */
const CROSSING = 5;
/** Beyond this latitude, an edge of as many degrees or more is part of a ring round the pole. */
const POLAR = 70;

/** Whether the last position repeats the first. */
export function closes({ coordinates, dimension }: FlatPoints): boolean {
  const last = coordinates.length - dimension;
  for (let axis = 0; axis < dimension; axis++) if (coordinates[axis] !== coordinates[last + axis]) return false;
  return true;
}

export function longestEdge({ coordinates, dimension }: FlatPoints): number {
  let longest = 0;
  for (let i = dimension; i < coordinates.length; i += dimension) {
    const [dx, dy] = [coordinates[i] - coordinates[i - dimension], coordinates[i + 1] - coordinates[i + 1 - dimension]];
    longest = Math.max(longest, Math.hypot(dx, dy));
  }
  return longest;
}

/** Refuses an open ring that states no dimension, and closes in the one that it is not read in. */
export function checkRingDimension(node: DataNode, positions: Positions): void {
  const other = inOtherDimension(positions, 4);
  if (other && closes(other)) throw misread(node, "the ring closes", positions);
}

/** Refuses a line that states no dimension, and leaps across the map only in the one that it is read in. */
export function checkLineDimension(node: DataNode, positions: Positions): void {
  const { coordinates, dimension, implied, context } = positions;
  if (!implied || !context.srs?.crs) return;
  const leap = Math.hypot(coordinates[dimension] - coordinates[0], coordinates[dimension + 1] - coordinates[1]);
  const geographic = context.srs.crs.kind === "geographic";
  if (leap < (geographic ? SUSPECT_DEGREES : SUSPECT_METRES / metresPerLength(context.srs))) return;
  const other = inOtherDimension(positions, 2);
  const longest = other ? longestEdge(other) : 0;
  if (longest > 0 && longest * SHORTER < leap) throw misread(node, "the positions lie together", positions);
}

/** Why an edge that is straight in longitude and latitude may be meant the long way round; undefined if none may. */
export function ambiguousEdge({ coordinates: c, dimension, context }: Positions): string | undefined {
  if (context.srs?.crs?.kind !== "geographic") return undefined;
  for (let i = dimension; i < c.length; i += dimension) {
    const span = Math.abs(c[i] - c[i - dimension]);
    if (span <= 180) continue;
    const isPolar = Math.min(Math.abs(c[i + 1]), Math.abs(c[i + 1 - dimension])) >= POLAR && span <= 360 - POLAR;
    if ((isPolar || span >= 360 - CROSSING) && !isBand(c, dimension)) continue;
    return `the edge from longitude ${c[i - dimension]} to ${c[i]} is taken the short way, across the antimeridian`;
  }
  return undefined;
}

/** A box round the whole Earth has nothing but the map's two edges. */
function isBand(coordinates: Float64Array, dimension: number): boolean {
  return coordinates.every((value, i) => i % dimension > 0 || Math.abs(value) === 180);
}

/** The numbers as they are written, taken three at a time in place of two, or the other way round. */
function inOtherDimension(
  { coordinates, dimension, implied, context }: Positions,
  fewest: number,
): FlatPoints | undefined {
  const other = dimension === 2 ? 3 : 2;
  if (!implied || coordinates.length % other !== 0 || coordinates.length < fewest * other) return undefined;
  if (!isSwapped(context)) return { coordinates, dimension: other };
  const asWritten = coordinates.map((value, i) =>
    i % dimension < 2 ? coordinates[i + 1 - 2 * (i % dimension)] : value,
  );
  return { coordinates: asWritten, dimension: other };
}

function misread(node: DataNode, evidence: string, { dimension }: Positions): GeometryFault {
  const message = `${evidence} only in the dimension ${5 - dimension}, and ${dimension} is implied; is srsDimension missing?`;
  return new GeometryFault("position-count", message, node);
}
