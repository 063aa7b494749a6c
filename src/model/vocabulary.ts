import { AerogmlError, quote } from "../diagnostics/index.js";
import { createNode } from "./create.js";
import type { DataModel } from "./data-model.js";
import { DataObject, objectOf } from "./data-object.js";
import { headsOf } from "./data-type.js";
import type { Declaration } from "./descriptors.js";
import type { DataFields } from "./values.js";

/** An entry of a generated map of elements: the interface of its objects, and the fields that build one. */
export interface ElementTypes {
  readonly object: unknown;
  readonly fields: unknown;
}

/** The elements of a schema that has no generated types. */
export type UntypedElements = Record<string, { object: DataObject; fields: DataFields }>;

/** The global elements of one schema, by local name: builds objects from nothing, and narrows their type. */
export class Vocabulary<Elements extends Record<keyof Elements, ElementTypes> = UntypedElements> {
  readonly #model: () => DataModel;
  readonly #namespaces: readonly string[];

  /** @internal A name is looked for in each of `namespaces`, in order. */
  constructor(model: () => DataModel, namespaces: readonly string[]) {
    this.#model = model;
    this.#namespaces = namespaces;
  }

  /** A new object with these property values, in schema order. A `gml:id` is made up if none is given. */
  create<Name extends keyof Elements & string>(
    name: Name,
    fields?: Elements[Name]["fields"],
  ): Elements[Name]["object"] {
    const declaration = this.#declaration(name);
    if (declaration.abstract) throw new AerogmlError("element-unknown", `element ${quote(name)} is abstract`);
    return objectOf(createNode(declaration, (fields ?? {}) as DataFields));
  }

  /** Whether a value is an object of that element, or of one that substitutes for it. */
  is<Name extends keyof Elements & string>(value: unknown, name: Name): value is Elements[Name]["object"] {
    const wanted = this.#declaration(name).name;
    if (!(value instanceof DataObject)) return false;
    const own = value.dataNode.name;
    const names = [own, ...headsOf(value.dataType.model.element(own.namespace, own.local)).map((head) => head.name)];
    return names.some(({ namespace, local }) => namespace === wanted.namespace && local === wanted.local);
  }

  #declaration(name: string): Declaration {
    for (const namespace of this.#namespaces) {
      const declaration = this.#model().element(namespace, name);
      if (declaration) return declaration;
    }
    throw new AerogmlError("element-unknown", `${this.#namespaces[0] || "the schema"} has no element ${quote(name)}`);
  }
}
