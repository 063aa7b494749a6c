export * from "./aixm-vocabularies.js";
export * from "./core.js";
export * from "./read.js";
export { DataSet } from "../aixm/index.js";
export type { AirspaceList, AirspaceQuery, UntestedAirspace } from "../aixm/index.js";
export type { Feature, FeatureFormat, FeatureGeometry, FeatureSelection, FeatureState } from "../aixm/index.js";
export type { GeometryOptions } from "../aixm/index.js";
export { registerCrs } from "./register-crs.js";
export * from "./json.js";
