import {
  AIRAC_CYCLE,
  covers,
  type FeatureStore,
  type Period,
  type Timeline,
  type TimeSlice,
} from "../../dataset/index.js";
import type { DataNode } from "../../model/index.js";
import { applyDeltas } from "./deltas.js";
import { labelOf, periodOf } from "./slice.js";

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
  #changes: readonly number[] | undefined;

  constructor(
    slices: readonly TimeSlice[],
    private readonly store: FeatureStore,
  ) {
    this.#current = slices.length === 1 ? slices : highestCorrections(slices);
    const timed = this.#current.filter(isTimed);
    if (timed.length > 1) timed.sort(byTime);
    const only = (kind: string): TimedSlice[] => timed.filter(({ interpretation }) => interpretation === kind);
    this.#baselines = only("BASELINE");
    this.#snapshots = only("SNAPSHOT");
    this.#permanent = only("PERMDELTA");
    const temporary = only("TEMPDELTA");
    this.#temporary = temporary.length > 1 ? temporary.sort(bySequence) : temporary;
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

  get changes(): readonly number[] {
    if (this.#changes) return this.#changes;
    const times = this.#current.filter(isTimed).flatMap(({ node, period, interpretation }) => {
      const life = periodOf(node.child("featureLifetime"), this.store) ?? period;
      const stale = interpretation === "SNAPSHOT" ? period.begin + AIRAC_CYCLE + 1 : period.begin;
      return [period.begin, period.end, life.begin, life.end, stale];
    });
    return (this.#changes = [...new Set(times)].sort((a, b) => a - b));
  }

  /** That of its lifetime. If no slice gives a lifetime, that of its last baseline, unless a delta follows. */
  get endOfLife(): number | undefined {
    const base = this.#lastBase;
    const lasting = base ? this.#after(base, Infinity) : this.#permanent;
    const lifetime = lifetimeIn(lasting.length > 0 ? lasting : this.#temporary);
    const lapse = base && lasting.every(({ period }) => period.begin < base.period.end) ? base.period.end : undefined;
    const end = lifetime ? periodOf(lifetime, this.store)?.end : lapse;
    return end === Infinity ? undefined : end;
  }

  get cancellation(): TimeSlice | undefined {
    if (this.#lastBase || this.#permanent.length > 0) return undefined;
    // A temporary delta has nothing to change once its baseline is cancelled.
    const isAll = this.#current.every(({ cancels }) => cancels);
    return this.#current.findLast(({ cancels, interpretation }) => cancels && (isAll || interpretation === "BASELINE"));
  }

  at(time: number | undefined): readonly TimeSlice[] {
    if (time === undefined) return this.#last;
    const begun = this.#baselines.filter(({ period }) => period.begin <= time);
    const lasting = this.#lasting(begun, time);
    // Deltas alone give a state only where no baseline says otherwise.
    if (lasting.length === 0 && this.#current.some(({ interpretation }) => interpretation === "BASELINE")) return [];
    const temporary = this.#temporary.filter(({ period }) => covers(period, time));
    // A later baseline may end the feature's life, though the correction of an earlier one is not at hand.
    const lifetime = lifetimeIn([
      ...lasting,
      ...begun.filter((each) => each.sequence > lasting[0].sequence),
      ...temporary,
    ]);
    const life = periodOf(lifetime, this.store);
    if (lifetime && life && time < life.begin) {
      const message = "the lifetime begins after the time slice does; until then the feature does not exist";
      this.store.warn(lifetime, "lifetime-later", message);
    }
    if (!life || !covers(life, time)) return [];
    this.#reportAge(lasting.at(0), time);
    return [...lasting, ...temporary];
  }

  /** The latest baseline or snapshot with the permanent deltas after it, else the latest delta, else what is left. */
  get #last(): readonly TimeSlice[] {
    const base = this.#lastBase;
    if (base) return this.#after(base, Infinity);
    const deltas = [...this.#permanent, ...this.#temporary].sort(byTime);
    const rest = this.#current.toSorted((a, b) => Number(b.cancels) - Number(a.cancels) || a.sequence - b.sequence);
    return (deltas.length > 0 ? deltas : rest).slice(-1);
  }

  get #lastBase(): TimedSlice | undefined {
    const [snapshot, baseline] = [this.#snapshots.at(-1), this.#baselines.at(-1)];
    return snapshot && (!baseline || byTime(snapshot, baseline) > 0) ? snapshot : baseline;
  }

  /** A baseline or snapshot, and the permanent deltas that it does not cover. */
  #after(base: TimedSlice, time: number): TimedSlice[] {
    if (this.#permanent.length === 0) return [base];
    return [base, ...this.#permanent.filter(({ period: { begin } }) => begin > base.period.begin && begin <= time)];
  }

  /** Tells where the data does not say that a state still holds. A snapshot that has a period does say so. */
  #reportAge(base: TimedSlice | undefined, time: number): void {
    if (!base || base.period.end < Infinity) return;
    const { node, interpretation, period } = base;
    if (interpretation === "BASELINE" && period.begin === -Infinity)
      this.store.warn(node, "time-assumed", "the baseline has no validTime, and is taken to hold at all times", "info");
    if (interpretation !== "SNAPSHOT" || time - period.begin <= AIRAC_CYCLE) return;
    const day = period.begin > -Infinity && new Date(period.begin).toISOString().slice(0, 10);
    const age = day ? `of ${day}, more than an AIRAC cycle before` : "of no stated time";
    this.store.warn(node, "snapshot-old", `the state rests on a snapshot ${age}; it may have changed since`);
  }

  propertiesOf([base, ...deltas]: readonly TimeSlice[]): DataNode[] {
    const own = base.node.parent?.parent?.elements.filter(({ name }) => !NOT_PROPERTIES.has(name.local)) ?? [];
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
    const [baseline, rival] = begun.filter(({ period }) => time < period.end).sort((a, b) => bySequence(b, a));
    if (rival) reportOverlap(baseline, rival, this.store);
    if (baseline) return this.#after(baseline, time);
    const lapsed = begun.toSorted((a, b) => a.period.end - b.period.end).at(-1);
    const since = lapsed?.period.end ?? -Infinity;
    const snapshot = this.#snapshots.findLast(({ period }) => period.begin >= since && covers(period, time));
    if (snapshot) return this.#after(snapshot, time);
    // A baseline that a permanent delta has ended lives on through that delta.
    if (lapsed && deltas.some(({ period }) => period.begin === since)) return this.#after(lapsed, time);
    return deltas.filter(({ period }) => period.begin >= since);
  }
}

const INTERPRETATIONS = new Set(["BASELINE", "SNAPSHOT", "PERMDELTA", "TEMPDELTA"]);

function highestCorrections(slices: readonly TimeSlice[]): TimeSlice[] {
  const highest = new Map<string, TimeSlice>();
  for (const slice of slices) {
    const known = highest.get(slice.series);
    if (!known || slice.correction >= known.correction) highest.set(slice.series, slice);
  }
  return [...highest.values()];
}

/** The last that is given. */
function lifetimeIn(slices: readonly TimeSlice[]): DataNode | undefined {
  for (let i = slices.length - 1; i >= 0; i--) {
    const lifetime = slices[i].node.child("featureLifetime");
    if (lifetime?.hasChildren) return lifetime;
  }
  return undefined;
}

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
