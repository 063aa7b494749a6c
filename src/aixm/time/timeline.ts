import { covers, type FeatureStore, type Period, type Timeline, type TimeSlice } from "../../dataset/index.js";
import type { DataNode } from "../../model/index.js";
import { applyDeltas } from "./deltas.js";
import { periodOf } from "./period.js";
import { labelOf } from "./slice.js";

const NOT_PROPERTIES = new Set(["timeSlice", "identifier", "boundedBy"]);

type TimedSlice = TimeSlice & { readonly period: Period };

/** The slices of one feature that are in force, and which of them make its state at a time. */
export class SliceTimeline implements Timeline {
  /** The highest correction of each sequence, cancelled or not. */
  readonly #current: readonly TimeSlice[];
  /** These four are in order of their begin, but temporary deltas in that of their sequence. */
  readonly #baselines: readonly TimedSlice[];
  readonly #snapshots: readonly TimedSlice[];
  readonly #permanent: readonly TimedSlice[];
  readonly #temporary: readonly TimedSlice[];

  constructor(
    slices: readonly TimeSlice[],
    private readonly store: FeatureStore,
  ) {
    const highest = new Map<string, TimeSlice>();
    for (const slice of slices) {
      const known = highest.get(slice.series);
      if (!known || slice.correction >= known.correction) highest.set(slice.series, slice);
    }
    this.#current = [...highest.values()];
    const timed = this.#current.filter(isTimed).sort(byTime);
    const only = (kind: string): TimedSlice[] => timed.filter(({ interpretation }) => interpretation === kind);
    this.#baselines = only("BASELINE");
    this.#snapshots = only("SNAPSHOT");
    this.#permanent = only("PERMDELTA");
    this.#temporary = only("TEMPDELTA").sort(bySequence);
    for (const slice of this.#current) {
      if (INTERPRETATIONS.has(slice.interpretation)) continue;
      store.warn(
        slice.node,
        "time-invalid",
        `${labelOf(slice)} is of no known interpretation, so it applies at no time`,
      );
    }
  }

  /** Every slice that no correction has replaced or cancelled. */
  get slices(): TimeSlice[] {
    return this.#current.filter((slice) => !slice.cancels);
  }

  /** The latest baseline or snapshot, else the latest delta, else what is left: a cancellation, say. */
  get #latest(): TimeSlice | undefined {
    const last = (...slices: (readonly TimedSlice[])[]): TimedSlice | undefined => slices.flat().sort(byTime).at(-1);
    return (
      last(this.#snapshots, this.#baselines) ??
      last(this.#permanent, this.#temporary) ??
      this.#current.toSorted((a, b) => Number(b.cancels) - Number(a.cancels) || a.sequence - b.sequence).at(-1)
    );
  }

  /** The times at which the state may change. */
  get changes(): number[] {
    return this.#current
      .filter(isTimed)
      .flatMap(({ node, period }) => {
        const lifetime = periodOf(node.child("featureLifetime"), this.store);
        return lifetime ? [period.begin, period.end, lifetime.begin, lifetime.end] : [period.begin, period.end];
      })
      .sort((a, b) => a - b || 0);
  }

  /** The slices that make the state at a time, in the order in which they apply; none if the feature does not exist. */
  at(time: number | undefined): TimeSlice[] {
    if (time === undefined) return [this.#latest ?? []].flat();
    const begun = this.#baselines.filter(({ period }) => period.begin <= time);
    const lasting = this.#lasting(begun, time);
    // Deltas alone give a state only where no baseline says otherwise.
    if (lasting.length === 0 && this.#current.some(({ interpretation }) => interpretation === "BASELINE")) return [];
    const slices = [...lasting, ...this.#temporary.filter(({ period }) => covers(period, time))];
    // A later baseline may end the feature's life, though the correction of an earlier one is not at hand.
    const witnesses = [
      ...lasting,
      ...begun.filter((slice) => slice.sequence > lasting[0].sequence),
      ...slices.slice(lasting.length),
    ];
    const lifetime = witnesses.map(({ node }) => node.child("featureLifetime")).findLast((node) => node?.child());
    const life = periodOf(lifetime, this.store);
    if (lifetime && life && time < life.begin) {
      this.store.warn(
        lifetime,
        "lifetime-later",
        "the lifetime begins after the time slice does; until then the feature does not exist",
      );
    }
    return life && covers(life, time) ? slices : [];
  }

  get endOfLife(): number | undefined {
    const end = periodOf(this.#latest?.node.child("featureLifetime"), this.store)?.end;
    return end === Infinity ? undefined : end;
  }

  propertiesOf([base, ...deltas]: readonly TimeSlice[]): DataNode[] {
    const own = base.node.parent?.parent?.children.filter(({ name }) => !NOT_PROPERTIES.has(name.local)) ?? [];
    return own.concat(
      applyDeltas(
        base.node,
        deltas.map(({ node }) => node),
      ),
    );
  }

  /** Warns of each baseline that begins before an earlier one has ended. */
  reportOverlaps(): void {
    let longest: TimedSlice | undefined;
    for (const slice of this.#baselines) {
      const { begin, end } = slice.period;
      if (longest && begin < end && begin < longest.period.end) reportOverlap(slice, longest, this.store);
      if (!longest || end > longest.period.end) longest = slice;
    }
  }

  /** The baseline or snapshot, and the permanent deltas that it does not cover. */
  #lasting(begun: readonly TimedSlice[], time: number): TimedSlice[] {
    const deltas = this.#permanent.filter(({ period }) => period.begin <= time);
    const after = (base: TimedSlice): TimedSlice[] => [
      base,
      ...deltas.filter(({ period }) => period.begin > base.period.begin),
    ];
    const [baseline, rival] = begun.filter(({ period }) => time < period.end).sort((a, b) => bySequence(b, a));
    if (rival) reportOverlap(baseline, rival, this.store);
    if (baseline) return after(baseline);
    const lapsed = begun.toSorted((a, b) => a.period.end - b.period.end).at(-1);
    const since = lapsed?.period.end ?? -Infinity;
    const snapshot = this.#snapshots.findLast(({ period }) => period.begin >= since && covers(period, time));
    if (snapshot) return after(snapshot);
    // A baseline that a permanent delta has ended lives on through that delta.
    if (lapsed && deltas.some(({ period }) => period.begin === since)) return after(lapsed);
    return deltas.filter(({ period }) => period.begin >= since);
  }
}

const INTERPRETATIONS = new Set(["BASELINE", "SNAPSHOT", "PERMDELTA", "TEMPDELTA"]);

function isTimed(slice: TimeSlice): slice is TimedSlice {
  return slice.period !== undefined;
}

/** Two infinities differ by NaN, which `||` passes over as it does 0. */
function byTime({ period: a, sequence }: TimedSlice, { period: b, sequence: other }: TimedSlice): number {
  return a.begin - b.begin || sequence - other || a.end - b.end || 0;
}

function bySequence(a: TimedSlice, b: TimedSlice): number {
  return a.sequence - b.sequence || byTime(a, b);
}

function reportOverlap(a: TimedSlice, b: TimedSlice, store: FeatureStore): void {
  const [lower, higher] = [a, b].sort(bySequence);
  store.warn(
    higher.node,
    "baselines-overlap",
    `${labelOf(higher)} overlaps ${labelOf(lower)} in time, and prevails there`,
  );
}
