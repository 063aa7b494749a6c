import type { Airspace, Conditions, Containment, Volume } from "../../ais/index.js";
import { approachesTo, layerHolds, meetsBox, passagesThrough } from "../../ais/route/index.js";
import { isActive, type Calendar } from "../../ais/schedule/index.js";
import { checkOptions, diagnostic } from "../../diagnostics/index.js";
import { EvaluationContext, type GeometryOptions } from "../context.js";
import type { Feature } from "../feature.js";
import { GEOMETRY_OPTIONS } from "../state.js";
import { ALTITUDE_OPTIONS, calendarOf, rulesOf, SCHEDULE_OPTIONS } from "../status.js";
import type { FeatureStore } from "../store.js";
import { millisecondsOf } from "../time.js";
import { AirspaceIndex, type Candidate } from "./airspace-index.js";
import { Flight } from "./flight.js";
import { invalid, Place, PLACE_OPTIONS } from "./place.js";
import type { AirspaceList, AirspaceMatch, AirspaceQuery, UntestedAirspace } from "./query.js";

const KEPT_INDEXES = 4;

/** The outcome of a query for one airspace. */
export interface Outcome extends Containment {
  readonly candidate: Candidate;
  readonly match?: AirspaceMatch;
}

/** Answers queries for airspaces. What it builds for one time serves until an airspace, border or centre changes. */
export class AirspaceFinder {
  readonly #options = {
    ...{ ...GEOMETRY_OPTIONS, ...PLACE_OPTIONS, ...ALTITUDE_OPTIONS, ...SCHEDULE_OPTIONS },
    ...({ at: "any", active: "boolean", speed: "number" } as const),
  };
  #indexes: AirspaceIndex[] = [];

  constructor(
    readonly store: FeatureStore,
    readonly features: () => readonly Feature[],
  ) {}

  find(query: AirspaceQuery): AirspaceList {
    const { place, time, calendar } = this.#read(query);
    const index = this.#indexFor(time, query);
    const outcomes = place.route
      ? new Flight(index, place, place.route, query, time, calendar).outcomes()
      : candidatesFor(index, place).map((candidate) => outcomeOf(candidate, place, query));
    const isPlaced = place.isHorizontal || place.altitude !== undefined;
    const found: Airspace[] = [];
    const approximate: Airspace[] = [];
    const untested: UntestedAirspace[] = isPlaced ? [...index.broken] : [];
    for (const { candidate, match, inside, approximate: assumed } of outcomes) {
      const isJudged = query.active && time !== undefined && inside !== false && !place.route;
      const status = isJudged ? rulesOf(candidate.state).at(time, calendar, place.altitude, query, true) : undefined;
      const isKept = inside !== false && (!status || isActive(status.status));
      const isDoubted = assumed || status?.approximate;
      if (!isKept && !isDoubted) continue;
      const airspace = match ? Object.assign(candidate.bind(), match) : candidate.airspace;
      if (isKept && inside) found.push(airspace);
      else if (isKept) untested.push(undecided(candidate));
      if (isDoubted) approximate.push(airspace);
    }
    const extras = { untested: { value: untested }, approximate: { value: approximate } };
    return Object.defineProperties(found, extras) as AirspaceList;
  }

  /** The flight that a query describes. Throws `query-invalid` if it has no route. */
  flight(query: AirspaceQuery): Flight {
    const { place, time, calendar } = this.#read(query);
    if (!place.route) throw invalid("a profile needs a route");
    return new Flight(this.#indexFor(time, query), place, place.route, query, time, calendar);
  }

  #read(query: AirspaceQuery): { place: Place; time: number | undefined; calendar: Calendar } {
    checkOptions("airspaces", query, this.#options);
    const [place, time, speed] = [new Place(query), millisecondsOf(query.at), query.speed ?? undefined];
    if (query.active && time === undefined) throw invalid("active needs a time, in at");
    if (speed !== undefined && !(speed >= 1 && speed < Infinity))
      throw invalid(`speed must be 1 knot or more, not ${speed}`);
    if (speed !== undefined && (time === undefined || !place.route))
      throw invalid("speed needs a route, and its time of departure in at");
    return { place, time, calendar: calendarOf(this, query) };
  }

  #indexFor(time: number | undefined, options: GeometryOptions): AirspaceIndex {
    const { revision } = this.store;
    const kept = this.#indexes.filter((index) => index.revision === revision);
    const index =
      kept.find((each) => each.serves(time, options)) ??
      new AirspaceIndex(this.features(), EvaluationContext.of(this.store, time, options));
    this.#indexes = [index, ...kept.filter((each) => each !== index)].slice(0, KEPT_INDEXES);
    return index;
  }
}

function candidatesFor(index: AirspaceIndex, place: Place): readonly Candidate[] {
  const box = place.point ? place.boxAround(place.point) : place.box;
  return box ? index.meeting([box]) : place.altitude ? index.sound : index.all;
}

function outcomeOf(candidate: Candidate, place: Place, query: AirspaceQuery): Outcome {
  if (!place.isHorizontal && !place.altitude) return { candidate, inside: true, approximate: false };
  const { inside, approximate, distance } = answerFor(candidate.volume, place, query);
  const isMeasured = place.within !== undefined && inside && distance !== undefined;
  return { candidate, inside, approximate, match: isMeasured ? { distanceKm: distance / 1000 } : undefined };
}

/** Whether a volume is at a place, and how many metres from its point or its route. */
export function answerFor(
  volume: Volume,
  place: Place,
  options: Conditions & GeometryOptions,
): Containment & { readonly distance?: number } {
  const { point, route, altitude, within, box } = place;
  const level = (layer: Parameters<typeof layerHolds>[0]): Containment =>
    altitude && !route ? layerHolds(layer, altitude, { conditions: options }) : { inside: true, approximate: false };
  const layers = (): ReturnType<Volume["layers"]> => volume.layers(options.tolerance);
  // A volume whose layers cannot be worked out may be anywhere in its bounds.
  if (
    (box || within !== undefined) &&
    layers().length === 0 &&
    volume.evaluate(options.tolerance).problem?.code !== "airspace-empty"
  )
    return { inside: undefined, approximate: false };
  const inBox =
    box &&
    best(
      layers()
        .filter(({ footprint }) => meetsBox(footprint, box))
        .map(level),
    );
  if (inBox && (inBox.inside === false || (!point && !route))) return inBox;
  if (!point && !route)
    return altitude ? volume.reaches(altitude, options, options.tolerance) : { inside: true, approximate: false };
  const exact = point
    ? volume.contains(point, altitude, options)
    : best(route ? passagesThrough(volume, route, route.legs) : []);
  if (exact.inside || within === undefined)
    return { inside: exact.inside, approximate: exact.approximate, distance: 0 };
  const near = route
    ? approachesTo(layers(), route, route.legs, within)
    : layers().map((layer) => ({ ...level(layer), distance: place.distanceTo(layer.footprint) }));
  return best(near.filter(({ distance }) => distance <= within).sort((a, b) => a.distance - b.distance));
}

/** The first that is inside, else the first that may be. */
function best<Answer extends Containment>(answers: readonly Answer[]): Answer | Containment {
  const found = answers.find(({ inside }) => inside) ?? answers.find(({ inside }) => inside === undefined);
  return found ?? { inside: false, approximate: answers.some(({ approximate }) => approximate) };
}

function undecided({ airspace, state }: Candidate): UntestedAirspace {
  const message = `the answer depends on a vertical limit that is absent, unknown or inverted`;
  return { airspace, reason: diagnostic("warning", "airspace-untested", message, state.node.location) };
}
