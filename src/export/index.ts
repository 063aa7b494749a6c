export { GeoJSONConverter, type ExportOptions } from "./converter.js";
export { extentGeometry } from "./extent-geometry.js";
export { geoJSONFeatures, toGeoJSON, toSVG, type ExportSource } from "./geojson.js";
export type { GeoJSONCollection, GeoJSONFeature, GeoJSONGeometry } from "./geojson-types.js";
export { drawSVG } from "./svg.js";
