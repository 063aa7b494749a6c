import { registerAixm } from "../src/aixm/index.js";
import { registerGml } from "../src/gml/index.js";
import { DataModel, ObjectRegistry, type DataType, type ModelDefinition } from "../src/model/index.js";
import { jsonSchemaOf, modelFormatSchema, typeScriptModule, type TypeModule } from "../src/xsd/index.js";
import { compileBundledModels } from "./bundled-models.js";

/** For each module of types: the models that it declares, then those that they build on. */
const FAMILIES: Readonly<Record<string, readonly [own: readonly string[], used: readonly string[]]>> = {
  "gml-2.1.2": [["gml-2.1.2"], []],
  "gml-3.1.1": [["gml-3.1.1"], []],
  "gml-3.2": [["gml-3.2", "gml-3.3"], []],
  "wfs-1.0": [["wfs-1.0"], ["gml-2.1.2"]],
  "wfs-1.1": [["wfs-1.1"], ["gml-3.1.1"]],
  "wfs-2.0": [["wfs-2.0"], ["gml-3.2"]],
  "aixm-5.1": [["aixm-5.1", "event-5.1-e"], ["gml-3.2"]],
  "aixm-5.1.1": [["aixm-5.1.1", "event-5.1.1-k"], ["gml-3.2"]],
  "aixm-5.2": [["aixm-5.2"], ["gml-3.2"]],
  "aixm-4.5": [["aixm-4.5"], []],
  "ofmx-0.1": [["ofmx-0.1"], []],
  "ofmx-0.2": [["ofmx-0.2"], []],
};

/** The namespaces that come with GML and WFS, but get no types of their own. */
const INCIDENTAL = /^(smil20|smil20lang|ogc|fes|ows)$/;

/** The bundled models, their TypeScript types and their JSON Schemas, by their paths below schemas/. */
export function bundledFiles(): Map<string, string> {
  const models = compileBundledModels();
  const registry = new ObjectRegistry();
  registerGml(registry);
  registerAixm(registry);
  const schemasOf = (names: readonly string[]): ModelDefinition["schemas"] =>
    names.flatMap((name) => models.get(name)?.schemas ?? []);
  const namespacesOf = (family: string): string[] =>
    schemasOf(FAMILIES[family][0]).flatMap(({ namespace, prefix }) => (INCIDENTAL.test(prefix) ? [] : namespace));
  const moduleOf = (family: string): TypeModule => ({
    namespaces: namespacesOf(family),
    alias: "gml",
    importLine: `import type * as gml from "./${family}.js";`,
  });

  const files = new Map([["json/model.json", `${JSON.stringify(modelFormatSchema())}\n`]]);
  for (const [name, model] of models) files.set(`${name}.json`, `${JSON.stringify(model)}\n`);
  for (const [family, [own, used]] of Object.entries(FAMILIES)) {
    const schemas = schemasOf([...own, ...used.flatMap((name) => FAMILIES[name][0]), "xlink", "iso-19139"]);
    const model = new DataModel((namespace) => schemas.find((schema) => schema.namespace === namespace), registry);
    const namespaces = namespacesOf(family);
    const support = "../../src/xsd/typescript/support.js";
    files.set(
      `types/${family}.d.ts`,
      typeScriptModule(model, { namespaces, support, modules: used.map(moduleOf), shapeClassOf }),
    );
    files.set(`json/${family}.json`, `${JSON.stringify(jsonSchemaOf(model, namespaces))}\n`);
  }
  return files;
}

function shapeClassOf(type: DataType): string {
  return `import("../../src/gml/index.js").${type.model.registry.classOf(type)?.name}`;
}
