import { DataType, headsOf } from "./data-type.js";
import type { SchemaDefinition } from "./definition.js";
import type { Declaration } from "./descriptors.js";
import { addTo, GML, GML32, NameMap, ownEntry, XS } from "./names.js";
import { ObjectRegistry } from "./registry.js";
import { SchemaReader } from "./schema-reader.js";
import { builtInValueType } from "./value-type.js";

/** Finds the schema of a namespace. It is asked only when a name of that namespace is first needed. */
export type SchemaLookup = (namespace: string) => SchemaDefinition | undefined;

/** The namespaces that a model covers. */
export interface ModelNamespaces {
  readonly bundled: readonly string[];
  /** Those of the models that the user compiled. */
  readonly user: readonly string[];
}

/** The types and global declarations of a set of schemas, each built on first use. */
export class DataModel {
  /** The type of elements that no schema covers. */
  readonly anyType: DataType = new DataType(this, { namespace: XS, name: "anyType", generic: true, mixed: true });
  /** @internal The classes that give types their behaviour. */
  readonly registry: ObjectRegistry;

  readonly #lookup: SchemaLookup;
  readonly #fallback: DataModel | undefined;
  readonly #namespaces: ModelNamespaces;
  readonly #members = new Map<string, ReadonlyMap<Declaration, readonly Declaration[]>>();
  readonly #readers = new Map<string, SchemaReader>();
  readonly #types = new NameMap<DataType>();
  readonly #declarations = { element: new NameMap<Declaration>(), attribute: new NameMap<Declaration>() };
  readonly #building = new Set<object>();

  /** @internal `fallback` declares the elements that this model lacks, as for GML 3 inside a file that claims GML 2. */
  constructor(
    lookup: SchemaLookup,
    registry: ObjectRegistry = new ObjectRegistry(),
    fallback?: DataModel,
    namespaces: ModelNamespaces = { bundled: [], user: [] },
  ) {
    this.#namespaces = namespaces;
    this.#fallback = fallback;
    this.#lookup = lookup;
    this.registry = registry;
    this.#types.add(XS, this.anyType.name, this.anyType);
  }

  /** @internal Whether a document gets it only by naming its schemas, as with GML 2. */
  get isSpecial(): boolean {
    return this.#fallback !== undefined;
  }

  /** The stored schema of a namespace, if the model covers it. */
  schema(namespace: string): SchemaDefinition | undefined {
    return this.#reader(namespace)?.schema;
  }

  /** The customary prefix of a namespace; empty if there is none. */
  prefixOf(namespace: string): string {
    return this.schema(namespace)?.prefix ?? "";
  }

  /** A named type; undefined if the model has none of that name. */
  type(namespace: string, name: string): DataType | undefined {
    const known = this.#types.get(namespace, name);
    if (known) return known;
    const type = namespace === XS ? this.#builtIn(name) : this.#build(namespace, name);
    return type && this.#types.add(namespace, name, type);
  }

  /** A global element. */
  element(namespace: string, local: string): Declaration | undefined {
    return this.#global("element", namespace, local) ?? this.#fallback?.element(namespace, local);
  }

  /** A global attribute. */
  attribute(namespace: string, local: string): Declaration | undefined {
    return this.#global("attribute", namespace, local);
  }

  /**
   * @internal The concrete elements that substitute for `head`, among users' schemas and the given ones. With
   * `withModules`, also among the bundled modules of those, such as AIXM's events and GML 3.3.
   */
  substitutesFor(head: Declaration, namespaces: readonly string[], withModules: boolean): Declaration[] {
    const { bundled, user } = this.#namespaces;
    const isModule = (name: string): boolean =>
      namespaces.some((each) => name.startsWith(each === GML32 ? `${GML}/3.3/` : `${each}/`));
    const searched = new Set([...namespaces, ...(withModules ? bundled.filter(isModule) : []), ...user]);
    return [...searched].flatMap((namespace) => this.#membersIn(namespace).get(head) ?? []);
  }

  /** The concrete elements of a namespace, by each head that they substitute for. */
  #membersIn(namespace: string): ReadonlyMap<Declaration, readonly Declaration[]> {
    const known = this.#members.get(namespace);
    if (known) return known;
    const byHead = new Map<Declaration, Declaration[]>();
    for (const [local, { substitutes, abstract }] of Object.entries(this.schema(namespace)?.elements ?? {})) {
      const member = substitutes === undefined || abstract ? undefined : this.element(namespace, local);
      if (!member) continue;
      for (const head of headsOf(member)) addTo(byHead, head, member);
    }
    this.#members.set(namespace, byHead);
    return byHead;
  }

  #reader(namespace: string): SchemaReader | undefined {
    let reader = this.#readers.get(namespace);
    const schema = reader ? undefined : this.#lookup(namespace);
    if (schema) this.#readers.set(namespace, (reader = new SchemaReader(this, schema)));
    return reader;
  }

  #global(kind: "element" | "attribute", namespace: string, local: string): Declaration | undefined {
    const known = this.#declarations[kind].get(namespace, local);
    if (known) return known;
    const reader = this.#reader(namespace);
    const definition = reader && ownEntry(reader.schema[`${kind}s`], local);
    if (!definition) return undefined;
    const name = { namespace, local, prefix: namespace === "" ? "" : reader.schema.prefix };
    return this.#declarations[kind].add(namespace, local, reader.declaration(name, definition, "global", kind));
  }

  #builtIn(name: string): DataType | undefined {
    const valueType = builtInValueType(name);
    const base = valueType?.base && this.type(XS, valueType.base.name);
    return valueType && new DataType(this, { namespace: XS, name, base, valueType });
  }

  /** A type that derives from itself is treated as having an unknown base. */
  #build(namespace: string, name: string): DataType | undefined {
    const reader = this.#reader(namespace);
    const definition = reader && ownEntry(reader.schema.types, name);
    if (!definition || this.#building.has(definition)) return undefined;
    this.#building.add(definition);
    try {
      return new DataType(this, reader.typeParts(name, definition));
    } finally {
      this.#building.delete(definition);
    }
  }
}
