/**
 * All that `aerogml/aixm` and `aerogml/gml` have, with validation, diff, and export to GeoJSON and SVG.
 * @module aerogml
 */
export { diff, type Difference, type FeatureDifference, type PropertyChange } from "./check/diff/index.js";
export { validate, type ValidateOptions } from "./check/validate.js";
export * from "./entries/aixm.js";
export * from "./entries/gml-geometry.js";
export * from "./entries/gml-vocabularies.js";
export { geoJSONFeatures, toGeoJSON, toSVG, type ExportOptions, type ExportSource } from "./export/index.js";
export type { GeoJSONCollection, GeoJSONFeature, GeoJSONGeometry } from "./export/index.js";
