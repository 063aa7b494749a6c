import { AerogmlError, quote } from "../diagnostics/index.js";
import type { DataNode } from "./data-node.js";
import type { DataType } from "./data-type.js";
import type { DataProperty } from "./descriptors.js";
import { holdersOf, readProperty, readUndeclared } from "./read-property.js";
import type { DataInput, DataValue } from "./values.js";
import { addToProperty, writeProperty, writeUndeclared } from "./write-property.js";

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
   * transparent. Content that no schema declares is found by its local name. An unknown name throws.
   */
  get(property: "timeSlice"): DataObject[];
  get(property: PropertyKey): DataValue;
  get(property: PropertyKey): DataValue {
    const found = resolveProperty(this.dataNode, property);
    return typeof found === "string" ? readUndeclared(this.dataNode, found) : readProperty(this.dataNode, found);
  }

  /**
   * Sets a property: null makes it nil, and undefined removes it. An object that already stands somewhere else is
   * copied. A value of the wrong type throws, and changes nothing.
   */
  set(property: PropertyKey, value: DataInput): void {
    const found = resolveProperty(this.dataNode, property);
    if (typeof found === "string") writeUndeclared(this.dataNode, found, value);
    else writeProperty(this.dataNode, found, value);
  }

  /** Appends one value to a repeated property. */
  add(property: PropertyKey, value: DataInput): void {
    const found = resolveProperty(this.dataNode, property);
    if (typeof found !== "string") addToProperty(this.dataNode, found, value);
    else this.set(found, [[this.get(found) ?? []].flat(), [value]].flat());
  }

  /** Whether the property is written, even as nil. A default does not count. */
  has(property: PropertyKey): boolean {
    const found = resolveProperty(this.dataNode, property);
    if (typeof found === "string") return readUndeclared(this.dataNode, found) !== undefined;
    const { local, namespace } = found.declaration.name;
    if (found.kind === "attribute") return this.dataNode.attribute(local, namespace) !== undefined;
    return holdersOf(this.dataNode, found).length > 0;
  }

  /** The property's own elements as objects, for `nilReason` and a wrapper's other attributes. */
  holders(property: PropertyKey): DataObject[] {
    const found = resolveProperty(this.dataNode, property);
    const nodes = typeof found === "string" ? this.dataNode.childrenNamed(found) : holdersOf(this.dataNode, found);
    return nodes.map(objectOf);
  }
}

const classes = new WeakMap<DataType, new (node: DataNode) => DataObject>();

/** The one data object that shows a node, of the class that the registry gives its type. */
export function objectOf(node: DataNode): DataObject {
  if (node.object) return node.object;
  let objectClass = classes.get(node.type);
  if (!objectClass) classes.set(node.type, (objectClass = classWithMembers(node.type)));
  return (node.object = new objectClass(node));
}

function classWithMembers(type: DataType): new (node: DataNode) => DataObject {
  const objectClass = class extends (type.model.registry.classOf(type) ?? DataObject) {};
  Object.defineProperty(objectClass, "name", { value: type.name });
  for (const property of type.properties) {
    // `then` would make `await` take the object for a promise.
    if (property.name in objectClass.prototype || property.name === "then") continue;
    Object.defineProperty(objectClass.prototype, property.name, {
      get(this: DataObject): DataValue {
        return this.get(property);
      },
      set(this: DataObject, value: DataInput): void {
        this.set(property, value);
      },
    });
  }
  return objectClass;
}

/** The descriptor that a key means for this node, or the local name of content that has none. */
function resolveProperty(node: DataNode, key: PropertyKey): DataProperty | string {
  const { type } = node;
  if (typeof key === "object") {
    if (key.owner === type) return key;
    const { namespace, local } = key.declaration.name;
    const own = key.kind === "attribute" ? type.attribute(namespace, local) : type.child(key.declaration.name).property;
    if (own && type.isA(key.owner.namespace, key.owner.name)) return own;
    const message = `property ${quote(key.name)} belongs to ${key.owner.name}, not to ${type.name}`;
    throw new AerogmlError("property-unknown", message, node.location);
  }
  const property = type.property(key);
  if (property) return property;
  if (typeof key === "string" && (type.generic || readUndeclared(node, key) !== undefined)) return key;
  throw new AerogmlError("property-unknown", `${type.name} has no property ${quote(String(key))}`, node.location);
}
