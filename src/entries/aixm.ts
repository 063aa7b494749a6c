/**
 * Reads, edits and writes AIXM, OFMX and GML, with data sets, airspaces and the JSON form.
 * @module aerogml/aixm
 */
export { parseInstant, UnreadableFilesError } from "../dataset/index.js";
export type { OpenOptions, Progress, ProgressOptions, WalkOptions } from "../dataset/index.js";
export { DataSet } from "./data-set.js";
export type { AirspaceList, AirspaceQuery, GeometryOptions, UntestedAirspace } from "../dataset/index.js";
export type { Feature, FeatureFormat, FeatureGeometry, FeatureSelection, FeatureState } from "../dataset/index.js";
export * from "./ais.js";
export * from "./aixm-vocabularies.js";
export * from "./core.js";
export * from "./read.js";
export { createCrsTable, registerCrs } from "./crs-tables.js";
