import { identifierKey, Memo, type DataNode } from "../../model/index.js";
import { separateConflicts } from "../time/conflicts.js";
import { Feature, revisionOf } from "./feature.js";
import { formatOf, isAixm5Feature } from "./format.js";
import type { FeatureStore } from "./store.js";

interface Merged {
  readonly store: FeatureStore;
  readonly nodes: readonly DataNode[];
  readonly revision: number;
  readonly features: Feature[];
}

/** By the first element of each group, so that it holds no more than the store does. */
const merged = new Memo<DataNode, Merged>();

/**
 * The features that the elements of one identifier make: one, unless they conflict. Elements that are not AIXM 5
 * are never merged, and give a feature each.
 */
export function mergeFeatures(nodes: readonly DataNode[], store: FeatureStore): Feature[] {
  if (nodes.length === 0) return [];
  const formats = nodes.map(formatOf);
  if (formats.every((format) => format === "gml")) return nodes.map((node) => new Feature("gml", [node], store));
  const revision = revisionOf(nodes);
  const known = merged.get(nodes[0]);
  if (known?.store === store && known.revision === revision && sameNodes(known.nodes, nodes)) return known.features;
  const timed = separateConflicts(nodes.filter((_, i) => formats[i] === "aixm5")).map((elements) => {
    const own = elements.map(({ node }) => node);
    return new Feature(
      "aixm5",
      own,
      store,
      elements.flatMap(({ slices }) => slices),
    );
  });
  const others = nodes.flatMap((node, i) => (formats[i] === "aixm5" ? [] : new Feature(formats[i], [node], store)));
  const features = [...timed, ...others];
  merged.set(nodes[0], { store, nodes, revision, features });
  return features;
}

/** The key under which a store has the elements that this one merges with; undefined if it merges with none. */
export function mergeKey(node: DataNode): string | undefined {
  const identifier = isAixm5Feature(node) ? node.identifier : undefined;
  return identifier && identifierKey(identifier);
}

function sameNodes(a: readonly DataNode[], b: readonly DataNode[]): boolean {
  return a === b || (a.length === b.length && a.every((node, i) => node === b[i]));
}
