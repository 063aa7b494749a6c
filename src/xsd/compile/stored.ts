import type {
  AttributeDefinition,
  AttributeGroupDefinition,
  ElementDefinition,
  ParticleDefinition,
  SchemaDefinition,
  TypeDefinition,
} from "../../model/index.js";
import type { Components, Definitions } from "./components.js";
import { compact, expandedName, freeName, splitName, XSD } from "./names.js";
import type { Space } from "./symbols.js";

/** How to move a definition between the compiler's expanded names and a schema's prefixed ones. */
export interface Renaming {
  reference(reference: string): string;
  elementNamespace(namespace: string | undefined): string | undefined;
}

function renameDeclaration<T extends ElementDefinition & AttributeDefinition>(declaration: T, to: Renaming): T {
  const { type, ref, substitutes, linkTarget } = declaration;
  return compact({
    ...declaration,
    type: type && to.reference(type),
    ref: ref && to.reference(ref),
    substitutes: substitutes && to.reference(substitutes),
    linkTarget: linkTarget && to.reference(linkTarget),
  });
}

function renameParticle(particle: ParticleDefinition, to: Renaming): ParticleDefinition {
  const each = (particles: readonly ParticleDefinition[]): ParticleDefinition[] =>
    particles.map((p) => renameParticle(p, to));
  if ("sequence" in particle) return { ...particle, sequence: each(particle.sequence) };
  if ("choice" in particle) return { ...particle, choice: each(particle.choice) };
  if ("all" in particle) return { ...particle, all: each(particle.all) };
  if ("any" in particle) return particle;
  if ("ref" in particle) return { ...particle, ref: to.reference(particle.ref) };
  return renameDeclaration({ ...particle, namespace: to.elementNamespace(particle.namespace) }, to);
}

function renameAttributes<T extends AttributeGroupDefinition>(owner: T, to: Renaming): T {
  return compact({ ...owner, attributes: owner.attributes?.map((attribute) => renameDeclaration(attribute, to)) });
}

export function renameType(type: TypeDefinition, to: Renaming): TypeDefinition {
  const base = type.base && to.reference(type.base);
  if (type.simple) {
    const union = type.union?.map((member) => to.reference(member));
    return compact({ ...type, base, list: type.list && to.reference(type.list), union });
  }
  const content = type.content && renameParticle(type.content, to);
  return renameAttributes({ ...type, base, text: type.text && to.reference(type.text), content }, to);
}

export const RENAMERS: { [S in Space]: (definition: Definitions[S], to: Renaming) => Definitions[S] } = {
  elements: renameDeclaration,
  attributes: renameDeclaration,
  types: renameType,
  groups: renameParticle,
  attributeGroups: renameAttributes,
};

/** The last stage: the stored schema of one namespace. `prefixOf` gives the customary prefix of any namespace. */
export function emitSchema(
  namespace: string,
  components: Components,
  prefixOf: (namespace: string) => string,
): SchemaDefinition {
  const prefixes = new Map([[XSD, "xs"]]);
  const renaming: Renaming = {
    reference(name) {
      const { namespace: target, local } = splitName(name);
      if (target === namespace) return local;
      const isTaken = (prefix: string): boolean => [...prefixes.values()].includes(prefix);
      if (!prefixes.has(target)) prefixes.set(target, freeName(prefixOf(target) || "ns", isTaken));
      return `${prefixes.get(target)}:${local}`;
    },
    elementNamespace: (given) => (given === namespace ? undefined : given),
  };
  function emit<S extends Space>(space: S): Record<string, Definitions[S]> {
    const entries: [string, Definitions[S]][] = [];
    for (const [name, definition] of components.made[space]) {
      const { namespace: owner, local } = splitName(name);
      if (owner === namespace) entries.push([local, RENAMERS[space](definition, renaming)]);
    }
    return Object.fromEntries(entries);
  }
  const unlessEmpty = <T extends object>(record: T): T | undefined =>
    Object.keys(record).length > 0 ? record : undefined;
  const members = {
    elements: emit("elements"),
    attributes: emit("attributes"),
    types: emit("types"),
    groups: unlessEmpty(emit("groups")),
    attributeGroups: unlessEmpty(emit("attributeGroups")),
  };
  prefixes.delete(XSD);
  const byPrefix = Object.fromEntries([...prefixes].map(([target, prefix]) => [prefix, target]));
  return compact({ namespace, prefix: prefixOf(namespace), prefixes: byPrefix, ...members });
}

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
