import type { DataType } from "./data-type.js";
import type { ElementDefinition, Facets, WildcardDefinition } from "./definition.js";
import { isObjectName, type QualifiedName } from "./names.js";

/** What a schema says of an element or an attribute, wherever it stands. */
export interface Declaration {
  /** With the customary prefix. */
  readonly name: QualifiedName;
  readonly type: DataType;
  readonly global: boolean;
  readonly nillable: boolean;
  readonly abstract: boolean;
  /** The text of its default or fixed value. */
  readonly defaultText: string | undefined;
  readonly fixed: boolean;
  /** The head of its substitution group. */
  readonly substitutes: Declaration | undefined;
  /** The element that a link here should lead to, by the annotation `gml:targetElement`. */
  readonly linkTarget?: QualifiedName;
  /** Its annotation, in a model that the user compiled. */
  readonly documentation?: string;
  /** @internal As stored. */
  readonly definition: ElementDefinition;
}

/** Describes one property of a type: a child element or an attribute. */
export interface DataProperty {
  /** The local name. Where two properties share one, the inherited one has its prefix too, or `@` if it has none. */
  readonly name: string;
  /** Its place in `owner.properties`. */
  readonly index: number;
  readonly kind: "element" | "attribute";
  readonly owner: DataType;
  readonly declaration: Declaration;
  /** The declared type; for a GML property, that of its wrapper. */
  readonly type: DataType;
  /** Over the whole content: 0 for an alternative of a choice. */
  readonly minOccurs: number;
  /** `Infinity` if unbounded. */
  readonly maxOccurs: number;
  readonly nillable: boolean;
  /** Whether its value is a list: it may occur more than once, or its wrapper holds many objects. */
  readonly repeated: boolean;
  /** The listed codes; undefined if there is no list. AIXM's `OTHER:…` is a pattern in `facets`, beside them. */
  readonly enumeration?: readonly string[];
  /** The pattern, lengths and bounds of its text, with those that its type inherits; undefined if it has no text. */
  readonly facets?: Facets;
  /** The units that a measure allows; undefined if it is no measure, or allows any. */
  readonly units?: readonly string[];
  /** The local names of the concrete elements that may be its object, substitutes included. */
  readonly choices: readonly string[];
  /** The same elements, with their namespaces and types. */
  readonly choiceDeclarations: readonly Declaration[];
  /** The element that a link here should lead to, as in `Airspace`; undefined if the schema does not say. */
  readonly linkTarget?: string;
  /** Its annotation or its type's, in a model that the user compiled. */
  readonly documentation?: string;
  /** For an element that joins the type through a substitution group: the property that it stands for. */
  readonly head?: DataProperty;
  /** @internal The declaration of `linkTarget`. */
  readonly linkDeclaration?: Declaration;
  /** @internal The properties that a choice does not allow beside it. */
  readonly alternatives: readonly DataProperty[];
}

/** A part of a type's content model. */
export type Particle = { readonly minOccurs: number; readonly maxOccurs: number } & (
  | { readonly kind: "element"; readonly declaration: Declaration }
  | { readonly kind: "any"; readonly wildcard: WildcardDefinition }
  | { readonly kind: "sequence" | "choice" | "all"; readonly particles: readonly Particle[] }
);

/** An attribute of a type. */
export interface AttributeUse {
  readonly declaration: Declaration;
  readonly required: boolean;
}

/** What a type makes of a child element's name. */
export interface ChildMatch {
  /** Undefined where a wildcard takes the child, or nothing does. */
  readonly property: DataProperty | undefined;
  /** The child's own declaration, which differs from the property's in a substitution. */
  readonly declaration: Declaration | undefined;
  readonly type: DataType;
  /** Whether the type allows it at all. */
  readonly expected: boolean;
}

/**
 * How an element shows as a value.
 * - `simple`: its text, typed.
 * - `qualified`: `{ value, uom }` or the like.
 * - `reference`: a link.
 * - `wrapper`, `array`: the object, or the objects, inside; or a link.
 * - `object`: a data object.
 * - `generic`: no schema covers it, so its content decides.
 */
export type ValueForm = "simple" | "qualified" | "reference" | "wrapper" | "array" | "object" | "generic";

/**
 * The form of an element of this type and name. A capital makes it an object however little it holds, unless it is
 * local and holds GML objects, as AIXM's `ARP` does.
 */
export function elementForm(type: DataType, local: string, global: boolean): ValueForm {
  const { form } = type;
  if ((form !== "wrapper" && form !== "array") || !isObjectName(local)) return form;
  const holdsGml = ({ kind, type: held }: DataProperty): boolean =>
    kind === "element" && (held.isGml("AbstractGMLType") || held.isGml("AbstractGeometryType"));
  return !global && type.declaredProperties.some(holdsGml) ? form : "object";
}

export function declaredForm({ type, name, global }: Declaration): ValueForm {
  return elementForm(type, name.local, global);
}

export function wildcardAllows({ only, except }: WildcardDefinition, namespace: string): boolean {
  return (only?.includes(namespace) ?? true) && !except?.includes(namespace);
}

/** The element and wildcard particles of a content model, in order. */
export function leavesOf(particle: Particle | undefined): Particle[] {
  if (!particle || particle.maxOccurs === 0) return [];
  return "particles" in particle ? particle.particles.flatMap(leavesOf) : [particle];
}

/** How few and how many of the counted leaves can occur. */
export function countOf(particle: Particle, counted: (leaf: Particle) => boolean): { min: number; max: number } {
  let min = 0;
  let max = 0;
  if (!("particles" in particle)) min = max = counted(particle) ? 1 : 0;
  else if (particle.particles.length > 0) {
    const choice = particle.kind === "choice";
    if (choice) min = Infinity;
    for (const part of particle.particles) {
      const count = countOf(part, counted);
      min = choice ? Math.min(min, count.min) : min + count.min;
      max = choice ? Math.max(max, count.max) : max + count.max;
    }
  }
  return { min: min * particle.minOccurs, max: max === 0 || particle.maxOccurs === 0 ? 0 : max * particle.maxOccurs };
}
