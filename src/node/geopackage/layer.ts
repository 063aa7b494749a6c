import type { Database, JSValue, Statement } from "node-sqlite3-wasm";
import { Columns, dimensionOf, extentOf, pathsOf, typesIn, WKB_TYPES, wkbOf } from "../../export/index.js";
import type { ColumnType, Extent, Row, SimpleGeometry, WellKnown, WkbType } from "../../export/index.js";
import { RTreeEntries } from "./rtree.js";

const SQL_TYPES: Readonly<Record<ColumnType, string>> = {
  text: "TEXT",
  integer: "INTEGER",
  real: "REAL",
  boolean: "BOOLEAN",
  date: "DATE",
  dateTime: "DATETIME",
};
/** SQLite allows 2,000, and a layer has three of its own. */
export const MOST_COLUMNS = 1997;
/** The magic, version, flags and SRS of a geometry, then its envelope. */
const [HEADER, ENVELOPE] = [8, 32];
/** `GP`, and the version 0. */
const MAGIC = 0x4750_0000;
const ENVELOPE_ORDER = [0, 2, 1, 3];
const SPARE_BYTES = 1 << 13;
const RTREE = "http://www.geopackage.org/spec120/#extension_rtree";
const CURVES = "http://www.geopackage.org/spec120/#extension_geometry_types";

export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/**
 * One table of a GeoPackage. Its rows go into an untyped draft, since the columns, their types and the type of the
 * geometry are known only after the last.
 */
export class Layer {
  readonly columns = new Columns(["fid", "geom", "id"]);
  /** Of its first geometry. */
  srsId: number | undefined;

  /** In order, each with the number of its columns. */
  readonly #drafts: { readonly table: string; readonly width: number }[] = [];
  /** The place in the draft of each column that has one. */
  readonly #places = new Map<string, number>();
  readonly #entries = new RTreeEntries();
  readonly #extent = extentOf([]);
  readonly #types = new Set<WkbType>();
  readonly #curves = new Set<WkbType>();
  readonly #dimensions = new Set<number>();
  /** For the geometry at hand, which SQLite copies. */
  readonly #spare = new DataView(new ArrayBuffer(SPARE_BYTES));
  #insert: Statement | undefined;
  #count = 0;

  constructor(
    private readonly database: Database,
    readonly name: string,
    private readonly number: number,
  ) {}

  add(
    id: string | undefined,
    row: Row,
    geometry?: { simple: SimpleGeometry; wellKnown: WellKnown; srsId: number },
  ): void {
    if (this.columns.add(row) || !this.#insert) this.#widen();
    const values = new Array<JSValue>(2 + (this.#drafts.at(-1)?.width ?? 0)).fill(null);
    this.#count++;
    if (geometry) values[0] = this.#blobOf(geometry.wellKnown, extentOf(pathsOf(geometry.simple)), geometry.srsId);
    values[1] = id ?? null;
    for (const [key, { value }] of row) {
      const place = this.#places.get(key);
      if (place !== undefined) values[2 + place] = value;
    }
    this.#insert?.run(values);
  }

  /** Writes the table and registers it. Gives the name and the statement of its spatial index, if it has geometry. */
  finish(lastChange: string): [name: string, sql: string] | undefined {
    const { database, name, srsId } = this;
    this.close();
    const columns = this.columns.list.filter(({ key }) => this.#places.has(key));
    const [type, geometry] = this.#geometryColumn();
    const own = [
      "fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL",
      "id TEXT",
      ...(srsId === undefined ? [] : [`geom ${type}`]),
    ];
    const declared = columns.map((column) => `${quoted(column.name)} ${SQL_TYPES[column.type]}`);
    database.exec(`CREATE TABLE main.${quoted(name)} (${[...own, ...declared].join(", ")})`);
    for (const { table, width } of this.#drafts) {
      const values = columns.map((column) => {
        const place = this.#places.get(column.key) ?? width;
        return place >= width ? "NULL" : column.type === "dateTime" ? `utc(c${place})` : `c${place}`;
      });
      const selected = ["NULL", "id", ...(srsId === undefined ? [] : [geometry]), ...values];
      database.exec(`INSERT INTO main.${quoted(name)} SELECT ${selected.join(", ")} FROM ${table} ORDER BY rowid`);
    }
    const place = srsId === undefined ? [null, null, null, null, null] : [...this.#extent, srsId];
    const kind = srsId === undefined ? "attributes" : "features";
    database.run("INSERT INTO gpkg_contents VALUES (?, ?, ?, '', ?, ?, ?, ?, ?, ?)", [
      name,
      kind,
      name,
      lastChange,
      ...place,
    ]);
    if (srsId === undefined) return undefined;
    const heights = this.#dimensions.has(3) ? this.#dimensions.size : 0;
    database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, ?, 0)", [name, type, srsId, heights]);
    const extend = (...values: string[]): void =>
      void database.run("INSERT INTO gpkg_extensions VALUES (?, 'geom', ?, ?, ?)", [name, ...values]);
    for (const curve of this.#curves) extend(`gpkg_geom_${curve}`, CURVES, "read-write");
    extend("gpkg_rtree_index", RTREE, "write-only");
    const index = `rtree_${name}_geom`;
    database.exec(triggersOf(quoted(name), index));
    return [index, this.#entries.write(database, index, quoted)];
  }

  close(): void {
    this.#insert?.finalize();
    this.#insert = undefined;
  }

  /** Starts a wider draft when one is full, since SQLite reads its whole schema again for each column that is added. */
  #widen(): void {
    const places = this.#places;
    for (const { key } of this.columns.list)
      if (!places.has(key) && places.size < MOST_COLUMNS) places.set(key, places.size);
    if (this.#insert && places.size <= (this.#drafts.at(-1)?.width ?? 0)) return;
    this.close();
    const [table, width] = [
      `draft.t${this.number}_${this.#drafts.length}`,
      Math.min(MOST_COLUMNS, Math.ceil(1.5 * places.size)),
    ];
    this.#drafts.push({ table, width });
    this.database.exec(
      `CREATE TABLE ${table} (geom, id${Array.from({ length: width }, (_, i) => `, c${i}`).join("")})`,
    );
    this.#insert = this.database.prepare(`INSERT INTO ${table} VALUES (?, ?${", ?".repeat(width)})`);
  }

  #blobOf(geometry: WellKnown, extent: Extent, srsId: number): Uint8Array {
    const isPoint = geometry.type === "POINT";
    const blob = wkbOf(geometry, isPoint ? HEADER : HEADER + ENVELOPE, this.#spare);
    const view = blob.buffer === this.#spare.buffer ? this.#spare : new DataView(blob.buffer);
    view.setUint32(0, MAGIC | (isPoint ? 0b001 : 0b011));
    view.setInt32(4, (this.srsId ??= srsId), true);
    for (let i = 0; i < 4; i++) {
      if (!isPoint) view.setFloat64(HEADER + 8 * i, extent[ENVELOPE_ORDER[i]], true);
      if (i < 2 ? extent[i] < this.#extent[i] : extent[i] > this.#extent[i]) this.#extent[i] = extent[i];
    }
    this.#entries.add(this.#count, extent);
    this.#types.add(geometry.type);
    this.#dimensions.add(dimensionOf(geometry));
    if (isCurved(geometry.type) || geometry.type === "GEOMETRYCOLLECTION")
      for (const type of typesIn(geometry).filter(isCurved)) this.#curves.add(type);
    return blob;
  }

  /** Its type, and what selects it from the draft. Polygons among multipolygons become such, and so do lines and points. */
  #geometryColumn(): [type: WkbType, selection: string] {
    const [first, second, ...others] = [...this.#types].sort((a, b) => WKB_TYPES.indexOf(a) - WKB_TYPES.indexOf(b));
    if (!second) return [first, "geom"];
    return second === `MULTI${first}` && others.length === 0 ? [second, "as_multi(geom)"] : ["GEOMETRY", "geom"];
  }
}

function isCurved(type: WkbType): boolean {
  return WKB_TYPES.indexOf(type) >= WKB_TYPES.indexOf("CIRCULARSTRING");
}

/** A point, line or polygon as the one member of a collection; any other blob as it is. */
export function asMulti(blob: Uint8Array): Uint8Array {
  const start = blob[3] & 0b010 ? HEADER + ENVELOPE : HEADER;
  const code = new DataView(blob.buffer, blob.byteOffset).getUint32(start + 1, true);
  if (code % 1000 > WKB_TYPES.indexOf("POLYGON")) return blob;
  const head = Buffer.from([1, 0, 0, 0, 0, 1, 0, 0, 0]);
  head.writeUInt32LE(code + 3, 1);
  return Buffer.concat([blob.subarray(0, start), head, blob.subarray(start)]);
}

/** What keeps the spatial index true when a GIS edits the table, under the names that GeoPackage 1.3 gives. */
function triggersOf(table: string, index: string): string {
  const has = "NEW.geom NOT NULL AND NOT ST_IsEmpty(NEW.geom)";
  const lacks = "(NEW.geom IS NULL OR ST_IsEmpty(NEW.geom))";
  const box = ["MinX", "MaxX", "MinY", "MaxY"].map((side) => `ST_${side}(NEW.geom)`).join(", ");
  const put = `INSERT OR REPLACE INTO ${quoted(index)} VALUES (NEW.fid, ${box});`;
  const drop = (ids: string): string => `DELETE FROM ${quoted(index)} WHERE id IN (${ids});`;
  const triggers = [
    ["insert", "INSERT", has, put],
    ["update1", "UPDATE OF geom", `OLD.fid = NEW.fid AND ${has}`, put],
    ["update2", "UPDATE OF geom", `OLD.fid = NEW.fid AND ${lacks}`, drop("OLD.fid")],
    ["update3", "UPDATE", `OLD.fid != NEW.fid AND ${has}`, drop("OLD.fid") + put],
    ["update4", "UPDATE", `OLD.fid != NEW.fid AND ${lacks}`, drop("OLD.fid, NEW.fid")],
    ["delete", "DELETE", "OLD.geom NOT NULL", drop("OLD.fid")],
  ];
  return triggers
    .map(
      ([name, event, when, body]) =>
        `CREATE TRIGGER ${quoted(`${index}_${name}`)} AFTER ${event} ON ${table} WHEN ${when} BEGIN ${body} END;`,
    )
    .join("\n");
}
