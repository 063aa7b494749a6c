/**
 * All that `aerogml/aixm` and `aerogml/gml` have, with validation, diff, and export to other formats.
 * @module aerogml
 */
export * from "./entries/aixm.js";
export * from "./entries/amend.js";
export * from "./entries/check.js";
export * from "./entries/export.js";
export * from "./entries/extract.js";
export * from "./entries/geometry-in.js";
export * from "./entries/gml-geometry.js";
export * from "./entries/gml-vocabularies.js";
export * from "./entries/schedules.js";
export * from "./entries/map.js";
