import { isGiven, overlaps, type Feature, type FeatureStore, type Period } from "../../dataset/index.js";
import type { DataNode } from "../../model/index.js";

/** The feature that a property links to, or holds. */
export function linkedFeature(link: DataNode, store: FeatureStore): Feature | undefined {
  const target = link.href === undefined ? undefined : store.resolve(link.href, link);
  return store.featuresAround(target).at(0);
}

/** The id of that feature; if it is not in the data, the one that the link gives. */
export function linkedId(link: DataNode, store: FeatureStore, feature = linkedFeature(link, store)): string {
  return feature?.id ?? (link.href ?? "").replace(/^(#?urn:uuid:|#uuid\.|#)/, "");
}

/** The events that a time slice points to. */
export function eventsOf(slice: DataNode, store: FeatureStore): { readonly id: string; readonly feature?: Feature }[] {
  const links = slice
    .childrenNamed("extension")
    .flatMap((each) => each.child()?.childrenNamed("theEvent") ?? [])
    // Some messages mark the link as nil too.
    .filter((link) => link.href !== undefined || isGiven(link));
  return links.map((link) => {
    const feature = linkedFeature(link, store);
    return { id: linkedId(link, store, feature), feature };
  });
}

/** The messages in a slice of an event, by either version of the schema. */
export function messageNodesIn(slice: DataNode): DataNode[] {
  return ["notification", "textNOTAM"]
    .flatMap((name) => slice.childrenNamed(name))
    .flatMap((each) => each.child() ?? []);
}

/** The messages of an event that are in force at some time of a period. */
export function notamNodesOf(event: Feature, during: Period | undefined): DataNode[] {
  return (event.timeline?.slices ?? [])
    .filter(({ period }) => period && during && overlaps(period, during))
    .flatMap(({ node }) => messageNodesIn(node));
}
