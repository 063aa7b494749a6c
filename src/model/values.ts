import { DataNode } from "./data-node.js";
import type { DataObject } from "./data-object.js";
import type { SimpleValue } from "./lexical.js";
import type { Link } from "./link.js";

/** Text with the attributes that qualify it, such as a unit or a code space: `{ value: 40, uom: "km" }`. */
export interface QualifiedValue {
  readonly value: SimpleValue | undefined;
  readonly [attribute: string]: SimpleValue | undefined;
}

/** One occurrence of a property. */
export type SingleValue = SimpleValue | QualifiedValue | Link | DataObject;

/** What `get` returns. */
export type DataValue = SingleValue | readonly SingleValue[] | null | undefined;

/**
 * What `set` takes: any value that `get` returns, a bare value for a qualified one, `{ href }` for a link, a `Date`
 * for a time, and a plain object of properties for an object whose element is not abstract.
 */
export type DataInput = DataValue | bigint | Date | Float64Array | Float32Array | readonly DataInput[] | DataFields;

/** Property values by name. */
export interface DataFields {
  readonly [property: string]: DataInput;
}

/** A shape of `aerogml/geometry`, which any geometry property takes. */
export interface ShapeInput {
  readonly kind: string;
  readonly plain: object;
}

/** The one data object that shows a node, of the class that the registry gives its type. */
export function objectOf(node: DataNode): DataObject {
  return (node.object ??= new (node.type.model.registry.classWithMembers(node.type))(node));
}

/** The element behind a value that is a data object. */
export function nodeOf(value: unknown): DataNode | undefined {
  const node = (value as Partial<DataObject> | null | undefined)?.dataNode;
  return node instanceof DataNode ? node : undefined;
}
