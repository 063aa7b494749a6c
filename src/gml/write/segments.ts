import { Polyline, samePlace } from "../../geometry/index.js";
import type {
  ArcByBulge,
  ArcByCenter,
  Bezier,
  BSpline,
  Circle,
  Clothoid,
  CubicSpline,
  Curve,
  Point,
  Polygon,
} from "../../geometry/index.js";
import type { DataObject } from "../../model/index.js";
import { gmlKnots } from "../edit/control-points.js";
import { anglesAreAzimuths } from "../read/arcs.js";
import { sagittaOf } from "../read/bulges.js";
import { tangentVector } from "../read/splines.js";
import { degreesPerCoordinate, handedness, isRadiusOnGround } from "../read/srs-context.js";
import type { Elements } from "./elements.js";

/** Writes a curve as a GML geometry, for the base of an offset curve. */
export type CurveWriter = (curve: Curve, elements: Elements) => DataObject;

/** A gap of less than this share of the tolerance is rounding, and gets no segment. */
const ROUNDING = 1e-3;

/** The parts of a curve that are no composites, in order, with a geodesic across each gap. */
export function bridgedParts(curve: Curve, elements: Elements): Curve[] {
  const { plain, reference } = curve;
  if (!("curves" in plain)) return [curve];
  const parts = plain.curves.flatMap((part) => bridgedParts(part, elements));
  return parts.flatMap((part, i) => {
    const next = parts.at(i + 1) ?? ("area" in plain ? parts[0] : undefined);
    if (!next || reference.distance(part.end, next.start) <= ROUNDING * elements.shapeTolerance) return part;
    return [part, new Polyline({ points: [part.end, next.start], reference })];
  });
}

/** One segment: exact where GML has the form, and else a line within the tolerance. `alone` if it has no neighbours. */
export function segmentOf(part: Curve, alone: boolean, elements: Elements, writeCurve: CurveWriter): DataObject {
  const exact = exactSegment(part, alone, elements, writeCurve);
  return (
    exact ??
    elements.create("LineStringSegment", { posList: elements.positions(part.linearize(elements.shapeTolerance)) })
  );
}

/** Whether edges are straight in x and y, as rhumb lines are along parallels and meridians. */
export function isStraight(line: Polyline | Polygon): boolean {
  if (!line.reference.geographic || line.interpolation === "linear") return true;
  const points = verticesOf(line);
  return (
    line.interpolation === "rhumb" &&
    points.every((p, i) => i === 0 || p.x === points[i - 1].x || p.y === points[i - 1].y)
  );
}

/** The points from the start to the end: two or more, and the first again if it is a polygon. */
export function verticesOf(line: Polyline | Polygon): readonly Point[] {
  const { points, start, end } = line;
  const last = points[points.length - 1];
  return points.length > 1 && samePlace(last, end) && last.z === end.z
    ? points
    : [...points, line.kind === "polygon" ? points[0] : start];
}

function exactSegment(
  { plain }: Curve,
  alone: boolean,
  elements: Elements,
  writeCurve: CurveWriter,
): DataObject | undefined {
  const through = (local: string, points: readonly Point[]): DataObject =>
    elements.create(local, { posList: elements.positions(points) });
  switch (plain.kind) {
    case "polyline":
    case "polygon":
      if (isStraight(plain)) return through("LineStringSegment", verticesOf(plain));
      return plain.interpolation === "geodesic" ? through("GeodesicString", verticesOf(plain)) : undefined;
    case "arcBy3Points":
      return through("Arc", [plain.start, plain.middle, plain.end]);
    case "circleBy3Points":
      return through("Circle", [plain.start, plain.middle, plain.third]);
    case "arcByBulge":
      return byBulge(plain, elements) ?? through("Arc", [plain.start, plain.middle, plain.end]);
    case "arcByCenter":
    case "circle":
      if (isRadiusOnGround(elements.context) && plain.kind === "circle") {
        return through(
          "Circle",
          [0, 1 / 3, 2 / 3].map((t) => plain.pointAt(t)),
        );
      }
      if (isRadiusOnGround(elements.context) && plain.sweep !== 0) {
        return through(
          "ArcString",
          [0, 0.25, 0.5, 0.75, 1].map((t) => plain.pointAt(t)),
        );
      }
      return plain.sweep === 0 ? undefined : byCenter(plain, alone, elements);
    case "cubicSpline":
      return cubicSpline(plain, elements);
    case "bSpline":
    case "bezier":
      return bSpline(plain, elements);
    case "clothoid":
      return clothoid(plain, elements);
    case "offsetCurve":
      return elements.create("OffsetCurve", {
        offsetBase: writeCurve(plain.base, elements),
        distance: elements.length(plain.distance * handedness(elements.context.srs)),
      });
    default:
      return undefined;
  }
}

function byBulge(arc: ArcByBulge, elements: Elements): DataObject | undefined {
  const sagitta = sagittaOf(arc, arc.bulge) / degreesPerCoordinate(elements.context.srs);
  if (Number.isNaN(sagitta)) return undefined;
  const posList = elements.positions([arc.start, arc.end]);
  return elements.create("ArcByBulge", {
    posList,
    bulge: Math.abs(sagitta),
    normal: [(sagitta < 0 ? -1 : 1) * handedness(elements.context.srs)],
  });
}

/** A `CircleByCenterPoint` has no start, which a circle needs only among other parts. */
function byCenter(arc: ArcByCenter | Circle, alone: boolean, elements: Elements): DataObject {
  const circle = { pos: elements.positions([arc.center]), radius: elements.length(arc.radius) };
  if (arc.kind === "circle" && alone) return elements.create("CircleByCenterPoint", circle);
  const [start, sweep] = anglesAreAzimuths(elements.context)
    ? [arc.startAzimuth, arc.sweep]
    : [arc.startAngle, -arc.sweep];
  const [startAngle, endAngle] = [start, start + sweep].map((value) => ({ value, uom: "deg" }));
  return elements.create("ArcByCenterPoint", { ...circle, startAngle, endAngle });
}

/** GML has no natural end. */
function cubicSpline(
  { points, startTangent, endTangent, start, end, reference }: CubicSpline,
  elements: Elements,
): DataObject | undefined {
  if (startTangent === undefined || endTangent === undefined) return undefined;
  return elements.create("CubicSpline", {
    posList: elements.positions(points),
    vectorAtStart: elements.vector(tangentVector(startTangent, start, reference)),
    vectorAtEnd: elements.vector(tangentVector(endTangent, end, reference)),
  });
}

function bSpline(spline: BSpline | Bezier, elements: Elements): DataObject | undefined {
  const knots = gmlKnots(spline);
  if (!knots) return undefined;
  const rational = knots.some(({ weight }) => weight !== 1);
  const fields = {
    posList: elements.positions(spline.points),
    degree: spline.degree,
    knot: knots.map((knot) => ({ ...knot })),
  };
  if (rational) return elements.create("BSpline", { ...fields, interpolation: "rationalSpline", isPolynomial: false });
  return elements.create(spline.kind === "bezier" && knots.length === 2 ? "Bezier" : "BSpline", fields);
}

function clothoid(
  { origin, xAxis, yAxis, scaleFactor, startParameter, endParameter }: Clothoid,
  elements: Elements,
): DataObject {
  const solid = [origin, xAxis, yAxis].some(({ z }) => z !== undefined) || elements.context.srs?.crs?.dimension === 3;
  const sized = (p: Point): Point => (solid ? { ...p, z: p.z ?? 0 } : p);
  const refLocation = elements.create("AffinePlacement", {
    location: elements.positions([sized(origin)]),
    refDirection: [xAxis, yAxis].map((axis) => elements.vector(sized(axis))),
    inDimension: 2,
    outDimension: solid ? 3 : 2,
  });
  return elements.create("Clothoid", { refLocation, scaleFactor, startParameter, endParameter });
}
