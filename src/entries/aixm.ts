/**
 * Reads, edits and writes AIXM, OFMX and GML, with data sets, airspaces and the JSON form.
 * @module aerogml/aixm
 */
export { DataSet } from "../aixm/index.js";
export type { AirspaceList, AirspaceQuery, GeometryOptions, UntestedAirspace } from "../aixm/index.js";
export type { Feature, FeatureFormat, FeatureGeometry, FeatureSelection, FeatureState } from "../aixm/index.js";
export * from "./ais.js";
export * from "./aixm-vocabularies.js";
export * from "./core.js";
export * from "./json.js";
export * from "./read.js";
export * from "./register-crs.js";
