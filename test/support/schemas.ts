import { loadSchema } from "../../src/node/index.js";
import { compileSchemas, type ModelDefinition } from "../../src/entries/xsd.js";
import { sharedPath } from "./corpus.js";

/** files.tsv leaves out the folder `xsd` of the OGC's conformance suite. */
const corpusPath = (path: string) => sharedPath(path.replace(/(ogc-ets-gml32\/)(\w+\.xsd)$/, "$1xsd/$2"));

const compiled = new Map<string, ModelDefinition[]>();

/** Compiles those of a corpus file's schemas that are not bundled. */
export function applicationSchemas(schemas: string[]): ModelDefinition[] {
  const own = schemas.filter((path) => path.startsWith("corpus/") || path.includes("/citygml/"));
  const paths = own.map((path) => (path.startsWith("corpus/") ? corpusPath(path) : sharedPath("xsd", path)));
  if (paths.length === 0) return [];
  const options = { load: loadSchema, catalogs: [sharedPath("xsd", "catalog.xml")] };
  const models = compiled.get(own.join()) ?? [compileSchemas(paths, options).model];
  compiled.set(own.join(), models);
  return models;
}
