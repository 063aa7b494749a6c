import { heightBetween, point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import type { ClosestPoint } from "../shape.js";
import type { Cutter } from "./cutter.js";
import { Extent } from "./extent.js";
import { mix } from "./numerics.js";
import type { Path } from "./path.js";
import { castRayAtEdge } from "./ray.js";
import type { Sample } from "./sample.js";
import type { Trace } from "./trace.js";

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

  trace(out: Trace): void {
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

  cut(cutter: Cutter): void {
    const [a, b] = [cutter.offsetOf(this.start), cutter.offsetOf(this.end)];
    cutter.step(a, b, () => mix(a.along, b.along, a.aside / (a.aside - b.aside)));
  }

  sweptArea(baseY: number): number {
    return ((this.end.x - this.start.x) * (this.start.y - baseY + (this.end.y - baseY))) / 2;
  }

  #pointAt(t: number): Point {
    const { start, end } = this;
    return t === 1 ? end : point(mix(start.x, end.x, t), mix(start.y, end.y, t), heightBetween(start, end, t));
  }
}
