import type { DataNode } from "./data-node.js";
import { DataObject } from "./data-object.js";
import type { DataType } from "./data-type.js";
import type { Declaration } from "./descriptors.js";
import { NameMap } from "./names.js";
import type { DataInput, DataValue } from "./values.js";

export type DataObjectClass = new (node: DataNode) => DataObject;

/** What editing needs to know of geometry. `gml` supplies it, since `model` knows no CRS and no shape. */
export interface GeometryEditor {
  /**
   * Writes on the geometry in `copy` the CRS, dimension and axis order that it has in `original`, wherever it would
   * read otherwise as a child of `parent`, or alone. `copy` is a clone of `original`, or `original` itself when that is
   * about to lose its surroundings. `parent` knows its ancestors, but does not yet list `copy`.
   */
  keepSrs(copy: DataNode, original: DataNode, parent: DataNode | undefined): void;

  /**
   * A new element for a value that does not fit under `parent` as it is: a shape, a geometry of another element or
   * version, or any other object of GML's in another version. `choices` are the concrete elements that may stand there,
   * and empty where anything may. It keeps the value's SRS. Undefined if the value is none of these, or fits no choice.
   */
  elementFor(value: object, choices: readonly Declaration[], parent: DataNode): DataNode | undefined;

  /** Makes `edit`, which changes the envelope of `holder`, and writes the old SRS on geometry that would now read otherwise. */
  keepInherited(holder: DataNode, edit: () => void): void;

  /** Makes the envelopes at and round `node` true, after it was edited, or `added` was put into it. */
  updateEnvelopes(node: DataNode, added?: DataNode): void;
}

/** Maps schema types to the classes that give their objects behaviour. */
export class ObjectRegistry {
  geometry: GeometryEditor | undefined;
  readonly #classes = new NameMap<DataObjectClass>();
  readonly #subclasses = new WeakMap<DataType, DataObjectClass>();

  /** Objects of this type, and of types that derive from it, become instances of `objectClass`. */
  register(namespace: string, typeName: string, objectClass: DataObjectClass): void {
    this.#classes.add(namespace, typeName, objectClass);
  }

  /** The class of the type itself, or else of its nearest base that has one. */
  classOf(type: DataType): DataObjectClass | undefined {
    return this.#classes.get(type.namespace, type.name) ?? (type.base && this.classOf(type.base));
  }

  /** A subclass of that, in which each property of the type is a plain member. */
  classWithMembers(type: DataType): DataObjectClass {
    const known = this.#subclasses.get(type);
    if (known) return known;
    const subclass = class extends (this.classOf(type) ?? DataObject) {};
    Object.defineProperty(subclass, "name", { value: type.name });
    for (const property of type.properties) {
      // `then` would make `await` take the object for a promise.
      if (property.name in subclass.prototype || property.name === "then") continue;
      Object.defineProperty(subclass.prototype, property.name, {
        get(this: DataObject): DataValue {
          return this.get(property);
        },
        set(this: DataObject, value: DataInput): void {
          this.set(property, value);
        },
      });
    }
    this.#subclasses.set(type, subclass);
    return subclass;
  }
}
