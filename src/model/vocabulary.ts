import { AerogmlError, argumentError, didYouMean, nearestName, quote } from "../diagnostics/index.js";
import type { DataModel } from "./data-model.js";
import { DataObject } from "./data-object.js";
import { headsOf, type DataType } from "./data-type.js";
import type { Declaration } from "./descriptors.js";
import { sameName } from "./names.js";
import { objectOf, type DataFields } from "./values.js";
import { createNode } from "./write-property.js";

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

  /**
   * A new object with these property values, in schema order. A `gml:id` is made up if none is given.
   * @param name The element's local name.
   * @param fields What `set` takes, by property. Nested objects may be plain objects too.
   * @throws `element-unknown` for an abstract or unknown element, and what `set` throws.
   * @example
   * ```ts
   * import { encode, gml32 } from "aerogml";
   *
   * console.log(encode(gml32.create("Point", { srsName: "urn:ogc:def:crs:EPSG::4326", pos: [57.4, -4.2] })));
   * ```
   */
  create<Name extends keyof Elements & string>(
    name: Name,
    fields?: Elements[Name]["fields"],
  ): Elements[Name]["object"] {
    const declaration = this.#declaration(name);
    if (declaration.abstract) throw new AerogmlError("element-unknown", `element ${quote(name)} is abstract`);
    if (fields !== undefined && (typeof fields !== "object" || Array.isArray(fields) || fields instanceof DataObject)) {
      throw argumentError("create", "the fields", "a plain object", fields);
    }
    return objectOf(createNode(declaration, (fields ?? {}) as DataFields));
  }

  /**
   * Whether a value is an object of that element, or of one that substitutes for it, and has that element's properties.
   * One that was read without this schema has only the name, and is not.
   * @param name The element's local name.
   * @throws `element-unknown` if the schema has no such element.
   */
  is<Name extends keyof Elements & string>(value: unknown, name: Name): value is Elements[Name]["object"] {
    const wanted = this.#declaration(name);
    if (!(value instanceof DataObject)) return false;
    const own = value.dataNode.name;
    const names = [own, ...headsOf(value.dataType.model.element(own.namespace, own.local)).map((head) => head.name)];
    return names.some((each) => sameName(each, wanted.name)) && hasPropertiesOf(value.dataType, wanted.type);
  }

  #declaration(name: string): Declaration {
    if (typeof name !== "string") throw argumentError("a vocabulary", "the element's name", "a string", name);
    for (const namespace of this.#namespaces) {
      const declaration = this.#model().element(namespace, name);
      if (declaration) return declaration;
    }
    const names = this.#namespaces.flatMap((namespace) => Object.keys(this.#model().schema(namespace)?.elements ?? {}));
    const hint = didYouMean(nearestName(name, names));
    throw new AerogmlError(
      "element-unknown",
      `${this.#namespaces[0] || "the schema"} has no element ${quote(name)}${hint}`,
    );
  }
}

/** Versions that share a namespace, as GML 2 and 3.1 do, have types of one name and other properties. */
function hasPropertiesOf(type: DataType | undefined, wanted: DataType): boolean {
  if (type === wanted || wanted.generic) return true;
  if (!type) return false;
  if (type.name !== wanted.name || type.namespace !== wanted.namespace) return hasPropertiesOf(type.base, wanted);
  return wanted.declaredProperties.every(({ name, repeated }) => type.property(name)?.repeated === repeated);
}
