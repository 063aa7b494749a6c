import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";

/** Distances below this, in metres, are rounding on an ellipsoid. */
const GEOGRAPHIC_MARGIN = 1e-6;

/** The range of a path's coordinates. Longitudes run on from the start's, past 180 if need be. */
export class Extent {
  minX: number;
  maxX: number;
  minY: number;
  maxY: number;
  minZ: number;
  maxZ: number;
  /** Eastward crossings of the antimeridian, less westward ones. */
  laps = 0;
  readonly #geographic: boolean;
  #lastX: number;

  constructor(reference: Reference, start: Point) {
    this.#geographic = reference.geographic;
    this.minX = this.maxX = this.#lastX = start.x;
    this.minY = this.maxY = start.y;
    this.minZ = this.maxZ = start.z ?? 0;
  }

  /** How near a point must be to count as on the path: a little more than rounding. */
  get margin(): number {
    if (this.#geographic) return GEOGRAPHIC_MARGIN;
    const magnitude = Math.max(-this.minX, this.maxX, -this.minY, this.maxY);
    return 1e-10 * Math.max(this.maxX - this.minX, this.maxY - this.minY) + 1e-14 * magnitude;
  }

  /** Goes on to a point, the short way round. */
  lineTo(x: number, y: number, z: number): void {
    if (this.#geographic && Math.abs(x - this.#lastX) > 180) this.laps -= Math.sign(x - this.#lastX);
    this.#lastX = x;
    this.#include(x + 360 * this.laps, y, z);
  }

  /** Goes on along a path that has the extent `next` and finishes at `end`. */
  append(next: Extent, end: Point): void {
    this.#include(next.minX + 360 * this.laps, next.minY, next.minZ);
    this.#include(next.maxX + 360 * this.laps, next.maxY, next.maxZ);
    this.laps += next.laps;
    this.#lastX = end.x;
  }

  #include(x: number, y: number, z: number): void {
    if (x < this.minX) this.minX = x;
    if (x > this.maxX) this.maxX = x;
    if (y < this.minY) this.minY = y;
    if (y > this.maxY) this.maxY = y;
    if (z < this.minZ) this.minZ = z;
    if (z > this.maxZ) this.maxZ = z;
  }
}
