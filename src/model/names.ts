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

export function isGmlId({ namespace, local }: QualifiedName): boolean {
  return local === "id" && isGmlNamespace(namespace);
}

export function sameName(a: QualifiedName, b: QualifiedName): boolean {
  return a.local === b.local && a.namespace === b.namespace;
}

/** GML names objects with a capital (or `_`, if abstract), and properties without. */
export function isObjectName(local: string): boolean {
  const code = local.charCodeAt(0);
  if (code < 0x80) return code === 0x5f || (code >= 0x41 && code <= 0x5a);
  return local.charAt(0) !== local.charAt(0).toLowerCase();
}

interface Entry<Value> {
  readonly namespace: string;
  readonly value: Value;
  /** Another with the same local name. */
  next: Entry<Value> | undefined;
}

/** A map keyed by namespace and local name, with no string built for a look-up. */
export class NameMap<Value> {
  private readonly byLocal = new Map<string, Entry<Value>>();

  get(namespace: string, local: string): Value | undefined {
    let entry = this.byLocal.get(local);
    while (entry && entry.namespace !== namespace) entry = entry.next;
    return entry?.value;
  }

  /** Adds a name that is not yet there, and returns its value. */
  add(namespace: string, local: string, value: Value): Value {
    let last = this.byLocal.get(local);
    while (last?.next) last = last.next;
    const entry = { namespace, value, next: undefined };
    if (last) last.next = entry;
    else this.byLocal.set(local, entry);
    return value;
  }
}

/** A record's own entry, so that `constructor` and `__proto__` are ordinary keys. */
export function ownEntry<Value>(record: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Adds a value to the list that a map holds under a key. */
export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
