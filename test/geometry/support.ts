import { expect } from "vitest";
import type { Point } from "../../src/geometry/index.js";

/** Points from pairs or triples. */
export function pts(...rows: number[][]): Point[] {
  return rows.map(([x, y, z]) => (z === undefined ? { x, y } : { x, y, z }));
}

export function expectPoint(found: Point, x: number, y: number, digits = 9) {
  expect(found.x).toBeCloseTo(x, digits);
  expect(found.y).toBeCloseTo(y, digits);
}

/** Expects `found` to be within a share of `expected`. */
export function expectNear(found: number, expected: number, share = 1e-9) {
  expect(Math.abs(found - expected)).toBeLessThanOrEqual(share * Math.abs(expected));
}
