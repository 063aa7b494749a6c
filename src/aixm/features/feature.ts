import { objectOf, type DataNode, type DataObject } from "../../model/index.js";
import { legacyId } from "../legacy/index.js";
import { millisecondsOf } from "../time/instant.js";
import { slicesOf, type TimeSlice } from "../time/slice.js";
import { Timeline } from "../time/timeline.js";
import type { FeatureFormat } from "./format.js";
import { FeatureState } from "./state.js";
import type { FeatureStore } from "./store.js";

/** One thing in the world, whatever the format. In AIXM 5 it may be spread over several elements and files. */
export class Feature {
  readonly format: FeatureFormat;
  /** @internal The elements that were merged into it. */
  readonly nodes: readonly DataNode[];
  /** @internal */
  readonly store: FeatureStore;
  /** @internal */
  memos: WeakMap<object, unknown> | undefined = undefined;

  #timeline: { readonly revision: number; readonly value: Timeline } | undefined;

  /** @internal `slices` are those of `nodes`, if they have been read already. */
  constructor(format: FeatureFormat, nodes: readonly DataNode[], store: FeatureStore, slices?: readonly TimeSlice[]) {
    this.format = format;
    this.nodes = nodes;
    this.store = store;
    if (slices) this.#timeline = { revision: revisionOf(nodes), value: new Timeline(slices) };
  }

  /** Its `gml:identifier`, else its `gml:id`. In AIXM 4.5 and OFMX: its `mid`, else its Uid's values joined by `/`. */
  get id(): string | undefined {
    const [node] = this.nodes;
    return this.format === "legacy" ? legacyId(node) : (node.identifier ?? node.id);
  }

  /** The local name of its element, as in `Airspace`. */
  get featureType(): string {
    return this.nodes[0].name.local;
  }

  /** Its elements as data objects, to read or to edit. */
  get objects(): DataObject[] {
    return this.nodes.map(objectOf);
  }

  /** @internal Empty for a format that has no time slices. */
  get timeline(): Timeline {
    const revision = revisionOf(this.nodes);
    if (this.#timeline?.revision !== revision) {
      this.#timeline = { revision, value: new Timeline(this.format === "aixm5" ? this.nodes.flatMap(slicesOf) : []) };
    }
    return this.#timeline.value;
  }

  /**
   * Its state at a time, or undefined if it does not exist then. With no time: its latest baseline or snapshot, else
   * its latest delta. A feature with no time slices is the same at all times.
   */
  stateAt(): FeatureState;
  stateAt(at: Date | string | undefined): FeatureState | undefined;
  stateAt(at?: Date | string): FeatureState | undefined {
    return this.stateWhen(millisecondsOf(at));
  }

  /** @internal As `stateAt`, in milliseconds. */
  stateWhen(time: number | undefined): FeatureState | undefined {
    const latest = this.format === "aixm5" ? this.timeline.latest : undefined;
    if (!latest) return new FeatureState(this, [], time);
    const slices = time === undefined ? [latest] : this.timeline.at(time);
    return slices.length > 0 ? new FeatureState(this, slices, time) : undefined;
  }
}

/** A number that grows with each edit of these nodes. */
export function revisionOf(nodes: readonly DataNode[]): number {
  return nodes.reduce((sum, { revision }) => sum + revision, 0);
}
