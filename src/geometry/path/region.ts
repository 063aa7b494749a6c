import type { Point } from "../point.js";
import type { Orientation } from "../shape.js";
import { ON_PATH, type Path } from "./path.js";

/** How near a point must be to lie on an outline, and the range of y in which it can. */
interface Reach {
  readonly margin: number;
  readonly south: number;
  readonly north: number;
}

/** The inside of a closed path. On an ellipsoid that is the smaller side, unless an orientation says which. */
export class Region {
  #measured: { signedArea: number; holdsNorth: boolean; holdsSouth: boolean } | undefined;
  #reach: Reach | undefined;
  #holdsNorth: boolean | undefined;
  #holdsSouth: boolean | undefined;

  constructor(
    private readonly path: Path,
    private readonly orientation?: Orientation,
  ) {}

  /** Positive if the inside is on the left. */
  get signedArea(): number {
    return this.#measure().signedArea;
  }

  get holdsNorthPole(): boolean {
    return (this.#holdsNorth ??= this.#mayHoldPole() && this.#measure().holdsNorth);
  }

  get holdsSouthPole(): boolean {
    return (this.#holdsSouth ??= this.#mayHoldPole() && this.#measure().holdsSouth);
  }

  /** Whether `p` is on the outline, or inside by the even-odd rule. */
  holds(p: Point): boolean {
    const { margin, south, north } = (this.#reach ??= this.#measureReach());
    if (p.y > north) return this.holdsNorthPole;
    if (p.y < south) return this.holdsSouthPole;
    const crossings = this.path.castRay(p, margin);
    return crossings === ON_PATH || ((crossings & 1) === 1) !== this.holdsNorthPole;
  }

  #measureReach(): Reach {
    const { margin, minY, maxY } = this.path.extent;
    const slack = (2 * margin) / this.path.reference.scaleY(0);
    return { margin, south: minY - slack, north: maxY + slack };
  }

  /** A path that does not go round the axis, and keeps to one hemisphere, has both poles on its larger side. */
  #mayHoldPole(): boolean {
    if (!this.path.reference.geographic) return false;
    const { laps, minX, maxX, minY, maxY } = this.path.extent;
    return laps !== 0 || this.orientation !== undefined || (maxX - minX > 180 && minY * maxY < 0);
  }

  #measure(): { signedArea: number; holdsNorth: boolean; holdsSouth: boolean } {
    if (this.#measured) return this.#measured;
    const { reference, start } = this.path;
    const laps = reference.geographic ? this.path.extent.laps : 0;
    const nearPole = start.y < 0 ? -90 : 90;
    // The signed area of the side that does not hold the far pole.
    const area = (laps && 360 * laps * reference.band(start.y, nearPole)) - this.path.sweptArea(start.y);
    const againstOrientation = area > 0 === (this.orientation === "clockwise") && Math.abs(area) > 1;
    const holdsFar =
      reference.geographic && (this.orientation ? againstOrientation : Math.abs(area) > reference.totalArea / 2);
    const holdsNear = holdsFar !== (laps % 2 !== 0);
    return (this.#measured = {
      signedArea: holdsFar ? area - Math.sign(area) * reference.totalArea : area,
      holdsNorth: nearPole > 0 ? holdsNear : holdsFar,
      holdsSouth: nearPole > 0 ? holdsFar : holdsNear,
    });
  }
}
