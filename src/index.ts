export * from "./entries/aixm.js";
export * from "./entries/gml-vocabularies.js";
export { diff, type Difference, type FeatureDifference, type PropertyChange } from "./check/diff/index.js";
