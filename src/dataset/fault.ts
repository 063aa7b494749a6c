import { quote, type Diagnostic } from "../diagnostics/index.js";
import { GeometryFault } from "../gml/index.js";
import { givenNamed } from "./nodes.js";
import type { FeatureState } from "./state.js";

/** The problem as the reason why this feature has no geometry, unless it is put so already. */
export function noGeometry(state: FeatureState, problem: Diagnostic): Diagnostic {
  const lead = `${titleOf(state)} has no geometry: `;
  return problem.message.startsWith(lead) ? problem : { ...problem, message: lead + problem.message };
}

/** As in `Airspace "EAR2" (a1b2...)`. */
export function titleOf(state: FeatureState): string {
  const { feature, propertyNodes } = state;
  const label = ["name", "txtName"].flatMap((name) => givenNamed(propertyNodes, name)).at(0);
  const [name, id] = [state.designator ?? label?.text.trim(), feature.id];
  if (name && id) return `${feature.featureType} ${quote(name)} (${quote(id).slice(1, -1)})`;
  return `${feature.featureType} ${quote(name ?? id ?? "")}`;
}

/** The results, unless one is a fault: a part of a geometry would pass for the whole. */
export function allOrFault<Result>(results: readonly (Result | GeometryFault)[]): readonly Result[] | GeometryFault {
  return results.find((each) => each instanceof GeometryFault) ?? (results as readonly Result[]);
}
