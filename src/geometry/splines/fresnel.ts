import type { Point } from "../point.js";

/** Up to this turn the power series loses few digits; beyond it the continued fraction needs few terms. */
const SERIES_TURN = 4;

/**
 * The point at length `t` of the spiral that leaves the origin eastwards, and by then has turned `rate·t²/2`
 * radians.
 */
export function spiralPoint(rate: number, t: number): Point {
  const turn = (rate * t * t) / 2;
  const { x, y } = Math.abs(turn) <= SERIES_TURN ? bySeries(Math.abs(turn)) : byContinuedFraction(Math.abs(turn));
  return { x: t * x, y: t * y * Math.sign(rate) };
}

/** The integral of exp(i·turn·u²) over [0, 1], as the sum of (i·turn)ⁿ / (n!·(2n + 1)). */
function bySeries(turn: number): Point {
  let [x, y, termX, termY] = [0, 0, 1, 0];
  for (let n = 0; Math.abs(termX) + Math.abs(termY) > 1e-17; n++) {
    x += termX / (2 * n + 1);
    y += termY / (2 * n + 1);
    [termX, termY] = [(-termY * turn) / (n + 1), (termX * turn) / (n + 1)];
  }
  return { x, y };
}

/**
 * The same integral, as the spiral's eye less the tail beyond 1. With s = -i·turn, the tail is
 * exp(-s) / (2s + 1 - 1·2 / (2s + 5 - 3·4 / (2s + 9 - …))), from the continued fraction of erfc.
 */
function byContinuedFraction(turn: number): Point {
  const depth = 4 + Math.ceil(240 / turn);
  let [x, y] = [4 * depth + 1, -2 * turn];
  for (let n = depth; n > 0; n--) {
    const factor = ((2 * n - 1) * 2 * n) / (x * x + y * y);
    [x, y] = [4 * n - 3 - factor * x, -2 * turn + factor * y];
  }
  const eye = Math.sqrt(Math.PI / (8 * turn));
  const [cos, sin, norm] = [Math.cos(turn), Math.sin(turn), x * x + y * y];
  return { x: eye - (cos * x + sin * y) / norm, y: eye - (sin * x - cos * y) / norm };
}
