import { DataSet } from "../dataset/index.js";
import type { AirspaceQuery } from "../dataset/index.js";
import { routeInGeoJSON, routeInGpx, routeInWords } from "../dataset/query/index.js";
import type { RoutePoint } from "../dataset/query/place.js";
import { argumentError } from "../diagnostics/index.js";
import { drawProfile } from "../export/profile.js";
import { decode } from "./aixm.js";

export { describeSchedule } from "../ais/schedule/index.js";
export type { Activation, ScheduleOptions, Status, Timesheet } from "../ais/schedule/index.js";
export type { Notam, NotamChange, NotamQuery } from "../dataset/query/index.js";
export type { PlaceQuery, RoutePoint } from "../dataset/query/place.js";
export type { AirspaceMatch, Crossing, MatchList, RouteMatch } from "../dataset/query/query.js";
export type { FeatureStatus, PeriodOptions, StatusOptions, StatusPeriod } from "../dataset/status.js";

/**
 * The points of a route, for the option `route`.
 * @param text `LON,LAT LON,LAT,FL100 …`, or the content of a GeoJSON or GPX file with one line, route or track. The
 * heights in a file are metres above sea level.
 * @throws `query-invalid` for text that is none of these, and what `decode` throws for XML that is not well formed.
 * @example
 * ```ts
 * import { parseRoute } from "aerogml";
 *
 * console.log(parseRoute("-4.2,57.4,1000FT -3.1,57.6,FL100"));
 * ```
 */
export function parseRoute(text: string): RoutePoint[] {
  if (typeof text !== "string") throw argumentError("parseRoute", "text", "a string", text);
  const content = text.trimStart();
  if (content.startsWith("{")) return routeInGeoJSON(content);
  return content.startsWith("<") ? routeInGpx(decode(content).rootNode) : routeInWords(content);
}

/**
 * The vertical profile of a route as SVG: distance against altitude, the flight as a line, and each airspace over or
 * under it as a block in the colour of its status.
 * @param data The airspaces.
 * @param query As for `data.airspaces`, with a `route`. Without `at` the blocks have no status.
 * @throws As `data.airspaces` does, and `query-invalid` if there is no route.
 */
export function routeProfile(data: DataSet, query: AirspaceQuery): string {
  if (!(data instanceof DataSet)) throw argumentError("routeProfile", "data", "a DataSet", data);
  return drawProfile(data.finder.flight(query ?? {}));
}
