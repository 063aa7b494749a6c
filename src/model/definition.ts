/**
 * The stored form of a compiled schema: plain JSON. Groups and attribute groups are inlined, and anonymous types are
 * named after their place (`AirspaceTimeSliceType.extension`). What a type inherits is not repeated in it.
 */
export interface ModelDefinition {
  readonly format: "aerogml-model";
  readonly version: 1;
  readonly schemas: readonly SchemaDefinition[];
}

/** `prefix:Local` with a prefix of the schema's `prefixes`, or `Local` in its own namespace. `xs` is XML Schema. */
export type DefinitionReference = string;

/** The components of one namespace. */
export interface SchemaDefinition {
  readonly namespace: string;
  /** The customary prefix, for elements built in code. */
  readonly prefix: string;
  /** The other namespaces that references use. */
  readonly prefixes: Readonly<Record<string, string>>;
  readonly elements: Readonly<Record<string, ElementDefinition>>;
  readonly attributes: Readonly<Record<string, ValueDeclaration>>;
  readonly types: Readonly<Record<string, TypeDefinition>>;
  /** Named groups, which only the compiler needs, for XSDs that build on this schema. */
  readonly groups?: Readonly<Record<string, ParticleDefinition>>;
  readonly attributeGroups?: Readonly<Record<string, AttributeGroupDefinition>>;
  /** The `schemaLocation` by which the XSD imported each bundled namespace. It tells GML 2 from GML 3.1. */
  readonly locations?: Readonly<Record<string, string>>;
}

export type AttributeGroupDefinition = Pick<ComplexTypeDefinition, "attributes" | "anyAttribute">;

export interface ValueDeclaration {
  /** Absent for `xs:anyType` on an element, and for `xs:anySimpleType` on an attribute. */
  readonly type?: DefinitionReference;
  readonly default?: string;
  readonly fixed?: string;
  /** The namespaces of the prefixes in `fixed`, in case it is a QName. */
  readonly bindings?: Readonly<Record<string, string>>;
  /** The text of its annotation. The bundled models have none. */
  readonly documentation?: string;
}

/** What `block` forbids in the place of an element or a type. */
export type Derivation = "extension" | "restriction" | "substitution";

/** A `key`, `keyref` or `unique`. In its paths and names, a name is `{namespace}local`, `{namespace}*` or `*`. */
export interface IdentityConstraint {
  readonly kind: "key" | "keyref" | "unique";
  readonly name: string;
  /** The key that a `keyref` refers to. */
  readonly refer?: string;
  readonly selector: readonly ConstraintPath[];
  readonly fields: readonly (readonly ConstraintPath[])[];
}

/** One alternative of an identity constraint's XPath. */
export interface ConstraintPath {
  /** It begins with `.//`. */
  readonly descendants?: true;
  readonly steps: readonly string[];
  readonly attribute?: string;
}

/** A member of a substitution group that names no type is given its head's by the compiler. */
export interface ElementDefinition extends ValueDeclaration {
  readonly nillable?: true;
  readonly abstract?: true;
  readonly substitutes?: DefinitionReference;
  readonly block?: readonly Derivation[];
  readonly constraints?: readonly IdentityConstraint[];
  /** What a link here should lead to, by the annotation `gml:targetElement`. */
  readonly linkTarget?: DefinitionReference;
}

export type TypeDefinition = SimpleTypeDefinition | ComplexTypeDefinition;

/** Exactly one of `base`, `list` and `union` is present. */
export interface SimpleTypeDefinition {
  readonly simple: true;
  readonly base?: DefinitionReference;
  readonly list?: DefinitionReference;
  readonly union?: readonly DefinitionReference[];
  readonly facets?: Facets;
  readonly documentation?: string;
}

/** The facets of one step of restriction. A value must match one of the step's patterns. */
export interface Facets {
  readonly enumeration?: readonly string[];
  /** For an enumeration of QNames, the namespaces of the prefixes in each. */
  readonly bindings?: readonly Readonly<Record<string, string>>[];
  readonly pattern?: readonly string[];
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  readonly minInclusive?: string;
  readonly maxInclusive?: string;
  readonly minExclusive?: string;
  readonly maxExclusive?: string;
  readonly whiteSpace?: "preserve" | "replace" | "collapse";
}

export interface ComplexTypeDefinition {
  readonly simple?: undefined;
  /** A complex type, or the simple type of its text. Absent for `xs:anyType`. */
  readonly base?: DefinitionReference;
  /** A restriction's `content` replaces its base's; otherwise it follows it. */
  readonly restricts?: true;
  readonly abstract?: true;
  readonly mixed?: true;
  /** The simple type of its text, where a restriction narrows the base's. */
  readonly text?: DefinitionReference;
  readonly content?: ParticleDefinition;
  readonly attributes?: readonly AttributeDefinition[];
  readonly anyAttribute?: WildcardDefinition;
  readonly block?: readonly Derivation[];
  readonly documentation?: string;
}

/** A local attribute has a `name`; the use of a global one has a `ref`. */
export interface AttributeDefinition extends ValueDeclaration {
  readonly name?: string;
  readonly ref?: DefinitionReference;
  /** A local attribute's namespace, if it is qualified. */
  readonly namespace?: string;
  readonly use?: "required" | "prohibited";
}

/** Namespaces are spelt out; the empty string is no namespace. With neither list, any is allowed. */
export interface WildcardDefinition {
  readonly only?: readonly string[];
  readonly except?: readonly string[];
  readonly process: "strict" | "lax" | "skip";
}

/** Both are 1 if absent. A `max` of -1 is unbounded. */
export interface OccursDefinition {
  readonly min?: number;
  readonly max?: number;
}

export interface LocalElementDefinition extends ElementDefinition {
  readonly name: string;
  /** Absent for the schema's own namespace; empty if unqualified. */
  readonly namespace?: string;
}

export type ParticleDefinition = OccursDefinition &
  (
    | LocalElementDefinition
    | { readonly ref: DefinitionReference }
    | { readonly any: WildcardDefinition }
    | { readonly sequence: readonly ParticleDefinition[] }
    | { readonly choice: readonly ParticleDefinition[] }
    | { readonly all: readonly ParticleDefinition[] }
  );
