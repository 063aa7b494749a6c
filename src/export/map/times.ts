import type { Activation, ScheduleOptions } from "../../ais/schedule/index.js";
import type { DataSet, Feature, FeatureState, Period } from "../../dataset/index.js";
import { addTo } from "../../model/index.js";
import { calendarOf, rulesOf } from "../../dataset/status.js";
import { timeText, type MapActivation, type MapAirspace, type MapNotam, type MapStatus } from "./data.js";
import type { FeatureKeys } from "./links.js";

/** An airspace's activations and classes, with the times at which each holds. */
export function activationsOf(
  state: FeatureState,
  { begin, end }: Period,
  options: ScheduleOptions,
): Pick<MapAirspace, "activations" | "classes"> {
  const [rules, calendar] = [rulesOf(state), calendarOf(state.feature, options)];
  const workedOut = (activation: Activation): MapActivation => {
    const { status, activity, levels, timesheets, schedule } = activation;
    const spans = rules.spansOf(activation, begin, end, calendar);
    return { status, activity, levels, hasTimesheets: timesheets.length > 0, unknown: schedule.unknown, spans };
  };
  return { activations: rules.source.activations.map(workedOut), classes: rules.source.classes.map(workedOut) };
}

/** The availability of a feature that is no airspace. Undefined if the data gives it none. */
export function statusesOf(feature: Feature, window: Period, given: ScheduleOptions): MapStatus[] | undefined {
  if (!feature.adapter.schedules) return undefined;
  const options = { timeZone: given.timeZone, holidays: given.holidays };
  const periods = feature.periods({ from: new Date(window.begin), until: new Date(window.end), ...options });
  if (periods.every(({ status }) => status === "UNSPECIFIED")) return undefined;
  const times = [...new Set(periods.flatMap(({ begin, end }) => [+begin, +end]))].sort((a, b) => a - b);
  return times.slice(1).flatMap((end, i) => {
    const found = feature.statusAt(new Date(times[i]), options);
    return found ? { begin: times[i], end, status: found.status, doubt: found.reasons.at(0) } : [];
  });
}

/** The NOTAM of a window that concern the features of the page, which `indexOf` finds by their ids. */
export function notamsOf(
  data: DataSet,
  window: Period | undefined,
  indexOf: (id: string) => number | undefined,
): MapNotam[] {
  const times = window && { from: new Date(window.begin), until: new Date(window.end) };
  const notams = data.notams({ ...times, superseded: true });
  const types = data.store.formats.flatMap(({ schedules }) => schedules?.events?.type ?? []);
  const messages = (notams.length > 0 ? data.features({ types }) : []).flatMap((event) =>
    (event.adapter.schedules?.events?.messages(event) ?? []).map((message) => ({ ...message, id: event.id })),
  );
  const byNumber = new Map<string | undefined, typeof messages>();
  for (const message of messages) addTo(byNumber, message.fields.number, message);
  return notams.flatMap(({ id, number, scenario, begin, end, estimated, supersededBy, message, text, features }) => {
    const own = byNumber.get(number)?.find((each) => each.id === id && !each.isCancellation);
    const successor = supersededBy && byNumber.get(supersededBy)?.find((each) => each.supersedes === own?.key);
    const ended = Math.min(own?.period.end ?? Infinity, successor ? successor.issued : (own?.cancelled ?? Infinity));
    const [event, changed] = [indexOf(id), features.flatMap((each) => indexOf(each) ?? [])];
    if ((event === undefined && changed.length === 0) || (window && ended <= window.begin)) return [];

    const fate = supersededBy === "cancelled" ? "; cancelled" : supersededBy ? `; superseded by ${supersededBy}` : "";

    return {
      title: number ?? scenario ?? "Event",
      period: `${periodText(begin, end)}${end && estimated ? " (estimated)" : ""}${fate}`,
      ...{ begin: finite(own?.period.begin), end: finite(ended), message, text, event, features: changed },
    };
  });
}

export type TemporaryChange = Omit<MapNotam, "features">;

/** A temporary delta whose event is not in the data is a NOTAM all the same, of which only the period is known. */
export function temporaryChangesOf(state: FeatureState): TemporaryChange[] {
  const { adapter, store, featureType } = state.feature;
  const events = adapter.schedules?.events;
  return state.slices.flatMap((slice) => {
    if (slice.interpretation !== "TEMPDELTA" || events?.of(slice, store).some(({ feature }) => feature)) return [];
    const { properties = [], statuses = [] } = events?.change(state.feature, slice) ?? {};
    const [begin, end] = [finite(slice.period?.begin), finite(slice.period?.end)];
    const title = `Temporary change of ${state.designator ?? featureType}`;
    const text = `It sets: ${properties.join(", ")}`;
    return { title, period: periodText(begin, end), message: statuses.join("; "), text, begin, end };
  });
}

function periodText(begin: Date | number | undefined, end: Date | number | undefined): string {
  const from = begin === undefined ? "An unknown time" : timeText(begin);
  return end === undefined ? `${from} UTC, with no end` : `${from} to ${timeText(end)} UTC`;
}

function finite(time = Infinity): number | undefined {
  return Number.isFinite(time) ? time : undefined;
}

/** When features change within a window, and which others may change with them. All are known by their keys. */
export class ChangeGraph {
  readonly targets = new Map<string, string[]>();
  readonly referrers = new Map<string, string[]>();
  /** In order of time. */
  readonly changes: readonly (readonly [time: number, keys: readonly string[]])[];

  constructor(features: () => Iterable<Feature>, window: Period, keys: FeatureKeys) {
    const changes = new Map<number, string[]>();
    for (const feature of features())
      for (const time of feature.timeline?.changes ?? [])
        if (window.begin < time && time < window.end) addTo(changes, time, keys.of(feature));
    this.changes = [...changes].sort(([a], [b]) => a - b);
    for (const feature of changes.size > 0 ? features() : []) {
      const key = keys.of(feature);
      for (const [, target] of keys.targetsIn(feature, feature.nodes)) {
        addTo(this.targets, key, target);
        addTo(this.referrers, target, key);
      }
    }
  }
}
