import type {
  DataInput,
  DataObject,
  DataProperty,
  DataValue,
  Link,
  ShapeInput,
  SingleValue,
} from "../../model/index.js";

export type { DataInput, DataObject, Link, ShapeInput, SingleValue } from "../../model/index.js";

/** The key of a member that exists only for the type checker. */
declare const lineage: unique symbol;

/** An object of these schema types or of derived ones, or a plain `DataObject`, whose type is checked when it is set. */
export interface ObjectOf<Lineage extends string> extends DataObject {
  readonly [lineage]?: Record<Lineage, true>;
}

/** A data object whose `get`, `set` and `add` know its properties. */
export interface TypedAccess<Values, Fields, Lineage extends string> extends ObjectOf<Lineage> {
  /** Never called: it lets the object pass for a `DataObject` without taking every name as that does. */
  get(property: never): never;
  /** A property's value: null if nil, undefined if absent, and always a list if it is repeated. */
  get<Name extends keyof Values>(property: Name): Values[Name];
  get(property: DataProperty | number): DataValue;
  /** Sets a property: null makes it nil, and undefined removes it. */
  set<Name extends keyof Fields>(property: Name, value: Fields[Name]): void;
  set(property: DataProperty | number, value: DataInput): void;
  /** Never called, as with `get`. */
  add(property: never, value: never): never;
  /** Appends one value to a repeated property, and gives it as it now stands. */
  add<Name extends keyof Fields & keyof Values>(property: Name, value: ItemOf<Fields[Name]>): ItemOf<Values[Name]>;
  add(property: DataProperty | number, value: DataInput | ShapeInput): SingleValue;
  add<Name extends keyof Fields>(property: Name, value: Extract<Fields[Name], readonly unknown[]>[number]): void;
  add(property: DataProperty | number, value: DataInput): void;
  /** Removes one value of a repeated property, or the one at an index. */
  remove<Name extends keyof Fields>(property: Name, valueOrIndex: ItemOf<Fields[Name]> | number): void;
  remove(property: DataProperty | number, valueOrIndex: DataInput): void;
}

type ItemOf<List> = Extract<List, readonly unknown[]>[number];

/** An envelope's shape has a second `set`, which takes one argument. */
type FaceSetter<Face> = Face extends { set(values: infer Values): void; set(property: never, value: never): void }
  ? { set(values: Values): void }
  : unknown;

/** An object of a schema type, with its properties as plain members. A member of its shape `Face` wins over one. */
export type TypedObject<Values, Fields, Lineage extends string, Face = unknown> = TypedAccess<Values, Fields, Lineage> &
  Omit<Face, keyof DataObject> &
  FaceSetter<Face> &
  Omit<Values, keyof Face | keyof DataObject | "then">;

/** What a property that holds an object takes: such an object, or the fields to build one from. */
export type ObjectInput<Lineage extends string, Fields = never> = ObjectOf<Lineage> | (Fields & { dataNode?: never });

/** A link that the schema expects to lead to a `Target`. `validate` checks that it does. */
export interface LinkTo<Target extends DataObject> extends Link {
  resolve(): Target | undefined;
}

/** What a property that holds a link takes. */
export type LinkInput = Link | { readonly href: string; readonly title?: string };
