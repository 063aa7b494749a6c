import type { Airspace, Conditions, VerticalLimit } from "../../ais/index.js";
import type { Diagnostic } from "../../diagnostics/index.js";
import type { Point } from "../../geometry/index.js";
import type { GeometryOptions } from "../context.js";

/** Which airspaces are wanted. `ground`, `qnh` and `geoid` make heights above different references comparable. */
export interface AirspaceQuery extends Conditions, GeometryOptions {
  /** With no time, each airspace is in its latest state. */
  readonly at?: Date | string;
  /** On WGS 84: `{ x: longitude, y: latitude }`, or `[longitude, latitude]`. */
  readonly point?: Point | readonly [number, number];
  /** As in `FL120`, `3500FT`, `1000M` or `500FT AGL`. Feet and metres are above sea level by default. */
  readonly altitude?: string | VerticalLimit;
}

/** An airspace that may or may not belong in an answer. */
export interface UntestedAirspace {
  readonly airspace: Airspace;
  readonly reason: Diagnostic;
}

/** The airspaces that a query found, in the order of the input. */
export interface AirspaceList extends Array<Airspace> {
  /** Those that have no outline, or no known limit to test the altitude against. They are not in the list. */
  readonly untested: readonly UntestedAirspace[];
  /** Those that are in the list, or left out of it, on an assumed pressure, ground elevation or geoid height. */
  readonly approximate: readonly Airspace[];
}
