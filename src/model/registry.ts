import type { DataNode } from "./data-node.js";
import type { DataObject } from "./data-object.js";
import type { DataType } from "./data-type.js";
import { NameMap } from "./names.js";

export type DataObjectClass = new (node: DataNode) => DataObject;

/** Maps schema types to the classes that give their objects behaviour. */
export class ObjectRegistry {
  readonly #classes = new NameMap<DataObjectClass>();

  /** Objects of this type, and of types that derive from it, become instances of `objectClass`. */
  register(namespace: string, typeName: string, objectClass: DataObjectClass): void {
    this.#classes.add(namespace, typeName, objectClass);
  }

  /** The class of the type itself, or else of its nearest base that has one. */
  classOf(type: DataType): DataObjectClass | undefined {
    return this.#classes.get(type.namespace, type.name) ?? (type.base && this.classOf(type.base));
  }
}
