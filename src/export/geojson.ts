import type { FlatPoints } from "../geometry/index.js";
import type { SimpleGeometry } from "./simple-geometry.js";

/** Any value that JSON can hold. */
export type JsonValue = string | number | boolean | null | JsonValue[] | JsonObject;

/** A JSON object. */
export type JsonObject = { [key: string]: JsonValue };

/** The longitude or easting, the latitude or northing, and perhaps the height. */
export type GeoJSONPosition = number[];

/** A geometry of RFC 7946. */
export type GeoJSONGeometry =
  | { type: "Point"; coordinates: GeoJSONPosition }
  | { type: "MultiPoint"; coordinates: GeoJSONPosition[] }
  | { type: "LineString"; coordinates: GeoJSONPosition[] }
  | { type: "MultiLineString"; coordinates: GeoJSONPosition[][] }
  | { type: "Polygon"; coordinates: GeoJSONPosition[][] }
  | { type: "MultiPolygon"; coordinates: GeoJSONPosition[][][] }
  | { type: "GeometryCollection"; geometries: GeoJSONGeometry[] };

/** A feature of RFC 7946. */
export interface GeoJSONFeature {
  type: "Feature";
  /** Its `gml:identifier`, else its `gml:id`; absent if it has neither. */
  id?: string;
  /** `featureType` is the element's local name. */
  properties: JsonObject & { featureType: string };
  /** Null if it has none, or if it cannot be evaluated. */
  geometry: GeoJSONGeometry | null;
}

/** How GeoJSON named a CRS before RFC 7946. GDAL and QGIS still read it. */
export interface GeoJSONCrs {
  type: "name";
  properties: { name: string };
}

/** A feature collection of RFC 7946. */
export interface GeoJSONCollection {
  type: "FeatureCollection";
  /** Only with `keepCrs` or `targetCrs`, and only if all geometry has one CRS other than WGS 84. */
  crs?: GeoJSONCrs;
  features: GeoJSONFeature[];
}

/** The parts of one dimension, with the GeoJSON type that they make. A list stands for an array of coordinates. */
export type GeoJSONPart = readonly [type: Exclude<GeoJSONGeometry["type"], "GeometryCollection">, paths: Paths];
export type Paths = FlatPoints | readonly Paths[];

/** Polygons, lines and points, as far as it has them. Several make a `GeometryCollection`. */
export function geoJSONParts({ polygons, lines, points, multi }: SimpleGeometry): GeoJSONPart[] {
  const parts: GeoJSONPart[] = [];
  const add = (type: "Polygon" | "LineString" | "Point", members: readonly Paths[]): void => {
    if (members.length > 0) parts.push(members.length === 1 && !multi ? [type, members[0]] : [`Multi${type}`, members]);
  };
  add("Polygon", polygons);
  add("LineString", lines);
  add("Point", points);
  return parts;
}

export function geoJSONGeometry(geometry: SimpleGeometry): GeoJSONGeometry {
  const geometries = geoJSONParts(geometry).map(
    ([type, paths]) => ({ type, coordinates: coordinatesOf(paths, type.endsWith("Point")) }) as GeoJSONGeometry,
  );
  return geometries.length > 1 ? { type: "GeometryCollection", geometries } : geometries[0];
}

function coordinatesOf(paths: Paths, arePoints: boolean): unknown[] {
  if (!("coordinates" in paths)) return paths.map((each) => coordinatesOf(each, arePoints));
  const { coordinates: c, dimension } = paths;
  const positions: GeoJSONPosition[] = [];
  for (let i = 0; i < c.length; i += dimension)
    positions.push(dimension > 2 ? [c[i], c[i + 1], c[i + 2]] : [c[i], c[i + 1]]);
  return arePoints ? positions[0] : positions;
}
