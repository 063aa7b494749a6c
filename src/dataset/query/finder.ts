import { heightOf, parseAltitude, type Airspace, type VerticalLimit } from "../../ais/index.js";
import { AerogmlError, diagnostic } from "../../diagnostics/index.js";
import { WGS84, type Point } from "../../geometry/index.js";
import { EvaluationContext } from "../context.js";
import type { Feature } from "../feature.js";
import type { FeatureStore } from "../store.js";
import { millisecondsOf } from "../time.js";
import { AirspaceIndex, type Candidate } from "./airspace-index.js";
import type { AirspaceList, AirspaceQuery, UntestedAirspace } from "./query.js";

const KEPT_INDEXES = 4;

/** Answers queries for airspaces. What it builds for one time serves until an airspace, border or centre changes. */
export class AirspaceFinder {
  #indexes: AirspaceIndex[] = [];

  constructor(
    readonly store: FeatureStore,
    readonly features: () => readonly Feature[],
  ) {}

  find(query: AirspaceQuery): AirspaceList {
    const [point, altitude] = [pointOf(query), altitudeOf(query)];
    const index = this.#indexFor(query);
    const found: Airspace[] = [];
    const approximate: Airspace[] = [];
    const untested: UntestedAirspace[] = point || altitude ? [...index.broken] : [];
    for (const candidate of point ? index.around(point) : altitude ? index.sound : index.all) {
      const answer = point
        ? candidate.volume.contains(point, altitude, query)
        : altitude && candidate.volume.reaches(altitude, query, query.tolerance);
      if (!answer || answer.inside) found.push(candidate.airspace);
      else if (answer.inside === undefined) untested.push(undecided(candidate));
      if (answer?.approximate) approximate.push(candidate.airspace);
    }
    const extras = { untested: { value: untested }, approximate: { value: approximate } };
    return Object.defineProperties(found, extras) as AirspaceList;
  }

  #indexFor(query: AirspaceQuery): AirspaceIndex {
    const time = millisecondsOf(query.at);
    const { revision } = this.store;
    const kept = this.#indexes.filter((index) => index.revision === revision);
    const index =
      kept.find((each) => each.serves(time, query)) ??
      new AirspaceIndex(this.features(), EvaluationContext.of(this.store, time, query));
    this.#indexes = [index, ...kept.filter((each) => each !== index)].slice(0, KEPT_INDEXES);
    return index;
  }
}

function undecided({ airspace, state }: Candidate): UntestedAirspace {
  const message = `the answer depends on a vertical limit that is absent, unknown or inverted`;
  return { airspace, reason: diagnostic("warning", "airspace-untested", message, state.node.location) };
}

function pointOf({ point }: AirspaceQuery): Point | undefined {
  if (point === undefined) return undefined;
  const [x, y] = "x" in point ? [point.x, point.y] : point;
  if (Number.isFinite(x) && Number.isFinite(y) && Math.abs(y) <= 90) return { x: WGS84.wrapX(x), y };
  throw new AerogmlError("query-invalid", `point must be a longitude and a latitude in degrees, not ${x}, ${y}`);
}

function altitudeOf(query: AirspaceQuery): VerticalLimit | undefined {
  for (const name of ["ground", "qnh", "geoid"] as const) {
    const value = query[name];
    if (value === undefined || (Number.isFinite(value) && (name !== "qnh" || value > 0))) continue;
    throw new AerogmlError(
      "query-invalid",
      `${name} must be a number of ${name === "qnh" ? "hPa" : "metres"}, not ${value}`,
    );
  }
  const altitude = typeof query.altitude === "string" ? parseAltitude(query.altitude) : query.altitude;
  if (!altitude || !Number.isNaN(heightOf(altitude) ?? NaN)) return altitude;
  throw new AerogmlError("query-invalid", "altitude must have a number, and a known unit and reference");
}
