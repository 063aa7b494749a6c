import type { DataModel } from "./data-model.js";
import type { TypeDefinition, WildcardDefinition } from "./definition.js";
import { countOf, leavesOf, wildcardAllows } from "./descriptors.js";
import type { AttributeUse, ChildMatch, DataProperty, Declaration, Particle, ValueForm } from "./descriptors.js";
import { isGmlId, isGmlNamespace, isObjectName, NameMap, sameName, XLINK, type QualifiedName } from "./names.js";
import { propertiesOf, substitutePropertiesOf } from "./properties.js";
import type { ValueType } from "./value-type.js";

/** A type with all that it inherits worked in. */
export interface TypeParts {
  readonly namespace: string;
  readonly name: string;
  readonly base?: DataType;
  readonly abstract?: boolean;
  readonly mixed?: boolean;
  readonly generic?: boolean;
  readonly valueType?: ValueType;
  readonly content?: Particle;
  readonly attributes?: readonly AttributeUse[];
  readonly anyAttribute?: WildcardDefinition;
  readonly definition?: TypeDefinition;
}

interface PropertyTables {
  readonly list: readonly DataProperty[];
  readonly byName: ReadonlyMap<string, DataProperty>;
  readonly element: NameMap<DataProperty>;
  readonly attribute: NameMap<DataProperty>;
}

/** Unknown names are remembered only up to here, so that a stream of them cannot fill the memory. */
const MAX_CACHED_MATCHES = 5000;

/** A schema type, simple or complex, with its property descriptors. */
export class DataType {
  readonly namespace: string;
  /** As in the schema: `AirspaceType`. An anonymous type is named after its place. */
  readonly name: string;
  readonly base: DataType | undefined;
  readonly abstract: boolean;
  readonly mixed: boolean;
  /** Whether this is `xs:anyType`, the type of what no schema covers. */
  readonly generic: boolean;
  /** The type of its text, if it is simple or has simple content. */
  readonly valueType: ValueType | undefined;
  readonly content: Particle | undefined;
  readonly attributes: readonly AttributeUse[];
  readonly anyAttribute: WildcardDefinition | undefined;
  readonly model: DataModel;
  /** Its annotation, in a model that the user compiled. */
  readonly documentation: string | undefined;
  /** @internal As stored; undefined for a built-in type. */
  readonly definition: TypeDefinition | undefined;

  #tables: PropertyTables | undefined;
  #properties: readonly DataProperty[] | undefined;
  #form: ValueForm | undefined;
  readonly #matches = new NameMap<ChildMatch>();
  #matchCount = 0;

  /** @internal */
  constructor(model: DataModel, parts: TypeParts) {
    this.model = model;
    this.namespace = parts.namespace;
    this.name = parts.name;
    this.base = parts.base;
    this.abstract = parts.abstract ?? false;
    this.mixed = parts.mixed ?? false;
    this.generic = parts.generic ?? false;
    this.valueType = parts.valueType;
    this.content = parts.content;
    this.attributes = parts.attributes ?? [];
    this.anyAttribute = parts.anyAttribute;
    this.documentation = parts.definition?.documentation;
    this.definition = parts.definition;
  }

  /** Its elements in schema order, its attributes, and then the elements that join it through substitution groups. */
  get properties(): readonly DataProperty[] {
    return (this.#properties ??= Object.freeze([...this.declaredProperties, ...substitutePropertiesOf(this)]));
  }

  /** @internal Those of its own content model and attributes, which are the ones that a node's `property` can be. */
  get declaredProperties(): readonly DataProperty[] {
    return this.#propertyTables.list;
  }

  /** @internal How an element of this type shows as a property's value. */
  get form(): ValueForm {
    return (this.#form ??= formOf(this));
  }

  /** The descriptor with this name or index. */
  property(key: string | number): DataProperty | undefined {
    if (typeof key === "number") return this.properties[key];
    return (
      this.declaredProperty(key) ??
      this.#substitutes.find(
        ({ name, declaration }) => name === key || `${declaration.name.prefix}:${declaration.name.local}` === key,
      )
    );
  }

  /** @internal */
  declaredProperty(name: string): DataProperty | undefined {
    return this.#propertyTables.byName.get(name);
  }

  /** @internal The descriptor of a child element: its own if it joins through a substitution group, and else its head's. */
  propertyOf(name: QualifiedName): DataProperty | undefined {
    return this.#substitutes.find(({ declaration }) => sameName(declaration.name, name)) ?? this.child(name).property;
  }

  get #substitutes(): readonly DataProperty[] {
    return this.properties.slice(this.declaredProperties.length);
  }

  /** The descriptor of an attribute. */
  attribute(namespace: string, local: string): DataProperty | undefined {
    return this.#propertyTables.attribute.get(namespace, local);
  }

  /** @internal What a child element of this name is, by declaration, substitution group or wildcard. */
  child(name: QualifiedName): ChildMatch {
    const known = this.#matches.get(name.namespace, name.local);
    if (known) return known;
    const match = this.#match(name);
    return this.#matchCount++ < MAX_CACHED_MATCHES ? this.#matches.add(name.namespace, name.local, match) : match;
  }

  /** Whether it is, or derives from, the type of that name. */
  isA(namespace: string, name: string): boolean {
    return (this.name === name && this.namespace === namespace) || (this.base?.isA(namespace, name) ?? false);
  }

  /** Whether it is, or derives from, the type of that name in any version of GML. */
  isGml(name: string): boolean {
    return (this.name === name && isGmlNamespace(this.namespace)) || (this.base?.isGml(name) ?? false);
  }

  get #propertyTables(): PropertyTables {
    if (this.#tables) return this.#tables;
    const list = propertiesOf(this);
    const byKind = { element: new NameMap<DataProperty>(), attribute: new NameMap<DataProperty>() };
    const byName = new Map<string, DataProperty>();
    for (const property of list) {
      const { namespace, local, prefix } = property.declaration.name;
      byKind[property.kind].add(namespace, local, property);
      if (prefix) byName.set(`${prefix}:${local}`, property);
    }
    for (const property of list) byName.set(property.name, property);
    return (this.#tables = { list, byName, ...byKind });
  }

  #match({ namespace, local }: QualifiedName): ChildMatch {
    const { element } = this.#propertyTables;
    const direct = element.get(namespace, local);
    if (direct) return { property: direct, declaration: direct.declaration, type: direct.type, expected: true };
    const declaration = this.model.element(namespace, local);
    const type = declaration?.type ?? this.model.anyType;
    for (const head of headsOf(declaration)) {
      const property = element.get(head.name.namespace, head.name.local);
      if (property?.declaration.global) return { property, declaration, type, expected: true };
    }
    const expected =
      this.generic ||
      leavesOf(this.content).some((leaf) => leaf.kind === "any" && wildcardAllows(leaf.wildcard, namespace));
    return { property: undefined, declaration, type, expected };
  }
}

/** The heads of the substitution groups that an element belongs to, nearest first. */
export function headsOf(declaration: Declaration | undefined): Declaration[] {
  const heads: Declaration[] = [];
  for (let head = declaration?.substitutes; head && !heads.includes(head); head = head.substitutes) heads.push(head);
  return heads;
}

function formOf(type: DataType): ValueForm {
  if (type.generic) return "generic";
  const attributes = type.attributes.map(({ declaration }) => declaration.name);
  if (type.valueType) return attributes.every(({ local }) => local === "nilReason") ? "simple" : "qualified";
  if (attributes.some(isGmlId)) return "object";
  const leaves = leavesOf(type.content);
  if (!type.content || leaves.length === 0) {
    return attributes.some(({ namespace, local }) => namespace === XLINK && local === "href") ? "reference" : "object";
  }
  if (!leaves.some((leaf) => leaf.kind !== "element" || isObjectName(leaf.declaration.name.local))) return "object";
  if (countOf(type.content, () => true).max === 1) return "wrapper";
  return leaves.length === 1 && !type.mixed ? "array" : "object";
}
