import type { Reference } from "../reference/reference.js";

/** Edges in one block. */
export const BLOCK = 16;

/**
 * The range of x of each run of `BLOCK` edges, as its middle and half its width, so that a ray can skip whole runs.
 * `xAt` gives the x of each vertex, from 0 to `edgeCount`.
 */
export function edgeBlocks(reference: Reference, edgeCount: number, xAt: (index: number) => number): Float64Array {
  const blocks = new Float64Array(2 * Math.ceil(edgeCount / BLOCK));
  for (let first = 0; first < edgeCount; first += BLOCK) {
    let x = xAt(first);
    let [low, high] = [x, x];
    for (let i = first + 1; i <= Math.min(edgeCount, first + BLOCK); i++) {
      x = reference.geographic ? x + reference.deltaX(xAt(i - 1), xAt(i)) : xAt(i);
      low = Math.min(low, x);
      high = Math.max(high, x);
    }
    blocks.set([(low + high) / 2, (high - low) / 2], (2 * first) / BLOCK);
  }
  return blocks;
}
