import { heightOf } from "../../ais/index.js";
import { meetsBox } from "../../ais/route/index.js";
import { checkOptions } from "../../diagnostics/index.js";
import { Circle, WGS84, type Point } from "../../geometry/index.js";
import { addTo, type DataObject } from "../../model/index.js";
import type { Feature } from "../feature.js";
import type { FeatureState } from "../state.js";
import { ALTITUDE_OPTIONS, windowOf } from "../status.js";
import type { FeatureStore } from "../store.js";
import { millisecondsOf, overlaps, type Period, type TimeSlice } from "../time.js";
import { answerFor } from "./finder.js";
import { invalid, Place, PLACE_OPTIONS, QUIETLY, shapesOf, type PlaceQuery } from "./place.js";

/** Which NOTAM are wanted. Times are `Date`s, ISO 8601 or AIRAC cycles. */
export interface NotamQuery extends PlaceQuery {
  readonly from?: Date | string;
  readonly until?: Date | string;
  /** One moment, in place of a window. */
  readonly at?: Date | string;
  /** Keeps those that are replaced or cancelled too. */
  readonly superseded?: boolean;
}

/** What an event does to one feature. */
export interface NotamChange {
  readonly id: string;
  readonly featureType: string;
  readonly designator?: string;
  /** Of the time slice: `TEMPDELTA` or `PERMDELTA` for a change, `BASELINE` for a feature that is new or restated. */
  readonly interpretation: string;
  /** The names of the properties that it writes. */
  readonly properties: readonly string[];
  /** The statuses that it brings, with their hours and levels, as in `ACTIVE DAILY 1200-1800`. */
  readonly statuses: readonly string[];
}

/** A NOTAM, or an event that has none. An event that is published under several numbers gives one for each. */
export interface Notam {
  /** Of the event: `data.feature(id)` has its geometry. */
  readonly id: string;
  /** As in `D0014/26`. */
  readonly number?: string;
  /** Of Digital NOTAM, as in `SAA.ACT`. */
  readonly scenario?: string;
  readonly begin?: Date;
  /** Undefined if it is permanent. */
  readonly end?: Date;
  /** Whether `end` is only an estimate. */
  readonly estimated: boolean;
  /** Item A. */
  readonly location?: string;
  /** Item D. */
  readonly schedule?: string;
  /** Item E. */
  readonly message?: string;
  /** Without its `Q)`. */
  readonly qLine?: string;
  /** Those of the Q line. */
  readonly circle?: { readonly center: Point; readonly radiusKm: number };
  readonly minimumFL?: number;
  readonly maximumFL?: number;
  /** The whole of it in the ICAO format. */
  readonly text: string;
  /** The ids of the features that it changes. */
  readonly features: readonly string[];
  readonly changes: readonly NotamChange[];
  /** The number of the NOTAM that replaces or cancels it, or `cancelled`. */
  readonly supersededBy?: string;
  /** Whether it is in the answer though its place or its end is not known. */
  readonly approximate: boolean;
  /** With `within`. */
  readonly distanceKm?: number;
  /** The element that it was read from. */
  readonly source: DataObject;
}

/** @internal What a format reads from one message of an event. */
export interface EventMessage {
  readonly fields: Omit<Notam, "id" | "features" | "changes" | "supersededBy" | "approximate">;
  /** When it is in force. An estimated end may leave it open. */
  readonly period: Period;
  readonly issued: number;
  /** Tells it from all others of the data. */
  readonly key?: string;
  /** The key of the one that it replaces or cancels. */
  readonly supersedes?: string;
  /** Whether it only cancels another. */
  readonly isCancellation: boolean;
  /** When it was cancelled, if it says so itself. */
  readonly cancelled?: number;
}

/** @internal What a format supplies for events. */
export interface EventHooks {
  /** The local name of their element. */
  readonly type: string;
  /** The ids of the events that a slice belongs to, with their features if they are in the data. */
  of(slice: TimeSlice, store: FeatureStore): { readonly id: string; readonly feature?: Feature }[];
  messages(event: Feature): EventMessage[];
  change(feature: Feature, slice: TimeSlice): Pick<NotamChange, "properties" | "statuses">;
}

/** A time slice that points to an event. */
export interface EventSlice {
  readonly feature: Feature;
  readonly slice: TimeSlice;
}

/** The slices that point to an event, and overlap a period. The first call reads every member. */
export function slicesOfEvent({ store, id }: Feature, during: Period): EventSlice[] {
  const features = (store.cached(placesByEvent).get(id ?? "") ?? []).flatMap((place) => store.featuresAt(place));
  const all = features.flatMap((feature) =>
    (feature.timeline?.slices ?? [])
      .filter((slice) => eventIds(feature, slice).includes(id ?? ""))
      .map((slice) => ({ feature, slice })),
  );
  const timely = all.filter(({ slice }) => slice.period && overlaps(slice.period, during));
  return timely.length > 0 ? timely : all;
}

function eventIds({ adapter, store }: Feature, slice: TimeSlice): string[] {
  return adapter.schedules?.events?.of(slice, store).map(({ id }) => id) ?? [];
}

function placesByEvent(store: FeatureStore): Map<string, number[]> {
  const places = new Map<string, number[]>();
  const idsOf = (each: Feature): string[] => each.timeline?.slices.flatMap((slice) => eventIds(each, slice)) ?? [];
  for (let place = 0; place < store.size; place++)
    for (const id of new Set(store.featuresAt(place).flatMap(idsOf))) addTo(places, id, place);
  return places;
}

/** The state that a slice brings about, as near to a time as it lasts. */
export function stateUnder({ feature, slice }: EventSlice, time: number): FeatureState {
  const { begin = time, end = Infinity } = slice.period ?? {};
  return feature.stateWhen(time >= begin && time < end ? time : begin) ?? feature.stateAt();
}

/** The circle of a Q line. */
export function circleOf({ circle }: Pick<Notam, "circle">): Circle | undefined {
  return circle && circle.radiusKm > 0
    ? new Circle({ center: circle.center, radius: circle.radiusKm * 1000, reference: WGS84 })
    : undefined;
}

/** The NOTAM of one event, replaced or not; none for any other feature. */
export function notamsOf(event: Feature): Notam[] {
  return messagesOf(event).flatMap((message) => (message.isCancellation ? [] : notamOf(event, message)));
}

export function findNotams(store: FeatureStore, query: NotamQuery): Notam[] {
  checkOptions("notams", query, {
    ...PLACE_OPTIONS,
    ...ALTITUDE_OPTIONS,
    from: "any",
    until: "any",
    at: "any",
    superseded: "boolean",
  });
  const at = millisecondsOf(query.at);
  if (at !== undefined && (query.from || query.until)) throw invalid("a query takes at, or from and until, not both");
  const window = at === undefined ? windowOf(query) : { begin: at, end: at + 1 };
  const place = new Place(query);
  const types = store.formats.flatMap(({ schedules }) => schedules?.events?.type ?? []);
  const all: { event: Feature; message: EventMessage }[] = [];
  for (let number = 0; number < store.size; number++) {
    if (!store.matchesTypes(store.nameOf(number), types)) continue;
    for (const event of store.featuresAt(number)) all.push(...messagesOf(event).map((message) => ({ event, message })));
  }
  const [holders, successors] = [new Map<string, typeof all>(), new Map<EventMessage, EventMessage>()];
  for (const each of all) if (each.message.key) addTo(holders, each.message.key, each);
  for (const { event, message } of all) {
    // Where a number was used twice, it means that of the same event, and else none.
    const named = (holders.get(message.supersedes ?? "") ?? []).filter((each) => each.message !== message);
    const meant = named.length === 1 ? named[0] : named.find((each) => each.event === event);
    if (meant) successors.set(meant.message, message);
  }
  const found = all.flatMap(({ event, message }): Notam[] => {
    const successor = successors.get(message);
    const ended = successor?.issued ?? message.cancelled ?? Infinity;
    if (message.isCancellation || !overlaps(message.period, window) || (ended < window.end && !query.superseded))
      return [];
    const during = {
      begin: Math.max(window.begin, message.period.begin),
      end: Math.min(window.end, message.period.end),
    };
    const near = nearness(event, message, during, place, query);
    if (!near) return [];
    const supersededBy = ended < Infinity ? (successor?.fields.number ?? "cancelled") : undefined;
    const approximate = near.approximate || window.begin >= (message.fields.end?.getTime() ?? Infinity);
    const distanceKm = place.within === undefined || near.distance === undefined ? undefined : near.distance / 1000;
    return [{ ...notamOf(event, message), supersededBy, approximate, distanceKm }];
  });
  return found.sort((a, b) => (a.begin?.getTime() ?? 0) - (b.begin?.getTime() ?? 0));
}

function messagesOf(feature: Feature): EventMessage[] {
  const events = feature.adapter.schedules?.events;
  return feature.featureType === events?.type ? events.messages(feature) : [];
}

function notamOf(event: Feature, { fields: { source, ...fields }, period }: EventMessage): Notam {
  const changes = slicesOfEvent(event, period).map((each): NotamChange => {
    const { feature, slice } = each;
    const { properties = [], statuses = [] } = feature.adapter.schedules?.events?.change(feature, slice) ?? {};
    const { designator } = stateUnder(each, period.begin);
    return {
      id: feature.id ?? "",
      featureType: feature.featureType,
      designator,
      interpretation: slice.interpretation,
      properties,
      statuses,
    };
  });
  const features = [...new Set(changes.map(({ id }) => id))];
  return { id: event.id ?? "", ...fields, features, changes, approximate: false, source };
}

/** In metres. */
const AERODROME_RADIUS = 5 * 1852;

interface Nearness {
  readonly distance?: number;
  readonly approximate: boolean;
}

/** Undefined if the event is not at the place. */
function nearness(
  event: Feature,
  { fields }: EventMessage,
  during: Period,
  place: Place,
  query: NotamQuery,
): Nearness | undefined {
  if (!place.isHorizontal && !place.altitude) return { approximate: false };
  const states = slicesOfEvent(event, during).map((each) => stateUnder(each, during.begin));
  const volumes = states.flatMap((state) => state.volume(QUIETLY) ?? []).filter(({ problem }) => !problem);
  const shapes = states.flatMap((state) => (state.isAirspace ? [] : shapesOf(state)));
  const circle = circleOf(fields);
  // No route runs through a point, so with no distance given a point or a line has the reach of its Q line.
  const isThin = place.within === undefined && Boolean(place.point ?? place.route) && volumes.length === 0;
  if (!circle && volumes.length + shapes.length === 0)
    shapes.push(...shapesOf(event.stateWhen(during.begin) ?? event.stateAt()));
  const isLost =
    volumes.length + shapes.length === 0 || states.filter(({ isAirspace }) => isAirspace).length > volumes.length;
  if (circle && (isThin || isLost)) shapes.push(circle);
  // With no Q line either, as a SNOWTAM has none, it has the radius that ICAO gives an aerodrome.
  const reach = place.within ?? (isThin && !circle ? AERODROME_RADIUS : 0);
  const answers: Nearness[] = volumes.flatMap((volume) => {
    const answer = answerFor(volume, place, query);
    return answer.inside === false
      ? []
      : { distance: answer.distance, approximate: answer.approximate || !answer.inside };
  });
  if (hasLevels(fields, place, query)) {
    for (const shape of shapes) {
      const distance = place.distanceTo(shape, reach);
      if (distance <= reach && (!place.box || meetsBox(shape, place.box)))
        answers.push({ distance, approximate: false });
    }
    if (isLost && !circle) {
      if (place.isHorizontal)
        event.store.warn(
          fields.source.dataNode,
          "notam-unplaced",
          `${fields.number ?? "the event"} has no known place`,
        );
      answers.push({ approximate: place.isHorizontal });
    }
  }
  return answers.sort((a, b) => (a.distance ?? Infinity) - (b.distance ?? Infinity) || 0).at(0);
}

/** Whether the flight is anywhere between the levels of the Q line. */
function hasLevels(
  { minimumFL = 0, maximumFL = 999 }: EventMessage["fields"],
  place: Place,
  query: NotamQuery,
): boolean {
  const heights =
    place.route?.fixes.map(({ height }) => height) ?? (place.altitude ? [heightOf(place.altitude, query) ?? 0] : []);
  const level = (value: number): number => heightOf({ value, uom: "FL" }, query) ?? 0;
  const [low, high] = [minimumFL > 0 ? level(minimumFL) : -Infinity, maximumFL < 999 ? level(maximumFL) : Infinity];
  return heights.length === 0 || (heights.some((height) => height >= low) && heights.some((height) => height <= high));
}
