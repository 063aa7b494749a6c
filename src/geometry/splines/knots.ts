import { finite, invalid } from "../arguments.js";

/** A value of a B-spline's parameter at which two pieces meet. */
export interface Knot {
  readonly value: number;
  /** How often the value counts. Each time costs the curve one order of smoothness there. */
  readonly multiplicity: number;
}

/** Evenly spaced knots with which the curve starts and ends at its first and last points. */
export function clampedKnots(pieces: number, degree: number, innerMultiplicity: number): Knot[] {
  return Array.from({ length: pieces + 1 }, (_, value) => ({
    value,
    multiplicity: value === 0 || value === pieces ? degree + 1 : innerMultiplicity,
  }));
}

/**
 * Each knot as often as it counts: `pointCount + degree + 1` values. The first and last play no part, and may be
 * left out.
 */
export function knotVector(knots: readonly Knot[], pointCount: number, degree: number): number[] {
  knots.forEach(({ value, multiplicity }, i) => {
    finite(`knots[${i}].value`, value);
    if (i > 0 && value < knots[i - 1].value)
      throw invalid(`knots[${i}].value`, "must not be less than the one before", value);
    if (!Number.isInteger(multiplicity) || multiplicity < 1) {
      throw invalid(`knots[${i}].multiplicity`, "must be a whole number from 1", multiplicity);
    }
  });
  const full = pointCount + degree + 1;
  const count = knots.reduce((sum, { multiplicity }) => sum + multiplicity, 0);
  if (count !== full && count !== full - 2) {
    throw invalid("the count of knots", `must be ${full} for ${pointCount} points of degree ${degree}`, count);
  }
  const given = knots.flatMap(({ value, multiplicity }) => new Array<number>(multiplicity).fill(value));
  const vector = count === full ? given : [given[0], ...given, given[count - 1]];
  const [first, last] = [vector[degree], vector[pointCount]];
  if (first === last) throw invalid("knots", "must span more than one value");
  if (vector.some((value, i) => value > first && value < last && value === vector[i + degree])) {
    throw invalid("knots", `must not tear the curve: an inner knot may count at most ${degree} times`);
  }
  return vector;
}
