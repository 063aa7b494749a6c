import { quote } from "../../diagnostics/index.js";
import type { DataNode } from "../../model/index.js";
import { childText } from "../nodes.js";
import { invalid, type RoutePoint } from "./place.js";

const NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

/** Of `LON,LAT LON,LAT,FL100 …`. */
export function routeInWords(text: string): RoutePoint[] {
  // A space may follow a comma, or stand inside an altitude such as `500 FT AGL`.
  const words = text
    .trim()
    .replace(/\s*,\s*/g, ",")
    .split(/[\s;]+(?=[+\-.\d][^\s,]*,)/);
  return words.map((word) => {
    const [x, y = "", altitude, ...rest] = word.split(",");
    if (!NUMBER.test(x) || !NUMBER.test(y) || rest.length > 0)
      throw invalid(`${quote(word)} is not a point of a route, as in -4.2,57.4 or -4.2,57.4,FL120`);
    return altitude === undefined ? [Number(x), Number(y)] : [Number(x), Number(y), altitude];
  });
}

interface GeoJSONObject {
  readonly type?: string;
  readonly coordinates?: unknown;
  readonly geometry?: unknown;
  readonly features?: unknown;
  readonly geometries?: unknown;
}

/** Of the one line in it, or else of its points in their order. */
export function routeInGeoJSON(text: string): RoutePoint[] {
  const [lines, points]: unknown[][] = [[], []];
  const pending: unknown[] = [];
  try {
    pending.push(JSON.parse(text));
  } catch {
    throw invalid("the route is not well-formed JSON");
  }
  for (const each of pending) {
    const { type, coordinates, geometry, features, geometries }: GeoJSONObject = each ?? {};
    if (type === "Point") points.push(coordinates);
    else if (type === "LineString" || type === "MultiPoint") lines.push(coordinates);
    else if (type === "MultiLineString" && Array.isArray(coordinates)) lines.push(...joinParts(coordinates));
    else for (const inner of [geometry, features, geometries].flat()) if (inner) pending.push(inner);
  }
  return onlyOne(lines.length > 0 || points.length === 0 ? lines : [points]) as RoutePoint[];
}

/** A line that is cut at the antimeridian comes in parts that meet there. */
function joinParts(parts: readonly unknown[]): unknown[] {
  const meets = (part: unknown, i: number): boolean => {
    const [end, start] = [Object(parts[i - 1]).at?.(-1), Object(part)[0]];
    return (
      i === 0 || (Array.isArray(end) && Array.isArray(start) && (end[0] - start[0]) % 360 === 0 && end[1] === start[1])
    );
  };
  return parts.every(meets) ? [parts.flat()] : [...parts];
}

/** Of its route, else of its track, else of its waypoints. */
export function routeInGpx(root: DataNode): RoutePoint[] {
  if (root.name.local !== "gpx") throw invalid(`the route's root is ${quote(root.name.local)}, and not gpx`);
  const routes = root.childrenNamed("rte").map((route) => route.childrenNamed("rtept"));
  const tracks = root
    .childrenNamed("trk")
    .map((track) => track.childrenNamed("trkseg").flatMap((each) => each.childrenNamed("trkpt")));
  const points = onlyOne(routes.length > 0 ? routes : tracks.length > 0 ? tracks : [root.childrenNamed("wpt")]);
  const number = (text = ""): number => (NUMBER.test(text) ? Number(text) : NaN);
  return points.map((point) => {
    const elevation = childText(point, "ele");
    return [point.attribute("lon"), point.attribute("lat"), ...(elevation ? [elevation] : [])].map(number);
  });
}

function onlyOne<Line>(lines: readonly Line[]): Line {
  if (lines.length === 1) return lines[0];
  throw invalid(`the file holds ${lines.length} routes, and must hold one`);
}
