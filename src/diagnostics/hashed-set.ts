/**
 * Strings as 64-bit hashes outside the heap, since a national data set has millions of ids. Among a million, the odds
 * that two different ones are taken for the same are 1 in 30 million.
 */
export class HashedSet {
  /** Open addressing, two words a slot. The second word of a slot in use is never 0. */
  #slots = new Int32Array(1 << 8);
  size = 0;

  has(key: string): boolean {
    return this.#find(key, false);
  }

  add(key: string): this {
    this.repeats(key);
    return this;
  }

  /** Adds a string, and says whether it was there already. */
  repeats(key: string): boolean {
    if (this.#find(key, true)) return true;
    if (++this.size * 3 > this.#slots.length) {
      const old = this.#slots;
      this.#slots = new Int32Array(old.length * 2);
      for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.#probe(old[at], old[at + 1], true);
    }
    return false;
  }

  #find(key: string, adds: boolean): boolean {
    let first = 0x811c9dc5;
    let second = key.length;
    for (let i = 0; i < key.length; i++) {
      first = Math.imul(first ^ key.charCodeAt(i), 0x85ebca6b);
      first ^= first >>> 13;
      second = Math.imul(second + key.charCodeAt(i), 0xc2b2ae35);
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
