import { formOf, isNode, normaliseSpace, type DataNode } from "../../model/index.js";
import { groupBy, pairUp } from "./pairing.js";
import type { Signatures } from "./signatures.js";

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

const SUMMARY_LENGTH = 120;

/** Lists the differences between nodes that stand for each other. */
export class NodeComparer {
  readonly changes: PropertyChange[] = [];
  /** The time slice that is being compared, if any. */
  timeSlice: string | undefined;

  constructor(readonly signatures: Signatures) {}

  record(kind: PropertyChange["kind"], path: string, old?: string, next?: string): void {
    const fields = Object.entries({ kind, timeSlice: this.timeSlice, path, old, new: next });
    this.changes.push(
      Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as unknown as PropertyChange,
    );
  }

  nodes(old: DataNode, next: DataNode, path: string): void {
    if (this.signatures.of(old) === this.signatures.of(next)) return;
    const count = this.changes.length;
    this.values(old, next, path);
    const [[oldObject], [nextObject]] = [old.children, next.children];
    if (
      formOf(old) === "wrapper" &&
      formOf(next) === "wrapper" &&
      oldObject &&
      oldObject.name.local === nextObject?.name.local
    ) {
      this.nodes(oldObject, nextObject, path);
      this.children(old.children.slice(1), next.children.slice(1), path);
    } else this.children(old.children, next.children, path);
    if (this.changes.length === count) this.record("reordered", path);
  }

  values(old: DataNode, next: DataNode, path: string): void {
    const [before, after] = [this.signatures.values(old), this.signatures.values(next)];
    for (const name of new Set([...before.keys(), ...after.keys()])) {
      const [was, is] = [before.get(name), after.get(name)];
      if (was?.canonical === is?.canonical) continue;
      this.record(was && is ? "changed" : is ? "added" : "removed", join(path, name), was?.written, is?.written);
    }
  }

  /** Equal occurrences of a property pair up first, so that one inserted in front is one change. */
  children(old: readonly DataNode[], next: readonly DataNode[], path: string): void {
    const nameOf = (node: DataNode): string => node.name.local;
    const [before, after] = [groupBy(old, nameOf), groupBy(next, nameOf)];
    for (const name of new Set([...before.keys(), ...after.keys()])) {
      const [olds, nexts] = [before.get(name) ?? [], after.get(name) ?? []];
      const places = new Map([olds, nexts].flatMap((list) => list.map((node, i) => [node, i + 1] as const)));
      const repeated = olds.length > 1 || nexts.length > 1;
      const pathOf = (node: DataNode): string => join(path, repeated ? `${name}[${places.get(node)}]` : name);
      const { pairs, removed, added } = pairUp(olds, nexts, [(node) => this.signatures.of(node), () => 0]);
      for (const [was, is] of pairs) this.nodes(was, is, pathOf(is));
      for (const node of removed) this.record("removed", pathOf(node), summary(node));
      for (const node of added) this.record("added", pathOf(node), undefined, summary(node));
      const order = pairs
        .filter(([was, is]) => this.signatures.of(was) === this.signatures.of(is))
        .map(([, is]) => places.get(is) ?? 0);
      if (order.some((place, i) => i > 0 && place < order[i - 1])) this.record("reordered", join(path, name));
    }
  }
}

function join(path: string, step: string): string {
  return path && step ? `${path}/${step}` : path || step;
}

function summary(node: DataNode): string {
  const text = normaliseSpace(textsOf(node).join(" "), "collapse");
  return node.child() && text.length > SUMMARY_LENGTH ? `${text.slice(0, SUMMARY_LENGTH)}...` : text;
}

function textsOf(node: DataNode): string[] {
  if (node.nil) return ["nil"];
  return [node.text, node.attribute("uom") ?? "", node.href ?? "", ...node.content.filter(isNode).flatMap(textsOf)];
}
