import { childText } from "../dataset/index.js";
import { quote } from "../diagnostics/index.js";
import type { DataNode } from "../model/index.js";

/** What members are looked up as: an airspace, a part of one, or a border. */
export type Table = "Ase" | "part" | "Gbr";

const ROOTS = new Set(["AIXM-Snapshot", "OFMX-Snapshot", "AIXM-update"]);
const PARTS = new Set(["Abd", "Acr", "Adg"]);

/** Whether a member is one of an AIXM 4.5 or OFMX document. */
export function isLegacy({ parent }: DataNode): boolean {
  return parent !== undefined && (ROOTS.has(parent.name.local) || isLegacy(parent));
}

/** Whether a member only gives an airspace its outline, and is no feature. */
export function isLegacyPart(node: DataNode): boolean {
  return PARTS.has(node.name.local) && isLegacy(node);
}

/** The element that identifies a member. An update withdraws a member by that element alone. */
export function uidOf(member: DataNode): DataNode | undefined {
  const { local } = member.name;
  return local.endsWith("Uid") ? member : member.child(`${local}Uid`);
}

/** The `Uid` that a member is looked up by: a part's is that of its airspace. */
export function joiningUid(member: DataNode): DataNode | undefined {
  const uid = uidOf(member);
  return PARTS.has(member.name.local) ? uid?.child("AseUid") : uid;
}

export function midOf(uid: DataNode | undefined): string | undefined {
  return uid?.attribute("mid")?.trim() || undefined;
}

/** A `Uid`'s values, joined by `/`. */
export function naturalKey(uid: DataNode): string {
  const { children } = uid;
  return children.length > 0 ? children.map(naturalKey).join("/") : uid.text.trim();
}

/** A member's `mid`, or else its `Uid`'s values. */
export function legacyId(member: DataNode): string | undefined {
  const uid = uidOf(member);
  return uid && (midOf(uid) ?? naturalKey(uid));
}

export function midKey(table: Table, mid: string): string {
  return `${table} mid ${mid}`;
}

export function nameKey(table: Table, values: string): string {
  return `${table} uid ${values}`;
}

/** What a member is looked up as, if others look for it. */
export function tableOf({ name: { local } }: DataNode): Table | undefined {
  return local === "Ase" || local === "Gbr" ? local : PARTS.has(local) ? "part" : undefined;
}

/** The keys by which other members find this one. A member that none looks for is not decoded. */
export function legacyKeys(member: DataNode): string[] {
  const table = tableOf(member);
  const uid = table && joiningUid(member);
  if (!table || !uid) return [];
  const mid = midOf(uid);
  return [nameKey(table, naturalKey(uid)), ...(mid ? [midKey(table, mid)] : [])];
}

/** Whether an element is a `Uid` in any role, as `VorUidSta` is. */
export function isUid({ name }: DataNode): boolean {
  return /^[A-Z][a-z]{2}Uid/.test(name.local);
}

/** As in `"TMA/XXAB" (mid 17)`. */
export function describeUid(uid: DataNode | undefined): string {
  const mid = midOf(uid);
  return `${quote(uid ? naturalKey(uid) : "")}${mid ? ` (mid ${quote(mid).slice(1, -1)})` : ""}`;
}

/** The text of a value in a member's `Uid`. */
export function uidText(member: DataNode, local: string): string | undefined {
  const uid = uidOf(member);
  return uid && childText(uid, local);
}
