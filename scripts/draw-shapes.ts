// Draws the pictures of docs/shapes.md from the library. Usage: npx tsx scripts/draw-shapes.ts
import { mkdirSync, writeFileSync } from "node:fs";
import * as geometry from "../src/entries/geometry.js";
import { isCurve, isSurface, WGS84, type Curve, type Point, type Shape } from "../src/entries/geometry.js";

/** A shape, the points that define it, and other shapes to draw thinly behind it. */
interface Picture {
  readonly shapes: readonly Shape[];
  readonly handles?: readonly Point[];
  readonly guides?: readonly Shape[];
  /** From coordinates to the picture's 120 by 80 units, y up. */
  readonly project?: (p: Point) => Point;
}

const COLOURS = ["#1f62b0", "#c2410c", "#15803d"];

function points(...numbers: number[]): Point[] {
  return numbers.flatMap((x, i) => (i % 2 === 0 ? [{ x, y: numbers[i + 1] }] : []));
}

function line(through: readonly Point[]): geometry.Polyline {
  return new geometry.Polyline({ points: through });
}

function lineAndArcPictures(): Record<string, Picture> {
  const center = { x: 60, y: 40 };
  const zigzag = points(12, 15, 35, 65, 60, 25, 85, 62, 108, 35);
  const corners = points(15, 15, 100, 10, 108, 55, 62, 42, 30, 70);
  const [start, middle, end] = points(33, 27, 52, 69, 89, 48);
  const arc = new geometry.ArcByCenter({ center: { x: 60, y: 25 }, radius: 42, startAngle: -15, arcAngle: 160 });
  const bulged = new geometry.ArcByBulge({ start: { x: 18, y: 22 }, end: { x: 102, y: 30 }, bulge: 0.8 });
  const axes = { center, a: 48, b: 22, rotation: 20 };
  const ellipse = new geometry.Ellipse(axes);
  const curves = [
    line(points(15, 15, 80, 15)),
    new geometry.ArcByBulge({ start: { x: 80, y: 15 }, end: { x: 80, y: 65 }, bulge: -1 }),
    line(points(80, 65, 45, 65, 35, 40)),
  ];
  const joints = curves.flatMap((curve) => [curve.start, curve.end]);
  const discs = [22, 9].map((radius) => new geometry.Circle({ center: { x: 50, y: 40 }, radius }));
  const outer = new geometry.Polygon({ points: points(12, 10, 105, 12, 110, 60, 60, 72, 15, 68) });
  return {
    point: { shapes: [], handles: [new geometry.PointShape({ position: center })] },
    polyline: { shapes: [line(zigzag)], handles: zigzag },
    polygon: { shapes: [new geometry.Polygon({ points: corners })], handles: corners },
    "complex-polygon": { shapes: [new geometry.ComplexPolygon({ rings: [outer, ...discs] })] },
    "composite-curve": { shapes: [new geometry.CompositeCurve({ curves })], handles: joints },
    ring: { shapes: [new geometry.Ring({ curves })], handles: joints },
    collection: {
      shapes: new geometry.ShapeCollection({ shapes: [discs[0], line(points(80, 15, 90, 60, 108, 40))] }).shapes,
    },
    circle: {
      shapes: [new geometry.Circle({ center, radius: 30 })],
      handles: [center],
      guides: [line(points(60, 40, 90, 40))],
    },
    "circle-by-3-points": {
      shapes: [new geometry.CircleBy3Points({ start, middle, third: end })],
      handles: [start, middle, end],
    },
    "arc-by-3-points": { shapes: [new geometry.ArcBy3Points({ start, middle, end })], handles: [start, middle, end] },
    "arc-by-center": { shapes: [arc], handles: [arc.center], guides: [line([arc.start, arc.center, arc.end])] },
    "arc-by-bulge": {
      shapes: [bulged],
      handles: [bulged.start, bulged.end],
      guides: [line([bulged.start, bulged.end]), line([{ x: 60, y: 26 }, bulged.middle])],
    },
    ellipse: { shapes: [ellipse], handles: [center, ...ellipse.axisEnds] },
    "elliptical-arc": {
      shapes: [new geometry.EllipticalArc({ ...axes, startAngle: 0, arcAngle: 220 })],
      handles: [center],
      guides: [ellipse],
    },
    bounds: { shapes: [ellipse.bounds], handles: [{ x: ellipse.bounds.x, y: ellipse.bounds.y }], guides: [ellipse] },
  };
}

function derivedPictures(): Record<string, Picture> {
  const zigzag = points(12, 18, 35, 62, 60, 25, 85, 60, 108, 35);
  const corners = points(15, 15, 100, 10, 108, 55, 62, 42, 30, 70);
  const controls = points(12, 15, 30, 72, 85, 5, 108, 62);
  const route = points(14, 20, 95, 20, 100, 62, 50, 62, 50, 12);
  const along = (shape: Shape, through: Point[]): Picture => ({
    shapes: [shape],
    handles: through,
    guides: [line(through)],
  });
  const origin = { x: 60, y: 40 };
  return {
    "rounded-polyline": along(new geometry.RoundedPolyline({ points: zigzag, roundness: 0.7 }), zigzag),
    "rounded-polygon": along(new geometry.RoundedPolygon({ points: corners, roundness: 0.6 }), [
      ...corners,
      corners[0],
    ]),
    "geo-buffer": along(new geometry.GeoBuffer({ base: line(route), width: 7 }), route),
    "cubic-spline": { shapes: [new geometry.CubicSpline({ points: zigzag })], handles: zigzag },
    "b-spline": along(new geometry.BSpline({ points: zigzag, degree: 3 }), zigzag),
    bezier: along(new geometry.Bezier({ points: controls }), controls),
    clothoid: {
      shapes: [new geometry.Clothoid({ origin, scaleFactor: 0.0016, startParameter: -110, endParameter: 110 })],
      handles: [origin],
    },
    "offset-curve": along(new geometry.OffsetCurve({ base: line(zigzag), distance: 8 }), zigzag),
  };
}

function globePictures(): Record<string, Picture> {
  const reference = WGS84;
  const ends = points(-75, 15, 70, 66);
  const grid = (xs: number[], ys: number[], [low, high]: Point[]): Shape[] =>
    [...xs.map((x) => points(x, low.y, x, high.y)), ...ys.map((y) => points(low.x, y, high.x, y))].map(line);
  return {
    interpolations: {
      shapes: (["geodesic", "rhumb", "linear"] as const).map(
        (interpolation) => new geometry.Polyline({ points: ends, interpolation, reference }),
      ),
      handles: ends,
      guides: grid([-90, -60, -30, 0, 30, 60, 90], [0, 30, 60, 90], points(-90, 0, 90, 90)),
      project: ({ x, y }) => ({ x: 60 + x * 0.62, y: 12 + y * 0.62 }),
    },
    "geodesic-circles": {
      shapes: points(-65, 20, 25, 66).map((center) => new geometry.Circle({ center, radius: 2e6, reference })),
      handles: points(-65, 20, 25, 66),
      guides: grid([-90, -60, -30, 0, 30, 60, 90], [0, 30, 60, 90], points(-90, 0, 90, 90)),
      project: ({ x, y }) => ({ x: 60 + x * 0.62, y: 12 + y * 0.62 }),
    },
  };
}

function outlinesOf(shape: Shape): readonly Curve[] {
  if (isSurface(shape)) return shape.patches.flatMap(({ exterior, holes }) => [exterior, ...holes]);
  if (isCurve(shape)) return [shape];
  const { minX, minY, maxX, maxY } = shape.bounds;
  return [new geometry.Polygon({ points: points(minX, minY, maxX, minY, maxX, maxY, minX, maxY) })];
}

function svgOf({ shapes, handles = [], guides = [], project = (p): Point => p }: Picture): string {
  const place = (p: Point): string[] => [project(p).x.toFixed(2), (80 - project(p).y).toFixed(2)];
  const data = (shape: Shape): string =>
    (shape instanceof geometry.GeoBuffer ? outlinesOf(shape.contour(0.05)) : outlinesOf(shape))
      .map(
        (curve) =>
          `M${curve
            .linearize(shape.reference.geographic ? 5000 : 0.05)
            .map(place)
            .join(" ")}`,
      )
      .join("");
  const drawn = shapes.map((shape, i) => {
    const fill = isCurve(shape) && !isSurface(shape) ? "none" : COLOURS[i];
    return `<path d="${data(shape)}" stroke="${COLOURS[i]}" fill="${fill}" fill-opacity="0.15" fill-rule="evenodd"/>`;
  });
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" width="180" height="120" viewBox="0 0 120 80" stroke-width="1.2" stroke-linejoin="round">',
    '<rect width="120" height="80" rx="3" fill="#fff"/>',
    ...guides.map(
      (guide) => `<path d="${data(guide)}" stroke="#8b949e" stroke-width="0.5" stroke-dasharray="2 1.5" fill="none"/>`,
    ),
    ...drawn,
    ...handles
      .map(place)
      .map(([x, y]) => `<circle cx="${x}" cy="${y}" r="1.8" fill="#fff" stroke="#24292f" stroke-width="0.8"/>`),
    "</svg>\n",
  ].join("\n");
}

const folder = new URL("../docs/shapes/", import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [name, picture] of Object.entries({ ...lineAndArcPictures(), ...derivedPictures(), ...globePictures() })) {
  writeFileSync(new URL(`${name}.svg`, folder), svgOf(picture));
}
