import type { Airspace, Conditions, VerticalLimit } from "../../ais/index.js";
import type { ScheduleOptions } from "../../ais/schedule/index.js";
import type { Diagnostic } from "../../diagnostics/index.js";
import type { Point } from "../../geometry/index.js";
import type { GeometryOptions } from "../context.js";
import type { PlaceQuery } from "./place.js";

/** Which airspaces are wanted. All that is given must hold. */
export interface AirspaceQuery extends Conditions, GeometryOptions {
  /** With no time, each airspace is in its latest state. On a route it is the time of departure. */
  readonly at?: Date | string;
  /** On WGS 84: `{ x: longitude, y: latitude }`, or `[longitude, latitude]`. */
  readonly point?: Point | readonly [number, number];
  /** As in `FL120`, `3500FT`, `1000M` or `500FT AGL`. Feet and metres are above sea level by default. */
  readonly altitude?: string | VerticalLimit;
}

export interface AirspaceQuery extends PlaceQuery, ScheduleOptions {
  /** Leaves out those that are `INACTIVE` or `AVBL_FOR_ACTIVATION` at the time and the altitude. It needs `at`. */
  readonly active?: boolean;
  /** Over the ground, in knots. Each crossing of the route is then judged at its own time. It needs `at`. */
  readonly speed?: number;
}

/** One way of a route through an airspace. */
export interface Crossing {
  /** From the start of the route. */
  readonly entryKm: number;
  readonly exitKm: number;
  /** With `speed`. */
  readonly entryTime?: Date;
  readonly exitTime?: Date;
  /** Of the volumes that lie over and under it. */
  readonly lowerLimit?: VerticalLimit;
  readonly upperLimit?: VerticalLimit;
  /** With `at`: the strongest on the way through. */
  readonly status?: string;
  readonly class?: string;
  readonly approximate: boolean;
}

/** What a query adds to an airspace that it finds. */
export interface AirspaceMatch {
  /** With `within`: the least distance from the point or the route, and 0 for one that holds it. */
  readonly distanceKm?: number;
}

/** What a query with a route adds. */
export interface RouteMatch extends AirspaceMatch {
  /** In order; none for an airspace that is only near. It takes the place of the curve's method of that name. */
  readonly crossings: readonly Crossing[];
  /** With `at`: the strongest status that the flight meets or comes near. */
  readonly status?: string;
}

/** An airspace that may or may not belong in an answer. */
export interface UntestedAirspace {
  readonly airspace: Airspace;
  readonly reason: Diagnostic;
}

/** The airspaces that a query found: along a route in the order of entry, and else in that of the input. */
export interface AirspaceList extends Array<Airspace> {
  /** Those that have no outline, or no known limit to test the altitude against. They are not in the list. */
  readonly untested: readonly UntestedAirspace[];
  /** Those that are in the list, or left out of it, on an assumed pressure, ground, geoid or schedule. */
  readonly approximate: readonly Airspace[];
}

/** An `AirspaceList` whose airspaces have what `route` or `within` adds. */
export interface MatchList<Match> extends Array<Airspace & Match>, Pick<AirspaceList, "untested" | "approximate"> {}
