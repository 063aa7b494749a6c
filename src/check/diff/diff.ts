import type { Location } from "../../diagnostics/index.js";
import { DataDocument, identifierKey, type DataNode } from "../../model/index.js";
import { NodeComparer, type PropertyChange } from "./compare.js";
import { groupBy, pairUp, type Pairing } from "./pairing.js";
import { Signatures } from "./signatures.js";
import { Side, sliceLabel, type Subject } from "./subjects.js";

/** A feature that differs. Its place is in the new data, unless it was removed. */
export interface FeatureDifference extends Location {
  readonly id: string | undefined;
  readonly featureType: string;
}

/** How two data sets differ. They are the same if all three lists are empty. */
export interface Difference {
  readonly added: readonly FeatureDifference[];
  readonly removed: readonly FeatureDifference[];
  readonly changed: readonly (FeatureDifference & { readonly changes: readonly PropertyChange[] })[];
}

type Documents = DataDocument | Iterable<DataDocument>;

/**
 * Compares features by identifier and time slice, property by property. It is blind to prefixes, white space,
 * comments, the spelling of numbers, the order of members, and regenerated `gml:id`s.
 */
export function diff(old: Documents, next: Documents): Difference {
  const lists = [old, next].map((each) => (each instanceof DataDocument ? [each] : [...each]));
  const featureless = lists.flat().every(({ features }) => features.length === 0);
  const [before, after] = lists.map((documents) => new Side(documents, featureless));
  const { pairs, removed, added } = matchFeatures(before, after);

  const pairNumbers = new Map(pairs.flatMap((pair, i) => pair.map((subject) => [subject, i] as const)));
  const oldRoots = new Set(lists[0].map(({ rootNode }) => rootNode));
  const signatures = new Signatures((href, from) => {
    if (/^\s*urn:uuid:/i.test(href)) return identifierKey(href);
    const target = (oldRoots.has(from.root) ? before : after).target(href, from);
    if (!target) return href.trim();
    const { subject, path } = target;
    const { identifier } = subject.nodes[0];
    return (identifier ? identifierKey(identifier) : `#${pairNumbers.get(subject) ?? subject.id}`) + path;
  });
  const changed = pairs.flatMap(([was, is]) => {
    const changes = compareFeatures(was, is, signatures);
    return changes.length > 0 ? [{ ...describe(is), changes }] : [];
  });
  return { added: added.map(describe), removed: removed.map(describe), changed };
}

/** A feature with no identifier pairs with one of equal content, and failing that with one of the same id. */
function matchFeatures(before: Side, after: Side): Pairing<Subject> {
  const content = new Signatures((href) => (href.includes("#") ? "#" : href));
  const contentOf = ({ key, nodes }: Subject): string => `${key} ${content.of(nodes[0])}`;
  const alone = before.subjects.length === 1 && after.subjects.length === 1;
  return pairUp(before.subjects, after.subjects, [
    (subject) => `${contentOf(subject)} ${subject.id}`,
    contentOf,
    ({ key }) => key,
    ({ key, id, nodes }) => (key === undefined && id !== undefined ? `${nodes[0].name.local} ${id}` : undefined),
    ({ key, id, nodes }) => (key === undefined && (alone || id === undefined) ? nodes[0].name.local : undefined),
  ]);
}

function describe({ id, nodes: [node] }: Subject): FeatureDifference {
  return { id, featureType: node.name.local, ...node.location };
}

function compareFeatures(old: Subject, next: Subject, signatures: Signatures): PropertyChange[] {
  const comparer = new NodeComparer(signatures);
  const [before, after] = [partsOf(old, signatures), partsOf(next, signatures)];
  if (before.slices.length + after.slices.length === 0) {
    comparer.nodes(old.nodes[0], next.nodes[0], "");
    return comparer.changes;
  }
  comparer.values(old.nodes[0], next.nodes[0], "");
  comparer.children(before.own, after.own, "");
  const exact = pairUp(before.slices, after.slices, [(slice) => signatures.of(slice), sliceLabel]);
  // One slice in place of one other, as from one edition to the next, is best told property by property.
  const successor = exact.removed.length === 1 && exact.added.length === 1;
  const rest = pairUp(
    exact.removed,
    exact.added,
    successor ? [(slice) => slice.child("interpretation")?.text.trim()] : [],
  );
  for (const [was, is] of [...exact.pairs, ...rest.pairs]) {
    comparer.timeSlice = sliceLabel(is);
    comparer.nodes(was, is, "");
  }
  for (const kind of ["removed", "added"] as const) {
    for (const slice of rest[kind]) {
      comparer.timeSlice = sliceLabel(slice);
      comparer.record(kind, "");
    }
  }
  return comparer.changes;
}

/** A feature's time slices and its other properties, over all of its elements; what they repeat counts once. */
function partsOf({ nodes }: Subject, signatures: Signatures): { slices: DataNode[]; own: DataNode[] } {
  const children = nodes.flatMap((node) => node.children);
  const isSlice = (holder: DataNode): boolean => holder.name.local === "timeSlice" && !!sliceLabel(holder.child());
  const distinct = (list: DataNode[]): DataNode[] =>
    [...groupBy(list, (node) => signatures.of(node)).values()].map(([first]) => first);
  return {
    slices: distinct(children.filter(isSlice).flatMap((holder) => holder.children)),
    own: distinct(children.filter((child) => !isSlice(child))),
  };
}
