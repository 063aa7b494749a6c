import { addTo, XLINK, type DataNode } from "../model/index.js";
import type { Feature } from "./feature.js";
import type { FeatureStore } from "./store.js";

/** The links of a data set, backwards. It holds no member. */
export class ReferrerIndex {
  readonly revision: number;
  /** For the place of each member, those of the features that link to it in any state. */
  readonly #byTarget = new Map<number | undefined, number[]>();

  constructor(private readonly store: FeatureStore) {
    this.revision = store.revision;
    for (let place = 0; place < store.size; place++) {
      const members = store.featuresAt(place).flatMap(({ nodes }) => nodes);
      for (const target of this.#targetsOf(members)) addTo(this.#byTarget, target, place);
    }
  }

  /** The features whose state at that time links to `target`. */
  referrersOf(target: Feature, time: number | undefined): Feature[] {
    const { store } = this;
    // After an edit the caller holds an earlier object for the same members.
    const members = store.featuresAround(target.nodes[0]).at(0)?.nodes ?? [];
    const own = members.map((node) => store.placeOf(node));
    const places = new Set(own.flatMap((place) => this.#byTarget.get(place) ?? []));
    const candidates = [...places]
      .sort((a, b) => a - b)
      .flatMap((place) => (place === own[0] ? [] : store.featuresAt(place)));
    return candidates.filter((feature) => {
      const targets = this.#targetsOf(feature.stateWhen(time)?.propertyNodes ?? []);
      return own.some((place) => targets.has(place));
    });
  }

  #targetsOf(nodes: readonly DataNode[]): Set<number | undefined> {
    const targets = nodes
      .flatMap((node) => linksIn(node))
      .flatMap((link) => this.store.resolve(link.href ?? "", link) ?? []);
    return new Set(targets.map((target) => this.store.placeOf(target)));
  }
}

/** The elements with an `xlink:href` in a node, itself included. */
export function linksIn(node: DataNode, links: DataNode[] = []): DataNode[] {
  const { tape, ordinal } = node;
  if (tape) {
    // Only the elements on the way to a link get a node.
    for (let at = ordinal, end = tape.after(ordinal); at < end; at = tape.firstChild(at))
      if (tape.attribute(at, "href", XLINK) !== undefined) links.push(node.descendant(at));
  } else {
    if (node.href !== undefined) links.push(node);
    for (const child of node.elements) linksIn(child, links);
  }
  return links;
}
