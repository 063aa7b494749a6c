import { invalid } from "../arguments.js";
import { arcPath } from "../path/circular.js";
import type { Path } from "../path/path.js";
import { arrivalSample, speedOf, type Sample } from "../path/sample.js";
import { SmoothPath } from "../path/smooth.js";
import { StraightPath } from "../path/straight.js";
import { point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { headingAt, stepsOf, turnBetween, turnRate } from "./pieces.js";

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
