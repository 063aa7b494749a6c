import {
  XMLNS,
  XSI,
  type DataProperty,
  type DataType,
  type NodeAttribute,
  type QualifiedName,
} from "../../model/index.js";
import { NamespaceScope } from "../namespace-scope.js";

/** The key of an element's text, where its type has simple content. */
export const VALUE = "value";

/** Stands before the name of an attribute that has a colon but no namespace. */
export const UNBOUND = "{}";

/** An element whose keys are being read or written. */
export interface Owner {
  readonly name: QualifiedName;
  readonly type: DataType;
}

/**
 * What keys mean at one place in a document. The reader follows these rules, and the writer gives an element the
 * shortest key that they lead back to it.
 */
export class KeyScope {
  constructor(
    readonly prefixes: NamespaceScope = NamespaceScope.EMPTY,
    private readonly declared: readonly string[] = [],
    private readonly outer?: KeyScope,
  ) {}

  /** The scope inside an element with these attributes. */
  with(attributes: readonly NodeAttribute[]): KeyScope {
    const prefixes = this.prefixes.with(attributes);
    if (prefixes === this.prefixes) return this;
    return new KeyScope(
      prefixes,
      attributes.filter(({ name }) => name.namespace === XMLNS).map(({ value }) => value),
      this,
    );
  }

  /** The child element that a key stands for: `local`, `prefix:local` or `{namespace}local`. */
  element(key: string, owner: Owner): QualifiedName | undefined {
    const property = propertyOf(key, owner.type);
    if (property) return property.kind === "element" ? this.prefixed(property.declaration.name, owner) : undefined;
    if (key === VALUE && owner.type.valueType) return undefined;
    if (key.startsWith("{")) {
      const end = key.lastIndexOf("}");
      return this.prefixed({ namespace: key.slice(1, end), local: key.slice(end + 1), prefix: "" }, owner);
    }
    if (key.includes(":")) return this.qualified(key);
    const sibling = { ...owner.name, local: key };
    if (owner.type.generic) return this.prefixed(sibling, owner);
    const name = this.substitute(key, owner.type) ?? (owner.type.child(sibling).expected ? sibling : undefined);
    return name && this.prefixed(name, owner);
  }

  /** A name as XML writes it. Undefined if its prefix is not declared. */
  qualified(written: string): QualifiedName | undefined {
    const colon = written.indexOf(":");
    const prefix = written.slice(0, Math.max(colon, 0));
    const namespace = this.prefixes.namespaceOf(prefix);
    return namespace === undefined ? undefined : { namespace, prefix, local: written.slice(colon + 1) };
  }

  /** A declared attribute's name, with the prefix that its namespace has here. */
  attribute(name: QualifiedName): QualifiedName {
    return { ...name, prefix: this.prefixes.prefixFor(name, "attribute") ?? name.prefix };
  }

  nil(): QualifiedName {
    return this.attribute({ namespace: XSI, local: "nil", prefix: "xsi" });
  }

  private prefixed(name: QualifiedName, owner: Owner): QualifiedName {
    return {
      ...name,
      prefix: this.prefixes.prefixFor({ ...name, prefix: owner.name.prefix }, "element") ?? name.prefix,
    };
  }

  /** The element of that local name, in a declared namespace or the type's own, that can stand for a property. */
  private substitute(local: string, type: DataType): QualifiedName | undefined {
    for (const namespace of this.outer ? this.declared : [type.namespace]) {
      const name = type.model.element(namespace, local)?.name;
      if (name && type.child(name).property) return name;
    }
    return this.outer?.substitute(local, type);
  }
}

/** The property whose key this is. */
export function propertyOf(key: string, type: DataType): DataProperty | undefined {
  const property = key === VALUE && type.valueType ? undefined : type.declaredProperty(key);
  return property?.name === key ? property : undefined;
}

/** Puts keys in their schema's order. One that the schema does not declare stays after the key before it. */
export function inSchemaOrder<Entry extends { readonly property: DataProperty | undefined }>(
  entries: readonly Entry[],
): Entry[] {
  let index = -1;
  const ranked = entries.map((entry) => ({ entry, rank: (index = entry.property?.index ?? index) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry);
}

/** How hints name one occurrence of a key. */
export function occurrenceKey(key: string, index: number): string {
  return index === 0 ? key : `${key}/${index}`;
}
