const LEVELS = 12;

/** The place of one edge on the sweep line. Level 0 links it to its neighbours. */
export interface Slot {
  edge: number;
  readonly above: (Slot | undefined)[];
  readonly below: Slot[];
}

/** The edges that the sweep line meets, from the bottom up: a skip list, so that each step takes logarithmic time. */
export class SweepLine {
  /** Lies below every edge, and holds none. */
  readonly floor: Slot = { edge: -1, above: new Array<Slot | undefined>(LEVELS).fill(undefined), below: [] };
  #random = 1;

  /** The highest slot whose edge passes the test, which all lower edges must pass too; else the floor. */
  highest(isBelow: (edge: number) => boolean): Slot {
    let slot = this.floor;
    for (let level = LEVELS - 1; level >= 0; level--) {
      for (let next = slot.above[level]; next && isBelow(next.edge); next = slot.above[level]) slot = next;
    }
    return slot;
  }

  insertAbove(neighbour: Slot, edge: number): Slot {
    const slot: Slot = { edge, above: [], below: [] };
    const height = this.#nextHeight();
    for (let level = 0, below = neighbour; level < height; level++) {
      while (below.above.length <= level) below = below.below[level - 1];
      const above = below.above[level];
      slot.above.push(above);
      slot.below.push(below);
      below.above[level] = slot;
      if (above) above.below[level] = slot;
    }
    return slot;
  }

  remove({ above, below }: Slot): void {
    above.forEach((upper, level) => {
      below[level].above[level] = upper;
      if (upper) upper.below[level] = below[level];
    });
  }

  /** One slot in four reaches each next level. */
  #nextHeight(): number {
    this.#random = (Math.imul(this.#random, 1664525) + 1013904223) | 0;
    return Math.min(LEVELS, 1 + (Math.clz32(this.#random) >> 1));
  }
}
