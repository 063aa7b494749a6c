import { notNegative } from "../arguments.js";
import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { regionOnMap, stitch } from "./antimeridian.js";
import { clip, type Operation } from "./clip.js";
import { regionOf } from "./make-valid.js";
import { closed, corners, requireFinite, withFullParallels, withinRange, withoutSlivers } from "./rings.js";
import type { MultiRings, Vertices } from "./rings.js";
import { snapOperands, type Metric } from "./snap.js";

export interface OverlayOptions {
  readonly reference: Reference;
  /** What the operands were linearised to. Borders this close are one border, and leave no sliver. 0 is exact. */
  readonly tolerance: number;
}

/** A neighbour's vertex on the true border is within one tolerance; the rest allows for the local metric. */
const SNAP_REACH = 1.25;

/** Nearer to a pole, a short move changes the longitude so much that it would swing a vertex's long edges. */
const POLAR_LATITUDE = 89.9;

/**
 * What any operand holds. For all booleans: operands need not be valid, and are read as `makeValid` reads them. On an
 * ellipsoid an edge takes the short way and a ring holds its smaller side, in the operands and in the result.
 */
export function union(operands: readonly MultiRings[], options: OverlayOptions): Point[][][] {
  return overlay("Union", operands, options);
}

/** What both operands hold. */
export function intersection(a: MultiRings, b: MultiRings, options: OverlayOptions): Point[][][] {
  return overlay("Intersection", [a, b], options);
}

/** What `a` holds and `b` does not. */
export function difference(a: MultiRings, b: MultiRings, options: OverlayOptions): Point[][][] {
  return overlay("Difference", [a, b], options);
}

function overlay(operation: Operation, given: readonly MultiRings[], options: OverlayOptions): Point[][][] {
  const { reference, tolerance } = options;
  notNegative("tolerance", tolerance);
  given.forEach(requireFinite);
  const { geographic } = reference;
  const open = (ring: Vertices): Vertices =>
    geographic ? withFullParallels(corners(ring.map(withinRange))) : corners(ring);
  const operands = given.map((polygons) => polygons.map((rings) => rings.map(open)));
  const snaps = tolerance > 0 && operands.length > 1;
  const snapped = snaps ? snapOperands(operands, SNAP_REACH * tolerance, metricOf(reference)) : operands;
  const [first = [], ...others] = snapped.map((polygons) => polygons.flatMap(geographic ? regionOnMap : regionOf));
  const planar = clip(operation, first, others.flat());
  const result = geographic ? stitch(planar) : planar;
  return (snaps ? withoutSlivers(result, operands, reference, tolerance) : result).map((rings) => rings.map(closed));
}

function metricOf(reference: Reference): Metric {
  const limit = reference.geographic ? POLAR_LATITUDE : Infinity;
  return {
    wraps: reference.geographic,
    scaleAt: (y) => ({ x: reference.scaleX(Math.min(Math.abs(y), limit)), y: reference.scaleY(y) }),
  };
}
