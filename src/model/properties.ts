import type { DataType } from "./data-type.js";
import type { Facets } from "./definition.js";
import { declaredForm, leavesOf, type DataProperty, type Declaration, type Particle } from "./descriptors.js";
import { isGmlNamespace, NameMap, sameName, XLINK, type QualifiedName } from "./names.js";
import { builtInFacets, stepsOf, type ValueType } from "./value-type.js";

interface Occurrence {
  readonly declaration: Declaration;
  readonly min: number;
  readonly max: number;
}

class Property implements DataProperty {
  readonly declaration: Declaration;
  readonly minOccurs: number;
  readonly maxOccurs: number;
  readonly nillable: boolean;
  #repeated: boolean | undefined;
  #alternatives: readonly DataProperty[] | undefined;

  constructor(
    readonly owner: DataType,
    readonly name: string,
    readonly index: number,
    readonly kind: DataProperty["kind"],
    { declaration, min, max }: Occurrence,
    readonly head?: DataProperty,
  ) {
    this.declaration = declaration;
    this.minOccurs = min;
    this.maxOccurs = max;
    this.nillable = declaration.nillable;
  }

  get type(): DataType {
    return this.declaration.type;
  }

  get repeated(): boolean {
    return (this.#repeated ??= this.maxOccurs > 1 || declaredForm(this.declaration) === "array");
  }

  get enumeration(): readonly string[] | undefined {
    return this.type.valueType && codesOf(this.type.valueType);
  }

  get facets(): Facets | undefined {
    return this.type.valueType && facetsOf(this.type.valueType);
  }

  get units(): readonly string[] | undefined {
    return this.type.attribute("", "uom")?.enumeration;
  }

  get choices(): readonly string[] {
    return [...new Set(this.choiceDeclarations.map(({ name }) => name.local))];
  }

  get choiceDeclarations(): readonly Declaration[] {
    const form = declaredForm(this.declaration);
    if (form === "wrapper" || form === "array") return elementsIn(this.type, this.owner.namespace);
    return form === "object" || this.declaration.abstract ? elementsFor(this.declaration, this.owner.namespace) : [];
  }

  get linkTarget(): string | undefined {
    return (this.declaration.linkTarget ?? this.linkDeclaration?.name)?.local;
  }

  /** By its annotation, by the one element that it may hold, or by AIXM's rule that `XPropertyType` leads to an `X`. */
  get linkDeclaration(): Declaration | undefined {
    const { model } = this.owner;
    const { linkTarget } = this.declaration;
    if (linkTarget) return model.element(linkTarget.namespace, linkTarget.local);
    if (!this.type.attribute(XLINK, "href")) return undefined;
    const [leaf, other] = leavesOf(this.type.content);
    if (leaf) return leaf.kind === "element" && !other ? leaf.declaration : undefined;
    for (let type: DataType | undefined = this.type; type; type = type.base) {
      const local = /^(\w+)PropertyType$/.exec(type.name)?.[1];
      const target =
        local && (model.element(type.namespace, local) ?? model.element(type.namespace, `Abstract${local}`));
      if (target) return target;
    }
    return undefined;
  }

  get documentation(): string | undefined {
    return this.declaration.documentation ?? this.type.documentation;
  }

  /** For `JSON.stringify`, as a server may send a form's description to a browser. */
  toJSON(): object {
    const {
      name,
      kind,
      minOccurs,
      maxOccurs,
      nillable,
      repeated,
      enumeration,
      facets,
      units,
      choices,
      linkTarget,
      documentation,
    } = this;
    const type = this.type.name;
    return {
      name,
      kind,
      type,
      minOccurs,
      maxOccurs,
      nillable,
      repeated,
      enumeration,
      facets,
      units,
      choices,
      linkTarget,
      documentation,
    };
  }

  get alternatives(): readonly DataProperty[] {
    const { content, declaredProperties } = this.owner;
    const isOptional = ({ kind, minOccurs }: DataProperty): boolean => kind === "element" && minOccurs === 0;
    if (!content || !isOptional(this) || !hasChoice(content)) return [];
    const own = this.head ?? this;
    return (this.#alternatives ??= declaredProperties.filter(
      (other) =>
        other !== own && isOptional(other) && !allowsBoth(content, own.declaration.name, other.declaration.name),
    ));
  }
}

function codesOf(type: ValueType): readonly string[] | undefined {
  const own = stepsOf(type).find(({ facets }) => facets?.enumeration)?.facets?.enumeration;
  const parts = (type.members ?? (type.item ? [type.item] : [])).flatMap((part) => codesOf(part) ?? []);
  return own ?? (parts.length > 0 ? [...new Set(parts)] : undefined);
}

/** Of each facet, the nearest step's. A union has those of its members that are no code list, as far as they agree. */
function facetsOf(type: ValueType): Facets {
  const open = (type.members ?? []).filter((member) => member.members ?? !codesOf(member)).map(facetsOf);
  const shared =
    open.length > 1 && open.every(({ pattern }) => pattern)
      ? { pattern: open.flatMap(({ pattern }) => pattern ?? []) }
      : {};
  const steps = stepsOf(type).map(({ facets }) => facets);
  const facets = Object.assign(
    {},
    open.length === 1 ? open[0] : shared,
    builtInFacets(type.builtIn),
    ...steps.reverse(),
  );
  delete facets.enumeration;
  return facets;
}

/** Flattens a type's content model and attributes: one property for each name, elements first, in schema order. */
export function propertiesOf(type: DataType): readonly DataProperty[] {
  const elements = leavesOf(type.content).length > 0 && type.content ? occurrencesIn(type.content) : [];
  const attributes = type.attributes.map(({ declaration, required }) => ({ declaration, min: +required, max: 1 }));
  const taken = new Set<string>();
  const claim = ({ declaration }: Occurrence): string => claimName(declaration, taken);
  // Backwards, so that a type's own property gets the plain name before one that it inherits.
  const names = [elements, attributes].flatMap((group) => group.toReversed().map(claim).reverse());
  return Object.freeze(
    [...elements, ...attributes].map((occurrence, index) =>
      Object.freeze(
        new Property(type, names[index], index, index < elements.length ? "element" : "attribute", occurrence),
      ),
    ),
  );
}

/** The properties that elements of application schemas add to an object's type through substitution groups. */
export function substitutePropertiesOf(type: DataType): readonly DataProperty[] {
  const { declaredProperties, model, form } = type;
  const taken = new Set(declaredProperties.map(({ name }) => name));
  const properties: DataProperty[] = [];
  for (const head of form === "object" ? declaredProperties : []) {
    if (head.kind !== "element" || !head.declaration.global) continue;
    const namespaces = [head.declaration.name.namespace, type.namespace].filter((each) => !isGmlNamespace(each));
    for (const declaration of model.substitutesFor(head.declaration, namespaces, false)) {
      if (isGmlNamespace(declaration.name.namespace) || type.child(declaration.name).property !== head) continue;
      const index = declaredProperties.length + properties.length;
      const occurrence = { declaration, min: 0, max: head.maxOccurs };
      properties.push(
        Object.freeze(new Property(type, claimName(declaration, taken), index, "element", occurrence, head)),
      );
    }
  }
  return properties;
}

function claimName({ name }: Declaration, taken: Set<string>): string {
  let unique = taken.has(name.local) ? `${name.prefix ? `${name.prefix}:` : "@"}${name.local}` : name.local;
  while (taken.has(unique)) unique += "_";
  taken.add(unique);
  return unique;
}

function occurrencesIn(particle: Particle): Occurrence[] {
  if (particle.kind === "any" || particle.maxOccurs === 0) return [];
  const inside =
    particle.kind === "element"
      ? [{ declaration: particle.declaration, min: 1, max: 1 }]
      : merge(particle.particles.map(occurrencesIn), particle.kind === "choice");
  return inside.map(({ declaration, min, max }) => ({
    declaration,
    min: min * particle.minOccurs,
    max: max * particle.maxOccurs,
  }));
}

/** Counts add up over a sequence. Over a choice they range, and a name that some branch lacks is optional. */
function merge(branches: Occurrence[][], choice: boolean): Occurrence[] {
  const byName = new NameMap<Occurrence[]>();
  const groups: Occurrence[][] = [];
  for (const occurrence of branches.flat()) {
    const { namespace, local } = occurrence.declaration.name;
    const group = byName.get(namespace, local);
    if (group) group.push(occurrence);
    else groups.push(byName.add(namespace, local, [occurrence]));
  }
  return groups.map((group) => {
    const total = group.reduce((a, b) => ({
      declaration: a.declaration,
      min: choice ? Math.min(a.min, b.min) : a.min + b.min,
      max: choice ? Math.max(a.max, b.max) : a.max + b.max,
    }));
    return choice && group.length < branches.length ? { ...total, min: 0 } : total;
  });
}

/** The concrete elements that may stand for a declaration in a type of `namespace`: itself, then its substitutes. */
export function elementsFor(declaration: Declaration, namespace: string): Declaration[] {
  const namespaces = [declaration.name.namespace, namespace];
  const substitutes = declaration.global ? declaration.type.model.substitutesFor(declaration, namespaces, true) : [];
  return declaration.abstract ? substitutes : [declaration, ...substitutes];
}

/** The concrete elements that may stand in a wrapper; none if it has a wildcard, and so takes any. */
export function elementsIn(wrapper: DataType, namespace: string): Declaration[] {
  const leaves = leavesOf(wrapper.content);
  if (leaves.some(({ kind }) => kind === "any")) return [];
  return [
    ...new Set(leaves.flatMap((leaf) => (leaf.kind === "element" ? elementsFor(leaf.declaration, namespace) : []))),
  ];
}

/** Whether a content model lets elements of two names stand together, as it does unless a choice parts them. */
function allowsBoth(particle: Particle, a: QualifiedName, b: QualifiedName): boolean {
  if (!("particles" in particle)) return false;
  const partsWith = (name: QualifiedName): Particle[] =>
    particle.particles.filter((part) =>
      leavesOf(part).some((leaf) => leaf.kind === "element" && sameName(leaf.declaration.name, name)),
    );
  const [withA, withB] = [partsWith(a), partsWith(b)];
  if (withA.length === 0 || withB.length === 0) return false;
  if (particle.maxOccurs > 1 || (particle.kind !== "choice" && new Set([...withA, ...withB]).size > 1)) return true;
  return withA.some((part) => allowsBoth(part, a, b));
}

function hasChoice(particle: Particle): boolean {
  return particle.kind === "choice" || ("particles" in particle && particle.particles.some(hasChoice));
}
