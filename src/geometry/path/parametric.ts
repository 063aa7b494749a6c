import { point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { ChainPath } from "./compound.js";
import { mix } from "./numerics.js";
import type { Path } from "./path.js";
import { rescaled, type Sample } from "./sample.js";
import { SmoothPath } from "./smooth.js";

/** A place where a curve has a corner or a knot, or passes a given vertex. */
export interface Break {
  readonly t: number;
  /** The vertex, which linearising then keeps exactly. */
  readonly point?: Point;
}

/** A continuous curve as a function of t in [0, 1]. */
export interface Parametrization {
  sample(t: number): Sample;
  /** The number of even steps, from one break to the next, within which the curve does not wiggle. Default 8. */
  readonly steps?: number;
  /** In ascending order. Those at the ends, and repeats, are passed over. */
  readonly breaks?: readonly Break[];
  /** The ends, where they are given and not computed. */
  readonly start?: Point;
  readonly end?: Point;
}

/** How far inside a piece the velocity at its end is taken, so that it is not the neighbour's. */
const INSET = 1e-15;

/** The path of a curve that is given by its points and velocities. */
export function parametricPath(reference: Reference, curve: Parametrization): Path {
  const { steps = 8, start, end } = curve;
  const placeAt = (t: number): Point => {
    const { x, y, z } = curve.sample(t);
    return point(x, y, z);
  };
  const joints: Break[] = [{ t: 0, point: start }];
  for (const { t, point: given } of curve.breaks ?? []) {
    if (t > joints[joints.length - 1].t && t < 1) joints.push({ t, point: given ?? placeAt(t) });
  }
  if (joints.length === 1) return new SmoothPath(reference, { sample: (t) => curve.sample(t), steps, start, end });
  joints.push({ t: 1, point: end });
  const parts = joints.slice(1).map((to, i) => {
    const from = joints[i];
    const inset = Math.min(INSET, (to.t - from.t) / 2);
    const sample = (u: number): Sample => {
      const at = curve.sample(Math.max(from.t + inset, Math.min(to.t - inset, mix(from.t, to.t, u))));
      return rescaled(at, at, to.t - from.t);
    };
    return new SmoothPath(reference, { sample, steps, start: from.point ?? placeAt(0), end: to.point ?? placeAt(1) });
  });
  return new ChainPath(
    reference,
    parts,
    joints.map(({ t }) => t),
  );
}
