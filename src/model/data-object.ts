import { AerogmlError, argumentError, didYouMean, nearestName, quote } from "../diagnostics/index.js";
import type { DataNode } from "./data-node.js";
import type { DataType } from "./data-type.js";
import type { DataProperty } from "./descriptors.js";
import { copyAlone } from "./import-node.js";
import { holdersOf, readAll, readProperty, readUndeclared } from "./read-property.js";
import { objectOf, type DataInput, type DataValue, type ShapeInput, type SingleValue } from "./values.js";
import { PropertyEdit, writeProperty } from "./write-property.js";

/** A property's name, its descriptor, or its index in `dataType.properties`. */
export type PropertyKey = string | DataProperty | number;

/**
 * An element seen through its schema type. Each property is also a plain member (`slice.designator`), unless the
 * object's class has a member of that name. Its few own members are named so as to leave room for those.
 */
export class DataObject {
  /** The element behind it, with wrappers, lexical values, comments and unknown content. */
  readonly dataNode: DataNode;

  /** @internal Objects come from a document, or from a vocabulary's `create`. */
  constructor(node: DataNode) {
    this.dataNode = node;
  }

  get dataType(): DataType {
    return this.dataNode.type;
  }

  /** The element's local name, as in `Airspace`. */
  get elementName(): string {
    return this.dataNode.name.local;
  }

  /**
   * A property's value: null if nil, undefined if absent, and always a list if it is repeated. Wrappers are
   * transparent. A list is a copy, so change it with `set`, `add` or `remove`, and not with `push`.
   * @param property Its name, descriptor or index. Content that no schema declares is found by its local name.
   * @throws `AerogmlError` for a property that the type does not have.
   */
  get(property: "timeSlice"): DataObject[];
  get(property: PropertyKey): DataValue;
  get(property: PropertyKey): DataValue {
    const found = resolveProperty(this.dataNode, property);
    return typeof found === "string" ? readUndeclared(this.dataNode, found) : readProperty(this.dataNode, found);
  }

  /**
   * Sets a property. An object that stands somewhere else is copied, and keeps its CRS and its links.
   * @param property Its name, descriptor or index.
   * @param value `null` makes it nil, and `undefined` removes it. A geometry property takes any shape too.
   * @throws `AerogmlError` for an unknown property or a value of the wrong type. Nothing is changed then.
   */
  set(property: PropertyKey, value: DataInput): void;
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- the first is as released
  set(property: PropertyKey, value: DataInput | ShapeInput | readonly ShapeInput[]): void;
  set(property: PropertyKey, value: unknown): void {
    writeProperty(this.dataNode, resolveProperty(this.dataNode, property), value);
  }

  /**
   * Appends one value to a repeated property, which is then no longer nil.
   * @param property Its name, descriptor or index.
   * @param value As for `set`.
   * @returns The value as it now stands: for an object that stood somewhere else, its copy.
   * @throws `AerogmlError` as `set` does, and if the property is not repeated.
   * @example
   * ```ts
   * import { aixm511 } from "aerogml";
   *
   * const slice = aixm511.create("AirspaceTimeSlice");
   * const note = slice.add("annotation", { purpose: "REMARK" });
   * slice.remove("annotation", note);
   * ```
   */
  add(property: PropertyKey, value: DataObject | ShapeInput): DataObject;
  add(property: PropertyKey, value: DataInput): SingleValue;
  add(property: PropertyKey, value: DataInput): void;
  add(property: PropertyKey, value: unknown): SingleValue {
    return PropertyEdit.of(this.dataNode, resolveProperty(this.dataNode, property)).add(value);
  }

  /**
   * Removes one value of a repeated property, and warns of the links in its document that led to it.
   * @param property Its name, descriptor or index.
   * @param valueOrIndex The value, or its place in the list. A number is always a place.
   * @throws `AerogmlError` if the property is not repeated, or has no such value.
   */
  remove(property: PropertyKey, valueOrIndex: DataInput): void {
    PropertyEdit.of(this.dataNode, resolveProperty(this.dataNode, property)).remove(valueOrIndex);
  }

  /** A deep copy that stands alone: it has new `gml:id`s, and names the CRS that this one inherits. */
  clone(): this {
    return objectOf(copyAlone(this.dataNode)) as this;
  }

  /** The properties that are written, by name, for `JSON.stringify`. The lossless form is that of the function `toJSON`. */
  toJSON(): Record<string, unknown> {
    return readAll(this.dataNode);
  }

  /** @internal For `console.log`. */
  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number,
    options: object,
    inspect: (value: unknown, options: object) => string,
  ): string {
    return depth < 0 ? `[${this.elementName}]` : `${this.elementName} ${inspect(this.toJSON(), { ...options, depth })}`;
  }

  /**
   * Whether a property is written, even as nil. A default does not count.
   * @param property Its name, descriptor or index.
   * @throws `AerogmlError` for a property that the type does not have.
   */
  has(property: PropertyKey): boolean {
    const found = resolveProperty(this.dataNode, property);
    if (typeof found === "string") return readUndeclared(this.dataNode, found) !== undefined;
    const { local, namespace } = found.declaration.name;
    if (found.kind === "attribute") return this.dataNode.attribute(local, namespace) !== undefined;
    return holdersOf(this.dataNode, found).length > 0;
  }

  /**
   * A property's own elements as objects, for `nilReason` and a wrapper's other attributes.
   * @param property Its name, descriptor or index.
   * @throws `AerogmlError` for a property that the type does not have.
   */
  holders(property: PropertyKey): DataObject[] {
    const found = resolveProperty(this.dataNode, property);
    const nodes = typeof found === "string" ? this.dataNode.childrenNamed(found) : holdersOf(this.dataNode, found);
    return nodes.map(objectOf);
  }
}

/** The descriptor that a key means for this node, or the local name of content that has none. */
function resolveProperty(node: DataNode, key: PropertyKey): DataProperty | string {
  const { type } = node;
  if (typeof key !== "string" && typeof key !== "number") {
    if (!key?.declaration)
      throw argumentError(node.name.local, "the property", "a name, a descriptor or an index", key);
    if (key.owner === type) return key;
    const { namespace, local } = key.declaration.name;
    const own = key.kind === "attribute" ? type.attribute(namespace, local) : type.propertyOf(key.declaration.name);
    if (own && type.isA(key.owner.namespace, key.owner.name)) return own;
    const message = `property ${quote(key.name)} belongs to ${key.owner.name}, not to ${type.name}`;
    throw new AerogmlError("property-unknown", message, node.location);
  }
  const property = type.property(key);
  if (property) return property;
  if (typeof key === "string" && (type.generic || readUndeclared(node, key) !== undefined)) return key;
  const hint = didYouMean(
    nearestName(
      String(key),
      type.properties.map(({ name }) => name),
    ),
  );
  throw new AerogmlError(
    "property-unknown",
    `${type.name} has no property ${quote(String(key))}${hint}`,
    node.location,
  );
}
