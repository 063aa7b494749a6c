import type { Place } from "../codec/index.js";
import type { Role } from "../model/index.js";

// An index is plain data, so that it can be posted to a worker. These functions are the only ones that know its form.

/** Rows of whole numbers, in pages, so that growing copies little. */
export interface Table {
  readonly width: number;
  rows: number;
  readonly pages: Uint32Array[];
}

const PAGE_BITS = 14;
const PAGE_ROWS = 1 << PAGE_BITS;

export function createTable(width: number): Table {
  return { width, rows: 0, pages: [] };
}

/** Returns the row's number. */
export function addRow(table: Table, cells: readonly number[]): number {
  const { pages, width, rows } = table;
  const page = rows >>> PAGE_BITS;
  const at = (rows & (PAGE_ROWS - 1)) * width;
  if (page === pages.length || at === pages[page].length) {
    const grown = new Uint32Array(page > 0 ? PAGE_ROWS * width : Math.max(at * 2, width));
    grown.set(pages[page] ?? []);
    pages[page] = grown;
  }
  for (let i = 0; i < width; i++) pages[page][at + i] = cells[i];
  return table.rows++;
}

export function cell({ pages, width }: Table, row: number, column: number): number {
  return pages[row >>> PAGE_BITS][(row & (PAGE_ROWS - 1)) * width + column];
}

/** A start tag of a container, or a whole member. Entries are numbered in document order, so the root's is 0. */
export interface Entry extends Place {
  /** The root's is 0 too. */
  readonly parent: number;
}

const ROLES: readonly Role[] = ["collection", "members", "feature", "other"];
export const ENTRY_WIDTH = 7;

export function addEntry(
  table: Table,
  { offset, length, line, column, parent, occurrence, role, kind }: Entry,
): number {
  const flags = Math.floor(offset / 2 ** 32) * 8 + ROLES.indexOf(role) * 2 + Number(kind === "open");
  return addRow(table, [offset >>> 0, flags, length, line, column, parent, occurrence]);
}

export function entryAt(table: Table, row: number): Entry {
  const flags = cell(table, row, 1);
  return {
    kind: flags & 1 ? "open" : "member",
    role: ROLES[(flags >>> 1) & 3],
    offset: offsetAt(table, row),
    length: cell(table, row, 2),
    line: cell(table, row, 3),
    column: cell(table, row, 4),
    parent: cell(table, row, 5),
    occurrence: cell(table, row, 6),
  };
}

export function offsetAt(table: Table, row: number): number {
  const high = cell(table, row, 1) >>> 3;
  // A product would make every offset a double, and with it each index that is worked out from one.
  return high === 0 ? cell(table, row, 0) : high * 2 ** 32 + cell(table, row, 0);
}

/** The first of some rows from which on a test holds; their number if it holds for none. */
export function firstRow(rows: number, test: (row: number) => boolean): number {
  let from = 0;
  for (let to = rows; from < to;) {
    const middle = (from + to) >>> 1;
    if (test(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

/** `id`: a `gml:id`. `identifier`: a `gml:identifier` at any depth, or another key to merge by. */
export type KeyKind = "id" | "identifier";

/** FNV-1a. Keys that share a hash are told apart by reading the members. */
export function hashOf(kind: KeyKind, key: string): number {
  let hash = kind === "id" ? 0x811c9dc5 : 0x050c5d1f;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

/** Hashes with their entries, in the order of both, as the halves of 64-bit numbers. Empties the table. */
export function sortKeys(table: Table): BigUint64Array {
  const keys = new BigUint64Array(table.rows);
  const halves = new Uint32Array(keys.buffer);
  const high = highHalf();
  for (let row = 0; row < table.rows; row++) {
    halves[row * 2 + high] = cell(table, row, 0);
    halves[row * 2 + 1 - high] = cell(table, row, 1);
  }
  table.rows = table.pages.length = 0;
  return keys.sort();
}

function highHalf(): number {
  return new Uint32Array(BigUint64Array.of(1n).buffer)[0];
}

/** Finds the entries that may have a key. */
export class KeyFinder {
  readonly #halves: Uint32Array;
  readonly #high = highHalf();
  #shared: Set<number> | undefined;

  constructor(keys: BigUint64Array) {
    this.#halves = new Uint32Array(keys.buffer, keys.byteOffset, keys.length * 2);
  }

  *hashes(): Generator<number> {
    for (let at = this.#high; at < this.#halves.length; at += 2) yield this.#halves[at];
  }

  /** False if at most one entry has the key, which is quicker to learn than which one. */
  mayBeShared(kind: KeyKind, key: string): boolean {
    if (!this.#shared) {
      const halves = this.#halves;
      this.#shared = new Set();
      for (let at = this.#high + 2; at < halves.length; at += 2) {
        if (halves[at] === halves[at - 2]) this.#shared.add(halves[at] | 0);
      }
    }
    return this.#shared.has(hashOf(kind, key) | 0);
  }

  /** In document order from `start`, or backwards from just before it. */
  *entries(kind: KeyKind, key: string, start = 0, step: 1 | -1 = 1): Generator<number, undefined> {
    const hash = hashOf(kind, key);
    const halves = this.#halves;
    const high = this.#high;
    let last = -1;
    for (let at = this.#search(hash, start) + Math.min(step, 0); halves[at * 2 + high] === hash; at += step) {
      if (halves[at * 2 + 1 - high] !== last) yield (last = halves[at * 2 + 1 - high]);
    }
  }

  #search(hash: number, entry: number): number {
    const halves = this.#halves;
    const high = this.#high;
    let from = 0;
    for (let to = halves.length / 2; from < to;) {
      const middle = (from + to) >>> 1;
      const own = halves[middle * 2 + high];
      if (own > hash || (own === hash && halves[middle * 2 + 1 - high] >= entry)) to = middle;
      else from = middle + 1;
    }
    return from;
  }
}
