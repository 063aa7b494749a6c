import type { Database } from "node-sqlite3-wasm";

/** What SQLite gives a node of a two-dimensional tree on pages of 4,096 bytes. */
const NODE_CELLS = 51;
const [NODE_HEADER, CELL_BYTES] = [4, 24];
/** An id, then the least and greatest x, and the least and greatest y. */
const FIELDS = 5;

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
    this.#values.set([id, below(minX), -below(-maxX), below(minY), -below(-maxY)], FIELDS * this.#count++);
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
    const inserts = [nodes, parents, rows].map((table) => database.prepare(`INSERT INTO ${table} VALUES (?, ?)`));
    let level: Float64Array = this.#values.subarray(0, FIELDS * this.#count);
    for (let depth = 0, next = 2, isRoot = false; !isRoot; depth++) {
      const groups = tiles(level);
      isRoot = groups.length === 1;
      const above = new Float64Array(FIELDS * groups.length);
      groups.forEach((cells, i) => {
        const number = isRoot ? 1 : next++;
        inserts[0].run([number, nodeOf(level, cells, isRoot ? depth : 0)]);
        for (const cell of cells) inserts[depth === 0 ? 2 : 1].run([level[FIELDS * cell], number]);
        const field = (k: number): number[] => Array.from(cells, (cell) => level[FIELDS * cell + k]);
        above.set([number, ...[1, 2, 3, 4].map((k) => (k % 2 ? Math.min : Math.max)(...field(k)))], FIELDS * i);
      });
      level = above;
    }
    for (const insert of inserts) insert.finalize();
    return `CREATE VIRTUAL TABLE ${quoted(name)} USING rtree(id, minx, maxx, miny, maxy)`;
  }
}

/** The entries of a level in groups of neighbours: strips by x, each cut by y. */
function tiles(level: Float64Array): Uint32Array[] {
  const count = level.length / FIELDS;
  const by = (k: number) => (a: number, b: number) =>
    level[FIELDS * a + k] + level[FIELDS * a + k + 1] - level[FIELDS * b + k] - level[FIELDS * b + k + 1];
  const order = Uint32Array.from({ length: count }, (_, i) => i).sort(by(1));
  const strip = NODE_CELLS * Math.ceil(Math.sqrt(count / NODE_CELLS));
  for (let i = 0; i < count; i += strip) order.subarray(i, i + strip).sort(by(3));
  const length = Math.max(1, Math.ceil(count / NODE_CELLS));
  return Array.from({ length }, (_, i) => order.subarray(i * NODE_CELLS, (i + 1) * NODE_CELLS));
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
