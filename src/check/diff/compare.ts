import type { Comparison } from "../../dataset/format.js";
import { isGeometryNode } from "../../gml/index.js";
import {
  addTo,
  canonicalForm,
  formOf,
  GML,
  isGmlNamespace,
  normaliseSpace,
  parseValue,
  SimpleType,
  XLINK,
  XMLNS,
  XSI,
} from "../../model/index.js";
import type { DataNode, QualifiedName, ValueType } from "../../model/index.js";
import { ATTRIBUTE_SIZE } from "../../xml/index.js";

/** One difference within a feature. */
export interface PropertyChange {
  readonly kind: "added" | "removed" | "changed" | "reordered";
  /** The AIXM time slice, as in `BASELINE 1.0`: interpretation, sequence and correction. */
  readonly timeSlice?: string;
  /** As in `geometryComponent[2]/theAirspaceVolume/upperLimit/@uom`. Empty for a whole time slice. */
  readonly path: string;
  /** The text as written; for a complex property, its first values. */
  readonly old?: string;
  readonly new?: string;
}

/** A node's text or one of its attributes: where it is, as written, and in the form in which it compares. */
interface Value {
  readonly step: string;
  readonly written: string;
  readonly canonical: string;
}

const SUMMARY_LENGTH = 120;

/** Says what the nodes of one side hold, whatever their prefixes, ids, white space and spelling. */
export class Signatures {
  readonly #known = new Map<DataNode, number>();

  constructor(
    /** The same text for names that stand for each other. */
    readonly keyOf: (name: QualifiedName) => string,
    /** Says what a link points to, in words that survive new ids. */
    readonly nameLink: (href: string, from: DataNode) => string,
  ) {}

  /** A hash of 53 bits, equal for nodes that hold the same data. */
  of(node: DataNode): number {
    let hash = this.#known.get(node);
    if (hash !== undefined) return hash;
    // Attributes have no order, so their hashes add up.
    let values = 0;
    for (const [key, { canonical }] of this.values(node))
      values = (values + (hashOf(canonical, hashOf(key, 0)) % 2 ** 52)) % 2 ** 52;
    hash = hashOf(this.keyOf(node.name), values);
    for (const child of node.elements) hash = hashOf("", hash, this.of(child));
    if (node.hasChildren) this.#known.set(node, hash);
    return hash;
  }

  /** A node's own data: its text, and each attribute. Ids and declarations are no data. */
  values(node: DataNode): Map<string, Value> {
    const values = new Map<string, Value>();
    const text = valueOf("", node.text, node.type.valueType);
    if (text.written !== "") values.set("", text);
    for (const { name, value } of node.attributes) {
      const { namespace, local } = name;
      const isId = isGmlNamespace(namespace)
        ? local === "id"
        : namespace === "" && (local === "fid" || local === "gid");
      if (isId || namespace === XMLNS || (namespace === XSI && local !== "type")) continue;
      if (namespace === XLINK && local === "href") {
        values.set("href", { step: "@href", written: value, canonical: this.nameLink(value, node) });
      } else if (namespace === XSI) {
        const [type, prefix = ""] = value.trim().split(":").reverse();
        const canonical = this.keyOf({ namespace: node.namespaceOf(prefix) ?? "", local: type, prefix });
        values.set("type", { step: "@xsi:type", written: type, canonical });
      } else {
        const property = node.type.attribute(namespace, local);
        const own = valueOf(`@${property?.name ?? local}`, value, property?.type.valueType);
        if (own.written !== property?.declaration.defaultText && own.canonical !== property?.declaration.defaultText)
          values.set(this.keyOf(name), own);
      }
    }
    if (node.nil) values.set("nil", valueOf("@nil", "true", undefined));
    return values;
  }
}

/** What the comparison of nodes asks of the two sides. */
export interface Sides {
  readonly before: Signatures;
  readonly after: Signatures;
  readonly format: Comparison;
  isSameShape(old: DataNode, next: DataNode): boolean;
}

/** Lists the differences between nodes that stand for each other. */
export class NodeComparer {
  readonly changes: PropertyChange[] = [];
  /** The time slice that is being compared, if any. */
  timeSlice: string | undefined;
  /** Whether a change lies inside a geometry. */
  touchesGeometry = false;
  /** How many differences were only other ways to write a shape. */
  #excused = 0;
  #inGeometry = false;

  constructor(private readonly sides: Sides) {}

  record(kind: PropertyChange["kind"], path: string, old?: string, next?: string): void {
    const fields = Object.entries({ kind, timeSlice: this.timeSlice, path, old, new: next });
    this.changes.push(
      Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as unknown as PropertyChange,
    );
  }

  nodes(old: DataNode, next: DataNode, path: string): void {
    const { before, after, format } = this.sides;
    if (before.of(old) === after.of(next)) return;
    const count = this.changes.length + this.#excused;
    const [oldChildren, nextChildren] = [old.children, next.children];
    const [[oldObject], [nextObject]] = [oldChildren, nextChildren];
    const isOutermost = !this.#inGeometry && isGeometryNode(old) && isGeometryNode(next);
    if (format.drawsSame?.(old, next)) return void this.#excused++;
    if (isOutermost && this.sides.isSameShape(old, next)) {
      this.#excused++;
      return this.children(oldChildren.filter(isNoShape), nextChildren.filter(isNoShape), path);
    }
    if (isOutermost) this.touchesGeometry = this.#inGeometry = true;
    this.values(old, next, path);
    const wraps = formOf(old) === "wrapper" && formOf(next) === "wrapper" && oldObject && nextObject;
    if (wraps && before.keyOf(oldObject.name) === after.keyOf(nextObject.name)) {
      this.nodes(oldObject, nextObject, path);
      this.children(oldChildren.slice(1), nextChildren.slice(1), path);
    } else this.children(oldChildren, nextChildren, path);
    if (isOutermost) this.#inGeometry = false;
    if (this.changes.length + this.#excused === count) this.record("reordered", path);
  }

  values(old: DataNode, next: DataNode, path: string): void {
    const [before, after] = [this.sides.before.values(old), this.sides.after.values(next)];
    for (const [key, { step }] of new Map([...before, ...after])) {
      const [was, is] = [before.get(key), after.get(key)];
      if (was?.canonical === is?.canonical) continue;
      this.record(was && is ? "changed" : is ? "added" : "removed", join(path, step), was?.written, is?.written);
    }
  }

  /** Equal occurrences of a property pair up first, so that one inserted in front is one change. */
  children(old: readonly DataNode[], next: readonly DataNode[], path: string): void {
    const { sides } = this;
    const keyOf = (node: DataNode): string => sides.before.keyOf(node.name);
    const [before, after] = [groupBy(old, keyOf), groupBy(next, keyOf)];
    for (const [key, [{ name }]] of new Map([...before, ...after])) {
      const [olds, nexts] = [before.get(key) ?? [], after.get(key) ?? []];
      const places = new Map([olds, nexts].flatMap((list) => list.map((node, i) => [node, i + 1] as const)));
      const repeated = olds.length > 1 || nexts.length > 1;
      const pathOf = (node: DataNode): string =>
        join(path, repeated ? `${name.local}[${places.get(node)}]` : name.local);
      const { pairs, removed, added } = pairUp(olds, nexts, [(node, isOld) => this.signature(node, isOld), () => 0]);
      for (const [was, is] of pairs) this.nodes(was, is, pathOf(is));
      for (const node of removed) this.record("removed", pathOf(node), summary(node));
      for (const node of added) this.record("added", pathOf(node), undefined, summary(node));
      const order = pairs.flatMap(([was, is]) =>
        sides.before.of(was) === sides.after.of(is) ? (places.get(is) ?? 0) : [],
      );
      if (order.some((place, i) => i > 0 && place < order[i - 1])) this.record("reordered", join(path, name.local));
    }
  }

  /** Compares the time slices and the other properties of a feature, over all of its members. */
  members(old: readonly DataNode[], next: readonly DataNode[]): void {
    const { format } = this.sides;
    if (this.areCopies(old, next)) return;
    const [before, after] = [old, next].map((members, side) => {
      const children = groupBy(
        members.flatMap((node) => node.children),
        (node) => this.signature(node, side === 0),
      );
      return groupBy(
        Array.from(children.values(), ([first]) => first),
        (node) => format.sliceIn?.(node) !== undefined,
      );
    });
    if (!before.has(true) && !after.has(true)) return this.nodes(old[0], next[0], "");
    this.values(old[0], next[0], "");
    this.children(before.get(false) ?? [], after.get(false) ?? [], "");
    const labelOf = (holder: DataNode): string | undefined => format.sliceIn?.(holder)?.label;
    const exact = pairUp(before.get(true) ?? [], after.get(true) ?? [], [
      (node, isOld) => this.signature(node, isOld),
      labelOf,
    ]);
    // One slice in place of one other, as from one edition to the next, is best told property by property.
    const isSuccessor = exact.removed.length === 1 && exact.added.length === 1;
    const rest = pairUp(exact.removed, exact.added, isSuccessor ? [(holder) => format.sliceIn?.(holder)?.kind] : []);
    for (const [was, is] of [...exact.pairs, ...rest.pairs]) {
      this.timeSlice = labelOf(is);
      this.nodes(was.children[0], is.children[0], "");
    }
    for (const kind of ["removed", "added"] as const) {
      for (const holder of rest[kind]) {
        this.timeSlice = labelOf(holder);
        this.record(kind, "");
      }
    }
  }

  areCopies(old: readonly DataNode[], next: readonly DataNode[]): boolean {
    return old.length === next.length && old.every((node, i) => this.isCopy(node, next[i]));
  }

  /** Whether two nodes are the same bytes with the same names and targets, as most are from one edition to the next. */
  private isCopy(old: DataNode, next: DataNode): boolean {
    const [a, b] = [old.tape, next.tape];
    if (!a || !b || a.unexpanded || b.unexpanded) return false;
    const [from, to, shift] = [a.start(old.ordinal), a.end(old.ordinal), b.start(next.ordinal) - a.start(old.ordinal)];
    if (b.end(next.ordinal) !== to + shift || old.document?.info.doctype !== next.document?.info.doctype) return false;
    for (let at = from; at < to; at++) if (a.bytes[at] !== b.bytes[at + shift]) return false;
    const { before, after } = this.sides;
    const offset = next.ordinal - old.ordinal;
    for (let element = old.ordinal; element < a.after(old.ordinal); element = a.firstChild(element)) {
      if (a.name(element).namespace !== b.name(element + offset).namespace) return false;
      for (let at = a.firstAttribute(element); at < a.firstChild(element); at += ATTRIBUTE_SIZE) {
        const { namespace, local } = a.attributeName(at);
        if (namespace !== b.attributeName(at + offset).namespace || (namespace === XSI && local === "type"))
          return false;
        const href = namespace === XLINK && local === "href" ? a.attributeValue(at) : undefined;
        if (href !== undefined && before.nameLink(href, old) !== after.nameLink(href, next)) return false;
      }
    }
    return true;
  }

  private signature(node: DataNode, isOld: boolean): number {
    return (isOld ? this.sides.before : this.sides.after).of(node);
  }
}

/** What a geometry says besides its shape, such as its name, or an elevation in AIXM. */
function isNoShape({ name }: DataNode): boolean {
  return !name.namespace.startsWith(GML) || /^(name|description.*|identifier|metaDataProperty)$/.test(name.local);
}

function valueOf(step: string, text: string, type: ValueType | undefined): Value {
  const written = normaliseSpace(text, "collapse");
  return { step, written, canonical: type && type.kind !== "string" ? canonical(written, type) : written };
}

/** Decimals compare digit by digit, for a double would hide a change in the 20th; and times as instants. */
function canonical(text: string, type: ValueType): string {
  const value = parseValue(text, type);
  if (typeof value === "object") return value.join(" ");
  if (typeof value === "number" && type.kind !== "double" && /^[+-]?[\d.]+$/.test(text))
    return canonicalForm(text, "decimal");
  const isTime = typeof value === "string" && /^\d{4}-.*T/.test(text) && !SimpleType.of(type).problem(text);
  return isTime ? SimpleType.of(type).key(text) : String(value ?? text);
}

/** Mixes a text and two hashes into one. */
function hashOf(text: string, first: number, second = 0): number {
  let high = 0x811c9dc5;
  let low = text.length;
  const mix = (word: number): void => {
    high = Math.imul(high ^ word, 0x85ebca6b);
    high ^= high >>> 13;
    low = Math.imul((low + word) ^ high, 0xc2b2ae35);
    low ^= low >>> 16;
  };
  for (const word of [first | 0, (first / 2 ** 32) | 0, second | 0, (second / 2 ** 32) | 0]) mix(word);
  for (let i = 0; i < text.length; i++) mix(text.charCodeAt(i));
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

function join(path: string, step: string): string {
  return path && step ? `${path}/${step}` : path || step;
}

function summary(node: DataNode): string {
  const text = node.nil ? "nil" : normaliseSpace(textsOf(node).join(" "), "collapse");
  return node.child() && text.length > SUMMARY_LENGTH ? `${text.slice(0, SUMMARY_LENGTH)}...` : text;
}

function textsOf(node: DataNode): string[] {
  return [node.text, node.attribute("uom") ?? "", node.href ?? "", ...node.children.flatMap(textsOf)];
}

/** Items of two lists that stand for each other, and those left over. */
export interface Pairing<Item> {
  readonly pairs: [old: Item, next: Item][];
  readonly removed: Item[];
  readonly added: Item[];
}

/** What items are matched by. An item whose key is undefined waits for a later round. */
export type PairingKey<Item> = (item: Item, isOld: boolean) => string | number | undefined;

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** Pairs items with equal keys, in order, one round for each kind of key. */
export function pairUp<Item>(
  old: readonly Item[],
  next: readonly Item[],
  rounds: readonly PairingKey<Item>[],
): Pairing<Item> {
  const pairs: [Item, Item][] = [];
  let [removed, added] = [[...old], [...next]];
  for (const keyOf of rounds) {
    if (removed.length === 0 || added.length === 0) break;
    const waiting = groupBy(added.toReversed(), (item) => keyOf(item, false));
    waiting.delete(undefined);
    const taken = new Set<Item>();
    removed = removed.filter((item) => {
      const partner = waiting.get(keyOf(item, true))?.pop();
      if (partner === undefined) return true;
      pairs.push([item, partner]);
      taken.add(partner);
      return false;
    });
    added = added.filter((item) => !taken.has(item));
  }
  return { pairs, removed, added };
}
