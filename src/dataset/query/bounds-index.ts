import Flatbush from "flatbush";
import type { GlobeBox } from "../../ais/route/index.js";
import type { Bounds } from "../../geometry/index.js";

/** About a centimetre, so that rounding in the bounds never hides a point on an outline. */
const MARGIN = 1e-7;

/** Finds the bounds on the globe that meet a box. */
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

  /** The places in `entries` of the bounds that meet one of the boxes, in order. */
  meeting(boxes: readonly GlobeBox[]): number[] {
    const owners = new Set<number>();
    for (const [west, south, east, north] of boxes) {
      for (const turn of [-360, 0, 360]) {
        if (east + turn < -180 || west + turn > 180) continue;
        for (const box of this.#tree?.search(west + turn, south, east + turn, north) ?? [])
          owners.add(this.#owners[box]);
      }
    }
    return [...owners].sort((a, b) => a - b);
  }
}
