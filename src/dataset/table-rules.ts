import type { VerticalLimit } from "../ais/index.js";
import type { Timesheet } from "../ais/schedule/index.js";
import type { Geometry } from "../gml/index.js";
import type { DataNode } from "../model/index.js";
import type { FeatureState } from "./state.js";

/** What is special to a format in a flat table, and in the exports that are made from one. Paths are those of `follow`. */
export interface TableRules {
  /** Where a feature has its name, for the rows that link to it; the first path that gives one counts. */
  readonly names: readonly string[];
  /** By feature type, columns of what users look up, each with the paths to its values, of which the first to give any
   * counts. A name in the plural is a list. */
  readonly lookups: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>>;
  /** By the name of an object, the path to the words that stand for it. */
  readonly words: Readonly<Record<string, string>>;
  /** Properties of an airspace that its limits, class and geometry show. */
  readonly shownOfAirspace: readonly string[];
  /** The top of an obstacle, for one of its geometry elements. Undefined for any other feature. */
  topOf(geometry: DataNode, state: FeatureState): VerticalLimit | undefined;
  /** Undefined for an element that is no timesheet. */
  timesheet(node: DataNode): Timesheet | undefined;
}

/** Geometry that the data leaves to be worked out, or in a few words why it cannot be. */
export type DerivedGeometry = { readonly parts: readonly Geometry[] } | { readonly reason: string };
