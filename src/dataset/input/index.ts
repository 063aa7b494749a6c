export { findInBlobs } from "./blobs.js";
export {
  InputFinder,
  isAppleDouble,
  isGeoJSON,
  kindOf,
  type FinderOptions,
  type Input,
  type Platform,
} from "./inputs.js";
