/**
 * The ids of one document as 64-bit hashes, since a national data set has millions. Among a million ids, the odds that
 * two different ones are taken for the same are 1 in 30 million.
 */
export class IdSet {
  /** Open addressing, two words a slot. The second word of a slot in use is never 0. */
  #slots = new Int32Array(1 << 8);
  size = 0;

  has(id: string): boolean {
    return this.#find(id, false);
  }

  add(id: string): this {
    this.repeats(id);
    return this;
  }

  /** Adds an id, and says whether it was there already. */
  repeats(id: string): boolean {
    if (this.#find(id, true)) return true;
    if (++this.size * 3 > this.#slots.length) {
      const old = this.#slots;
      this.#slots = new Int32Array(old.length * 2);
      for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.#probe(old[at], old[at + 1], true);
    }
    return false;
  }

  #find(id: string, adds: boolean): boolean {
    let first = 0x811c9dc5;
    let second = id.length;
    for (let i = 0; i < id.length; i++) {
      first = Math.imul(first ^ id.charCodeAt(i), 0x85ebca6b);
      first ^= first >>> 13;
      second = Math.imul(second + id.charCodeAt(i), 0xc2b2ae35);
      second ^= second >>> 16;
    }
    return this.#probe(first | 0, second || 1, adds);
  }

  #probe(first: number, second: number, adds: boolean): boolean {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let at = (first << 1) & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask) if (slots[at] === first && slots[at + 1] === second) return true;
    if (adds) {
      slots[at] = first;
      slots[at + 1] = second;
    }
    return false;
  }
}
