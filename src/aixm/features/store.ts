import type { DataNode, LinkResolver } from "../../model/index.js";

/** Where features find each other: a data set in memory, or an index of files on disk. */
export interface FeatureStore extends LinkResolver {
  /** All feature elements with this key, in the order of the input: an `identifierKey`, or one of `legacyKeys`. */
  featureNodes(key: string): readonly DataNode[];
  /** Changes with any edit. A store whose nodes are never edited leaves it out. */
  readonly revision?: number;
}
