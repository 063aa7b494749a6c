import { contentKey } from "../aixm/index.js";
import type { EvaluationContext } from "../dataset/index.js";
import { GeometryFault } from "../gml/index.js";
import type { DataNode } from "../model/index.js";
import { describeUid, joiningUid, midKey, midOf, nameKey, naturalKey } from "./identity.js";
import type { Table } from "./identity.js";
import { updatesOf } from "./updates.js";

/**
 * The members that a `Uid` names. In its own file the `mid` decides wherever both have one. A `mid` means nothing in
 * another file, so there the values decide, and the `mid` only tells namesakes apart.
 */
function named(uid: DataNode, table: Table, context: EvaluationContext, where: "near" | "far"): readonly DataNode[] {
  const mid = midOf(uid);
  const updates = updatesOf(context.store);
  const updated = updates?.named(uid, table);
  if (updated) {
    const same = updated.filter((member) => mid !== undefined && midOf(joiningUid(member)) === mid);
    const fits = (member: DataNode): boolean => !inOneFile(member, uid) || agree(midOf(joiningUid(member)), mid);
    return where === "far" ? [] : same.length > 0 ? same : updated.filter(fits);
  }
  const isPlaced = (member: DataNode): boolean =>
    inOneFile(member, uid) === (where === "near") && (!updates || updates.current(member) !== undefined);
  const byMid = mid && where === "near" ? context.store.featureNodes(midKey(table, mid)).filter(isPlaced) : [];
  const inRegion = (member: DataNode): boolean =>
    agree(joiningUid(member)?.attribute("region"), uid.attribute("region"));
  if (byMid.length === 1) return byMid;
  const namesakes = context.store
    .featureNodes(nameKey(table, naturalKey(uid)))
    .filter((member) => isPlaced(member) && inRegion(member));
  const both = namesakes.filter((member) => mid !== undefined && midOf(joiningUid(member)) === mid);
  if (both.length > 0 || byMid.length > 0) return both.length > 0 ? both : byMid;
  return where === "far" ? namesakes : namesakes.filter((member) => agree(midOf(joiningUid(member)), mid));
}

function agree(a: string | undefined, b: string | undefined): boolean {
  return a === undefined || b === undefined || a === b;
}

/** A store that streams may give each reading of a file a document of its own. */
function inOneFile({ document: a }: DataNode, { document: b }: DataNode): boolean {
  return a === b || (!!a?.file && a.file === b?.file);
}

/** Whether the members are more than copies of one. */
function differ(members: readonly DataNode[]): boolean {
  return members.length > 1 && new Set(members.map(contentKey)).size > 1;
}

/** The one airspace or border that a `Uid` names. Throws a fault if there is none, or several. */
export function targetOf(uid: DataNode, table: "Ase" | "Gbr", context: EvaluationContext): DataNode {
  const near = named(uid, table, context, "near");
  const found = near.length > 0 ? near : named(uid, table, context, "far");
  if (found.length > 0 && !differ(found)) return found[0];
  const state = found.length > 0 ? `of which the data has ${found.length} that differ` : "which is not in the data";
  throw new GeometryFault(
    "legacy-link-broken",
    `${uid.name.local} names the ${table} ${describeUid(uid)}, ${state}`,
    uid,
  );
}

/** The `Abd`, `Acr` and `Adg` of an airspace, in that order, at most one of each. Throws a fault if that is in doubt. */
export function partsOf(ase: DataNode, context: EvaluationContext): DataNode[] {
  const uid = joiningUid(ase);
  if (!uid) return [];
  let parts = named(uid, "part", context, "near");
  const owners = (part: DataNode): readonly DataNode[] => named(joiningUid(part) ?? uid, "Ase", context, "near");
  if (parts.length === 0) parts = named(uid, "part", context, "far").filter((part) => owners(part).length === 0);
  // A part that has a `mid` in common with another airspace belongs to that one.
  parts = parts.filter(
    (part) => !inOneFile(part, ase) || owners(part).some((owner) => midOf(joiningUid(owner)) === midOf(uid)),
  );
  return ["Abd", "Acr", "Adg"].flatMap((local) => {
    const ofKind = parts.filter(({ name }) => name.local === local);
    if (differ(ofKind))
      throw new GeometryFault("legacy-outline-missing", `it has ${ofKind.length} ${local} that differ`, ase);
    if (ofKind.length > 0 && differ(owners(ofKind[0]))) {
      throw new GeometryFault(
        "legacy-link-broken",
        `several airspaces are ${describeUid(uid)}, and the ${local} may be of any`,
        ase,
      );
    }
    return ofKind.slice(0, 1);
  });
}
