/** A name with its namespace resolved. No namespace and no prefix are empty strings. */
export interface QualifiedName {
  readonly namespace: string;
  readonly local: string;
  readonly prefix: string;
}

export const XS = "http://www.w3.org/2001/XMLSchema";
export const XSI = "http://www.w3.org/2001/XMLSchema-instance";
export const XML = "http://www.w3.org/XML/1998/namespace";
export const XMLNS = "http://www.w3.org/2000/xmlns/";
export const XLINK = "http://www.w3.org/1999/xlink";
/** GML 2 and 3.1. */
export const GML = "http://www.opengis.net/gml";
export const GML32 = "http://www.opengis.net/gml/3.2";

export function isGmlNamespace(namespace: string): boolean {
  return namespace === GML32 || namespace === GML;
}

export function sameName(a: QualifiedName, b: QualifiedName): boolean {
  return a.local === b.local && a.namespace === b.namespace;
}

/** GML names objects with a capital (or `_`, if abstract), and properties without. */
export function isObjectName(local: string): boolean {
  const first = local.charAt(0);
  return first === "_" || first !== first.toLowerCase();
}

/** A map keyed by namespace and local name, with no string built for a look-up. */
export class NameMap<Value> {
  readonly #byLocal = new Map<string, { namespace: string; value: Value }[]>();

  get(namespace: string, local: string): Value | undefined {
    const entries = this.#byLocal.get(local);
    if (entries) for (const entry of entries) if (entry.namespace === namespace) return entry.value;
    return undefined;
  }

  /** Adds a name that is not yet there, and returns its value. */
  add(namespace: string, local: string, value: Value): Value {
    const entries = this.#byLocal.get(local);
    if (entries) entries.push({ namespace, value });
    else this.#byLocal.set(local, [{ namespace, value }]);
    return value;
  }
}

/** A record's own entry, so that `constructor` and `__proto__` are ordinary keys. */
export function ownEntry<Value>(record: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}
