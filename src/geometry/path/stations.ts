import type { Reference } from "../reference/reference.js";
import type { Sampled } from "./march.js";
import { findRoot, mix } from "./numerics.js";
import { speedOf, type Sample } from "./sample.js";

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
export function splitAtZeros(curve: Sampled, stations: readonly Station[], rate: (at: Sample) => number): Station[] {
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
