import Flatbush from "flatbush";
import type { Bounds, Point } from "../../geometry/index.js";

/** About a centimetre, so that rounding in the bounds never hides a point on an outline. */
const MARGIN = 1e-7;

/** Finds the bounds on the globe that hold a point. */
export class BoundsIndex {
  readonly #tree: Flatbush | undefined;
  readonly #owners: number[] = [];

  /** An entry may be missing; it is then never found. */
  constructor(entries: readonly (Bounds | undefined)[]) {
    const boxes: [number, number, number, number][] = [];
    entries.forEach((bounds, owner) => {
      if (!bounds?.isDefined) return;
      // At a pole every longitude is the same place.
      const polar = bounds.maxY > 90 - MARGIN || bounds.minY < MARGIN - 90;
      const [west, east] = polar ? [-180, 180] : [bounds.minX - MARGIN, bounds.maxX + MARGIN];
      for (const turn of [-360, 0, 360]) {
        if (east + turn < -180 || west + turn > 180) continue;
        boxes.push([west + turn, bounds.minY - MARGIN, east + turn, bounds.maxY + MARGIN]);
        this.#owners.push(owner);
      }
    });
    if (boxes.length === 0) return;
    this.#tree = new Flatbush(boxes.length);
    for (const box of boxes) this.#tree.add(...box);
    this.#tree.finish();
  }

  /** The places in `entries` of the bounds that hold a point whose longitude is in [-180, 180], in order. */
  holding({ x, y }: Point): number[] {
    const owners = this.#tree?.search(x, y, x, y).map((box) => this.#owners[box]);
    return [...new Set(owners)].sort((a, b) => a - b);
  }
}
