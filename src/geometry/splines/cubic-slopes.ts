/**
 * The slopes at the knots of the cubic spline through `values` that is twice differentiable. `steps` are the
 * distances between the knots. An end with no given slope is natural: it has no curvature.
 */
export function cubicSlopes(
  values: readonly number[],
  steps: readonly number[],
  first?: number,
  last?: number,
): number[] {
  const end = steps.length;
  const rise = (i: number): number => (values[i + 1] - values[i]) / steps[i];
  // Thomas's algorithm: after the forward pass, row i reads slope[i] + upper[i]·slope[i + 1] = slopes[i].
  const upper = [first === undefined ? 0.5 : 0];
  const slopes = [first ?? 1.5 * rise(0)];
  for (let i = 1; i < end; i++) {
    const pivot = 2 * (steps[i - 1] + steps[i]) - steps[i] * upper[i - 1];
    upper.push(steps[i - 1] / pivot);
    slopes.push((3 * (steps[i] * rise(i - 1) + steps[i - 1] * rise(i)) - steps[i] * slopes[i - 1]) / pivot);
  }
  slopes.push(last ?? (3 * rise(end - 1) - slopes[end - 1]) / (2 - upper[end - 1]));
  for (let i = end - 1; i >= 0; i--) slopes[i] -= upper[i] * slopes[i + 1];
  return slopes;
}
