import { describe, expect, it } from "vitest";
import { validationError } from "../../../src/geometry/index.js";
import { box, polygons } from "../../support/coordinates.js";

const SQUARE = "0 0, 10 0, 10 10, 0 10";

describe("validationError", () => {
  it.each([
    ["a closed ring with repeated points", "0 0, 0 0, 4 0, 4 4, 4 4, 0 0"],
    ["a clockwise ring that is not star-shaped", "0 0, 0 9, 9 9, 9 8, 1 8, 1 1, 9 1, 9 0"],
    ["a hole that touches the exterior once", `${SQUARE}; 5 0, 6 2, 4 2`],
    ["three holes that touch at one point", `${SQUARE}; 5 5, 7 5, 7 6; 5 5, 3 5, 3 4; 5 5, 5 8, 4 8`],
    ["polygons that touch at two points", "0 0, 4 0, 2 1 | 0 0, 2 2, 4 0, 2 5"],
    ["an island in a hole", `${SQUARE}; 2 2, 8 2, 8 8, 2 8 | 4 4, 6 4, 5 6`],
  ])("accepts %s", (_, text) => expect(validationError(polygons(text))).toBeUndefined());

  it.each([
    ["self-crossing", "0 0, 4 4, 4 0, 0 4", [2, 2]],
    ["self-crossing", "0 0, 2 0, 4 0", [0, 0]],
    ["self-touching", "0 0, 10 0, 10 10, 5 0, 0 10", [5, 0]],
    ["too-few-points", "1 2, 3 4, 1 2", [1, 2]],
    ["not-finite", "0 0, 1 NaN, 1 1", [1, NaN]],
    ["rings-cross", `${SQUARE}; 0 2, 0 4, 3 3`, [0, 2]],
    ["rings-cross", `${SQUARE}; 8 5, 10 4, 12 5, 10 6`, [10, 4]],
    ["rings-cross", `${SQUARE} | 10 0, 20 0, 20 10, 10 10`, [10, 0]],
    ["hole-outside", `${SQUARE}; 20 0, 21 0, 21 1`, [20, 0]],
    ["nested", `${SQUARE}; 1 1, 9 1, 9 9, 1 9; 4 4, 6 4, 5 6`, [4, 4]],
    ["nested", `${SQUARE} | 4 4, 6 4, 5 6`, [4, 4]],
    ["split-interior", `${SQUARE}; 0 5, 5 4, 10 5, 5 6`, [10, 5]],
  ])("finds %s in %s", (kind, text, [x, y]) =>
    expect(validationError(polygons(text))).toMatchObject({ kind, at: { x, y } }),
  );

  it("refuses a star that goes round its centre twice", () => {
    const star = [0, 2, 4, 1, 3].map((i) => ({ x: Math.cos(i * 0.4 * Math.PI), y: Math.sin(i * 0.4 * Math.PI) }));
    expect(validationError([[star]])?.kind).toBe("self-crossing");
  });

  it("finds the one crossing in a comb of 20,000 slanting teeth", () => {
    const teeth = Array.from({ length: 40_000 }, (_, i) => ({ x: i + (i % 2) * 50_000, y: 1 + (i % 2) * 50_000 }));
    const comb = [...teeth, { x: 40_000, y: 0 }, { x: 0, y: 0 }];
    expect(validationError([[comb]])).toBeUndefined();
    expect(validationError([[comb.with(777, { x: 50_780, y: 50_001 })]])?.kind).toBe("self-crossing");
  });

  it("nests many holes", () => {
    const holes = Array.from({ length: 2000 }, (_, i) => box(1, 2 * i + 1, 2, 2 * i + 2));
    expect(validationError([[box(0, 0, 3, 4001), ...holes]])).toBeUndefined();
    expect(validationError([[box(0, 0, 3, 3998.5), ...holes]])?.kind).toBe("hole-outside");
  });
});
