import { PLANE, WGS84, type Curve, type Point } from "../../src/geometry/index.js";
import { GeometryEvaluator, type GmlCurve, type GmlShape, type GmlVersion } from "../../src/gml/index.js";
import type { GmlArcByCenterPoint, GmlClothoid, GmlOffsetCurve, GmlPointCurve } from "../../src/gml/index.js";
import { decode, encode, type DataObject, type DecodeOptions, type Diagnostic } from "../../src/index.js";
import { site } from "../geometry/sites.js";

export const VERSIONS = ["3.1", "3.2"] as const;
export const LAT_LON = "urn:ogc:def:crs:EPSG::4326";
export const LON_LAT = "urn:ogc:def:crs:OGC:1.3:CRS84";

/** `xml` with GML as its default namespace. Each `id="…"` becomes a `gml:id`. */
export function inGml(xml: string, version: GmlVersion = "3.2") {
  const gml = `http://www.opengis.net/gml${version === "3.2" ? "/3.2" : ""}`;
  const declared = `xmlns="${gml}" xmlns:gml="${gml}" xmlns:xlink="http://www.w3.org/1999/xlink"`;
  return xml.replace(/^<[\w:]+/, `$& ${declared}`).replaceAll(' id="', ' gml:id="');
}

export function rootOf<T = GmlShape>(xml: string, version?: GmlVersion, options?: DecodeOptions) {
  return decode(inGml(xml, version), options).root as T;
}

/** The XML of the document that `object` is in, without namespace declarations. */
export function xmlOf({ dataNode }: DataObject) {
  return encode(dataNode.document!).replace(/ xmlns(:\w+)?="[^"]*"/g, "");
}

/** The one segment of a `Curve`. */
export function segmentIn<T = GmlCurve>(curve: DataObject) {
  return (curve.get("segments") as T[])[0];
}

export function curveXml(segments: string, srsName?: string) {
  return `<Curve id="c"${srsName ? ` srsName="${srsName}"` : ""}><segments>${segments}</segments></Curve>`;
}

export function segmentOf<T = GmlCurve>(segment: string, srsName?: string, version?: GmlVersion) {
  return segmentIn<T>(rootOf(curveXml(segment, srsName), version));
}

/** What the root means, with all that is said about it. */
export function evaluated(xml: string, options?: DecodeOptions) {
  const said: Diagnostic[] = [];
  const evaluator = new GeometryEvaluator({ report: (found) => said.push(found) });
  const geometry = evaluator.evaluate(decode(inGml(xml), options).rootNode);
  return { geometry, said, codes: said.map(({ code }) => code) };
}

/** Where a segment is put: `at` takes shares of half the size, and `swapped` has y first in the file. */
export interface Place {
  readonly size: number;
  readonly swapped: boolean;
  at(east: number, north: number): Point;
}

/** Each of GML's fifteen segments, valid in both versions. */
export function segmentsAt({ size, swapped, at }: Place) {
  const pair = ({ x, y }: Point) => (swapped ? `${y} ${x}` : `${x} ${y}`);
  const corners = [at(-0.9, -0.2), at(-0.5, 0.6), at(0.2, 0.7), at(0.6, 0.2), at(0.9, -0.5)];
  const list = (count: number) => `<posList>${corners.slice(0, count).map(pair).join(" ")}</posList>`;
  const center = `<pos>${pair(at(0, 0))}</pos><radius uom="m">${size / 2}</radius>`;
  const bulge = `<bulge>${Math.abs(corners[1].y - corners[0].y) / 5}</bulge>`;
  const knots = (...multiplicities: number[]) =>
    multiplicities
      .map((count, i) => `<value>${i}</value><multiplicity>${count}</multiplicity><weight>1</weight>`)
      .map((content) => `<knot><Knot>${content}</Knot></knot>`)
      .join("");
  const axes = [pair({ x: size / 2, y: 0 }), pair({ x: 0, y: size / 2 })];
  const placement = `<location>${pair(at(0, 0))}</location>${axes.map((axis) => `<refDirection>${axis}</refDirection>`).join("")}<inDimension>2</inDimension><outDimension>2</outDimension>`;
  const contents = {
    LineStringSegment: list(4),
    GeodesicString: list(4),
    Geodesic: list(2),
    ArcString: list(5),
    Arc: list(3),
    Circle: list(3),
    ArcStringByBulge: `${list(3)}${bulge}${bulge}<normal>1</normal><normal>-1</normal>`,
    ArcByBulge: `${list(2)}${bulge}<normal>1</normal>`,
    ArcByCenterPoint: `${center}<startAngle uom="deg">20</startAngle><endAngle uom="deg">130</endAngle>`,
    CircleByCenterPoint: center,
    CubicSpline: `${list(4)}<vectorAtStart>${pair({ x: 0, y: 1 })}</vectorAtStart><vectorAtEnd>${pair({ x: 1, y: 0 })}</vectorAtEnd>`,
    BSpline: `${list(4)}<degree>2</degree>${knots(3, 1, 3)}`,
    Bezier: `${list(4)}<degree>3</degree>${knots(4, 4)}`,
    Clothoid: `<refLocation><AffinePlacement>${placement}</AffinePlacement></refLocation><scaleFactor>3</scaleFactor><startParameter>0</startParameter><endParameter>1</endParameter>`,
    OffsetCurve: `<offsetBase><LineString id="base">${list(3)}</LineString></offsetBase><distance uom="m">${size / 20}</distance>`,
  };
  const element = (name: string, content: string) =>
    `<${name}${name.endsWith("CenterPoint") ? ' numArc="1"' : ""}>${content}</${name}>`;
  return Object.fromEntries(Object.entries(contents).map(([name, content]) => [name, element(name, content)])) as {
    [Name in keyof typeof contents]: string;
  };
}

export type SegmentName = keyof ReturnType<typeof segmentsAt>;

export const SEGMENT_NAMES = Object.keys(
  segmentsAt({ size: 2, swapped: false, at: (x, y) => ({ x, y }) }),
) as SegmentName[];

type Editable = GmlPointCurve & GmlArcByCenterPoint & GmlClothoid & GmlOffsetCurve;

/** An edit that is the segment's own. It takes a data object or a plain shape, which have the same members. */
export function editAsCurve(name: SegmentName, curve: Curve, { at, size }: Place) {
  const editable = curve as Editable;
  if (name.endsWith("CenterPoint")) [editable.center, editable.radius] = [at(0.1, 0.2), size / 3];
  else if (name === "Clothoid") editable.origin = at(0.1, 0.2);
  else if (name === "OffsetCurve") editable.distance = -size / 25;
  else if (name === "ArcByBulge") editable.end = at(0.5, -0.9);
  else editable.movePoint2D(1, at(-0.3, 0.9));
  curve.translate2D(0.25, -0.125);
}

/** A plane with no CRS, both orders of degrees, a grid with the northing first, and one in feet. */
export const PLACES = [
  { srsName: undefined, swapped: false, ...site(PLANE, { x: 10, y: 20 }, 100) },
  { srsName: LAT_LON, swapped: true, ...site(WGS84, { x: 8, y: 50 }, 40_000) },
  { srsName: LON_LAT, swapped: false, ...site(WGS84, { x: 179.9, y: -17 }, 40_000) },
  { srsName: "urn:ogc:def:crs:EPSG::2180", swapped: true, ...site(PLANE, { x: 637_000, y: 486_000 }, 500) },
  { srsName: "urn:ogc:def:crs:EPSG::2263", swapped: false, ...site(PLANE, { x: 990_000, y: 210_000 }, 500) },
];

/** The farthest that either curve lies from the other at the same parameter. */
export function separation(a: Curve, b: Curve) {
  return Math.max(...[0, 0.1, 0.3, 0.5, 0.7, 0.9, 1].map((t) => a.reference.distance(a.pointAt(t), b.pointAt(t))));
}
