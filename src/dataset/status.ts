import { type Conditions, type VerticalLimit } from "../ais/index.js";
import {
  Calendar,
  DAY,
  isRestricted,
  joined,
  overlay,
  parseTimesheet,
  statusKey,
  StatusRules,
  union,
} from "../ais/schedule/index.js";
import type {
  Activation,
  ScheduleOptions,
  Status,
  StatusSource,
  StatusSpan,
  Timesheet,
} from "../ais/schedule/index.js";
import { AerogmlError, argumentError, checkOptions } from "../diagnostics/index.js";
import type { Point } from "../geometry/index.js";
import type { DataNode } from "../model/index.js";
import type { Feature } from "./feature.js";
import type { FeatureStore } from "./store.js";
import { follow } from "./paths.js";
import type { EventHooks } from "./query/notams.js";
import { altitudeOf, QUIETLY, shapesOf } from "./query/place.js";
import type { FeatureState } from "./state.js";
import { millisecondsOf, type Period } from "./time.js";

/** @internal What a format supplies for schedules and NOTAM. */
export interface ScheduleHooks {
  /** Reports what is wrong with the timesheets. */
  status(state: FeatureState): StatusSource;
  /** Features whose position may stand for that of one that has none: its aerodrome, say. */
  hostsOf?(state: FeatureState): readonly Feature[];
  /** By type, the features whose status is that of their parts: the path to those, and the code if only some are open. */
  readonly wholes?: ReadonlyMap<string, { readonly path: string; readonly partly: string }>;
  readonly events?: EventHooks;
}

/** For `statusAt`. */
export interface StatusOptions extends ScheduleOptions, Conditions {
  /** As in `FL120`, `3500FT` or `500FT AGL`. With none, the answer is the strongest status of any level. */
  readonly altitude?: string | VerticalLimit;
}

/** For `periods`. Times are `Date`s, ISO 8601 or AIRAC cycles. */
export interface PeriodOptions extends ScheduleOptions {
  readonly from: Date | string;
  /** It is not itself in the window. */
  readonly until: Date | string;
}

/** What a feature is at one time. */
export interface FeatureStatus extends Status {
  /** The ids of the NOTAM events that shape it. */
  readonly events: readonly string[];
}

/** A status from `begin` until just before `end`, between two levels. */
export interface StatusPeriod extends FeatureStatus {
  readonly begin: Date;
  readonly end: Date;
  readonly lowerLimit?: VerticalLimit;
  readonly upperLimit?: VerticalLimit;
}

export const SCHEDULE_OPTIONS = { timeZone: "string", holidays: "object" } as const;
export const ALTITUDE_OPTIONS = { altitude: "any", ground: "any", qnh: "any", geoid: "any" } as const;

const NONE: StatusSource = { activations: [], classes: [] };
/** A window beyond this is a slip of the pen, and its periods would fill the memory. */
const LONGEST_WINDOW = 100 * 366 * DAY;

export function statusAt(feature: Feature, at: Date | string, options: StatusOptions = {}): FeatureStatus | undefined {
  checkOptions("statusAt", options, { ...SCHEDULE_OPTIONS, ...ALTITUDE_OPTIONS });
  const time = millisecondsOf(at);
  if (time === undefined) throw argumentError("statusAt", "at", "a time", at);
  const [calendar, altitude] = [calendarOf(feature, options ?? {}), altitudeOf(options ?? {})];
  return statusWhen(feature, time, calendar, altitude, options ?? {});
}

function statusWhen(
  feature: Feature,
  time: number,
  calendar: Calendar,
  altitude?: VerticalLimit,
  conditions?: Conditions,
): FeatureStatus | undefined {
  const state = feature.stateWhen(time);
  if (!state) return undefined;
  const own = { ...rulesOf(state).at(time, calendar, altitude, conditions), events: state.events };
  const { parts = [], partly = "" } = partsOf(feature) ?? {};
  const all = parts.flatMap((part) => statusWhen(part, time, calendar, altitude, conditions) ?? []);
  if (all.length === 0) return own;
  const codes = [...new Set(all.map(({ status }) => status))];
  const status =
    codes.length === 1
      ? codes[0]
      : codes.some(isRestricted)
        ? partly
        : (codes.find((code) => code !== own.status) ?? own.status);
  return all.reduce((whole, part) => ({ ...whole, ...joined(whole, part), events: union(whole.events, part.events) }), {
    ...own,
    status,
    approximate: all.some(({ approximate }) => approximate),
  });
}

function partsOf(feature: Feature): { readonly parts: readonly Feature[]; readonly partly: string } | undefined {
  const rule = feature.adapter.schedules?.wholes?.get(feature.featureType);
  if (!rule) return undefined;
  const state = feature.stateAt();
  return { parts: follow(state, rule.path, state.context()).map((part) => part.state.feature), partly: rule.partly };
}

/** A whole changes only when one of its parts does. */
function spansOf(feature: Feature, window: Period, calendar: Calendar): (StatusSpan & FeatureStatus)[] {
  const own = statesDuring(feature, window).flatMap(({ state, begin, end }) => {
    const { events } = state;
    return rulesOf(state)
      .spans(begin, end, calendar)
      .map((span) => ({ ...span, events }));
  });
  const parts = partsOf(feature)?.parts.map((part) => spansOf(part, window, calendar));
  if (!parts?.length) return own;
  return overlay([own, ...parts]).flatMap(({ begin, end }) => {
    const status = statusWhen(feature, begin, calendar);
    return status ? { ...status, begin, end } : [];
  });
}

export function periodsOf(feature: Feature, options: PeriodOptions): StatusPeriod[] {
  checkOptions("periods", options, { ...SCHEDULE_OPTIONS, from: "any", until: "any" });
  const window = windowOf(options ?? {});
  if (!(window.end - window.begin <= LONGEST_WINDOW))
    throw new AerogmlError("query-invalid", "periods needs from and until, at most 100 years apart");
  const calendar = calendarOf(feature, options);
  const spans: (StatusSpan & FeatureStatus)[] = [];
  const open = new Map<string, number>();
  for (const span of spansOf(feature, window, calendar)) {
    const key = statusKey(span, true);
    const place = open.get(key) ?? -1;
    const last = spans[place];
    if (last?.end !== span.begin) open.set(key, spans.push(span) - 1);
    else spans[place] = { ...last, ...joined(last, span), events: union(last.events, span.events), end: span.end };
  }
  return spans.map((span) => ({ ...span, begin: new Date(span.begin), end: new Date(span.end) }));
}

/** The states of a feature in a window, each with the part of the window that it has. */
function statesDuring(feature: Feature, { begin, end }: Period): (Period & { readonly state: FeatureState })[] {
  const changes = (feature.timeline?.changes ?? []).filter((time) => begin < time && time < end);
  const times = [...new Set([begin, ...changes, end])].sort((a, b) => a - b);
  return times.slice(1).flatMap((until, i) => {
    const state = feature.stateWhen(times[i]);
    return state ? { state, begin: times[i], end: until } : [];
  });
}

/** Two activations or classes that give one time and level different codes. */
export interface StatusOverlap extends Period {
  readonly first: Activation;
  readonly second: Activation;
}

/** The first overlap of each pair, within a year from the begin of each state. Only what is certain counts. */
export function statusOverlaps(feature: Feature): StatusOverlap[] {
  const states = statesDuring(feature, { begin: feature.timeline ? -Infinity : 0, end: Infinity });
  const calendar = new Calendar();
  return states.flatMap(({ state, begin, end }) => {
    const from = Number.isFinite(begin) ? begin : Math.min(0, end - 366 * DAY);
    return rulesOf(state).overlaps(from, Math.min(end, from + 366 * DAY), calendar);
  });
}

const knownRules = new WeakMap<Feature, { readonly revision: number; readonly bySlices: Map<string, StatusRules> }>();

/** They are kept until the next edit, so that each timesheet is read, and reported, once. */
export function rulesOf(state: FeatureState): StatusRules {
  const { feature } = state;
  const { revision } = feature.store;
  let known = knownRules.get(feature);
  if (known?.revision !== revision) knownRules.set(feature, (known = { revision, bySlices: new Map() }));
  const key = state.slices.map(({ series }) => series).join();
  let rules = known.bySlices.get(key);
  if (!rules) {
    const source = feature.adapter.schedules?.status(state) ?? NONE;
    const limits = state.isAirspace ? () => state.volume(QUIETLY)?.limits ?? {} : undefined;
    known.bySlices.set(key, (rules = new StatusRules(source, limits, () => positionOf(state))));
  }
  return rules;
}

/** The middle of a state's bounds, or else of its host's. */
function positionOf(start: FeatureState): Point | undefined {
  const features = new Set([start.feature]);
  for (const feature of features) {
    const state = feature.stateWhen(start.time) ?? feature.stateAt();
    const bounds = state.isAirspace ? state.volume(QUIETLY)?.bounds : shapesOf(state).at(0)?.bounds;
    if (bounds?.isDefined) return bounds.center;
    for (const host of feature.adapter.schedules?.hostsOf?.(state) ?? []) features.add(host);
  }
  return undefined;
}

const lastCalendars = new WeakMap<object, { readonly key: string; readonly calendar: Calendar }>();

/** A data set keeps its last calendar: finding the changes of the clocks costs more than most answers. */
export function calendarOf({ store }: Pick<Feature, "store">, { timeZone, holidays }: ScheduleOptions): Calendar {
  const key = timeZone || holidays ? JSON.stringify([timeZone, holidays]) : "";
  let last = lastCalendars.get(store);
  if (last?.key !== key) lastCalendars.set(store, (last = { key, calendar: new Calendar({ timeZone, holidays }) }));
  return last.calendar;
}

/** An end that is not given is infinite. Throws `query-invalid` if it ends before it begins. */
export function windowOf({ from, until }: { readonly from?: Date | string; readonly until?: Date | string }): Period {
  const [begin, end] = [millisecondsOf(from) ?? -Infinity, millisecondsOf(until) ?? Infinity];
  if (end < begin) throw new AerogmlError("query-invalid", "the window ends before it begins");
  return { begin, end };
}

/** Warns of each field of a timesheet that is missing or cannot be read. */
export function reportTimesheet(sheet: Timesheet, node: DataNode, store: FeatureStore): void {
  const { defaults, faults } = parseTimesheet(sheet);
  for (const text of defaults) store.warn(node, "timesheet-incomplete", `the timesheet is incomplete: ${text}`);
  for (const text of faults) store.warn(node, "timesheet-unreadable", `the timesheet is approximate: ${text}`);
}
