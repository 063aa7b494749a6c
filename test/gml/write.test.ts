import { describe, expect, test } from "vitest";
import * as geometry from "../../src/entries/geometry.js";
import { Bounds, Circle, Ellipsoid, isCurve, isSurface, Polyline, WGS84 } from "../../src/geometry/index.js";
import type { Curve, Shape } from "../../src/geometry/index.js";
import { decode, encode, toGml, type GmlCurve, type GmlShape, type GmlSurface } from "../../src/entries/gml.js";
import { pts } from "../geometry/support.js";
import { shapesAt } from "./shapes.js";
import { LAT_LON, PLACES, rootOf, VERSIONS } from "./support.js";

function outlinesOf(shape: Shape, tolerance: number): Curve[] {
  const { plain } = shape;
  if (plain.kind === "collection") return plain.shapes.flatMap((member) => outlinesOf(member, tolerance));
  if (plain.kind === "geoBuffer") return outlinesOf(plain.contour(tolerance / 10), tolerance);
  if (isSurface(plain)) return plain.patches.flatMap(({ exterior, holes }) => [exterior, ...holes]);
  return isCurve(plain) ? [plain] : [];
}

test("the shapes below are of every class", () => {
  const classes = Object.values(geometry).filter(
    (each) => typeof each === "function" && "translate2D" in (each.prototype ?? {}),
  );
  const tried = new Set<unknown>(shapesAt(PLACES[0]).map(([shape]) => shape.constructor));
  expect(classes.length).toBeGreaterThan(20);
  expect(classes.filter((each) => !tried.has(each))).toEqual([]);
});

describe.each(PLACES.map((place, i) => ({ ...place, version: i % 2 ? "3.1" : "3.2" }) as const))(
  "in $srsName",
  (place) => {
    const { srsName, version } = place;
    const tolerance = place.size / 2000;
    const inUnits = srsName?.endsWith("2263") ? tolerance / 0.3048 : tolerance;

    test.each(shapesAt(place).map(([shape, element, fit]) => ({ shape, element, fit, kind: shape.kind })))(
      "a $kind is written as $element, $fit",
      ({ shape, element, fit }) => {
        const xml = encode(toGml(shape, { version, srsName, tolerance }));
        expect(xml).toMatch(new RegExp(`<gml:${element}[ >]`));
        const document = decode(xml);
        const read = document.root as GmlShape;
        const allowed = fit === "exact" ? 1e-4 : 1.1 * inUnits;
        const [ours, theirs] = [outlinesOf(shape, inUnits), outlinesOf(read, inUnits)];
        expect(theirs).toHaveLength(ours.length);
        ours.forEach((curve, i) => {
          for (const t of [0, 0.23, 0.5, 0.81, 1]) {
            expect(theirs[i].closestPoint(curve.pointAt(t)).distance).toBeLessThan(allowed);
            expect(curve.closestPoint(theirs[i].pointAt(t)).distance).toBeLessThan(allowed);
          }
          if (!isSurface(curve)) expect(shape.reference.distance(theirs[i].start, curve.start)).toBeLessThan(1e-4);
        });
        if (ours.length === 0) expect(read.equals(shape)).toBe(true);
        expect([read.bounds.maxZ, document.diagnostics]).toEqual([shape.bounds.maxZ, []]);
      },
    );
  },
);

test("WGS 84 is written latitude first, and a rhumb line exactly, in Mercator's projection", () => {
  const points = pts([8, 50], [20, 60]);
  const line = encode(toGml(new Polyline({ points, interpolation: "linear", reference: WGS84 })));
  expect(line).toContain(`srsName="${LAT_LON}"`);
  expect(line).toContain("50 8 60 20");
  const rhumb = new Polyline({ points, interpolation: "rhumb", reference: WGS84 });
  const read = decode(encode(toGml(rhumb))).root as GmlCurve;
  expect(WGS84.distance(read.pointAt(0.5), rhumb.pointAt(0.5))).toBeLessThan(1e-6);
});

test("a GML object keeps its CRS", () => {
  const point = rootOf('<Point srsName="urn:ogc:def:crs:EPSG::2180"><pos>486000 637000</pos></Point>');
  expect(encode(toGml(point, { version: "3.1" }))).toMatch(/EPSG::2180.*486000 637000/s);
});

test.each<[string, () => unknown, RegExp]>([
  ["an empty shape", () => toGml(new Bounds()), /empty/],
  [
    "a CRS on another reference",
    () => toGml(new Circle({ center: { x: 0, y: 0 }, radius: 1 }), { srsName: LAT_LON }),
    /srsName/,
  ],
  [
    "an ellipsoid with no CRS",
    () => toGml(new Circle({ center: { x: 0, y: 0 }, radius: 1, reference: new Ellipsoid({ a: 1e6 }) })),
    /srsName/,
  ],
])("%s is refused", (_, write, message) => {
  expect(write).toThrow(message);
});

test.each(VERSIONS)("it can be set as a property of a document in GML %s", (version) => {
  const whole = rootOf<GmlSurface>('<MultiSurface id="m" srsName="CRS:84"/>', version);
  whole.add(
    "surfaceMember",
    toGml(new Circle({ center: { x: 8, y: 50 }, radius: 100, reference: WGS84 }), { version }),
  );
  const read = decode(encode(whole)).root as GmlSurface;
  expect(read.area()).toBeCloseTo(Math.PI * 1e4, 3);
  expect(read.contains2D({ x: 8, y: 50 })).toBe(true);
});
