import { existsSync, readFileSync } from "node:fs";
import { AerogmlError, DataSet, parseRoute, type PlaceQuery } from "../index.js";
import { UsageError } from "./command.js";
import { BBOX_FLAG, commaList, flag, numbersOf, refuse, timeFlag } from "./flags.js";

/** For `PlaceQuery`, which they fill as they are. */
export const PLACE_FLAGS = [
  flag("--point <lon,lat>", "only at this point", (text) => {
    const point = numbersOf(text);
    const fits = point.length === 2 && Math.abs(point[0]) <= 360 && Math.abs(point[1]) <= 90;
    return fits ? point : refuse("a longitude and a latitude, as in -4.2,57.4");
  }),
  flag(
    "--route <points-or-file>",
    'only along this route: "LON,LAT LON,LAT,FL100 ...", or a GeoJSON or GPX file',
    routeOf,
  ),
  flag("--within <distance>", "or as near to the point or the route as this: 10NM, 5KM"),
  BBOX_FLAG,
  flag("--altitude <altitude>", "only at this altitude: FL120, 3500FT, 1000M or 500FT AGL", (altitude) =>
    faultOf((nothing) => nothing.airspaces({ altitude }))
      ? refuse("an altitude, as in FL120, 3500FT, 1000M or 500FT AGL")
      : altitude,
  ),
  flag(
    "--qnh <hpa>",
    "the pressure at sea level, to compare flight levels with altitudes (default: 1013.25)",
    (text) => (Number(text) >= 800 && Number(text) <= 1100 ? Number(text) : refuse("a pressure in hPa, as in 998")),
  ),
  flag("--ground <elevation>", "the terrain, as in 350M or 1150FT (default: sea level)", (text) => {
    const [, value, unit] = /^(-?\d+(?:\.\d+)?)\s*(M|FT)?$/i.exec(text) ?? refuse("an elevation, as in 350M or 1150FT");
    return Number(value) * (unit?.toUpperCase() === "FT" ? 0.3048 : 1);
  }),
];

/** For `ScheduleOptions`. */
export const CALENDAR_FLAGS = [
  flag("--time-zone <name>", "whose summer time schedules follow, as in Europe/London"),
  flag("--holidays <dates>", "holidays that the data lacks, as in 2026-12-25,2027-01-01", commaList),
];

/** For `from` and `until`. */
export const WINDOW_FLAGS = [
  timeFlag("--from <time>", "the begin of the window: an ISO 8601 time, a cycle such as AIRAC2613, or now"),
  timeFlag("--until <time>", "its end, which is not in it"),
];

export function placeOf({ point, route, within, bbox, altitude, qnh, ground }: PlaceQuery): PlaceQuery {
  return { point, route, within, bbox, altitude, qnh, ground };
}

/** Puts a query to no data, so that what is wrong with it is told as wrong usage, and before any file is read. */
export function checkQuery(ask: (data: DataSet) => unknown): void {
  const fault = faultOf(ask);
  if (fault) throw new UsageError(fault);
}

function faultOf(ask: (data: DataSet) => unknown): string | undefined {
  try {
    ask(new DataSet([]));
    return undefined;
  } catch (error) {
    if (error instanceof AerogmlError) return error.diagnostic.message;
    throw error;
  }
}

/** As in `2026-01-13 05:00`. */
export function timeText(time: Date): string {
  return time.toISOString().slice(0, -8).replace("T", " ");
}

function routeOf(text: string): PlaceQuery["route"] {
  const isFile = existsSync(text);
  if (!isFile && !text.includes(",")) refuse('points, as in "-4.2,57.4 -3.1,57.6", or a file that exists');
  try {
    return parseRoute(isFile ? readFileSync(text, "utf8") : text);
  } catch (error) {
    return refuse(
      `a route, but ${error instanceof AerogmlError ? error.diagnostic.message : "the file cannot be read"}`,
    );
  }
}
