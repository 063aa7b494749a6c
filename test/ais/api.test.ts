import { describe, expect, it } from "vitest";
import { Volume } from "../../src/ais/index.js";
import { Circle, Polygon, WGS84 } from "../../src/entries/geometry.js";
import { ais, DataObject, formatLimit, type Airspace } from "../../src/index.js";
import { rawErrors } from "../geometry/wrong-arguments.js";

const points = [
  { x: 0, y: 0 },
  { x: 1, y: 0 },
  { x: 1, y: 1 },
];
const limits = { lower: { value: "GND" }, upper: { value: "UNL" } };

function triangle(): Airspace {
  const segments = points.map((start) => ({ kind: "geodesic" as const, start }));
  return ais.create("Airspace", { lowerLimit: limits.lower, upperLimit: limits.upper, segments });
}

it("gives no raw error for a wrong argument", () => {
  const makers = [
    triangle,
    () => triangle().segments[0],
    () => triangle().volume,
    () => triangle().volumes[0],
    () => ais.create("Ortca", { points }),
    () => ({ formatLimit }),
  ];
  expect(makers.flatMap((make) => rawErrors(make, DataObject.prototype))).toEqual([]);
});

it("refuses an altitude that is no limit, and a misspelt condition", () => {
  const { volume } = triangle();
  expect(() => volume.contains(points[0], "FL120" as never)).toThrow(/altitude must be a limit/);
  expect(() => volume.contains(points[0], { value: "GND" }, { qhn: 990 } as never)).toThrow(/did you mean qnh/);
  expect(volume.contains(points[0], { value: "UNL" }).inside).toBe(true);
});

it("gives an airspace with no segments undefined bounds and no area", () => {
  const empty = ais.create("Airspace");
  expect([empty.bounds.isDefined, empty.area(), empty.contains2D(points[0]), empty.points]).toEqual([
    false,
    0,
    false,
    [],
  ]);
});

describe("an AIS polygon that wraps a ring", () => {
  it("follows it, and edits it", () => {
    const ring = new Polygon({ points, reference: WGS84 });
    const area = ais.create("AisPolygon").wrap(ring);
    const copy = area.clone();
    const { revision } = area;
    ring.appendPoint({ x: 0, y: 1 });
    expect(area.revision).not.toBe(revision);
    expect([area.pointCount, area.contains2D({ x: 0.1, y: 0.9 }), copy.pointCount]).toEqual([4, true, 3]);
    area.translate2D(1, 0);
    area.removePoint(0);
    expect([ring.getPoint(0), area.get("points")]).toEqual([{ x: 2, y: 0 }, [2, 0, 0, 2, 1, 0, 1, 1, 0]]);
    area.points = points;
    ring.translate2D(5, 5);
    expect(area.getPoint(0)).toEqual({ x: 0, y: 0, z: 0 });
  });

  it("keeps a curve exact", () => {
    const circle = new Circle({ center: { x: 0, y: 0 }, radius: 1 });
    const area = ais.create("AisPolygon").wrap(circle);
    circle.radius = 100;
    expect(area.area()).toBe(Math.PI * 1e4);
    expect(() => area.removePoint(0)).toThrow(/follows a circle/);
  });
});

it("subtracts a long row of circles", () => {
  const disc = (x: number, radius: number): Volume => Volume.prism(new Circle({ center: { x, y: 0 }, radius }), limits);
  const holes = Array.from({ length: 40 }, (_, i) => ({ operation: "SUBTR" as const, volume: disc(30 * i, 10) }));
  const { footprint } = Volume.combine([{ operation: "BASE", volume: disc(0, 2000) }, ...holes]).evaluate(0.002);
  expect(footprint?.holes.length).toBe(40);
  expect(Math.abs(footprint!.area() - Math.PI * (2000 ** 2 - 40 * 100))).toBeLessThan(0.002 * 2 * Math.PI * 2400);
});
