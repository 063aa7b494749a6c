export { aixm5Format, registerAixm } from "./format.js";
export { DependencyChain, type Built } from "./geometry/dependencies.js";
export { footprintOf } from "./geometry/feature-geometry.js";
export { contentKey } from "./time/content.js";
export { computedSegments } from "./segments/airspace.js";
export * from "./write/index.js";
