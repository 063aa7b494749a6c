import { identifierKey, objectOf, type DataNode, type DataObject } from "../model/index.js";
import type { FeatureFormat, Format } from "./format.js";
import { FeatureState } from "./state.js";
import {
  periodsOf,
  statusAt,
  type FeatureStatus,
  type PeriodOptions,
  type StatusOptions,
  type StatusPeriod,
} from "./status.js";
import type { FeatureStore } from "./store.js";
import { millisecondsOf, type Timeline } from "./time.js";

/** One thing in the world, whatever the format. In AIXM 5 it may be spread over several elements and files. */
export class Feature {
  readonly format: FeatureFormat;
  /** @internal */
  readonly adapter: Format;
  /** @internal The members that were merged into it. */
  readonly nodes: readonly DataNode[];
  /** @internal */
  readonly store: FeatureStore;
  /** @internal */
  memos: object | undefined = undefined;

  #timeline: Timeline | undefined;
  /** Of the members, when the timeline was read. */
  #revision = -1;

  /** @internal `timeline` is that of `nodes`, if it has been read already. */
  constructor(adapter: Format, nodes: readonly DataNode[], store: FeatureStore, timeline?: Timeline) {
    this.format = adapter.name;
    this.adapter = adapter;
    this.nodes = nodes;
    this.store = store;
    this.#timeline = timeline;
    if (timeline) this.#revision = revisionOf(nodes);
  }

  /** Its `gml:identifier`, else its `gml:id`. In AIXM 4.5 and OFMX: its `mid`, else its Uid's values joined by `/`. */
  get id(): string | undefined {
    const [node] = this.nodes;
    return this.adapter.idOf ? this.adapter.idOf(node) : (node.identifier ?? node.id);
  }

  /** The local name of its element, as in `Airspace`. */
  get featureType(): string {
    return this.nodes[0].name.local;
  }

  /** What it is called in its last state, as in `EAR2`. */
  get designator(): string | undefined {
    return this.stateAt().designator;
  }

  /** Its elements as data objects, to read or to edit. */
  get objects(): DataObject[] {
    return this.nodes.map(objectOf);
  }

  /** @internal Undefined if it has no time slices. */
  get timeline(): Timeline | undefined {
    const revision = revisionOf(this.nodes);
    if (this.#revision !== revision) this.#timeline = this.adapter.timeline?.(this.nodes, this.store);
    this.#revision = revision;
    return this.#timeline;
  }

  /**
   * The last state that the data gives it: its latest baseline or snapshot with the permanent deltas after it, else its
   * latest delta.
   */
  stateAt(): FeatureState;
  /**
   * Its state at a time, or undefined if it does not exist then. A feature with no time slices is the same at all times.
   * @param at A `Date`, a time in ISO 8601, or an AIRAC cycle such as `AIRAC2613`.
   * @throws `time-invalid` if `at` is no time.
   */
  stateAt(at: Date | string | undefined): FeatureState | undefined;
  stateAt(at?: Date | string): FeatureState | undefined {
    return this.stateWhen(millisecondsOf(at));
  }

  /**
   * Whether an airspace is active at a time, and its class; for any other feature, its availability. Undefined if the
   * feature does not exist then.
   * @param at A `Date`, a time in ISO 8601, or an AIRAC cycle.
   * @param options The altitude, and what schedules need and the data may lack.
   * @throws `time-invalid`, `altitude-unreadable` or `query-invalid` for a value that cannot be read.
   */
  statusAt(at: Date | string, options?: StatusOptions): FeatureStatus | undefined {
    return statusAt(this, at, options);
  }

  /**
   * Its statuses in a window, in order of their begin and from the ground up, joined where equal and cut to the window.
   * They cover all of the window in which the feature exists.
   * @param options The window, and what schedules need and the data may lack.
   * @throws `query-invalid` for a window that lacks an end or ends before it begins, and `time-invalid` for no time.
   */
  periods(options: PeriodOptions): StatusPeriod[] {
    return periodsOf(this, options);
  }

  /** Its id, type and format, and its elements with their properties, for `JSON.stringify`. */
  toJSON(): { id: string | undefined; featureType: string; format: FeatureFormat; objects: DataObject[] } {
    const { id, featureType, format, objects } = this;
    return { id, featureType, format, objects };
  }

  /** @internal For `console.log`. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return this.toJSON();
  }

  /** @internal As `stateAt`, in milliseconds. */
  stateWhen(time: number | undefined): FeatureState | undefined {
    const slices = this.timeline?.at(time);
    return slices?.length === 0 ? undefined : new FeatureState(this, slices ?? [], time);
  }

  /** @internal As `stateWhen`, for an answer or an export, in which a cancelled feature must not pass for a live one. */
  listedState(time: number | undefined): FeatureState | undefined {
    const cancellation = time === undefined && this.timeline?.cancellation;
    if (cancellation) {
      const message = `this ${this.featureType} is cancelled, and exists at no time; --at now (the option at) leaves it out`;
      this.store.warn(cancellation.node, "feature-cancelled", message);
    }
    return this.stateWhen(time);
  }

  /** @internal Whether one of the names is its id, the `gml:id` of a member, or its designator. */
  isNamed(names: readonly string[]): boolean {
    const { id, designator, nodes } = this;
    const key = id && identifierKey(id);
    return names.some((name) => identifierKey(name) === key || name === designator || nodes.some((n) => n.id === name));
  }

  /** @internal Tells its store what is wrong with it, beyond its schema and its geometry. */
  check(): void {
    this.adapter.check?.(this);
  }
}

/** A number that grows with each edit of these nodes. */
export function revisionOf(nodes: readonly DataNode[]): number {
  let sum = 0;
  for (const { revision } of nodes) sum += revision;
  return sum;
}
