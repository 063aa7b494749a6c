import * as geometry from "../../src/geometry/index.js";
import type { Shape } from "../../src/geometry/index.js";
import type { Site } from "../geometry/sites.js";

/** A shape of every kind, with the GML element that must carry it, and whether that is exact. */
export function shapesAt({ at, size, center, reference }: Site): [Shape, string, "exact" | "linearised"][] {
  const points = [at(-0.8, -0.6), at(0.7, -0.7), at(0.6, 0.8), at(-0.5, 0.6)];
  const [start, middle, end] = points;
  const list = { points, reference };
  const round = { center, radius: size / 8, reference };
  const oval = { center, a: size / 2, b: size / 4, rotation: 30, reference };
  const line = new geometry.Polyline(list);
  const polygon = new geometry.Polygon({ ...list, interpolation: "linear" });
  const arc = new geometry.ArcByCenter({ ...round, startAzimuth: 300, sweep: -200 });
  const circle = new geometry.Circle(round);
  const spot = new geometry.PointShape({ position: { ...center, z: 12 }, reference });
  const straight = reference.geographic ? "GeodesicString" : "LineString";
  const spiral = { origin: center, xAxis: { x: size / 2, y: 0 }, scaleFactor: 3, startParameter: 0, endParameter: 1 };
  return [
    [spot, "Point", "exact"],
    [line, straight, "exact"],
    [new geometry.Polyline({ ...list, interpolation: "linear" }), "LineString", "exact"],
    [new geometry.Polyline({ points: points.map((p, z) => ({ ...p, z })), reference }), straight, "exact"],
    [new geometry.Polyline({ ...list, interpolation: "rhumb" }), "LineString(Segment)?", "linearised"],
    [polygon, "LinearRing", "exact"],
    [new geometry.Polygon(list), reference.geographic ? "GeodesicString" : "LinearRing", "exact"],
    [new geometry.Polygon({ ...list, interpolation: "rhumb" }), "Polygon", "linearised"],
    [new geometry.CompositeCurve({ curves: [line, arc] }), "ArcByCenterPoint", "exact"],
    [new geometry.Ring({ curves: [arc, new geometry.Polyline({ points: [center], reference })] }), "Ring", "exact"],
    [new geometry.ComplexPolygon({ rings: [polygon, circle] }), "interior", "exact"],
    [new geometry.ShapeCollection({ shapes: [spot, line, circle] }), "MultiGeometry", "exact"],
    [circle, "CircleByCenterPoint", "exact"],
    [new geometry.CircleBy3Points({ start, middle, third: end, reference }), "Circle", "exact"],
    [new geometry.ArcBy3Points({ start, middle, end, reference }), "Arc", "exact"],
    [arc, "ArcByCenterPoint", "exact"],
    [new geometry.ArcByBulge({ start, end, bulge: -0.4, reference }), "ArcByBulge", "exact"],
    [new geometry.CubicSpline({ ...list, startTangent: 10, endTangent: 200 }), "CubicSpline", "exact"],
    [new geometry.CubicSpline(list), "LineStringSegment", "linearised"],
    [new geometry.BSpline({ ...list, degree: 2 }), "BSpline", "exact"],
    [new geometry.BSpline({ ...list, degree: 2, weights: [1, 3, 2, 1] }), "LineStringSegment", "linearised"],
    [new geometry.Bezier(list), "Bezier", "exact"],
    [new geometry.Clothoid({ ...spiral, reference }), "Clothoid", "exact"],
    [new geometry.OffsetCurve({ base: line, distance: -size / 20 }), "OffsetCurve", "exact"],
    [new geometry.CurvePart({ base: line, from: 0.9, to: 0.2 }), "LineStringSegment", "linearised"],
    [new geometry.Ellipse(oval), "Polygon", "linearised"],
    [new geometry.EllipticalArc({ ...oval, startAngle: 0, arcAngle: 100 }), "LineStringSegment", "linearised"],
    [new geometry.RoundedPolyline({ ...list, roundness: 0.5 }), "Curve", "linearised"],
    [new geometry.RoundedPolygon({ ...list, roundness: 0.5 }), "Polygon", "linearised"],
    [new geometry.GeoBuffer({ base: line, width: size / 20 }), "Polygon", "linearised"],
    [geometry.Bounds.ofPoints(points, reference), "Envelope", "exact"],
  ];
}
