export { geoJSONFeatures, toGeoJSON, toSVG, type ExportOptions, type ExportSource } from "../export/index.js";
export type { GeoJSONCollection, GeoJSONFeature, GeoJSONGeometry } from "../export/index.js";
