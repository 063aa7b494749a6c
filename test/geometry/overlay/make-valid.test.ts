import { describe, expect, it } from "vitest";
import { validationError, makeValid } from "../../../src/geometry/index.js";
import { planarArea, polygons } from "../../support/coordinates.js";

const SQUARE = "0 0, 10 0, 10 10, 0 10";

describe("makeValid", () => {
  it.each([
    ["a bow tie", "0 0, 4 4, 4 0, 0 4", 8, [1, 1]],
    ["a spike", "0 0, 4 0, 9 0, 4 0, 4 4, 0 4", 16, [1]],
    ["a level spike that the clipper alone loops on", "4 0, 5 0, 2 4, 2 2, 3 0, 0 0", 5, [1]],
    ["a ring that touches itself round a hole", "0 0, 5 0, 4 2, 6 2, 5 0, 10 0, 10 10, 0 10", 98, [2]],
    ["a hole across the exterior", `${SQUARE}; 8 4, 12 4, 12 6, 8 6`, 96, [1]],
    ["a hole outside", `${SQUARE}; 20 0, 22 0, 22 2, 20 2`, 104, [1, 1]],
    ["rings in each other's roles", `4 4, 6 4, 6 6, 4 6; ${SQUARE}`, 96, [2]],
    ["holes that overlap", `${SQUARE}; 1 1, 5 1, 5 5, 1 5; 3 3, 7 3, 7 7, 3 7`, 72, [2]],
    ["a hole that splits the inside", `${SQUARE}; 0 5, 5 4, 10 5, 5 6`, 90, [1, 1]],
    ["polygons that share an edge", `${SQUARE} | 10 0, 20 0, 20 10, 10 10`, 200, [1]],
    ["a ring with no area", "0 0, 1 1, 2 2", 0, []],
  ])("mends %s", (_, text, area, ringCounts) => {
    const mended = makeValid(polygons(text));
    expect(validationError(mended)).toBeUndefined();
    expect(planarArea(mended)).toBeCloseTo(area, 8);
    expect(mended.map((rings) => rings.length)).toEqual(ringCounts);
    for (const ring of mended.flat()) expect(ring.at(-1)).toBe(ring[0]);
  });

  it("keeps every given vertex, those in a line too, and gives a new one its height", () => {
    const given = polygons("0.1 0.1 0, 4.1 4.1 8, 4.1 3.3 8, 4.1 0.1 8, 2.7 1.5 5.2, 0.1 4.1 0");
    const vertices = new Set(makeValid(given).flat(2));
    for (const point of given[0][0]) expect(vertices.delete(point)).toBe(true);
    expect(vertices.size).toBeGreaterThan(0);
    for (const { x, y, z } of vertices) expect([x, y, z]).toEqual([2.1, 2.1, 4].map((v) => expect.closeTo(v, 9)));
  });

  it("is valid at the decimals asked for", () => {
    const mended = makeValid(polygons("0 0, 1 0.31, 1 0, 0 0.7, 0.33 0.1"), 2);
    expect(validationError(mended)).toBeUndefined();
    expect(mended.flat(2).length).toBeGreaterThan(6);
    for (const { x, y } of mended.flat(2)) expect([x, y]).toEqual([+x.toFixed(2), +y.toFixed(2)]);
  });

  it("refuses NaN", () => expect(() => makeValid(polygons("0 0, 1 NaN, 1 1"))).toThrow(/must be finite/));
});
