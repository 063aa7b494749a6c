import type { DataNode, QualifiedName } from "../../model/index.js";
import { isLegacy } from "../legacy/index.js";

/** `legacy` is AIXM 4.5 and OFMX; `gml` is any feature that is not AIXM. */
export type FeatureFormat = "gml" | "aixm5" | "legacy";

const AIXM5 = "http://www.aixm.aero/schema/5";

export function formatOf(node: DataNode): FeatureFormat {
  if (isLegacy(node)) return "legacy";
  return isAixm5Feature(node) ? "aixm5" : "gml";
}

/** Also a feature of an extension that no model covers, which is known by its time slices. */
export function isAixm5Feature(node: DataNode): boolean {
  if (!node.type.generic && !node.type.isGml("DynamicFeatureType")) return false;
  const slice = node.child("timeSlice")?.child();
  if (node.name.namespace.startsWith(AIXM5)) return !node.type.generic || slice !== undefined;
  return slice?.child("interpretation") !== undefined;
}

/** Whether an element has one of these local names. `Airspace` also stands for the `Ase` of AIXM 4.5 and OFMX. */
export function matchesTypes({ name }: { readonly name: QualifiedName }, types: readonly string[]): boolean {
  return types.includes(name.local) || (name.local === "Ase" && types.includes("Airspace"));
}
