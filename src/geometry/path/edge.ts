import { orient2d } from "robust-predicates";
import { cosDegrees, RADIANS, sinDegrees } from "../angles.js";
import { heightBetween, point, samePlace, type Point } from "../point.js";
import type { Arrival, Reference } from "../reference/reference.js";
import type { ClosestPoint, EdgeInterpolation } from "../shape.js";
import { ChainPath } from "./compound.js";
import type { CrossingCounter } from "./crossing-counter.js";
import type { CoordinateList } from "./linearize.js";
import { integrate, mix } from "./numerics.js";
import { Extent, ON_PATH, type Path } from "./path.js";
import { arrivalSample, coordinateSample, type Sample } from "./sample.js";
import { SmoothPath } from "./smooth.js";

/** One step for each 15 degrees: an edge has at most one inflection, at the equator, and one vertex. */
function stepsBetween(reference: Reference, start: Point, end: Point): number {
  return 1 + Math.floor((Math.abs(reference.deltaX(start.x, end.x)) + Math.abs(end.y - start.y)) / 15);
}

function linearEdge(reference: Reference, start: Point, end: Point): Path {
  const dx = reference.deltaX(start.x, end.x);
  return new SmoothPath(reference, {
    sample: (t) => {
      const place = point(start.x + dx * t, mix(start.y, end.y, t), heightBetween(start, end, t));
      return coordinateSample(reference, place, dx, end.y - start.y);
    },
    steps: stepsBetween(reference, start, end),
    start,
    end,
    straight: true,
  });
}

function rhumbEdge(reference: Reference, start: Point, end: Point): Path {
  const { distance, azimuth } = reference.rhumbInverse(start, end);
  const [east, north] = [distance * sinDegrees(azimuth), distance * cosDegrees(azimuth)];
  return new SmoothPath(reference, {
    sample: (t) => {
      const { x, y } = reference.rhumbDirect(start, azimuth, distance * t);
      return { x, y, z: heightBetween(start, end, t), east, north };
    },
    steps: stepsBetween(reference, start, end),
    start,
    end,
    length: distance,
    straight: east === 0 || north === 0,
    geodesic: east === 0,
  });
}

function geodesicEdge(reference: Reference, start: Point, end: Point): Path {
  const { distance, startAzimuth } = reference.inverse(start, end);
  let walk: ((distance: number) => Arrival) | undefined;
  return new SmoothPath(reference, {
    sample: (t) => {
      walk ??= reference.geodesic(start, startAzimuth);
      return arrivalSample(walk(distance * t), heightBetween(start, end, t), distance, 0);
    },
    steps: stepsBetween(reference, start, end),
    start,
    end,
    length: distance,
    geodesic: true,
  });
}

/** Along a meridian to the pole at `y`, round it on the spot, and on along another. */
function edgeByPole(reference: Reference, start: Point, end: Point, y: number): Path {
  const share = Math.abs(y - start.y) / (Math.abs(y - start.y) + Math.abs(y - end.y));
  const z = heightBetween(start, end, share);
  const arrival = start.y === y ? start : point(start.x, y, z);
  const departure = end.y === y ? end : point(end.x, y, z);
  const parts = [linearEdge(reference, arrival, departure)];
  if (arrival !== start) parts.unshift(rhumbEdge(reference, start, arrival));
  if (departure !== end) parts.push(rhumbEdge(reference, departure, end));
  return new ChainPath(reference, parts);
}

/** The edge between two points, whose longitudes are in [-180, 180]. It takes the short way round. */
export function edgePath(reference: Reference, start: Point, end: Point, interpolation: EdgeInterpolation): Path {
  if (!reference.geographic) return new StraightPath(reference, start, end);
  const polar = [start, end].find(({ y }) => Math.abs(y) === 90);
  if (interpolation === "linear" || samePlace(start, end) || (polar && start.y === end.y)) {
    return linearEdge(reference, start, end);
  }
  const dx = Math.abs(reference.deltaX(start.x, end.x));
  if (dx === 0) return rhumbEdge(reference, start, end);
  if (polar) return edgeByPole(reference, start, end, polar.y);
  if (interpolation === "rhumb") return rhumbEdge(reference, start, end);
  return dx === 180
    ? edgeByPole(reference, start, end, start.y + end.y < 0 ? -90 : 90)
    : geodesicEdge(reference, start, end);
}

/** `sweptArea` of an edge on an ellipsoid, without building its path where a closed form is as precise. */
export function sweptByEdge(
  reference: Reference,
  start: Point,
  end: Point,
  interpolation: EdgeInterpolation,
  baseY: number,
): number {
  const dx = reference.deltaX(start.x, end.x);
  if (interpolation === "linear" && Math.abs(end.y - start.y) < 30) {
    return dx * integrate((t) => reference.band(baseY, mix(start.y, end.y, t)), 0, 1, Infinity);
  }
  if (interpolation === "geodesic" && Math.abs(dx) < 90 && Math.max(Math.abs(start.y), Math.abs(end.y)) < 85) {
    return reference.areaUnder(start, end) - reference.band(0, baseY) * dx;
  }
  return edgePath(reference, start, end, interpolation).sweptArea(baseY);
}

/** No less than the length of any kind of edge between two points. */
export function lengthBound(reference: Reference, start: Point, end: Point): number {
  const widest = start.y * end.y < 0 ? 0 : Math.min(Math.abs(start.y), Math.abs(end.y));
  const east = reference.deltaX(start.x, end.x) * reference.scaleX(widest);
  return (
    (1 + 1e-9) * Math.hypot(east, (end.y - start.y) * reference.scaleY(Math.max(Math.abs(start.y), Math.abs(end.y))))
  );
}

/** No less than the distance, in degrees of latitude, from a geodesic or rhumb line to its chord in x and y. */
export function strayBound(dx: number, dy: number): number {
  return Math.abs(dx) > 90 ? Infinity : (RADIANS * Math.abs(dx) * (Math.abs(dx) + Math.abs(dy))) / 3;
}

/** A straight edge in the plane, where everything has a closed form. */
export class StraightPath implements Path {
  constructor(
    readonly reference: Reference,
    readonly start: Point,
    readonly end: Point,
  ) {}

  get hasHeights(): boolean {
    return this.start.z !== undefined || this.end.z !== undefined;
  }

  get length(): number {
    return this.reference.distance(this.start, this.end);
  }

  get extent(): Extent {
    const extent = new Extent(this.reference, this.start);
    extent.lineTo(this.end.x, this.end.y, this.end.z ?? 0);
    return extent;
  }

  sample(t: number): Sample {
    const { x, y, z } = this.#pointAt(t);
    return { x, y, z, east: this.end.x - this.start.x, north: this.end.y - this.start.y };
  }

  lengthTo(t: number): number {
    return this.length * t;
  }

  breaks(): number[] {
    return [];
  }

  slice(t0: number, t1: number): Path {
    return new StraightPath(this.reference, this.#pointAt(t0), this.#pointAt(t1));
  }

  trace(out: CoordinateList): void {
    out.add(this.end.x, this.end.y, this.end.z);
  }

  nearest(p: Point): ClosestPoint {
    const { x, y, east, north } = this.sample(0);
    const t = Math.max(0, Math.min(1, ((p.x - x) * east + (p.y - y) * north) / (east * east + north * north) || 0));
    const place = this.#pointAt(t);
    return { point: place, t, distance: this.reference.distance(p, place) };
  }

  castRay(p: Point, margin: number): number {
    return castRayAtEdge(this.start.x, this.start.y, this.end.x, this.end.y, p.x, p.y, margin);
  }

  passesThrough(p: Point, margin: number): boolean {
    const { minZ, maxZ } = this.extent;
    const { point: place, distance } = this.nearest(p);
    const z = p.z ?? 0;
    const slack = margin + 1e-12 * Math.max(-minZ, maxZ);
    if (distance > 2 * margin || z < minZ - slack || z > maxZ + slack) return false;
    return this.length === 0 || Math.abs((place.z ?? 0) - z) <= slack * (1 + (maxZ - minZ) / this.length);
  }

  cut(counter: CrossingCounter): void {
    const [a, b] = [counter.offsetOf(this.start), counter.offsetOf(this.end)];
    counter.step(a, b, () => mix(a.along, b.along, a.aside / (a.aside - b.aside)));
  }

  sweptArea(baseY: number): number {
    return ((this.end.x - this.start.x) * (this.start.y - baseY + (this.end.y - baseY))) / 2;
  }

  #pointAt(t: number): Point {
    const { start, end } = this;
    return t === 1 ? end : point(mix(start.x, end.x, t), mix(start.y, end.y, t), heightBetween(start, end, t));
  }
}

/** `Path.castRay` for a straight edge in the plane. The side is decided exactly. */
export function castRayAtEdge(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  x: number,
  y: number,
  margin: number,
): number {
  if ((ax < x - margin && bx < x - margin) || (ax > x + margin && bx > x + margin)) return 0;
  if (ay < y - margin && by < y - margin) return 0;
  const passes = ax > x !== bx > x;
  if (ay > y + margin && by > y + margin) return passes ? 1 : 0;
  const toRight = orient2d(ax, ay, bx, by, x, y);
  if (toRight * toRight <= margin * margin * ((bx - ax) ** 2 + (by - ay) ** 2)) return ON_PATH;
  return passes && toRight > 0 === bx > ax ? 1 : 0;
}
