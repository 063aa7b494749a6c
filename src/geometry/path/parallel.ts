import { azimuthOf, RADIANS, signedDegrees, sinDegrees } from "../angles.js";
import { invalid } from "../arguments.js";
import { point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { arcPath } from "./circular.js";
import { CompoundPath } from "./compound.js";
import { StraightPath } from "./edge.js";
import { findRoot } from "./numerics.js";
import type { Path } from "./path.js";
import { arrivalSample, speedOf, type Sample } from "./sample.js";
import { monotoneStations, SmoothPath } from "./smooth.js";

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
function turnBetween(before: Path, after: Path): number {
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

/** A turn of fewer degrees is no corner, and one within this of 180 turns right round. */
const NO_TURN = 1e-9;

/** A stretch of the line that runs beside a path. */
export interface Stretch {
  readonly path: Path;
  /** The corner at its end, if the stretch is on the inside of one. The next stretch then starts elsewhere. */
  readonly innerCorner?: Point;
  /** The piece that it runs beside; none for an arc round a corner. */
  readonly piece?: Path;
}

/** What runs `distance` to the left of smooth pieces, with arcs round outer corners, and nothing trimmed. */
export function sideOf(pieces: readonly Path[], distance: number, closed: boolean): Stretch[] {
  return pieces.flatMap((piece, i): Stretch[] => {
    const beside = { path: parallelTo(piece, distance), piece };
    const next = closed ? pieces[(i + 1) % pieces.length] : pieces.at(i + 1);
    const turn = next ? turnBetween(piece, next) : 0;
    if (Math.abs(turn) < NO_TURN) return [beside];
    if (turn * distance < 0 && Math.abs(turn) < 180 - NO_TURN) return [{ ...beside, innerCorner: piece.end }];
    return [beside, { path: arcRoundEnd(piece, distance, Math.abs(turn)) }];
  });
}

/** The arc that goes on from the parallel of a piece, round the piece's end, for so many degrees. */
export function arcRoundEnd(piece: Path, distance: number, degrees: number): Path {
  const side = Math.sign(distance);
  const startAzimuth = headingAt(piece, 1).azimuth - 90 * side;
  return arcPath(piece.reference, {
    center: piece.end,
    radius: Math.abs(distance),
    startAzimuth,
    sweep: side * degrees,
  });
}

/** The ends of the geodesics that stand square on a piece. It runs backwards where the piece's radius is too small. */
function parallelTo(piece: Path, distance: number): Path {
  const { reference } = piece;
  const sample = (t: number): Sample => {
    const { at, azimuth } = headingAt(piece, t);
    const tip = reference.direct(at, azimuth - 90, distance);
    const ahead = speedOf(at) * tip.geodesicScale + turnRate(piece, t) * tip.reducedLength;
    // At the centre of curvature the two terms cancel, and what is left of them is rounding.
    return arrivalSample(tip, at.z, 0, Math.abs(ahead) < 1e-8 * speedOf(at) ? 0 : ahead, at.up);
  };
  if (!(piece instanceof StraightPath)) return new SmoothPath(reference, { sample, steps: stepsOf(piece) });
  const [start, end] = [sample(0), sample(1)].map(({ x, y, z }) => point(x, y, z));
  return new StraightPath(reference, start, end);
}

/** `distance`, if it is less than a quarter of the way round the reference, where all normals of a geodesic meet. */
export function checkSideDistance(name: string, distance: number, reference: Reference): number {
  const most = reference.reach / 2;
  if (Math.abs(distance) >= most)
    throw invalid(name, `must be less than ${Math.floor(most)} on ${reference.name}`, distance);
  return distance;
}
