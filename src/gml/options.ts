import { awaitsProjections, CrsTable, loadProjections } from "../crs/index.js";
import { argumentError } from "../diagnostics/index.js";
import type { DataModel, DataNode, ObjectRegistry } from "../model/index.js";
import type { GeometryContext } from "./geometry.js";

const contexts = /* @__PURE__ */ new WeakMap<ObjectRegistry, GeometryContext>();

/** Adds to the context in which the data objects of a registry's models evaluate themselves. */
export function registerGeometryContext(registry: ObjectRegistry, context: GeometryContext): void {
  contexts.set(registry, { ...contexts.get(registry), ...context });
}

export function geometryOptionsOf(node: DataNode): GeometryContext {
  return contexts.get(node.type.model.registry) ?? {};
}

/** The call's table, else the document's, else that of the entry point. */
export function crsTableOf(node: DataNode, options: GeometryContext = {}): CrsTable {
  const own = node.document?.options.crsTable;
  return crsTableFor(node.type.model, options.crsTable ?? own ?? options.defaultCrsTable);
}

/** `given`, or else the table of the entry point that made a model. */
export function crsTableFor(model: DataModel, given: unknown): CrsTable {
  const table = given ?? contexts.get(model.registry)?.defaultCrsTable;
  if (table instanceof CrsTable) return table;
  throw argumentError("the options", "crsTable", "a table from createCrsTable", table);
}

/** Loads proj4 if a CRS that is named under `node`, or in the options, needs it. `srsNames` saves the search. */
export async function loadProjectionsFor(
  node: DataNode,
  options: GeometryContext & { readonly targetCrs?: string } = {},
  srsNames: Iterable<string> = srsNamesAround(node),
): Promise<void> {
  const table = crsTableOf(node, options);
  for (const name of [options.crs, options.targetCrs, node.document?.options.crs, ...srsNames]) {
    const crs = name ? table.resolve(name).crs : undefined;
    if (crs && awaitsProjections(crs)) return loadProjections();
  }
}

/** Those inside an element, and those that it may inherit. */
function srsNamesAround(node: DataNode): Set<string> {
  const names = new Set<string>();
  const collect = (each: DataNode): void => each.visitKeys((kind, value) => kind === "srsName" && names.add(value));
  collect(node);
  for (let at = node.parent; at; at = at.parent) {
    names.add(at.attribute("srsName") ?? "");
    at.childrenNamed("boundedBy").forEach(collect);
  }
  return names;
}
