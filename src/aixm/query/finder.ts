import { heightOf, parseAltitude, type Airspace, type VerticalLimit } from "../../ais/index.js";
import { AerogmlError, diagnostic } from "../../diagnostics/index.js";
import { WGS84, type Point } from "../../geometry/index.js";
import type { Feature } from "../features/feature.js";
import type { FeatureStore } from "../features/store.js";
import { Scene } from "../geometry/scene.js";
import { millisecondsOf } from "../time/instant.js";
import type { AirspaceList, AirspaceQuery, UntestedAirspace } from "./query.js";
import { Survey, type Candidate } from "./survey.js";

const KEPT_SURVEYS = 4;

/** Answers queries for airspaces. What it builds for one time serves until an airspace, border or centre changes. */
export class AirspaceFinder {
  #surveys: Survey[] = [];

  constructor(
    readonly store: FeatureStore,
    readonly features: () => readonly Feature[],
  ) {}

  find(query: AirspaceQuery): AirspaceList {
    const [point, altitude] = [pointOf(query), altitudeOf(query)];
    const survey = this.#surveyFor(query);
    const found: Airspace[] = [];
    const approximate: Airspace[] = [];
    const untested: UntestedAirspace[] = point || altitude ? [...survey.broken] : [];
    for (const candidate of point ? survey.around(point) : altitude ? survey.sound : survey.all) {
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

  #surveyFor(query: AirspaceQuery): Survey {
    const time = millisecondsOf(query.at);
    const { revision } = this.store;
    const kept = this.#surveys.filter((survey) => survey.revision === revision);
    const survey =
      kept.find((each) => each.serves(time, query)) ?? new Survey(this.features(), Scene.of(this.store, time, query));
    this.#surveys = [survey, ...kept.filter((each) => each !== survey)].slice(0, KEPT_SURVEYS);
    return survey;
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
