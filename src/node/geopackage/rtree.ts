import { endianness } from "node:os";
import type { Database } from "node-sqlite3-wasm";

/** What SQLite gives a node of a two-dimensional tree on pages of 4,096 bytes. */
const NODE_CELLS = 51;
const [NODE_HEADER, CELL_BYTES] = [4, 24];
/** An id, then the least and greatest x, and the least and greatest y. */
const FIELDS = 5;
const ROWS_AT_ONCE = 1000;

/** The entries of an R*Tree, gathered in flat memory. */
export class RTreeEntries {
  #values = new Float64Array(FIELDS * 16);
  #count = 0;

  add(id: number, [minX, minY, maxX, maxY]: readonly number[]): void {
    if (this.#values.length === FIELDS * this.#count) {
      const grown = new Float64Array(2 * this.#values.length);
      grown.set(this.#values);
      this.#values = grown;
    }
    const [values, at] = [this.#values, FIELDS * this.#count++];
    values[at] = id;
    values[at + 1] = below(minX);
    values[at + 2] = -below(-maxX);
    values[at + 3] = below(minY);
    values[at + 4] = -below(-maxY);
  }

  /**
   * Writes the tables behind a virtual table of SQLite's `rtree` module, packed by sort-tile-recursive, and gives the
   * statement that declares it. Our SQLite is built without that module, and packing is quicker than its inserts.
   */
  write(database: Database, name: string, quoted: (name: string) => string): string {
    const [nodes, parents, rows] = ["node", "parent", "rowid"].map((part) => quoted(`${name}_${part}`));
    database.exec(`
      CREATE TABLE ${nodes}(nodeno INTEGER PRIMARY KEY,data);
      CREATE TABLE ${parents}(nodeno INTEGER PRIMARY KEY,parentnode);
      CREATE TABLE ${rows}(rowid INTEGER PRIMARY KEY,nodeno)`);
    const insert = database.prepare(`INSERT INTO ${nodes} VALUES (?, ?)`);
    let level: Float64Array = this.#values.subarray(0, FIELDS * this.#count);
    for (let depth = 0, next = 2, isRoot = false; !isRoot; depth++) {
      const groups = tiles(level);
      isRoot = groups.length === 1;
      const above = new Float64Array(FIELDS * groups.length);
      const owners = new Uint32Array(level.length / FIELDS);
      groups.forEach((cells, i) => {
        const number = isRoot ? 1 : next++;
        insert.run([number, nodeOf(level, cells, isRoot ? depth : 0)]);
        const entry = [number, Infinity, -Infinity, Infinity, -Infinity];
        for (const cell of cells) {
          owners[cell] = number;
          for (let k = 1; k < FIELDS; k++) entry[k] = (k % 2 ? Math.min : Math.max)(entry[k], level[FIELDS * cell + k]);
        }
        above.set(entry, FIELDS * i);
      });
      insertOwners(database, depth === 0 ? rows : parents, level, owners);
      level = above;
    }
    insert.finalize();
    return `CREATE VIRTUAL TABLE ${quoted(name)} USING rtree(id, minx, maxx, miny, maxy)`;
  }
}

/** The id of each entry with the node that holds it. A call into SQLite costs more than a row, so many go at once. */
function insertOwners(database: Database, table: string, level: Float64Array, owners: Uint32Array): void {
  for (let start = 0; start < owners.length; start += ROWS_AT_ONCE) {
    const rows = Array.from(owners.subarray(start, start + ROWS_AT_ONCE), (node, i) => [
      level[FIELDS * (start + i)],
      node,
    ]);
    database.run(`INSERT INTO ${table} SELECT value ->> 0, value ->> 1 FROM json_each(?)`, JSON.stringify(rows));
  }
}

/** The entries of a level in groups of neighbours: strips by x, each cut by y. */
function tiles(level: Float64Array): Uint32Array[] {
  const count = level.length / FIELDS;
  const order = new Uint32Array(count).map((_, i) => i);
  sortByCentre(order, level, 1);
  const strip = NODE_CELLS * Math.ceil(Math.sqrt(count / NODE_CELLS));
  for (let i = 0; i < count; i += strip) sortByCentre(order.subarray(i, i + strip), level, 3);
  const length = Math.max(1, Math.ceil(count / NODE_CELLS));
  return Array.from({ length }, (_, i) => order.subarray(i * NODE_CELLS, (i + 1) * NODE_CELLS));
}

/** Along the axis whose least value is field `k`. Each entry rides in the last bits of its centre, as plain numbers sort fastest. */
function sortByCentre(entries: Uint32Array, level: Float64Array, k: number): void {
  const keys = new Float64Array(entries.length);
  const words = new Uint32Array(keys.buffer);
  const low = endianness() === "LE" ? 0 : 1;
  const mask = -1 >>> Math.clz32(level.length / FIELDS);
  entries.forEach((entry, i) => {
    const centre = level[FIELDS * entry + k] + level[FIELDS * entry + k + 1];
    keys[i] = Number.isFinite(centre) ? centre : 0;
    words[2 * i + low] = (words[2 * i + low] & ~mask) | entry;
  });
  keys.sort();
  entries.forEach((_, i) => (entries[i] = words[2 * i + low] & mask));
}

/** Big-endian: the tree's depth, the number of cells, and for each an id of 64 bits and four floats. */
function nodeOf(level: Float64Array, cells: Uint32Array, depth: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(NODE_HEADER + NODE_CELLS * CELL_BYTES));
  view.setUint16(0, depth);
  view.setUint16(2, cells.length);
  cells.forEach((cell, i) => {
    const at = NODE_HEADER + i * CELL_BYTES;
    view.setUint32(at + 4, level[FIELDS * cell]);
    for (let k = 1; k < FIELDS; k++) view.setFloat32(at + 4 + 4 * k, level[FIELDS * cell + k]);
  });
  return new Uint8Array(view.buffer);
}

/** A float of 32 bits that is not above the value, so that a box only grows. */
function below(value: number): number {
  const nearest = Math.fround(value);
  return nearest <= value ? nearest : Math.fround(value - Math.abs(value) * 2 ** -23 - 2 ** -149);
}
