import { cosDegrees, sinDegrees } from "../angles.js";
import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { Extent, type Path } from "./path.js";
import type { Sample } from "./sample.js";

/** Where a point lies as seen from the start of a segment: how far along its line, and how far to the right. */
export interface Offset {
  readonly along: number;
  readonly aside: number;
}

/** Counts the meetings of a path with one geodesic segment, as the path is shown to it piece by piece. */
export class CrossingCounter {
  count = 0;
  /** How far along the segment each meeting is, and both ends of a shared stretch; some more than once. */
  readonly places: number[] = [];
  readonly #length: number;
  readonly #azimuth: number;
  readonly #middle: Point;
  #touching = false;

  constructor(
    private readonly reference: Reference,
    private readonly from: Point,
    to: Point,
    private readonly margin: number,
  ) {
    const { distance, startAzimuth } = reference.inverse(from, to);
    this.#length = distance;
    this.#azimuth = startAzimuth;
    this.#middle = reference.direct(from, startAzimuth, distance / 2);
  }

  offsetOf(p: Point): Offset {
    const { distance, startAzimuth } = this.reference.inverse(this.from, p);
    const angle = startAzimuth - this.#azimuth;
    return { along: distance * cosDegrees(angle), aside: distance * sinDegrees(angle) };
  }

  /** The rate at which a moving point's `aside` changes. */
  drift(at: Sample): number {
    const { distance, startAzimuth, endAzimuth, reducedLength } = this.reference.inverse(this.from, at);
    const [sin, cos] = [sinDegrees(endAzimuth), cosDegrees(endAzimuth)];
    const angle = startAzimuth - this.#azimuth;
    const swing = (at.east * cos - at.north * sin) * (reducedLength > 0 ? distance / reducedLength : 1);
    return (at.east * sin + at.north * cos) * sinDegrees(angle) + swing * cosDegrees(angle);
  }

  /** Whether a piece that stays within `radius` of `p` might meet the segment. */
  mayMeet(p: Point, radius: number): boolean {
    return this.reference.chord(this.#middle, p) <= this.#length / 2 + radius + this.margin;
  }

  /** Whether a point is on the segment. */
  holds({ along, aside }: Offset): boolean {
    return this.#sideOf(aside) === 0 && this.#overlaps(along, along);
  }

  /** Takes the next piece, in which `aside` only rises or only falls. `crossing` finds `along` where that is 0. */
  step(a: Offset, b: Offset, crossing: () => number): void {
    const [sideA, sideB] = [this.#sideOf(a.aside), this.#sideOf(b.aside)];
    let met = [a, b].filter((end) => this.holds(end)).map(({ along }) => along);
    if (sideA * sideB < 0) met = [crossing()].filter((along) => this.#overlaps(along, along));
    else if (sideA === 0 && sideB === 0 && Math.abs(a.along - b.along) < 1.5 * this.reference.reach) {
      met = this.#overlaps(Math.min(a.along, b.along), Math.max(a.along, b.along)) ? [a.along, b.along] : [];
    }
    for (const along of met) this.places.push(Math.max(0, Math.min(this.#length, along)));
    if (met.length > 0 && !this.#touching) this.count++;
    this.#touching = this.holds(b);
  }

  #sideOf(aside: number): number {
    return Math.abs(aside) <= this.margin ? 0 : Math.sign(aside);
  }

  #overlaps(low: number, high: number): boolean {
    return high >= -this.margin && low <= this.#length + this.margin;
  }
}

/** The meetings of a path with the geodesic from `a` to `b`. */
export function meetingsOf(path: Path, a: Point, b: Point): CrossingCounter {
  const counter = new CrossingCounter(
    path.reference,
    a,
    b,
    Math.max(path.extent.margin, new Extent(path.reference, a).margin),
  );
  path.cut(counter);
  return counter;
}
