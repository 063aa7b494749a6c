import type { FeatureStore, TimeSlice } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import { addTo, type DataNode } from "../../model/index.js";
import { compareText, contentKey } from "./content.js";
import { labelOf, slicesOf } from "./slice.js";

/** One feature element with its time slices. */
export interface SlicedNode {
  readonly node: DataNode;
  readonly slices: readonly TimeSlice[];
}

/**
 * Sorts the elements of one identifier into features: one, unless they conflict. Each side of a conflict is then a
 * feature, together with the elements that conflict with none, so that the order of the files cannot matter.
 */
export function separateConflicts(nodes: readonly DataNode[], store: FeatureStore): SlicedNode[][] {
  if (nodes.length === 1) return sidesOf([{ node: nodes[0], slices: slicesOf(nodes[0], store) }], store);
  const byName = new Map<string, SlicedNode[]>();
  for (const node of nodes) addTo(byName, node.name.local, { node, slices: slicesOf(node, store) });
  const [first, ...others] = [...byName.values()].map(([{ node }]) => node);
  for (const other of others) {
    const what = `${other.name.local} has the identifier ${quote(other.identifier ?? "")} of the ${first.name.local}`;
    store.warn(other, "feature-conflict", `${what} at ${placeOf(first)}; both features are kept`);
  }
  return [...byName.values()].flatMap((elements) => sidesOf(elements, store));
}

function sidesOf(elements: readonly SlicedNode[], store: FeatureStore): SlicedNode[][] {
  if (elements.length === 1 && elements[0].slices.length < 2) return [[...elements]];
  const disputed = disputedSlices(
    elements.flatMap(({ slices }) => slices),
    store,
  );
  const sides = new Map<string, SlicedNode[]>();
  const undisputed: SlicedNode[] = [];
  for (const element of elements) {
    const claims = element.slices.flatMap((slice) => disputed.get(slice) ?? []);
    if (claims.length === 0) undisputed.push(element);
    else addTo(sides, claims.sort().join(""), element);
  }
  if (sides.size === 0) return [undisputed];
  return [...sides].sort(([a], [b]) => compareText(a, b)).map(([, side]) => [...side, ...undisputed]);
}

/** The slices that share their numbers with one of another content, each with its content. Warns of them. */
function disputedSlices(slices: readonly TimeSlice[], store: FeatureStore): Map<TimeSlice, string> {
  const byNumbers = new Map<string, TimeSlice[]>();
  for (const slice of slices) addTo(byNumbers, `${slice.series}/${slice.correction}`, slice);
  const disputed = new Map<TimeSlice, string>();
  for (const namesakes of byNumbers.values()) {
    if (namesakes.length < 2) continue;
    const contents = namesakes.map(({ node }) => contentKey(node));
    if (contents.every((content) => content === contents[0])) continue;
    namesakes.forEach((slice, i) => {
      disputed.set(slice, contents[i]);
      if (contents[i] !== contents[0]) reportConflict(slice, namesakes[0], store);
    });
  }
  return disputed;
}

function reportConflict(slice: TimeSlice, first: TimeSlice, store: FeatureStore): void {
  const feature = slice.node.parent?.parent;
  const outcome = feature === first.node.parent?.parent ? "the later one is used" : "both features are kept";
  const what = `${labelOf(slice)} of ${quote(feature?.identifier ?? feature?.id ?? "")}`;
  store.warn(slice.node, "feature-conflict", `${what} differs from the one at ${placeOf(first.node)}; ${outcome}`);
}

function placeOf(node: DataNode): string {
  const { file, line } = node.location;
  return file === "" ? `line ${line}` : `${file}:${line}`;
}
