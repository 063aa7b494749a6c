import type { Diagnostic } from "../../diagnostics/index.js";
import type { ModelDefinition, SchemaDefinition } from "../../model/index.js";
import { Catalog } from "./catalog.js";
import { Components, type Translators } from "./components.js";
import { SchemaDocuments } from "./documents.js";
import type { SchemaLoader } from "./locations.js";
import { XML } from "./names.js";
import type { XsdNode } from "./node.js";
import { simpleType } from "./simple-types.js";
import { emitSchema, ProvidedSchemas, type SchemaProvider } from "./stored.js";
import { attributeDeclaration, attributesOf, complexType, contentOf, globalElement } from "./structures.js";
import { Symbols } from "./symbols.js";

/** Where the compiler finds what the XSDs refer to. */
export interface CompileOptions {
  /** Reads a path or URL. The compiler itself opens nothing. */
  readonly load: SchemaLoader;
  /** The locations of OASIS XML catalogs, which map URLs to local files. */
  readonly catalogs?: readonly string[];
  /** Supplies namespaces that are already compiled. They are referred to, and left out of the result. */
  readonly provided?: SchemaProvider;
  /** The customary prefix by namespace. By default it is the one that the XSDs declare. */
  readonly prefixes?: Readonly<Record<string, string>>;
}

/** A model, and what was wrong or missing in its XSDs. */
export interface Compilation {
  readonly model: ModelDefinition;
  /** Wherever there is an error or a warning, the model allows generic content. */
  readonly diagnostics: readonly Diagnostic[];
}

const TRANSLATORS: Translators = {
  elements: globalElement,
  attributes: attributeDeclaration,
  types: (node, place, components) => (node.kind === "simpleType" ? simpleType : complexType)(node, place, components),
  groups: (node, place, components) => contentOf(node, place, components) ?? { sequence: [] },
  attributeGroups: attributesOf,
};

/**
 * Compiles XSD files, with all that they include and import, into one model.
 * @throws AerogmlError if one of `locations` cannot be read, or if a file is malformed, circular or too large.
 */
export function compileSchemas(locations: readonly string[], options: CompileOptions): Compilation {
  const diagnostics: Diagnostic[] = [];
  const provided = new ProvidedSchemas(options.provided);
  const { roots, incomplete } = new SchemaDocuments(locations, {
    load: options.load,
    catalog: new Catalog(options.catalogs ?? [], options.load),
    provided,
    report: (found) => diagnostics.push(found),
  });
  const components = new Components(new Symbols(roots), provided, incomplete, TRANSLATORS);
  components.makeAll();

  const namespaces = new Set(roots.map(({ document }) => document.namespace));
  const prefixes = new Map([...declaredPrefixes(roots), ...Object.entries(options.prefixes ?? {})]);
  const prefixOf = (namespace: string): string =>
    (namespaces.has(namespace) ? undefined : provided.schema(namespace)?.prefix) ?? prefixes.get(namespace) ?? "ns";
  const schemas = [...namespaces].map((namespace) =>
    withLocations(emitSchema(namespace, components, prefixOf), provided),
  );
  return { model: { format: "aerogml-model", version: 1, schemas }, diagnostics };
}

/** A namespace's own files know its prefix best; after them, the first file that declares one. */
function declaredPrefixes(roots: readonly XsdNode[]): Map<string, string> {
  const prefixes = new Map([
    ["", ""],
    [XML, "xml"],
  ]);
  for (const ownOnly of [true, false]) {
    for (const root of roots) {
      for (const [prefix, namespace] of root.declarations()) {
        const counts = prefix !== "" && (!ownOnly || namespace === root.document.namespace);
        if (counts && !prefixes.has(namespace)) prefixes.set(namespace, prefix);
      }
    }
  }
  return prefixes;
}

function withLocations(schema: SchemaDefinition, provided: ProvidedSchemas): SchemaDefinition {
  const used = [...provided.locations].filter(([namespace]) => Object.values(schema.prefixes).includes(namespace));
  return used.length > 0 ? { ...schema, locations: Object.fromEntries(used) } : schema;
}
