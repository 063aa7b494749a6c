/**
 * Compiles XML Schemas to models, JSON Schemas and TypeScript types.
 * @module aerogml/xsd
 */
import { checkedModel } from "../check/schema/model-format.js";
import { argumentError, checkOptions } from "../diagnostics/index.js";
import { Vocabulary, type ElementTypes, type ModelDefinition, type UntypedElements } from "../model/index.js";
import { compileSchemas as compileWith, jsonSchemaOf, typeScriptModule } from "../xsd/index.js";
import type { Compilation, JsonSchema, SchemaLoader } from "../xsd/index.js";
import { bundledSchema, bundledTypeModules, dataModelOf } from "./bundled-schemas.js";

export { checkModel } from "../check/schema/model-format.js";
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
 * @param locations The paths or URLs of the XSDs.
 * @param options How they are read.
 * @throws `argument-invalid` or `option-unknown` for wrong arguments. AerogmlError if one of `locations` cannot be read, or if a file is malformed, circular or too large.
 */
export function compileSchemas(locations: readonly string[], { load, catalogs }: CompileOptions): Compilation;
export function compileSchemas(locations: readonly string[], options: CompileOptions): Compilation {
  if (!Array.isArray(locations) || locations.some((each) => typeof each !== "string"))
    throw argumentError("compileSchemas", "locations", "an array of paths or URLs", locations);
  checkOptions("compileSchemas", options, { load: "function", catalogs: "strings" });
  if (!options?.load) throw argumentError("compileSchemas", "load", "a function that reads a location", options?.load);
  const load: SchemaLoader = (location) => {
    const content = options.load(location) ?? undefined;
    if (content === undefined || typeof content === "string" || ArrayBuffer.isView(content)) return content;
    throw argumentError("compileSchemas", "the result of load", "text, bytes or undefined", content);
  };
  return compileWith(locations, { load, catalogs: options.catalogs, provided: bundledSchema });
}

/**
 * The JSON Schema (draft 7) of the JSON form of a model's documents.
 * @param model From `compileSchemas`.
 * @throws `model-unreadable` for what is no model.
 */
export function toJsonSchema(model: ModelDefinition): JsonSchema {
  const namespaces = namespacesOf(model);
  return jsonSchemaOf(dataModelOf(model), namespaces);
}

/**
 * The text of a TypeScript module with a model's types, and the map `Elements` for `vocabularyOf`.
 * @param model From `compileSchemas`.
 * @throws `model-unreadable` for what is no model.
 */
export function toTypeScript(model: ModelDefinition): string {
  const namespaces = namespacesOf(model);
  const dataModel = dataModelOf(model);
  // A schema of the user's that replaces a bundled one has its own types.
  const modules = bundledTypeModules(dataModel).filter(
    (module) => !module.namespaces.some((each) => namespaces.includes(each)),
  );
  return typeScriptModule(dataModel, { namespaces, support: "aerogml/xsd", modules });
}

/**
 * Builds and recognises a model's global elements. Give it the generated `Elements` for typed access.
 * @param model From `compileSchemas`.
 * @throws `model-unreadable` for what is no model.
 */
export function vocabularyOf<Elements extends Record<keyof Elements, ElementTypes> = UntypedElements>(
  model: ModelDefinition,
): Vocabulary<Elements> {
  return new Vocabulary(() => dataModelOf(model), namespacesOf(model));
}

function namespacesOf(model: ModelDefinition): string[] {
  return checkedModel(model).schemas.map(({ namespace }) => namespace);
}
