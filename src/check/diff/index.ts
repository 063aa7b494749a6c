export type { PropertyChange } from "./compare.js";
export { diff, type Difference, type FeatureDifference } from "./diff.js";
