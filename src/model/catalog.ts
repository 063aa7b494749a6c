import { AerogmlError } from "../diagnostics/index.js";
import { DataModel, type ModelNamespaces, type SchemaLookup } from "./data-model.js";
import type { ModelDefinition, SchemaDefinition } from "./definition.js";
import type { NodeAttribute } from "./data-node.js";
import { XMLNS, XSI, type QualifiedName } from "./names.js";
import type { ObjectRegistry } from "./registry.js";

/** What a document's root says of its schemas. */
export interface SchemaHints {
  readonly root: QualifiedName;
  /** The namespaces that the root declares. */
  readonly namespaces: readonly string[];
  /** Its `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation`, joined. */
  readonly locations: string;
}

/** A stored model, not yet parsed. */
export interface SchemaSource {
  readonly namespaces: readonly string[];
  /** Gives the model's JSON text. */
  readonly load: () => string;
  /** Chooses among sources that share a namespace. Without it, the source always applies. */
  readonly applies?: (hints: SchemaHints) => boolean;
}

const MODEL_VERSION = 1;

/** Checks that `value` is a stored model of a version that this release reads. */
export function asModelDefinition(value: unknown): ModelDefinition {
  const { format, version, schemas } = (value ?? {}) as { format?: unknown; version?: unknown; schemas?: unknown };
  if (format !== "aerogml-model" || !Array.isArray(schemas)) {
    throw new AerogmlError("model-unreadable", 'this is not a compiled schema model: "format" must be "aerogml-model"');
  }
  if (version !== MODEL_VERSION) {
    throw new AerogmlError(
      "model-unreadable",
      `model version ${JSON.stringify(version)} is unknown; upgrade aerogml to read it`,
    );
  }
  return value as ModelDefinition;
}

export function schemaHints(root: { name: QualifiedName; attributes: readonly NodeAttribute[] }): SchemaHints {
  const values = (test: (name: QualifiedName) => boolean): string[] =>
    root.attributes.filter(({ name }) => test(name)).map(({ value }) => value);
  return {
    root: root.name,
    namespaces: [root.name.namespace, ...values(({ namespace }) => namespace === XMLNS)],
    locations: values(({ namespace, local }) => namespace === XSI && /schemaLocation$/i.test(local)).join(" "),
  };
}

function importedLocations(schema: SchemaDefinition): string[] {
  return Object.values(schema.locations ?? {});
}

/** Picks, for each document, one schema for each namespace. The first source that applies wins. */
export class SchemaCatalog {
  readonly #sources: readonly SchemaSource[];
  readonly #registry: ObjectRegistry;
  readonly #parsed = new Map<SchemaSource, ModelDefinition>();
  readonly #models = new Map<string, DataModel>();
  readonly #extended = new WeakMap<DataModel, WeakMap<ModelDefinition, DataModel>>();

  constructor(sources: readonly SchemaSource[], registry: ObjectRegistry) {
    this.#sources = sources;
    this.#registry = registry;
  }

  /** Documents that make the same choices share one model. Users' models come before the catalog's own. */
  modelFor(hints?: SchemaHints, userModels: readonly ModelDefinition[] = []): DataModel {
    const imports = userModels.flatMap((model) => asModelDefinition(model).schemas.flatMap(importedLocations));
    const allHints = hints && { ...hints, locations: [hints.locations, ...imports].join(" ") };
    const chosen = this.#sources.filter(({ applies }) => !applies || (allHints && applies(allHints)));
    const key = chosen.map((source) => this.#sources.indexOf(source)).join();
    // What a special version lacks is looked for in the default ones, which have the same users' models.
    const fallbackWith = (count: number): DataModel | undefined =>
      chosen.some(({ applies }) => applies) ? this.modelFor(undefined, userModels.slice(0, count)) : undefined;
    const lookup: SchemaLookup = (namespace) => this.#schemaOf(chosen, namespace);
    const namespacesWith = (count: number): ModelNamespaces => ({
      bundled: chosen.flatMap(({ namespaces }) => namespaces),
      user: userModels.slice(0, count).flatMap(({ schemas }) => schemas.map(({ namespace }) => namespace)),
    });
    const model = this.#models.get(key) ?? new DataModel(lookup, this.#registry, fallbackWith(0), namespacesWith(0));
    this.#models.set(key, model);
    return userModels.reduce(
      (base, definition, i) => this.#extend(base, definition, fallbackWith(i + 1), namespacesWith(i + 1)),
      model,
    );
  }

  #schemaOf(chosen: readonly SchemaSource[], namespace: string): SchemaDefinition | undefined {
    const source = chosen.find(({ namespaces }) => namespaces.includes(namespace));
    if (!source) return undefined;
    const definition = this.#parsed.get(source) ?? asModelDefinition(JSON.parse(source.load()));
    this.#parsed.set(source, definition);
    return definition.schemas.find((schema) => schema.namespace === namespace);
  }

  #extend(
    base: DataModel,
    definition: ModelDefinition,
    fallback: DataModel | undefined,
    namespaces: ModelNamespaces,
  ): DataModel {
    const { schemas } = definition;
    const lookup: SchemaLookup = (name) => schemas.find(({ namespace }) => namespace === name) ?? base.schema(name);
    const models = this.#extended.get(base) ?? new WeakMap<ModelDefinition, DataModel>();
    const model =
      models.get(definition) ?? new DataModel(lookup, this.#registry, fallback ?? this.modelFor(), namespaces);
    this.#extended.set(base, models.set(definition, model));
    return model;
  }
}
