export { checkFeature } from "./check.js";
export { DataSet, type FeatureSelection } from "./data-set.js";
export { holdsWholeState } from "./features/document-index.js";
export type { Feature } from "./features/feature.js";
export { matchesTypes, type FeatureFormat } from "./features/format.js";
export { mergeFeatures, mergeKey } from "./features/merge.js";
export type { FeatureState } from "./features/state.js";
export type { FeatureStore } from "./features/store.js";
export type { FeatureGeometry } from "./geometry/feature-geometry.js";
export type { GeometryOptions } from "./geometry/scene.js";
export { isLegacyPart, legacyKeys } from "./pending.js"; // legacy
export type { AirspaceList, AirspaceQuery, UntestedAirspace } from "./query/query.js";
export { registerAixm } from "./register.js";
export { parseInstant } from "./time/instant.js";
