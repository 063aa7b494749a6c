import type { SchemaDefinition } from "../../model/definition.js";
import { expandedName, XSD } from "./names.js";
import type { Renaming } from "./rename.js";

/**
 * Gives the compiled schema of a namespace that need not be read from XSD. `location` is the import's
 * `schemaLocation`, which tells apart versions that share a namespace.
 */
export type SchemaProvider = (namespace: string, location: string | undefined) => SchemaDefinition | undefined;

/** The schemas that the caller already has. The first answer for a namespace stands. */
export class ProvidedSchemas {
  /** The `schemaLocation` by which each was asked for. */
  readonly locations = new Map<string, string>();
  private readonly schemas = new Map<string, SchemaDefinition>();

  constructor(private readonly provider?: SchemaProvider) {}

  schema(namespace: string, location?: string): SchemaDefinition | undefined {
    const known = this.schemas.get(namespace);
    if (known) return known;
    const schema = this.provider?.(namespace, location);
    if (schema) this.schemas.set(namespace, schema);
    if (schema && location) this.locations.set(namespace, location);
    return schema;
  }
}

/** Turns the references of a stored schema back into the compiler's expanded names. */
export function expansion(schema: SchemaDefinition): Renaming {
  return {
    reference(reference) {
      const colon = reference.indexOf(":");
      if (colon < 0) return expandedName(schema.namespace, reference);
      const prefix = reference.slice(0, colon);
      return expandedName(prefix === "xs" ? XSD : schema.prefixes[prefix], reference.slice(colon + 1));
    },
    elementNamespace: (namespace) => namespace ?? schema.namespace,
  };
}
