export { RoundedPolygon, RoundedPolyline, type RoundedOptions } from "./rounded.js";
