import { Bounds } from "../bounds.js";
import type { Reference } from "../reference/reference.js";
import type { Coordinates } from "./vertex-store.js";

/** The bounds in 4 or 6 slots: the corner, then the extents. */
export function readBounds(slots: Coordinates, reference: Reference): Bounds {
  const [x, y] = slots;
  if (slots.length === 4) return new Bounds({ x, y, width: slots[2], height: slots[3], reference });
  return new Bounds({ x, y, z: slots[2], width: slots[3], height: slots[4], depth: slots[5], reference });
}

/** Puts bounds into 4 or 6 slots. Where the slots round, the box grows, so that it still holds the shape. */
export function writeBounds(slots: Coordinates, bounds: Bounds): void {
  const dimension = slots.length / 2;
  const step = slots.BYTES_PER_ELEMENT === 4 ? 2 ** -23 : Number.EPSILON;
  const lows = [bounds.minX, bounds.minY, bounds.minZ];
  const highs = [bounds.maxX, bounds.maxY, bounds.maxZ];
  for (let k = 0; k < dimension; k++) {
    slots[k] = lows[k];
    if (slots[k] > lows[k]) slots[k] -= Math.abs(slots[k]) * step;
    slots[k + dimension] = highs[k] - slots[k];
    if (slots[k] + slots[k + dimension] < highs[k]) slots[k + dimension] *= 1 + step;
  }
}
