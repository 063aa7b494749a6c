import type { FormatRules } from "../dataset/format.js";
import { childText, type FeatureStore } from "../dataset/index.js";
import type { DataNode } from "../model/index.js";
import { describeUid, midOf, naturalKey, uidOf } from "./identity.js";

/** The checks of AIXM 4.5 and OFMX that a schema cannot make. Their links are copies of a member's Uid. */
export const legacyRules: FormatRules = (store, { rules, complete }) => {
  const firsts = new Map<string, string>();
  let known: Set<string> | undefined;
  const visit = (node: DataNode, own: DataNode | undefined): void => {
    const keys = complete && node !== own ? keysOf(node) : [];
    if (keys.length > 0 && !keys.some((key) => (known ??= allKeys(store)).has(key))) {
      store.warn(
        node,
        "link-broken",
        `${node.name.local} names ${describeUid(node)}, which is not in the data`,
        "error",
      );
      return;
    }
    if (rules) checkLimit(node, store);
    if (keys.length === 0) for (const child of node.elements) visit(child, own);
  };
  return ({ nodes: [member] }) => {
    const uid = uidOf(member);
    visit(member, uid);
    // An update may name a member again.
    if (!rules || !uid || !member.parent?.name.local.endsWith("-Snapshot")) return;
    const [key] = keysOf(uid);
    const first = firsts.get(key);
    if (first)
      store.warn(
        uid,
        "designator-repeated",
        `${member.name.local} ${describeUid(uid)} has the Uid of the one at ${first}`,
        "error",
      );
    else if (key) firsts.set(key, `${uid.location.file}:${uid.position.line}`);
  };
};

/** What a Uid names its member by: its values, and then its `mid`. None for any other element. */
function keysOf(uid: DataNode): string[] {
  const type = /^([A-Z][a-z]{2})Uid/.exec(uid.name.local)?.[1];
  const mid = type && midOf(uid);
  return type
    ? [`${type} ${uid.attribute("region") ?? ""} ${naturalKey(uid)}`, ...(mid ? [`${type} mid ${mid}`] : [])]
    : [];
}

function allKeys(store: FeatureStore): Set<string> {
  const keys = new Set<string>();
  for (let place = 0; place < store.size; place++) {
    const member = store.current(store.member(place));
    const uid = member && uidOf(member);
    for (const key of uid ? keysOf(uid) : []) keys.add(key);
  }
  return keys;
}

/** `valDistVerUpper` needs `uomDistVerUpper` and `codeDistVerUpper`, and so do the other limits. */
function checkLimit(node: DataNode, store: FeatureStore): void {
  const { name, parent } = node;
  if (!parent || !name.local.startsWith("valDistVer")) return;
  for (const [prefix, code] of [
    ["uom", "unit-missing"],
    ["code", "reference-missing"],
  ] as const) {
    const needed = prefix + name.local.slice(3);
    if (parent.type.property(needed) && !childText(parent, needed))
      store.warn(node, code, `${name.local} is ${node.text.trim()}, with no ${needed}`, "error");
  }
}
