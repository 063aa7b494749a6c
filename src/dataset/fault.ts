import { AerogmlError, quote, type Diagnostic, type DiagnosticCode } from "../diagnostics/index.js";
import type { DataNode } from "../model/index.js";
import { givenNamed } from "./nodes.js";
import type { FeatureState } from "./state.js";

/** Thrown for what costs one feature its geometry. `attempt` turns it into a warning. */
export function fault(code: DiagnosticCode, message: string, node: DataNode): AerogmlError {
  return new AerogmlError(code, message, node.location);
}

/** The result of `work`, or the fault that stopped it. A limit, and a projection that is not loaded, stop everything. */
export function attempt<Result>(node: DataNode, work: () => Result): { value: Result } | { problem: Diagnostic } {
  try {
    return { value: work() };
  } catch (error) {
    const fatal = !(error instanceof AerogmlError) || error.code === "crs-projections-not-loaded";
    if (fatal || error.code === "limit-exceeded") throw error;
    const place = error.diagnostic.path === "" ? node.location : {};
    return { problem: { ...error.diagnostic, ...place, severity: "warning" } };
  }
}

/** The problem as the reason why this feature has no geometry, unless it is put so already. */
export function blame(state: FeatureState, problem: Diagnostic): Diagnostic {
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
