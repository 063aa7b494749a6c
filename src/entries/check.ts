export { diff, type Difference, type FeatureDifference, type PropertyChange } from "../check/diff/index.js";
export { validate, type ValidateOptions } from "../check/validate.js";
