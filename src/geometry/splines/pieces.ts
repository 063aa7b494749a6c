import { azimuthOf, RADIANS, signedDegrees, sinDegrees } from "../angles.js";
import { CompoundPath } from "../path/compound.js";
import { findRoot } from "../path/numerics.js";
import type { Path } from "../path/path.js";
import { speedOf, type Sample } from "../path/sample.js";
import { SmoothPath } from "../path/smooth.js";
import { monotoneStations } from "../path/stations.js";

/** Below this share of its mean speed a curve stands still, and its direction is rounding. */
const STANDSTILL = 1e-8;
/** The step in t over which curvature is measured. */
const CURVATURE_STEP = 1e-5;

/** The stretches of a path that have a length, and no corner or cusp. */
export function smoothPieces(path: Path): Path[] {
  if (path instanceof CompoundPath) {
    return Array.from({ length: path.partCount }, (_, i) => smoothPieces(path.part(i))).flat();
  }
  if (path.length === 0) return [];
  const cusps = path instanceof SmoothPath && path.curve.length === undefined ? cuspsOf(path) : [];
  return cusps.length === 0 ? [path] : [0, ...cusps].map((from, i) => path.slice(from, cusps[i] ?? 1));
}

/** Stations are so close that the direction turns round between two only at a cusp. */
function cuspsOf(path: SmoothPath): number[] {
  const moving = monotoneStations(path).filter(({ at }) => speedOf(at) > STANDSTILL * path.length);
  return moving.slice(1).flatMap((b, i) => {
    const a = moving[i];
    const ahead = ({ east, north }: Sample): number => east * a.at.east + north * a.at.north;
    return ahead(b.at) < 0 ? findRoot((t) => ahead(path.sample(t)), a.t, b.t, ahead(a.at), ahead(b.at)) : [];
  });
}

/** A sample with its direction of travel. */
export interface Heading {
  readonly at: Sample;
  readonly azimuth: number;
}

/** Where a smooth piece is at `t`, and which way it is going. */
export function headingAt(piece: Path, t: number): Heading {
  const at = piece.sample(t);
  const moving = speedOf(at) > STANDSTILL * piece.length ? at : piece.sample(t < 0.5 ? t + 1e-7 : t - 1e-7);
  return { at, azimuth: azimuthOf(moving.east, moving.north) };
}

/**
 * The degrees by which the way turns right from one piece to the next. At a pole the two count from different
 * norths.
 */
export function turnBetween(before: Path, after: Path): number {
  const { reference, end } = before;
  const newNorth = reference.geographic ? reference.deltaX(end.x, after.start.x) * sinDegrees(end.y) : 0;
  return signedDegrees(headingAt(after, 0).azimuth - headingAt(before, 1).azimuth - newNorth);
}

/** The radians by which a piece turns right, away from a geodesic, for each unit of t. */
export function turnRate(piece: Path, t: number): number {
  if (piece instanceof SmoothPath && piece.curve.geodesic) return 0;
  const [t0, t1] = [Math.max(0, t - CURVATURE_STEP), Math.min(1, t + CURVATURE_STEP)];
  const [before, after] = [headingAt(piece, t0), headingAt(piece, t1)];
  const { startAzimuth, endAzimuth } = piece.reference.inverse(before.at, after.at);
  return (signedDegrees(after.azimuth - before.azimuth - (endAzimuth - startAzimuth)) * RADIANS) / (t1 - t0);
}

/** How many even steps a piece needs so as not to wiggle within one. */
export function stepsOf(piece: Path): number {
  return piece instanceof SmoothPath ? piece.steps : 1;
}

/** Whether a path ends where it starts, but for rounding. */
export function isClosed({ reference, start, end, extent }: Path): boolean {
  return reference.chord(start, end) <= extent.margin;
}
