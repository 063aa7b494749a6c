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
  /** Only with `keepCrs`, and only if all geometry has one CRS other than WGS 84. */
  crs?: GeoJSONCrs;
  features: GeoJSONFeature[];
}
