export * from "./entries/aixm.js";
export * from "./entries/gml-vocabularies.js";
