/** A position in coordinates, and its derivative. */
export interface SplineValue {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly dx: number;
  readonly dy: number;
  readonly dz: number;
}

/** A rational B-spline in plain numbers. */
export interface SplineData {
  readonly degree: number;
  readonly knots: readonly number[];
  /** For each control point x·w, y·w, z·w and its weight w. */
  readonly controls: readonly number[];
}

/** The spline at `u`, which lies from `knots[span]` to the next knot, by de Boor's algorithm. */
export function deBoor({ degree, knots, controls }: SplineData, span: number, u: number): SplineValue {
  const work = controls.slice(4 * (span - degree), 4 * (span + 1));
  const slope = [0, 0, 0, 0];
  for (let round = 1; round <= degree; round++) {
    for (let j = degree; j >= round; j--) {
      const from = knots[span - degree + j];
      const width = knots[span + 1 + j - round] - from;
      const share = (u - from) / width;
      for (let k = 0, at = 4 * j; k < 4; k++, at++) {
        const rise = work[at] - work[at - 4];
        slope[k] = (degree * rise) / width;
        work[at] = work[at - 4] + share * rise;
      }
    }
  }
  const weight = work[4 * degree + 3];
  const [x, y, z] = [0, 1, 2].map((k) => work[4 * degree + k] / weight);
  const rate = (k: number, value: number): number => (slope[k] - value * slope[3]) / weight;
  return { x, y, z, dx: rate(0, x), dy: rate(1, y), dz: rate(2, z) };
}
