import { GML, GML32, type DataModel, type ModelDefinition, type SchemaDefinition } from "../model/index.js";
import type { TypeModule } from "../xsd/index.js";
import { AIXM_SOURCES, aixmNamespaces } from "./aixm-sources.js";
import { defaultCatalog } from "./catalog.js";
import { GML_SOURCES, GML33_NAMESPACES } from "./gml-sources.js";

const NO_ROOT = { namespace: GML, local: "", prefix: "" };

/** Whether a bundled model covers a namespace. It reads no model to tell. */
export function isBundled(namespace: string): boolean {
  return namespace !== "" && [...AIXM_SOURCES, ...GML_SOURCES].some(({ namespaces }) => namespaces.includes(namespace));
}

/** The bundled schema of a namespace, in the version that a `schemaLocation` asks for. */
export function bundledSchema(namespace: string, location = ""): SchemaDefinition | undefined {
  return defaultCatalog().modelFor({ root: NO_ROOT, namespaces: [], locations: location }).schema(namespace);
}

/** A compiled model on top of the bundled ones. */
export function dataModelOf(model: ModelDefinition): DataModel {
  return defaultCatalog().modelFor({ root: NO_ROOT, namespaces: [], locations: "" }, [model]);
}

/** The package's own types, as a user's generated module imports them. */
export function bundledTypeModules(model: DataModel): TypeModule[] {
  const module = (exported: string, entry: string, namespaces: readonly string[]): TypeModule => {
    const alias = exported.toLowerCase();
    return { namespaces, alias, importLine: `import type { ${exported} as ${alias} } from "aerogml/${entry}";` };
  };
  return [
    module(model.schema(GML) === bundledSchema(GML) ? "Gml31" : "Gml2", "gml", [GML]),
    module("Gml32", "gml", [GML32, ...GML33_NAMESPACES]),
    // The event schema has several versions, of which only one has types.
    ...(["5.1", "5.1.1", "5.2"] as const).map((version) =>
      module(`Aixm${version.replaceAll(".", "")}`, "aixm", aixmNamespaces(version).slice(0, 2)),
    ),
  ];
}
