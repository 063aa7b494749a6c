import type { DataNode } from "../model/index.js";
import type { Feature } from "./feature.js";
import type { FeatureStore } from "./store.js";

/** @internal Makes a format's rules for one run. They are shown each of its features once, and tell the store. */
export type FormatRules = (
  store: FeatureStore,
  asked: { readonly rules: boolean; readonly complete: boolean },
) => ((feature: Feature) => void) | undefined;

/** @internal How a format's members are compared. What it leaves out is as in plain GML. */
export interface Comparison {
  /** The same text for the namespaces of versions that can be compared; undefined for any other. */
  familyOf?(namespace: string): string | undefined;
  /** What names a member in every edition, in place of its `gml:identifier`. */
  keyOf?(member: DataNode): string | undefined;
  /** For a member's property that holds a time slice: the slice's kind, and the label that tells it from the others. */
  sliceIn?(property: DataNode): { readonly kind: string; readonly label: string } | undefined;
  /** Whether a property says nothing of a state, but when it holds. */
  isBookkeeping?(property: DataNode): boolean;
  /** Whether two properties that are no GML draw the same outline, though in other units. */
  drawsSame?(old: DataNode, next: DataNode): boolean;
}
