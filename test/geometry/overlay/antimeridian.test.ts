import { describe, expect, it } from "vitest";
import { cutLine, cutPolygon, validationError } from "../../../src/geometry/index.js";
import { box, parallel, planarArea, points, polygons } from "../../support/coordinates.js";

describe("cutLine", () => {
  it.each([
    ["170 0 0, -170 10 4", "170 0 0, 180 5 2; -180 5 2, -170 10 4"],
    ["-170 10, 170 0, 190 0", "-170 10, -180 5; 180 5, 170 0, 180 0; -180 0, -170 0"],
    ["170 0, 180 1, -170 2", "170 0, 180 1; -180 1, -170 2"],
    ["170 0, 180 1, -180 1, -170 2", "170 0, 180 1; -180 1, -170 2"],
    ["170 0, -180 1", "170 0, 180 1"],
    ["180 0, -170 1", "-180 0, -170 1"],
    ["180 0, -180 5", "-180 0, -180 5"],
  ])("cuts %s", (line, pieces) => expect(cutLine(points(line))).toEqual(polygons(pieces)[0]));

  it("gives back the line that needs no cut", () => {
    const line = points("-90 0, 90 0, 180 3");
    expect(cutLine(line)[0]).toBe(line);
  });
});

describe("cutPolygon", () => {
  const wide = points("-170 -80, 0 -80, 170 -80, 170 80, 0 80, -170 80");
  it.each([
    ["a box", [box(170, 0, -170, 10)], 200, 2],
    ["a box given past 180", [box(170, 0, 190, 10)], 200, 2],
    ["a box that ends at the antimeridian", [box(170, 0, -180, 10)], 100, 1],
    ["a hole on the cut", [box(170, 0, -170, 10), box(178, 2, -178, 4)], 192, 2],
    ["a hole beside the cut", [box(170, 0, -170, 10), box(-175, 2, -173, 4)], 196, 2],
    ["a C that crosses four times", [points("170 0, -170 0, -170 2, 175 2, 175 8, -170 8, -170 10, 170 10")], 110, 3],
    ["the north cap", [parallel(80)], 3600, 1],
    ["the north cap, run westwards", [parallel(80).reverse()], 3600, 1],
    ["the south cap, from the antimeridian", [parallel(-70, -180)], 7200, 1],
    ["a band round a pole", [parallel(70), parallel(80)], 3600, 1],
    ["a sector that reaches the pole", [points("170 80, -170 80, -170 90, 170 90")], 200, 2],
    ["a cap that is cut already", [points("-180 -80, -60 -80, 60 -80, 180 -80, 180 -90, -180 -90")], 3600, 1],
    ["the world's box", [box(-180, -90, 180, 90)], 64_800, 1],
    ["a band's box", [box(-180, 10, 180, 20)], 3600, 1],
    ["a ring whose smaller side holds both poles", [wide], 64_800 - 340 * 160, 1],
  ])("cuts %s", (_, rings, area, count) => {
    const cut = cutPolygon(rings);
    expect(validationError(cut)).toBeUndefined();
    expect(planarArea(cut)).toBeCloseTo(area, 6);
    expect(cut).toHaveLength(count);
    expect(cut.flat(2).every(({ x }) => Math.abs(x) <= 180)).toBe(true);
  });

  it("gives back the polygon that needs no cut", () => {
    const rings = [box(-100, 0, 60, 10)];
    expect(cutPolygon(rings)[0]).toBe(rings);
  });
});
