import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import * as geometry from "../../src/entries/geometry.js";
import type { PlainShape, Reference } from "../../src/entries/geometry.js";
import { rawErrors, WRONG_VALUES } from "./wrong-arguments.js";

const { AerogmlError, ArcByBulge, Bounds, cartesian, Circle, Ellipsoid, PLANE, Polygon, Polyline, WGS84 } = geometry;
const { GeoBuffer, RoundedPolygon, RoundedPolyline, shapeFromJSON } = geometry;
const [a, b, c] = [
  { x: 0.1, y: 0.2, z: 5 },
  { x: 1, y: 0.3 },
  { x: 0.7, y: 1 },
];
const points = [a, b, c];

function everyShape(reference: Reference): PlainShape[] {
  const line = new Polyline({ points, reference, precision: "float32", interpolation: "rhumb" });
  const circle = new Circle({ center: a, radius: 2, startAzimuth: 10, orientation: "clockwise", reference });
  const axes = { center: a, a: 2, b: 1, rotation: 30, reference };
  return [
    line,
    circle,
    new Bounds({ reference }),
    new Bounds({ x: 179.1, y: 0.1, z: 1, width: 2.2, height: 0.2, depth: 3, reference }),
    new geometry.PointShape({ position: a, reference }),
    new Polygon({ points, reference }),
    new Polygon({ dimension: 3, reference }),
    new geometry.CompositeCurve({ curves: [line.clone()] }),
    new geometry.Ring({ curves: [line.clone()] }),
    new geometry.ComplexPolygon({ rings: [circle.clone(), new Circle({ center: a, radius: 1, reference })] }),
    new geometry.ShapeCollection({ shapes: [line.clone(), circle.clone()] }),
    new geometry.CircleBy3Points({ start: a, middle: b, third: c, reference }),
    new geometry.ArcBy3Points({ start: a, middle: b, end: c, reference }),
    new geometry.ArcByCenter({ center: a, radius: 2, startAngle: 0.1, arcAngle: 70, reference }),
    new ArcByBulge({ start: a, end: b, bulge: 0.5, reference }),
    new geometry.Ellipse({ ...axes, orientation: "clockwise" }),
    new geometry.EllipticalArc({ ...axes, startAngle: 5, arcAngle: 50 }),
    new geometry.CurvePart({ base: line.clone(), from: 0.9, to: 0.1 }),
    new geometry.CubicSpline({ points, startTangent: 20, reference }),
    new geometry.BSpline({ points, degree: 2, weights: [1, 2, 1], reference }),
    new geometry.Bezier({ points, reference }),
    new geometry.Clothoid({ origin: a, scaleFactor: 1, startParameter: 0, endParameter: 1, reference }),
    new geometry.OffsetCurve({ base: line.clone(), distance: 0.1 }),
    new RoundedPolyline({ points, roundness: 0.5, interpolation: "rhumb", reference }),
    new RoundedPolygon({ points, roundness: 0.5, reference }),
    new GeoBuffer({ base: line.clone(), width: 0.1, cap: "butt" }),
  ];
}

describe("JSON", () => {
  it.each([PLANE, WGS84, new Ellipsoid({ a: 3396190, f: 0.005, name: "Mars" })])(
    "brings back every shape on $name",
    (reference) => {
      const shapes = everyShape(reference);
      expect(new Set(shapes.map(({ kind }) => kind)).size).toBe(24);
      for (const shape of shapes) {
        const back = shapeFromJSON(JSON.stringify(shape));
        expect([back.kind, back.equals(shape), back.toJSON()]).toEqual([shape.kind, true, shape.toJSON()]);
      }
    },
  );

  it("shows the defining values", () => {
    const circle = new Circle({ center: { x: 8, y: 47 }, radius: 5, reference: WGS84 });
    const values = { center: { x: 8, y: 47 }, radius: 5, startAzimuth: 90, orientation: "anticlockwise" };
    expect(JSON.parse(JSON.stringify(circle))).toEqual({ kind: "circle", reference: "WGS84", ...values });
    expect(inspect(circle)).toBe(`Circle ${inspect({ ...values, reference: "WGS84" })}`);
  });

  it.each([
    "{",
    "null",
    '{"kind":"constructor"}',
    '{"kind":"circle"}',
    '{"kind":"ring","reference":"PLANE","curves":[1]}',
  ])("refuses %s", (text) => expect(() => shapeFromJSON(text)).toThrow(AerogmlError));
});

describe("wrong arguments", () => {
  it("never give a raw error from a function, a constructor or a static method", () => {
    const own = { ...geometry, AerogmlError: undefined };
    expect([own, cartesian, Bounds, PLANE, WGS84].flatMap((target) => rawErrors(() => target))).toEqual([]);
  });

  it("never give a raw error from a method or a setter", () => {
    expect(everyShape(PLANE).flatMap((shape) => rawErrors(() => shape.clone()))).toEqual([]);
  });

  it("never give a raw error from an option", () => {
    for (const shape of everyShape(PLANE)) {
      const json = shape.toJSON();
      for (const name of Object.keys(json)) {
        for (const value of WRONG_VALUES) {
          try {
            shapeFromJSON({ ...json, [name]: value });
          } catch (error) {
            expect(error, `${shape.kind}.${name} = ${inspect(value)}`).toBeInstanceOf(AerogmlError);
          }
        }
      }
    }
  });

  it("name the option that was meant", () => {
    for (const shape of everyShape(PLANE).filter(
      ({ kind }) => kind !== "geoBuffer" && kind !== "offsetCurve" && kind !== "curvePart",
    )) {
      const Class = shape.constructor as new (options: object) => unknown;
      expect(() => new Class({ refrence: WGS84 })).toThrow(/did you mean reference/);
    }
  });

  it("are not taken for numbers", () => {
    expect(() => cartesian.distance2D(a, { lon: 1, lat: 2 } as never)).toThrow(/distance2D: b must be a point/);
    expect(() => WGS84.distance([0, 0] as never, a)).toThrow(/from must be a point/);
    expect(() => cartesian.rectanglesOverlap(new Bounds({ x: 0 }), new Bounds({ x: 0 }), "open" as never)).toThrow(
      /half-open/,
    );
  });
});

describe("edits by name", () => {
  it("move the ends of an arc by bulge, and keep their heights", () => {
    const arc = new ArcByBulge({ start: { x: 0, y: 0, z: 7 }, end: { x: 2, y: 0, z: 9 }, bulge: 1 });
    arc.moveStartPoint2D({ x: -1, y: 1, z: 100 });
    arc.moveEndPoint2D({ x: 4, y: 1 });
    arc.translateStartPoint2D(-1, 1);
    arc.translateEndPoint2D(2, 1);
    expect([arc.start, arc.end]).toEqual([
      { x: -2, y: 2, z: 7 },
      { x: 6, y: 2, z: 9 },
    ]);
    expect(arc.radius).toBeCloseTo(4, 12);
  });

  it("set the extents and the corner of bounds", () => {
    const bounds = new Bounds();
    expect(bounds.center).toEqual({ x: 0, y: 0, z: 0 });
    [bounds.width, bounds.height, bounds.depth] = [4, 2, 6];
    bounds.moveCorner3D({ x: 9, y: 9, z: 1 });
    bounds.moveCorner2D({ x: 10, y: 20, z: 50 });
    expect(bounds.center).toEqual({ x: 12, y: 21, z: 4 });
    expect(() => (bounds.width = -1)).toThrow(/must not be negative/);
  });
});

it("gives rounded shapes the interpolation mixed, and keeps that of their edges", () => {
  for (const Rounded of [RoundedPolyline, RoundedPolygon]) {
    const shape = new Rounded({ points, roundness: 0.5, interpolation: "rhumb", reference: WGS84 }).clone();
    expect([shape.interpolation, shape.edgeInterpolation]).toEqual(["mixed", "rhumb"]);
  }
});

it("tells parallel lines from coincident ones", () => {
  const meet = (...xy: number[]): unknown => {
    const [p, q] = [0, 2].map((i) => ({ x: xy[i], y: xy[i + 1] }));
    return cartesian.lineMeeting({ x: 0, y: 0 }, { x: 1, y: 1 }, p, q);
  };
  expect([meet(0, 4, 4, 0), meet(0, 1, 1, 2), meet(5, 5, 3, 3), meet(2, 1, 2, 1)]).toEqual([
    { kind: "point", point: { x: 2, y: 2 } },
    { kind: "parallel" },
    { kind: "coincident" },
    { kind: "degenerate" },
  ]);
});

it("gives no closest point of an empty curve", () => {
  expect(cartesian.closestPointOnShape(new Polyline(), a)).toBeUndefined();
});

it("refuses a corridor whose tolerance would take too many points", () => {
  const axis = Array.from({ length: 100 }, (_, i) => ({ x: i / 10, y: 50 + (i % 2) / 20 }));
  const corridor = new GeoBuffer({ base: new Polyline({ points: axis, reference: WGS84 }), width: 5000 });
  expect(() => corridor.contour(1e-9)).toThrow(/limit-exceeded/);
});
