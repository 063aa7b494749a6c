import type { DataNode } from "../../model/index.js";
import { addTo } from "../nodes.js";
import type { Feature } from "./feature.js";

/** A link's element, and the feature that holds it. */
interface Referrer {
  readonly feature: Feature;
  readonly link: DataNode;
}

/** The links of a data set, backwards. */
export class ReferrerIndex {
  readonly #byTarget = new Map<Feature, Referrer[]>();

  /** `targetsOf` gives the features that a link leads to, or into. */
  constructor(features: readonly Feature[], targetsOf: (link: DataNode) => readonly Feature[]) {
    for (const feature of features) {
      for (const link of feature.nodes.flatMap(linksIn)) {
        for (const target of targetsOf(link)) if (target !== feature) addTo(this.#byTarget, target, { feature, link });
      }
    }
  }

  /** The features whose state at that time links to `target`. */
  referrersOf(target: Feature, time: number | undefined): Feature[] {
    const linksByFeature = new Map<Feature, DataNode[]>();
    for (const { feature, link } of this.#byTarget.get(target) ?? []) addTo(linksByFeature, feature, link);
    return [...linksByFeature].flatMap(([feature, links]) => {
      const inForce = new Set(feature.stateWhen(time)?.propertyNodes.flatMap(linksIn));
      return links.some((link) => inForce.has(link)) ? feature : [];
    });
  }
}

function linksIn(node: DataNode): DataNode[] {
  const inside = node.children.flatMap(linksIn);
  return node.href === undefined ? inside : [node, ...inside];
}
