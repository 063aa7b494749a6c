export { findInBlobs } from "./blobs.js";
export { headOf, InputFinder, isAppleDouble, kindOf, type FinderOptions, type Input, type Platform } from "./inputs.js";
