import type { DataModel } from "./data-model.js";
import type { DataType, TypeParts } from "./data-type.js";
import type {
  AttributeDefinition,
  ComplexTypeDefinition,
  DefinitionReference,
  ElementDefinition,
  ParticleDefinition,
  SchemaDefinition,
  SimpleTypeDefinition,
  TypeDefinition,
  WildcardDefinition,
} from "./definition.js";
import { wildcardAllows, type AttributeUse, type Declaration, type Particle } from "./descriptors.js";
import { ownEntry, sameName, XS, type QualifiedName } from "./names.js";
import { ANY_SIMPLE_TYPE, type ValueType } from "./value-type.js";

/** A class, since V8 makes a slow dictionary of an object literal that has getters. */
class LazyDeclaration implements Declaration {
  readonly nillable: boolean;
  readonly abstract: boolean;
  readonly defaultText: string | undefined;
  readonly fixed: boolean;
  readonly documentation: string | undefined;
  readonly #resolveType: () => DataType;
  readonly #resolveHead: () => Declaration | undefined;
  #type: DataType | undefined;

  constructor(
    readonly name: QualifiedName,
    readonly definition: ElementDefinition,
    readonly global: boolean,
    readonly linkTarget: QualifiedName | undefined,
    resolveType: () => DataType,
    resolveHead: () => Declaration | undefined,
  ) {
    this.nillable = definition.nillable ?? false;
    this.abstract = definition.abstract ?? false;
    this.defaultText = definition.fixed ?? definition.default;
    this.fixed = definition.fixed !== undefined;
    this.documentation = definition.documentation;
    this.#resolveType = resolveType;
    this.#resolveHead = resolveHead;
  }

  get type(): DataType {
    return (this.#type ??= this.#resolveType());
  }

  get substitutes(): Declaration | undefined {
    return this.#resolveHead();
  }
}

/** Turns the stored definitions of one namespace into descriptors. A reference that leads nowhere gives generic content. */
export class SchemaReader {
  constructor(
    readonly model: DataModel,
    readonly schema: SchemaDefinition,
  ) {}

  typeParts(name: string, definition: TypeDefinition): TypeParts {
    const parts = definition.simple ? this.#simpleParts(name, definition) : this.#complexParts(definition);
    return { namespace: this.schema.namespace, name, definition, ...parts };
  }

  /** Types and heads resolve on first use: schemas are cyclic, and most of one is never needed. */
  declaration(name: QualifiedName, definition: ElementDefinition, scope: "global" | "local", kind: Kind): Declaration {
    const resolveType = (): DataType => this.#type(definition.type) ?? this.#untyped(kind);
    const resolveHead = (): Declaration | undefined => {
      if (definition.substitutes === undefined) return undefined;
      const head = this.#name(definition.substitutes);
      return this.model.element(head.namespace, head.local);
    };
    const linkTarget = definition.linkTarget === undefined ? undefined : this.#name(definition.linkTarget);
    return new LazyDeclaration(name, definition, scope === "global", linkTarget, resolveType, resolveHead);
  }

  #untyped(kind: Kind): DataType {
    return (kind === "attribute" ? this.model.type(XS, ANY_SIMPLE_TYPE.name) : undefined) ?? this.model.anyType;
  }

  #name(reference: DefinitionReference): QualifiedName {
    const colon = reference.indexOf(":");
    if (colon < 0) return { namespace: this.schema.namespace, local: reference, prefix: this.schema.prefix };
    const prefix = reference.slice(0, colon);
    const namespace = ownEntry(this.schema.prefixes, prefix) ?? (prefix === "xs" ? XS : this.schema.namespace);
    return { namespace, local: reference.slice(colon + 1), prefix };
  }

  #localName(local: string, namespace: string): QualifiedName {
    const own = namespace === this.schema.namespace;
    return {
      namespace,
      local,
      prefix: namespace === "" ? "" : own ? this.schema.prefix : this.model.prefixOf(namespace),
    };
  }

  #type(reference: DefinitionReference | undefined): DataType | undefined {
    if (reference === undefined) return undefined;
    const { namespace, local } = this.#name(reference);
    return this.model.type(namespace, local);
  }

  #valueType(reference: DefinitionReference | undefined): ValueType {
    return this.#type(reference)?.valueType ?? ANY_SIMPLE_TYPE;
  }

  #simpleParts(name: string, { base, list, union, facets }: SimpleTypeDefinition): Partial<TypeParts> {
    const inherited = list || union ? undefined : this.#valueType(base);
    // All have the same fields, which keeps the code that reads them quick.
    const valueType: ValueType = {
      name,
      kind: inherited?.kind ?? (list ? "list" : "union"),
      builtIn: inherited?.builtIn ?? ANY_SIMPLE_TYPE.name,
      whiteSpace: inherited ? (facets?.whiteSpace ?? inherited.whiteSpace) : list ? "collapse" : "preserve",
      base: inherited,
      item: list ? this.#valueType(list) : inherited?.item,
      members: union && !list ? union.map((member) => this.#valueType(member)) : inherited?.members,
      facets,
    };
    return { base: inherited && this.#type(base), valueType };
  }

  #complexParts(definition: ComplexTypeDefinition): Partial<TypeParts> {
    const declared = this.#type(definition.base);
    const base = declared?.generic ? undefined : declared;
    const extended = definition.restricts ? undefined : base;
    // What an unknown base or `xs:anyType` would bring is unknown too, so anything may stand in its place.
    const open = definition.base !== undefined && !base && !definition.restricts;
    const parts = [open ? ANY_CONTENT : extended?.content, definition.content && this.#particle(definition.content)];
    const particles = parts.filter((part) => part !== undefined);
    return {
      base,
      abstract: definition.abstract,
      mixed: definition.mixed ?? (open || extended?.mixed),
      valueType: definition.text ? this.#valueType(definition.text) : base?.valueType,
      content: particles.length > 1 ? { kind: "sequence", minOccurs: 1, maxOccurs: 1, particles } : particles[0],
      attributes: this.#attributes(base?.attributes ?? [], definition),
      anyAttribute: unionOf(definition.anyAttribute, open ? { process: "lax" } : extended?.anyAttribute),
    };
  }

  #particle(definition: ParticleDefinition): Particle {
    const occurs = {
      minOccurs: definition.min ?? 1,
      maxOccurs: definition.max === -1 ? Infinity : (definition.max ?? 1),
    };
    const group = (kind: "sequence" | "choice" | "all", parts: readonly ParticleDefinition[]): Particle => ({
      ...occurs,
      kind,
      particles: parts.map((part) => this.#particle(part)),
    });
    if ("sequence" in definition) return group("sequence", definition.sequence);
    if ("choice" in definition) return group("choice", definition.choice);
    if ("all" in definition) return group("all", definition.all);
    if ("any" in definition) return { ...occurs, kind: "any", wildcard: definition.any };
    if ("ref" in definition) {
      const name = this.#name(definition.ref);
      const declaration =
        this.model.element(name.namespace, name.local) ?? this.declaration(name, {}, "global", "element");
      return { ...occurs, kind: "element", declaration };
    }
    const name = this.#localName(definition.name, definition.namespace ?? this.schema.namespace);
    return { ...occurs, kind: "element", declaration: this.declaration(name, definition, "local", "element") };
  }

  #attributes(
    inherited: readonly AttributeUse[],
    { attributes = [], restricts }: ComplexTypeDefinition,
  ): AttributeUse[] {
    let uses = [...inherited];
    for (const definition of attributes) {
      if (definition.use === "prohibited" && !restricts) continue;
      const declaration = this.#attribute(definition);
      uses = uses.filter((use) => !sameName(use.declaration.name, declaration.name));
      if (definition.use !== "prohibited") uses.push({ declaration, required: definition.use === "required" });
    }
    return uses;
  }

  #attribute(definition: AttributeDefinition): Declaration {
    if (definition.ref === undefined) {
      const name = this.#localName(definition.name ?? "", definition.namespace ?? "");
      return this.declaration(name, definition, "local", "attribute");
    }
    const name = this.#name(definition.ref);
    const global =
      this.model.attribute(name.namespace, name.local) ?? this.declaration(name, {}, "global", "attribute");
    if ((definition.fixed ?? definition.default) === undefined) return global;
    const own = new LazyDeclaration(
      global.name,
      definition,
      true,
      undefined,
      () => global.type,
      () => undefined,
    );
    return Object.assign(own, { documentation: global.documentation });
  }
}

/** An extension's wildcard allows what its base's does too, and checks all in its own way. */
function unionOf(own?: WildcardDefinition, base?: WildcardDefinition): WildcardDefinition | undefined {
  if (!own || !base) return own ?? base;
  const { process } = own;
  if (own.only && base.only) return { only: [...new Set([...own.only, ...base.only])], process };
  const neither = (namespace: string): boolean => !wildcardAllows(own, namespace) && !wildcardAllows(base, namespace);
  const except = (own.except ?? base.except ?? []).filter(neither);
  return except.length > 0 ? { except, process } : { process };
}

type Kind = "element" | "attribute";

const ANY_CONTENT: Particle = { kind: "any", wildcard: { process: "lax" }, minOccurs: 0, maxOccurs: Infinity };
