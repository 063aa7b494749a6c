import { point, samePlace, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { ChainPath } from "./compound.js";
import { edgePath } from "./edge.js";
import { mix } from "./numerics.js";
import { Extent, type Path } from "./path.js";
import { rescaled, type Sample } from "./sample.js";
import { SmoothPath } from "./smooth.js";

/** A chain, and for each of its parts the index of the path that it was made from; -1 for a bridge. */
export interface Joined {
  readonly chain: ChainPath;
  readonly sources: readonly number[];
}

function meet(a: Point, b: Point): boolean {
  return samePlace(a, b) && (a.z ?? 0) === (b.z ?? 0);
}

/** `path` with one end moved to `target`, if that end is computed and differs only by rounding. */
function snapped(path: Path, which: "start" | "end", target: Point): Path | undefined {
  if (!(path instanceof SmoothPath) || path.curve[which] || (path[which].z ?? 0) !== (target.z ?? 0)) return undefined;
  const span = new Extent(path.reference, target);
  const margin = Math.max(span.margin, path.reference.geographic ? 0 : path.extent.margin);
  if (path.reference.chord(path[which], target) > margin) return undefined;
  return new SmoothPath(path.reference, { ...path.curve, [which]: target });
}

/** Strings paths together, and if `closed` leads back to the start. Geodesics bridge the gaps. */
export function joinWithSources(reference: Reference, paths: readonly Path[], closed: boolean): Joined {
  const own = [...paths];
  const joints = closed ? own.length : own.length - 1;
  for (let i = 0; i < joints; i++) {
    const next = (i + 1) % own.length;
    if (meet(own[i].end, own[next].start)) continue;
    const ended = snapped(own[i], "end", own[next].start);
    if (ended) own[i] = ended;
    else own[next] = snapped(own[next], "start", own[i].end) ?? own[next];
  }
  const parts: Path[] = [];
  const sources: number[] = [];
  own.forEach((path, i) => {
    parts.push(path);
    sources.push(i);
    const { start } = own[(i + 1) % own.length];
    if (i >= joints || meet(path.end, start)) return;
    parts.push(edgePath(reference, path.end, start, "geodesic"));
    sources.push(-1);
  });
  return { chain: new ChainPath(reference, parts), sources };
}

/** The chain of `joinWithSources`. */
export function joinPaths(reference: Reference, paths: readonly Path[], closed: boolean): Path {
  return joinWithSources(reference, paths, closed).chain;
}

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
