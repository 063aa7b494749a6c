import { WGS84, type Point } from "../../geometry/index.js";
import { compareLimits, heightOf, type Conditions, type VerticalLimit } from "../volumes/limits.js";

/** A point of a route on WGS 84. */
export interface Waypoint extends Point {
  readonly altitude?: VerticalLimit;
}

/** A part of a route, in metres from its start. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** The geodesic from one waypoint to the next. */
export interface Leg extends Stretch {
  readonly start: Waypoint;
  readonly end: Waypoint;
  /** The point at a distance from the start of the route. */
  pointAt(distance: number): Point;
}

/** Geodesic legs, along which the altitude changes evenly from each waypoint that has one to the next. */
export class Route {
  readonly legs: readonly Leg[];
  /** In metres. */
  readonly length: number;
  /** The waypoints that have an altitude. */
  readonly fixes: readonly { readonly distance: number; readonly altitude: VerticalLimit; readonly height: number }[];

  /** It takes two waypoints or more, whose altitudes must be known heights. */
  constructor(
    waypoints: readonly Waypoint[],
    readonly conditions: Conditions = {},
  ) {
    let length = 0;
    this.legs = waypoints.slice(1).map((end, i) => {
      const [start, from] = [waypoints[i], length];
      const { distance, startAzimuth } = WGS84.inverse(start, end);
      const line = WGS84.geodesic(start, startAzimuth);
      const to = (length += distance);
      const pointAt = (at: number): Point => {
        const { x, y } = at <= from ? start : at >= to ? end : line(at - from);
        return { x, y };
      };
      return { start, end, from, to, pointAt };
    });
    this.length = length;
    this.fixes = waypoints.flatMap(({ altitude }, i) =>
      altitude ? { distance: this.legs[i]?.from ?? length, altitude, height: heightOf(altitude, conditions) ?? 0 } : [],
    );
  }

  /** Undefined if no waypoint has an altitude. Between two references it is in metres above sea level. */
  altitudeAt(distance: number): VerticalLimit | undefined {
    const [before, after] = this.#fixesAround(distance);
    if (!before || !after || before.distance === distance) return (before ?? after)?.altitude;
    const [a, b] = [before.altitude, after.altitude];
    const share = (distance - before.distance) / (after.distance - before.distance);
    if (a.uom === b.uom && a.reference === b.reference && typeof a.value === "number" && typeof b.value === "number")
      return { ...a, value: a.value + share * (b.value - a.value) };
    return { value: before.height + share * (after.height - before.height), uom: "M", reference: "MSL" };
  }

  /** Whether the altitude there rests on an assumed ground, pressure or geoid. */
  isAssumedAt(distance: number): boolean {
    const [before, after] = this.#fixesAround(distance);
    return compareLimits(before?.altitude, after?.altitude, this.conditions)?.approximate ?? false;
  }

  /** The distances inside a stretch at which the flight climbs or descends through one of the limits. */
  passes(limits: readonly (VerticalLimit | undefined)[], { from, to }: Stretch): number[] {
    const heights = new Set(limits.flatMap((limit) => heightOf(limit, this.conditions) ?? []));
    return this.fixes.slice(1).flatMap((b, i) => {
      const a = this.fixes[i];
      if (a.height === b.height || b.distance < from || a.distance > to) return [];
      const shares = [...heights].map((height) => (height - a.height) / (b.height - a.height));
      return shares
        .map((share) => (share >= 0 && share <= 1 ? a.distance + share * (b.distance - a.distance) : NaN))
        .filter((distance) => from < distance && distance < to);
    });
  }

  #fixesAround(distance: number): (Route["fixes"][number] | undefined)[] {
    return [this.fixes.findLast((fix) => fix.distance <= distance), this.fixes.find((fix) => fix.distance > distance)];
  }
}

/** Distances that differ by less than this, in metres, are one place. */
export const SAME_PLACE = 1e-3;

/** A stretch in pieces, cut at those of the distances that are inside it. One with no length is its own piece. */
export function cutAt({ from, to }: Stretch, distances: readonly number[]): Stretch[] {
  const cuts = [from];
  for (const cut of distances.toSorted((a, b) => a - b))
    if (cut > cuts[cuts.length - 1] + SAME_PLACE && cut < to - SAME_PLACE) cuts.push(cut);
  return cuts.map((cut, i) => ({ from: cut, to: cuts[i + 1] ?? to }));
}

export function middleOf({ from, to }: Stretch): number {
  return (from + to) / 2;
}

/** The part of a leg that is in a stretch; undefined if there is none. */
export function legWithin(leg: Leg, stretch: Stretch): Leg | undefined {
  const [from, to] = [Math.max(leg.from, stretch.from), Math.min(leg.to, stretch.to)];
  if (from === leg.from && to === leg.to) return leg;
  return from <= to ? { ...leg, from, to, start: leg.pointAt(from), end: leg.pointAt(to) } : undefined;
}
