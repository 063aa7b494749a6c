/**
 * Compiles XML Schemas to models, JSON Schemas and TypeScript types.
 * @module aerogml/xsd
 */
import { Vocabulary, type ElementTypes, type ModelDefinition, type UntypedElements } from "../model/index.js";
import { compileSchemas as compileWith, jsonSchemaOf, typeScriptModule } from "../xsd/index.js";
import type { Compilation, JsonSchema, SchemaLoader } from "../xsd/index.js";
import { bundledSchema, bundledTypeModules, dataModelOf } from "./bundled-schemas.js";

export { checkModel } from "../check/schema/index.js";
export type { ModelDefinition } from "../model/index.js";
export type { Compilation, JsonSchema, SchemaLoader };
export type * from "../xsd/typescript/support.js";

/** Where the compiler finds XSDs. */
export interface CompileOptions {
  /** Reads a path or URL. The compiler itself opens nothing. */
  readonly load: SchemaLoader;
  /** The locations of OASIS XML catalogs, which map URLs to local files. */
  readonly catalogs?: readonly string[];
}

/**
 * Compiles application schemas into one model, for the `schemas` option of `decode`. Imports of GML, AIXM and the other
 * bundled namespaces need no file. An import that cannot be found is a warning, and its types become generic content.
 * @throws AerogmlError if one of `locations` cannot be read, or if a file is malformed, circular or too large.
 */
export function compileSchemas(locations: readonly string[], { load, catalogs }: CompileOptions): Compilation {
  return compileWith(locations, { load, catalogs, provided: bundledSchema });
}

/** The JSON Schema (draft 7) of the JSON form of a model's documents. */
export function toJsonSchema(model: ModelDefinition): JsonSchema {
  return jsonSchemaOf(dataModelOf(model), namespacesOf(model));
}

/** The text of a TypeScript module with a model's types, and the map `Elements` for `vocabularyOf`. */
export function toTypeScript(model: ModelDefinition): string {
  const dataModel = dataModelOf(model);
  const namespaces = namespacesOf(model);
  // A schema of the user's that replaces a bundled one has its own types.
  const modules = bundledTypeModules(dataModel).filter(
    (module) => !module.namespaces.some((each) => namespaces.includes(each)),
  );
  return typeScriptModule(dataModel, { namespaces, support: "aerogml/xsd", modules });
}

/** Builds and recognises a model's global elements. Give it the generated `Elements` for typed access. */
export function vocabularyOf<Elements extends Record<keyof Elements, ElementTypes> = UntypedElements>(
  model: ModelDefinition,
): Vocabulary<Elements> {
  return new Vocabulary(() => dataModelOf(model), namespacesOf(model));
}

function namespacesOf(model: ModelDefinition): string[] {
  return model.schemas.map(({ namespace }) => namespace);
}
