import { heightOf, parseAltitude, type Conditions, type VerticalLimit } from "../../ais/index.js";
import {
  distanceTo,
  distanceToGeodesic,
  Route,
  type GlobeBox,
  type Leg,
  type Waypoint,
} from "../../ais/route/index.js";
import { metresPerUnit, wgs84 } from "../../crs/index.js";
import { membersOf, toCrs, unlessFault } from "../../gml/index.js";
import { AerogmlError, describeValue } from "../../diagnostics/index.js";
import { positiveDegrees, RADIANS, WGS84, type Point, type Shape } from "../../geometry/index.js";
import type { GeometryOptions } from "../context.js";
import type { FeatureState } from "../state.js";

/** `[longitude, latitude]` or `{ x, y }`, perhaps with an altitude. One that is a number is in metres above sea level. */
export type RoutePoint =
  | readonly [longitude: number, latitude: number, altitude?: number | string | VerticalLimit]
  | readonly number[]
  | (Point & { readonly altitude?: string | VerticalLimit });

/** Where a query looks. All is on WGS 84. `ground`, `qnh` and `geoid` make heights above different references comparable. */
export interface PlaceQuery extends Conditions {
  /** `{ x: longitude, y: latitude }`, or `[longitude, latitude]`. */
  readonly point?: Point | readonly [number, number];
  /** As in `FL120`, `3500FT`, `1000M` or `500FT AGL`. Feet and metres are above sea level by default. */
  readonly altitude?: string | VerticalLimit;
  /** Two points or more, joined by geodesics. A point with no altitude has `altitude`, else one between its neighbours'. */
  readonly route?: readonly RoutePoint[];
  /** A distance from the point or the route, with its unit: `10NM`, `5KM`, `500M`. */
  readonly within?: string | { readonly value: number; readonly uom: string };
  /** West, south, east and north. West is the greater across the antimeridian. */
  readonly bbox?: readonly number[];
}

export const PLACE_OPTIONS = { point: "any", route: "any", within: "any", bbox: "any" } as const;

/** For geometry that only serves another answer: its faults are for those who ask for the geometry itself. */
export const QUIETLY: GeometryOptions = { report: () => undefined };

/** In metres. A long leg is looked up in pieces, since its own box would hold much that is far from it. */
const PIECE = 50_000;
/** No degree of latitude is shorter. */
const DEGREE = 110_500;

/** A `PlaceQuery`, checked. */
export class Place {
  readonly point: Point | undefined;
  readonly altitude: VerticalLimit | undefined;
  readonly route: Route | undefined;
  /** In metres. */
  readonly within: number | undefined;
  readonly box: GlobeBox | undefined;

  /** Throws `query-invalid`. */
  constructor(query: PlaceQuery) {
    const { point, route, within, bbox } = query;
    this.altitude = altitudeOf(query);
    this.point = isAbsent(point) ? undefined : pointOf(point, "point");
    this.route = isAbsent(route) ? undefined : new Route(waypointsOf(route, this.altitude), query);
    this.within = isAbsent(within) ? undefined : metresOf(within);
    this.box = isAbsent(bbox) ? undefined : boxOf(bbox);
    if (this.point && this.route) throw invalid("a query takes a point or a route, not both");
    if (this.within !== undefined && !this.point && !this.route) throw invalid("within needs a point or a route");
  }

  /** Whether it restricts anything on the map. */
  get isHorizontal(): boolean {
    return Boolean(this.point ?? this.route ?? this.box);
  }

  /** Boxes that together hold all that is near enough to a leg. */
  boxesAlong(leg: Leg): GlobeBox[] {
    const count = Math.ceil((leg.to - leg.from) / PIECE) || 1;
    const step = (leg.to - leg.from) / count;
    return Array.from({ length: count }, (_, i) => this.boxAround(leg.pointAt(leg.from + (i + 0.5) * step), step / 2));
  }

  /** A box that holds all that is near enough to a circle. */
  boxAround({ x, y }: Point, radius = 0): GlobeBox {
    const reach = (radius + (this.within ?? 0)) / DEGREE;
    const furthest = Math.abs(y) + reach;
    const width = reach === 0 ? 0 : furthest >= 90 ? 180 : Math.min(180, reach / Math.cos(furthest * RADIANS));
    return [x - width, y - reach, x + width, y + reach];
  }

  /** The metres from the point or the route to a shape, whatever the altitude; 0 if it has neither. Beyond `reach` it may be too great. */
  distanceTo(shape: Shape, reach = this.within ?? 0): number {
    if (!this.route) return this.point ? distanceTo(shape, this.point) : 0;
    return this.route.legs.reduce(
      (least, leg) => least && Math.min(least, distanceToGeodesic(shape, leg.start, leg.end, reach)),
      Infinity,
    );
  }
}

/** A state's geometry as shapes on WGS 84. */
export function shapesOf(state: FeatureState): Shape[] {
  const { parts } = state.geometry(QUIETLY);
  return parts
    .flatMap((part) => unlessFault(part.node, () => membersOf(toCrs(part, wgs84(), 1))))
    .map(({ shape }) => shape);
}

/** A caller's altitude. Throws `query-invalid` if it, or one of the conditions, is no known height. */
export function altitudeOf(options: PlaceQuery): VerticalLimit | undefined {
  for (const name of ["ground", "qnh", "geoid"] as const) {
    const value = options[name];
    if (value === undefined || (Number.isFinite(value) && (name !== "qnh" || value > 0))) continue;
    const unit = name === "qnh" ? "hPa" : "metres";
    throw invalid(`${name} must be a number of ${unit}, not ${String(value)}`);
  }
  const altitude = typeof options.altitude === "string" ? parseAltitude(options.altitude) : options.altitude;
  if (altitude === undefined || altitude === null) return undefined;
  if (!Number.isNaN(heightOf(altitude) ?? NaN)) return altitude;
  throw invalid("altitude must have a number, and a known unit and reference");
}

function isAbsent(value: unknown): value is undefined | null {
  return value === undefined || value === null;
}

export function invalid(message: string): AerogmlError {
  return new AerogmlError("query-invalid", message);
}

function pointOf(given: RoutePoint, name: string): Point {
  const [x, y]: unknown[] = Array.isArray(given) ? given : [(given as Point | null)?.x, (given as Point | null)?.y];
  if (typeof x === "number" && typeof y === "number" && Number.isFinite(x) && Math.abs(y) <= 90)
    return { x: WGS84.wrapX(x), y };
  throw invalid(`${name} must be a longitude and a latitude in degrees, not ${String(x)}, ${String(y)}`);
}

function waypointsOf(route: readonly RoutePoint[], usual: VerticalLimit | undefined): Waypoint[] {
  if (!Array.isArray(route) || route.length < 2) throw invalid("a route must be an array of two points or more");
  return route.map((given: RoutePoint, i) => {
    const point = pointOf(given, `point ${i + 1} of the route`);
    const own = "x" in given ? (given.altitude ?? given.z) : given[2];
    const altitude = typeof own === "number" ? { value: own, uom: "M", reference: "MSL" } : own;
    if (typeof altitude === "object" && altitude?.value === "UNL") throw invalid("a route cannot be flown at UNL");
    return { ...point, altitude: altitudeOf({ altitude }) ?? usual };
  });
}

function metresOf(within: NonNullable<PlaceQuery["within"]>): number {
  const [, value, uom] =
    typeof within === "string"
      ? (/^\s*(\d+\.?\d*|\.\d+)\s*(\S+)\s*$/.exec(within) ?? [])
      : [within, within.value, within.uom];
  const metres = Number(value) * (metresPerUnit(String(uom).toUpperCase()) ?? NaN);
  if (metres >= 0 && Number.isFinite(metres)) return metres;
  throw invalid(`within must be a distance with its unit, as in 10NM or 5KM, but is ${describeValue(within)}`);
}

function boxOf(bbox: readonly number[]): GlobeBox {
  const [west, south, east, north] =
    Array.isArray(bbox) && bbox.length === 4 && bbox.every(Number.isFinite) ? bbox : [];
  if (!(-90 <= south && south <= north && north <= 90))
    throw invalid("bbox must be west, south, east and north, in degrees");
  const width = east - west >= 360 ? 360 : positiveDegrees(east - west);
  return [WGS84.wrapX(west), south, WGS84.wrapX(west) + width, north];
}
