import { linksIn, type Feature, type FeatureStore } from "../../dataset/index.js";
import type { DataNode } from "../../model/index.js";

const UID = /Uid/;

/** Names features by text, which holds none of their members in memory. */
export class FeatureKeys {
  readonly #stores = new Map<FeatureStore, number>();

  of({ store, nodes }: Feature): string {
    if (!this.#stores.has(store)) this.#stores.set(store, this.#stores.size);
    return `${this.#stores.get(store)} ${store.placeOf(nodes[0])}`;
  }

  /** In AIXM 4.5 and OFMX a link repeats its target's `Uid`, which is therefore a second key. */
  aliasOf({ format, featureType, nodes }: Feature): string | undefined {
    const uid = format === "legacy" ? nodes[0].child(`${featureType}Uid`) : undefined;
    return uid && uidKey(uid);
  }

  /** The keys of what some of a feature's elements link to, each with the name of the element that holds the link. */
  targetsIn(feature: Feature, nodes: readonly DataNode[]): [property: string, key: string][] {
    const { store, format } = feature;
    const own = [this.of(feature), this.aliasOf(feature)];
    const targetsOf = (node: DataNode): string[] =>
      format === "legacy"
        ? uidsIn(node, `${feature.featureType}Uid`).map(uidKey)
        : linksIn(node).flatMap((link) =>
            store.featuresAround(store.resolve(link.href ?? "", link)).map((target) => this.of(target)),
          );
    return nodes.flatMap((node) =>
      [...new Set(targetsOf(node))]
        .filter((key) => !own.includes(key))
        .map((key): [string, string] => [node.name.local, key]),
    );
  }
}

function uidsIn(node: DataNode, own: string): DataNode[] {
  const { local } = node.name;
  return UID.test(local) && local !== own ? [node] : node.elements.flatMap((child) => uidsIn(child, ""));
}

/** `AhpUid` and `AhpUidAssoc` name the same thing. */
function uidKey(uid: DataNode): string {
  const valuesOf = (node: DataNode): string =>
    node.hasChildren ? node.elements.map(valuesOf).join("/") : node.text.trim();
  return `${uid.name.local.slice(0, 3)} ${valuesOf(uid)}`;
}
