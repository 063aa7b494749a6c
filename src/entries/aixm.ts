export * from "./aixm-vocabularies.js";
export * from "./core.js";
export * from "./read.js";
