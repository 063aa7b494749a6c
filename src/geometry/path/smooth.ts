import { cosDegrees, sinDegrees } from "../angles.js";
import { point, samePlace, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import type { ClosestPoint } from "../shape.js";
import type { CrossingCounter } from "./crossing-counter.js";
import { march, precedes, type Sampled, type CoordinateList } from "./linearize.js";
import { findRoot, integrate, lastAtMost, mix } from "./numerics.js";
import { comesNear, Extent, marginInX, ON_PATH, straddles, type Path } from "./path.js";
import { rescaled, speedOf, type Sample } from "./sample.js";

/** A curve with no corner, as a function of t in [0, 1]. */
export interface SmoothCurve {
  sample(t: number): Sample;
  /** The number of even steps within which the curve does not wiggle. */
  readonly steps: number;
  /** The ends, where they are given and not computed. */
  readonly start?: Point;
  readonly end?: Point;
  /** The length, where it is known and the speed is constant. */
  readonly length?: number;
  /** Set if the curve is its own chord in x and y. */
  readonly straight?: boolean;
  /** Set if the curve is known to be a geodesic. */
  readonly geodesic?: boolean;
}

/** A path that finds everything from samples of one smooth curve. */
export class SmoothPath implements Path {
  readonly start: Point;
  readonly end: Point;
  readonly steps: number;
  #monotone: Station[] | undefined;
  #running: number[] | undefined;
  #extent: Extent | undefined;
  #first: Sample | undefined;
  #last: Sample | undefined;

  constructor(
    readonly reference: Reference,
    readonly curve: SmoothCurve,
  ) {
    const placeAt = (t: number): Point => {
      const { x, y, z } = this.#computed(t);
      return Object.freeze(point(x, y, z));
    };
    this.start = curve.start ?? placeAt(0);
    this.end = curve.end ?? placeAt(1);
    this.steps = curve.steps;
  }

  get hasHeights(): boolean {
    return this.start.z !== undefined || this.end.z !== undefined;
  }

  get length(): number {
    return this.lengthTo(1);
  }

  get extent(): Extent {
    if (this.#extent) return this.#extent;
    const extent = new Extent(this.reference, this.start);
    for (const { at } of this.#stations) extent.lineTo(at.x, at.y, at.z ?? 0);
    return (this.#extent = extent);
  }

  get #stations(): Station[] {
    return (this.#monotone ??= monotoneStations(this));
  }

  /** The rounding error of a position, as a distance. */
  get #noise(): number {
    return this.extent.margin / 500;
  }

  sample(t: number): Sample {
    const at = this.#computed(t);
    return t === 0 ? rescaled(this.start, at, 1) : t === 1 ? rescaled(this.end, at, 1) : at;
  }

  lengthTo(t: number): number {
    if (this.curve.length !== undefined) return this.curve.length * t;
    const stations = this.#stations;
    const fastest = stations.reduce((most, { at }) => Math.max(most, speedOf(at)), 0);
    const between = (a: number, b: number): number =>
      a === b ? 0 : integrate((u) => speedOf(this.curve.sample(u)), a, b, 1e-9 * fastest * (b - a) + this.#noise);
    let total = 0;
    this.#running ??= stations.map((to, i) => (total += i && between(stations[i - 1].t, to.t)));
    const index = lastAtMost(stations.length, (i) => stations[i].t, t);
    return this.#running[index] + between(stations[index].t, t);
  }

  breaks(): number[] {
    return [];
  }

  slice(t0: number, t1: number): Path {
    const share = Math.abs(t1 - t0);
    const endAt = (t: number): Point | undefined => (t === 0 ? this.start : t === 1 ? this.end : undefined);
    return new SmoothPath(this.reference, {
      sample: (u) => {
        const at = this.#computed(mix(t0, t1, u));
        return rescaled(at, at, t1 - t0);
      },
      steps: Math.max(1, Math.ceil(this.steps * share)),
      start: endAt(t0),
      end: endAt(t1),
      length: this.curve.length === undefined ? undefined : this.curve.length * share,
      straight: this.curve.straight,
      geodesic: this.curve.geodesic,
    });
  }

  trace(out: CoordinateList): void {
    if (this.curve.straight) out.add(this.end.x, this.end.y, this.end.z);
    else if (this.#runsBackwards()) out.addBackwards(this.slice(1, 0));
    else march(this, out);
  }

  nearest(p: Point): ClosestPoint {
    const stations = this.#stations;
    const away = stations.map(({ at }) => this.#recession(p, at));
    let best = this.#placeAt(0, p);
    for (let i = 1; i < stations.length; i++) {
      const candidate = this.#nearestBetween(p, stations[i - 1].t, stations[i].t, away[i - 1], away[i]);
      if (candidate && candidate.distance < best.distance) best = candidate;
    }
    const last = this.#placeAt(1, p);
    return last.distance < best.distance ? last : best;
  }

  castRay(p: Point, margin: number): number {
    const { reference } = this;
    const stations = this.#stations;
    const slackX = marginInX(reference, p, margin);
    const slackY = margin / reference.scaleY(p.y);
    let count = 0;
    for (let i = 1; i < stations.length; i++) {
      const [a, b] = [stations[i - 1], stations[i]];
      if (p.y > Math.max(a.at.y, b.at.y) + slackY || !comesNear(reference, a.at.x, b.at.x, p.x, slackX)) continue;
      const below = p.y < Math.min(a.at.y, b.at.y) - slackY;
      if (!below && this.#placeWithin(p, a, b, margin)) return ON_PATH;
      if (straddles(reference, a.at.x, b.at.x, p.x) && (below || this.#yAt(p.x, a, b) > p.y)) count++;
    }
    return count;
  }

  passesThrough(p: Point, margin: number): boolean {
    const { minZ, maxZ } = this.extent;
    const z = p.z ?? 0;
    if (this.length <= margin) return this.nearest(p).distance <= margin && z >= minZ - margin && z <= maxZ + margin;
    const slack = margin * (1 + (maxZ - minZ) / this.length);
    return this.#stations.some((b, i, stations) => {
      const place = i > 0 ? this.#placeWithin(p, stations[i - 1], b, margin) : undefined;
      return place !== undefined && Math.abs((place.z ?? 0) - z) <= slack;
    });
  }

  cut(counter: CrossingCounter): void {
    const stations = splitAtZeros(this, this.#stations, (at) => counter.drift(at));
    const offsets = stations.map(({ at }) => counter.offsetOf(at));
    const aside = (t: number): number => counter.offsetOf(this.sample(t)).aside;
    for (let i = 1; i < stations.length; i++) {
      const [a, b] = [offsets[i - 1], offsets[i]];
      counter.step(a, b, () => {
        const t = findRoot(aside, stations[i - 1].t, stations[i].t, a.aside, b.aside);
        return counter.offsetOf(this.sample(t)).along;
      });
    }
  }

  /** Each interval is measured from its end nearer to a pole, which keeps the integrand small and finite there. */
  sweptArea(baseY: number): number {
    const { reference } = this;
    const stations = this.#stations;
    let area = 0;
    for (let i = 1; i < stations.length; i++) {
      const [a, b] = [stations[i - 1], stations[i]];
      const level = Math.abs(a.at.y) > Math.abs(b.at.y) ? a.at.y : b.at.y;
      area += reference.band(baseY, level) * reference.deltaX(a.at.x, b.at.x);
      const rate = (t: number): number => {
        const { y, east } = this.curve.sample(t);
        const scale = reference.scaleX(y);
        return scale && (reference.band(level, y) * east) / scale;
      };
      const size = Math.max(speedOf(a.at), speedOf(b.at)) * (b.t - a.t) + reference.chord(a.at, b.at);
      if (size > this.#noise) area += integrate(rate, a.t, b.t, size * (1e-9 * size + 10 * this.#noise));
    }
    return area;
  }

  /** The curve's own sample. Those at the ends are asked for again and again, and so are kept. */
  #computed(t: number): Sample {
    if (t === 0) return (this.#first ??= this.curve.sample(0));
    return t === 1 ? (this.#last ??= this.curve.sample(1)) : this.curve.sample(t);
  }

  #runsBackwards(): boolean {
    if (!samePlace(this.start, this.end)) return precedes(this.end, this.start);
    return precedes(this.curve.sample(0.75), this.curve.sample(0.25));
  }

  /** Half the rate at which the squared distance from `p` grows, for each unit of length along the curve. */
  #recession(p: Point, at: Sample): number {
    const { distance, endAzimuth } = this.reference.inverse(p, at);
    return (distance * (at.east * sinDegrees(endAzimuth) + at.north * cosDegrees(endAzimuth))) / speedOf(at) || 0;
  }

  #placeAt(t: number, p: Point): ClosestPoint {
    const { x, y, z } = this.sample(t);
    return { point: point(x, y, z), t, distance: this.reference.distance(p, { x, y }) };
  }

  /** The place between two parameters at which the curve stops nearing `p`, if there is one. */
  #nearestBetween(p: Point, t0: number, t1: number, away0: number, away1: number): ClosestPoint | undefined {
    if (away0 > 0 || away1 < 0) return undefined;
    const away = (t: number): number => this.#recession(p, this.sample(t));
    if (away0 < 0 && away1 > 0) return this.#placeAt(findRoot(away, t0, t1, away0, away1, this.#noise), p);
    // At a cusp the curve stands still, so a zero there says nothing of the interval beside it.
    const inset = 1e-6 * (t1 - t0);
    const [inner0, inner1] = [away0 || away(t0 + inset), away1 || away(t1 - inset)];
    if (inner0 < 0 && inner1 > 0) return this.#nearestBetween(p, t0, t1, inner0, inner1);
    return this.#placeAt(inner0 >= 0 ? t0 : t1, p);
  }

  /** A place between two stations that is within `margin` of `p`. */
  #placeWithin(p: Point, a: Station, b: Station, margin: number): Point | undefined {
    const inner = this.#nearestBetween(p, a.t, b.t, this.#recession(p, a.at), this.#recession(p, b.at));
    if (inner && inner.distance <= margin) return inner.point;
    return [a.at, b.at].find((end) => this.reference.chord(p, end) <= margin);
  }

  /** The y at which the curve passes `x` between two stations. */
  #yAt(x: number, a: Station, b: Station): number {
    const { reference } = this;
    const [from, to] = [reference.deltaX(x, a.at.x), reference.deltaX(x, b.at.x)];
    if (from === 0 || to === 0) return from === 0 ? a.at.y : b.at.y;
    return this.sample(findRoot((t) => reference.deltaX(x, this.sample(t).x), a.t, b.t, from, to)).y;
  }
}

/** A sample with its parameter. */
export interface Station {
  readonly t: number;
  readonly at: Sample;
}

const COS_30 = Math.sqrt(3) / 2;
/** Nearer to a pole than this, in metres, longitudes are rounding. */
const POLE_RADIUS = 1e-7;
/** A dip within this share of an interval is no deeper than rounding. */
const JUST_INSIDE = 1e-3;

function turnsSharply(a: Sample, b: Sample): boolean {
  return a.east * b.east + a.north * b.north < COS_30 * speedOf(a) * speedOf(b);
}

function swingsRoundPole(reference: Reference, a: Station, b: Station): boolean {
  if (!reference.geographic) return false;
  // The longitude of a pole says nothing of the direction from which the curve comes.
  const atPole = (90 - Math.max(Math.abs(a.at.y), Math.abs(b.at.y))) * reference.scaleY(90) < POLE_RADIUS / 4;
  if (Math.abs(reference.deltaX(a.at.x, b.at.x)) <= (atPole ? 0 : 45)) return false;
  return Math.max(speedOf(a.at), speedOf(b.at)) * (b.t - a.t) > POLE_RADIUS;
}

/** Halves each interval until the curve turns little in it, and so does its longitude. */
function refine(curve: Sampled, stations: readonly Station[]): Station[] {
  const refined = [stations[0]];
  function reach(a: Station, b: Station): void {
    const width = b.t - a.t;
    if ((width > 1e-7 && turnsSharply(a.at, b.at)) || (width > 1e-15 && swingsRoundPole(curve.reference, a, b))) {
      const t = (a.t + b.t) / 2;
      const middle = { t, at: curve.sample(t) };
      reach(a, middle);
      reach(middle, b);
    } else refined.push(b);
  }
  for (let i = 1; i < stations.length; i++) reach(stations[i - 1], stations[i]);
  return refined;
}

/** Adds a station wherever `rate`, a component of the velocity, changes its sign by more than rounding. */
function splitAtZeros(curve: Sampled, stations: readonly Station[], rate: (at: Sample) => number): Station[] {
  const split = [stations[0]];
  const rateAt = (t: number): number => rate(curve.sample(t));
  let before = rate(stations[0].at);
  for (let i = 1; i < stations.length; i++) {
    const [a, b] = [stations[i - 1], stations[i]];
    const after = rate(b.at);
    const noise = 1e-12 * Math.max(speedOf(a.at), speedOf(b.at));
    let [from, to, atFrom, atTo] = [a.t, b.t, before, after];
    // A curve that sets out level may dip before it rises, so the sign there is taken from just inside.
    if (Math.abs(before) <= noise && Math.abs(after) > noise) atFrom = rateAt((from = mix(a.t, b.t, JUST_INSIDE)));
    else if (Math.abs(after) <= noise && Math.abs(before) > noise) atTo = rateAt((to = mix(b.t, a.t, JUST_INSIDE)));
    if (atFrom * atTo < 0 && Math.min(Math.abs(atFrom), Math.abs(atTo)) > noise) {
      const t = findRoot(rateAt, from, to, atFrom, atTo, noise);
      if (t > a.t && t < b.t) split.push({ t, at: curve.sample(t) });
    }
    split.push(b);
    before = after;
  }
  return split;
}

/**
 * Stations from t = 0 to 1 between which the curve turns little, and x, y and z each only rise or only fall.
 * Extremes of y come first: beside a pole, two extremes of x lie close on either side of one.
 */
export function monotoneStations(curve: Sampled): Station[] {
  const even = Array.from({ length: curve.steps + 1 }, (_, i) => i / curve.steps);
  const coarse = refine(
    curve,
    even.map((t) => ({ t, at: curve.sample(t) })),
  );
  const byY = refine(
    curve,
    splitAtZeros(curve, coarse, (at) => at.north),
  );
  return splitAtZeros(
    curve,
    splitAtZeros(curve, byY, (at) => at.east),
    (at) => at.up ?? 0,
  );
}
