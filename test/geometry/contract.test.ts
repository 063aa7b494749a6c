import fc from "fast-check";
import {
  ArcBy3Points,
  ArcByBulge,
  ArcByCenter,
  Bounds,
  Circle,
  CircleBy3Points,
  ComplexPolygon,
  CompositeCurve,
  CurvePart,
  Ellipse,
  EllipticalArc,
  PointShape,
  Polygon,
  Polyline,
  Ring,
  ShapeCollection,
  type Point,
  type Shape,
} from "../../src/geometry/index.js";
import { between, corners, curveContract, globeSites, planeSites, shapeContract, type Site } from "./contract.js";

const angles = between(-180, 180);
const sweeps = fc.tuple(between(5, 355), fc.boolean()).map(([size, negative]) => (negative ? -size : size));
const orientations = fc.constantFrom("clockwise", "anticlockwise");
const interpolations = fc.constantFrom("linear", "geodesic", "rhumb");

/** A point a little way from `p`, by the size of `shape`. */
function beside(shape: Shape, p: Point) {
  const { x, y } = shape.reference.direct(p, 70, (shape.bounds.height * shape.reference.scaleY(p.y)) / 20 + 0.01);
  return { x, y };
}

function vertices(site: Site, offsets: [number, number][], heights: boolean) {
  return offsets.map(([east, north], i) =>
    heights ? { ...site.at(east, north), z: 100 * (i % 3) } : site.at(east, north),
  );
}

/** A line, an arc by its centre that misses its neighbours, and an arc by bulge. */
function mixedParts({ reference, center, size, at }: Site, bulge: number) {
  return [
    new Polyline({ points: [at(-0.2, -0.9), at(0.3, -0.8), at(0.6, -0.5)], reference }),
    new ArcByCenter({ center, radius: 0.4 * size, startAngle: -30, arcAngle: 130, reference }),
    new ArcByBulge({ start: at(-0.3, 0.7), end: at(-0.7, -0.3), bulge, reference }),
  ];
}

const listEdits = [
  (line: Polyline | Polygon) => line.appendPoint(beside(line, line.getPoint(line.pointCount - 1))),
  (line: Polyline | Polygon) => line.insertPoint(1, { ...beside(line, line.getPoint(1)), z: 7 }),
  (line: Polyline | Polygon) => line.removePoint(0),
  (line: Polyline | Polygon) => line.movePoint2D(1, beside(line, line.getPoint(1))),
  (line: Polyline | Polygon) => line.translatePoint3D(0, 0, 0, 30),
  (line: Polyline | Polygon) => void (line.interpolation = line.interpolation === "rhumb" ? "linear" : "rhumb"),
];
const centerEdits = [
  (shape: Circle | ArcByCenter) => void (shape.radius *= 0.9),
  (shape: Circle | ArcByCenter) => void (shape.center = beside(shape, shape.center)),
  (shape: Circle | ArcByCenter) => void (shape.startAngle += 10),
];
const pointEdits = [
  (shape: ArcBy3Points | CircleBy3Points) => void (shape.start = beside(shape, shape.start)),
  (shape: ArcBy3Points | CircleBy3Points) => shape.movePoint2D(1, beside(shape, shape.middle)),
  (shape: ArcBy3Points | CircleBy3Points) => shape.translatePoint3D(2, 0, 0, 40),
];
const axisEdits = [
  (shape: Ellipse | EllipticalArc) => void (shape.a *= 0.9),
  (shape: Ellipse | EllipticalArc) => void (shape.b *= 0.9),
  (shape: Ellipse | EllipticalArc) => void (shape.rotation += 10),
  (shape: Ellipse | EllipticalArc) => shape.moveAxisEnd(3, beside(shape, shape.axisEnds[3])),
];
const partEdits = [
  (shape: CompositeCurve | Ring) => void ((shape.curves[1] as ArcByCenter).radius *= 0.9),
  (shape: CompositeCurve | Ring) => void (shape.curves = shape.curves.slice(1)),
];

for (const [where, sites] of [
  ["in the plane", planeSites],
  ["on an ellipsoid", globeSites],
] as const) {
  const lists = fc
    .tuple(sites, corners(4, 7), interpolations, fc.boolean())
    .map(([site, offsets, interpolation, heights]) => ({
      points: vertices(site, offsets, heights),
      interpolation,
      reference: site.reference,
    }));
  const fresh = ({ points, interpolation, reference }: Polyline | Polygon) => ({ points, interpolation, reference });
  curveContract(
    `Polyline ${where}`,
    lists.map((options) => new Polyline(options)),
    { edits: listEdits, rebuild: (line) => new Polyline(fresh(line)) },
  );
  curveContract(
    `Polygon ${where}`,
    lists.map((options) => new Polygon(options)),
    {
      edits: [
        ...listEdits,
        (ring) => void (ring.orientation = ring.orientation === "clockwise" ? "anticlockwise" : "clockwise"),
      ],
      rebuild: (ring) => new Polygon(fresh(ring)),
    },
  );

  const radial = fc
    .tuple(sites, angles)
    .map(([{ center, size, reference }, startAngle]) => ({ center, radius: size / 2, startAngle, reference }));
  curveContract(
    `Circle ${where}`,
    fc.tuple(radial, orientations).map(([options, orientation]) => new Circle({ ...options, orientation })),
    { edits: centerEdits },
  );
  curveContract(
    `ArcByCenter ${where}`,
    fc.tuple(radial, sweeps).map(([options, sweep]) => new ArcByCenter({ ...options, sweep })),
    {
      edits: [...centerEdits, (arc) => void (arc.sweep /= 2)],
    },
  );

  const triples = fc
    .tuple(sites, corners(3, 3), fc.boolean(), fc.boolean())
    .map(([site, offsets, heights, backwards]) => {
      const rim = offsets.map(([east, north]): [number, number] => [
        east / Math.hypot(east, north),
        north / Math.hypot(east, north),
      ]);
      const [start, middle, last] = vertices(site, backwards ? rim.reverse() : rim, heights);
      return { start, middle, end: last, third: last, reference: site.reference };
    });
  curveContract(
    `ArcBy3Points ${where}`,
    triples.map((options) => new ArcBy3Points(options)),
    { edits: pointEdits },
  );
  curveContract(
    `CircleBy3Points ${where}`,
    triples.map((options) => new CircleBy3Points(options)),
    { edits: pointEdits },
  );

  const bulged = fc
    .tuple(sites, corners(2, 2), fc.oneof(between(0.05, 2), between(-2, -0.05), fc.constant(0)))
    .map(([site, offsets, bulge]) => {
      const [start, end] = vertices(site, offsets, false);
      return new ArcByBulge({ start, end, bulge, reference: site.reference });
    });
  curveContract(`ArcByBulge ${where}`, bulged, {
    edits: [(arc) => void (arc.bulge += 0.5), (arc) => void (arc.end = beside(arc, arc.end))],
  });

  const axes = fc.tuple(sites, between(0.05, 1.2), angles).map(([{ center, size, reference }, ratio, rotation]) => ({
    center,
    a: size / 2,
    b: (ratio * size) / 2,
    rotation,
    reference,
  }));
  const ellipses = fc
    .tuple(axes, orientations)
    .map(([options, orientation]) => new Ellipse({ ...options, orientation }));
  curveContract(`Ellipse ${where}`, ellipses, { edits: axisEdits });
  curveContract(
    `EllipticalArc ${where}`,
    fc
      .tuple(axes, angles, sweeps)
      .map(([options, startAngle, arcAngle]) => new EllipticalArc({ ...options, startAngle, arcAngle })),
    {
      edits: [...axisEdits, (arc) => void (arc.startAngle += 5), (arc) => void (arc.arcAngle /= 2)],
    },
  );

  const parts = fc.tuple(sites, between(-0.4, -0.05)).map(([site, bulge]) => mixedParts(site, bulge));
  const composites = parts.map((curves) => new CompositeCurve({ curves }));
  curveContract(`CompositeCurve ${where}`, composites, { edits: partEdits });
  curveContract(
    `Ring ${where}`,
    parts.map((curves) => new Ring({ curves })),
    { edits: partEdits },
  );
  curveContract(
    `CurvePart ${where}`,
    fc.tuple(composites, between(0.6, 1), between(0, 0.4)).map(([base, from, to]) => new CurvePart({ base, from, to })),
  );

  const members = sites.map(({ reference, center, size, at }) => [
    new Polygon({ points: [at(-0.7, -0.7), at(0.7, -0.6), at(0.6, 0.7), at(-0.7, 0.6)], reference }),
    new Circle({ center, radius: size / 10, reference }),
  ]);
  shapeContract(
    `ComplexPolygon ${where}`,
    members.map((rings) => new ComplexPolygon({ rings })),
    {
      edits: [
        (polygon) => void ((polygon.holes[0] as Circle).radius /= 2),
        (polygon) => void (polygon.rings = [polygon.exterior]),
      ],
    },
  );
  shapeContract(
    `ShapeCollection ${where}`,
    members.map((shapes) => new ShapeCollection({ shapes })),
    {
      edits: [(collection) => void ((collection.shapes[1] as Circle).radius /= 2)],
    },
  );
  shapeContract(
    `PointShape ${where}`,
    sites.map(({ center, reference }) => new PointShape({ position: center, reference })),
    {
      edits: [(shape) => void (shape.position = beside(shape, shape))],
    },
  );
  shapeContract(
    `Bounds ${where}`,
    sites.map(({ at, reference }) => Bounds.ofPoints([at(-1, -0.5), at(0.5, 1)], reference)),
    {
      edits: [(bounds) => bounds.set({ depth: 5 }), (bounds) => bounds.include3D({ ...bounds.center, z: -3 })],
    },
  );
}
