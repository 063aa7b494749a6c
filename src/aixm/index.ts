export { aixm5Format, registerAixm } from "./format.js";
export { DependencyChain, type Built } from "./geometry/dependencies.js";
export { footprintOf } from "./geometry/feature-geometry.js";
export { contentKey } from "./time/content.js";
export { computedSegments } from "./segments/airspace.js";
export * from "./write/index.js";

// Until their users import them from `dataset`.
import type { Feature } from "../dataset/index.js";
import type { QualifiedName } from "../model/index.js";
export { DataSet, parseInstant } from "../dataset/index.js";
export type {
  AirspaceList,
  AirspaceQuery,
  Feature,
  FeatureFormat,
  FeatureGeometry,
  FeatureSelection,
} from "../dataset/index.js";
export type { FeatureState, GeometryOptions, UntestedAirspace } from "../dataset/index.js";
export const checkFeature = (feature: Feature): void => feature.check();
export function matchesTypes({ name }: { readonly name: QualifiedName }, types: readonly string[]): boolean {
  return types.includes(name.local) || (name.local === "Ase" && types.includes("Airspace"));
}
