import type { DataNode } from "../../model/index.js";

const ADV_NAMESPACES = "http://www.adv-online.de/namespaces/adv/gid/";

/** A file of Germany's cadastre lists its CRSs at the top, and marks the one that its geometry does not name. */
export function standardCrsName(root: DataNode): string | undefined {
  if (!root.name.namespace.startsWith(ADV_NAMESPACES)) return undefined;
  for (const property of root.childrenNamed("koordinatenangaben")) {
    const entry = property.child();
    const standard = entry?.child("standard")?.text.trim();
    if (standard === "true" || standard === "1") return entry?.child("crs")?.href?.trim() || undefined;
  }
  return undefined;
}
