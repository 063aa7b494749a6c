import fc from "fast-check";
import {
  ArcByCenter,
  Bezier,
  BSpline,
  Clothoid,
  CubicSpline,
  GeoBuffer,
  OffsetCurve,
  Polyline,
  RoundedPolygon,
  RoundedPolyline,
  type PointList,
} from "../../src/geometry/index.js";
import { between, corners, curveContract, globeSites, planeSites, shapeContract, type Site } from "./contract.js";

const listEdits = [
  (list: PointList) => list.translatePoint3D(1, 0, 0, 30),
  (list: PointList) => list.removePoint(1),
  (list: PointList) => list.insertPoint(0, { ...list.getPoint(2), z: 5 }),
];

for (const [where, sites] of [
  ["in the plane", planeSites],
  ["on an ellipsoid", globeSites],
] as const) {
  const runs = 3;
  // On an ellipsoid a move changes the lengths of the edges, and on a slope that would change the height of the focus.
  const lists = fc.tuple(sites, corners(4, 6), fc.boolean()).map(([site, offsets, heights]) => ({
    site,
    reference: site.reference,
    points: offsets.map(([east, north], i) => ({
      ...site.at(east, north),
      ...(heights && { z: site.reference.geographic ? 100 : 100 * (i % 3) }),
    })),
  }));
  const withShare = fc.tuple(lists, between(0.05, 1));
  const arcOf = ({ reference, center, size }: Site) =>
    new ArcByCenter({ center, radius: size / 4, startAngle: 20, arcAngle: 200, reference });

  curveContract(
    `CubicSpline ${where}`,
    withShare.map(([list, share]) => new CubicSpline({ ...list, startTangent: share < 0.5 ? undefined : 180 * share })),
    { runs, edits: [...listEdits, (curve) => void (curve.endTangent = 10)] },
  );
  curveContract(
    `BSpline ${where}`,
    withShare.map(
      ([list, share]) => new BSpline({ ...list, degree: 2, weights: list.points.map((_, i) => 1 + share * (i % 2)) }),
    ),
    { runs, edits: [...listEdits, (curve) => void (curve.degree = 3)] },
  );
  curveContract(
    `Bezier ${where}`,
    lists.map((list) => new Bezier(list)),
    { runs, edits: [...listEdits, (curve) => void (curve.weights = curve.points.map((_, i) => i + 1))] },
  );
  curveContract(
    `Clothoid ${where}`,
    fc
      .tuple(sites, between(-12, 12), between(-1, 0.5))
      .map(([{ center, size, reference }, scaleFactor, startParameter]) => {
        const xAxis = { x: 0.3 * size, y: 0.4 * size };
        return new Clothoid({ origin: center, scaleFactor, startParameter, endParameter: 1, xAxis, reference });
      }),
    { runs, edits: [(curve) => void (curve.scaleFactor += 1), (curve) => void (curve.endParameter = 0.9)] },
  );
  curveContract(
    `OffsetCurve ${where}`,
    fc.tuple(lists, between(-0.05, 0.05), fc.boolean()).map(([list, share, straight]) => {
      const base = straight ? new Polyline(list) : arcOf(list.site);
      return new OffsetCurve({ base, distance: share * list.site.size });
    }),
    { runs, edits: [(curve) => void (curve.distance /= 2), (curve) => curve.base.translate2D(0.1, 0)] },
  );
  for (const Rounded of [RoundedPolyline, RoundedPolygon]) {
    curveContract<RoundedPolyline | RoundedPolygon>(
      `${Rounded.name} ${where}`,
      withShare.map(([list, roundness]) => new Rounded({ ...list, roundness })),
      { runs, edits: [...listEdits, (curve) => void (curve.roundness /= 2)] },
    );
  }
  shapeContract(
    `GeoBuffer ${where}`,
    withShare.map(([list, share]) => new GeoBuffer({ base: new Polyline(list), width: (share * list.site.size) / 4 })),
    { runs: 1, edits: [(buffer) => void (buffer.cap = "butt"), (buffer) => void (buffer.width /= 2)] },
  );
}
