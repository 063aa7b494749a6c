import { argumentError } from "../diagnostics/index.js";
import { CurvePart } from "./base-curve.js";
import type { ShapeJSON } from "./base-shape.js";
import { Bounds } from "./bounds.js";
import { GeoBuffer } from "./buffer/geo-buffer.js";
import { finite, invalid } from "./arguments.js";
import { Ellipsoid, WGS84 } from "./reference/ellipsoid.js";
import { PLANE, type Reference } from "./reference/reference.js";
import type { PlainShape, ShapeKind } from "./shape.js";
import { ArcByCenter, Circle } from "./shapes/circle.js";
import { ShapeCollection } from "./shapes/collection.js";
import { ComplexPolygon } from "./shapes/complex-polygon.js";
import { CompositeCurve, Ring } from "./shapes/composite.js";
import { Ellipse, EllipticalArc } from "./shapes/ellipse.js";
import { PointShape } from "./shapes/point-shape.js";
import { Polygon, Polyline } from "./shapes/polyline.js";
import { RoundedPolygon, RoundedPolyline } from "./shapes/rounded.js";
import { ArcBy3Points, ArcByBulge, CircleBy3Points } from "./shapes/three-points.js";
import { Bezier, BSpline } from "./splines/b-spline.js";
import { Clothoid } from "./splines/clothoid.js";
import { CubicSpline } from "./splines/cubic-spline.js";
import { OffsetCurve } from "./splines/offset-curve.js";

const CLASSES: Record<Exclude<ShapeKind, "bounds">, new (options: never) => PlainShape> = {
  point: PointShape,
  polyline: Polyline,
  polygon: Polygon,
  compositeCurve: CompositeCurve,
  ring: Ring,
  complexPolygon: ComplexPolygon,
  collection: ShapeCollection,
  circle: Circle,
  circleBy3Points: CircleBy3Points,
  arcBy3Points: ArcBy3Points,
  arcByCenter: ArcByCenter,
  arcByBulge: ArcByBulge,
  ellipse: Ellipse,
  ellipticalArc: EllipticalArc,
  curvePart: CurvePart,
  cubicSpline: CubicSpline,
  bSpline: BSpline,
  bezier: Bezier,
  clothoid: Clothoid,
  offsetCurve: OffsetCurve,
  roundedPolyline: RoundedPolyline,
  roundedPolygon: RoundedPolygon,
  geoBuffer: GeoBuffer,
};

/** Deeper nesting is taken for a cycle. */
const MAX_DEPTH = 500;

/**
 * The shape that `toJSON` or `JSON.stringify` gave the data of. It equals the original.
 * @param json - The data, or its text.
 * @throws `argument-invalid` if it is no shape's JSON, and `invalid-shape` for a value that the shape cannot have.
 * @example
 * ```ts
 * import { Circle, shapeFromJSON, WGS84 } from "aerogml/geometry";
 *
 * const circle = new Circle({ center: { x: 8, y: 47 }, radius: 5000, reference: WGS84 });
 * console.log(shapeFromJSON(JSON.stringify(circle)).equals(circle)); // true
 * ```
 */
export function shapeFromJSON(json: ShapeJSON | string): PlainShape {
  return shapeOf(typeof json === "string" ? parsed(json) : json, 0);
}

function parsed(text: string): ShapeJSON {
  try {
    return JSON.parse(text) as ShapeJSON;
  } catch {
    throw argumentError("shapeFromJSON", "json", "well-formed JSON", text);
  }
}

function shapeOf(json: ShapeJSON, depth: number): PlainShape {
  const { kind, reference: named, ...values } = json ?? {};
  if (typeof kind !== "string" || (kind !== "bounds" && !Object.hasOwn(CLASSES, kind))) {
    throw argumentError("shapeFromJSON", "kind", "that of a shape, such as circle", kind);
  }
  const reference = referenceOf(named);
  if (kind === "bounds") return boundsOf(values, reference);
  return new CLASSES[kind]({ ...(revived(values, depth) as object), reference } as never);
}

function revived(value: unknown, depth: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (depth > MAX_DEPTH) throw invalid("json", `must not be nested more than ${MAX_DEPTH} deep`);
  if (Array.isArray(value)) return value.map((each) => revived(each, depth + 1));
  if ("kind" in value) return shapeOf(value as ShapeJSON, depth + 1);
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, revived(each, depth + 1)]));
}

function referenceOf(data: ShapeJSON["reference"]): Reference {
  if (data === "PLANE" || data === "WGS84") return data === "PLANE" ? PLANE : WGS84;
  if (typeof data === "object" && data !== null) return new Ellipsoid(data);
  throw argumentError("shapeFromJSON", "reference", "PLANE, WGS84 or { a, f }", data);
}

function boundsOf(values: Record<string, unknown>, reference: Reference): Bounds {
  if (Object.keys(values).length === 0) return new Bounds({ reference });
  const [lower, upper] = ["min", "max"].map((end) => {
    const [x, y, z] = ["X", "Y", "Z"].map((axis) => finite(end + axis, values[end + axis] as number));
    return { x, y, z };
  });
  return Bounds.fromCorners(lower, upper, reference);
}
