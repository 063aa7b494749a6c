import { closeSync, mkdtempSync, openSync, readSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sqlite, { type Database } from "node-sqlite3-wasm";
import type { NamedCrs } from "../../crs/index.js";
import { parseInstant } from "../../dataset/index.js";
import { diagnostic } from "../../diagnostics/index.js";
import { curvedOf, exportedFeatures, ExportInput, freeName, metadataOf, wellKnownOf } from "../../export/index.js";
import type { ConvertOptions, ExportSetup, Exportable } from "../../export/index.js";
import { fileError, onFile } from "../system.js";
import { asMulti, Layer, MOST_COLUMNS } from "./layer.js";
import { wktOf } from "./wkt.js";

const PIECE = 1 << 20;
/** The same input gives the same bytes, so no clock is read. */
const EPOCH = "1970-01-01T00:00:00.000Z";
const UNDEFINED_CARTESIAN = -1;
const FIRST_OWN_SRS = 100_000;
/** Large pages take fewer calls to write and to read back. */
const DRAFT_PAGE = 32_768;
const WGS84_WKT =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],' +
  'UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]';
const METADATA = "http://www.geopackage.org/spec120/#extension_metadata";

/** The tables of GeoPackage 1.3. The application id is `GPKG`. */
const SCHEMA = `
  PRAGMA application_id = 1196444487;
  PRAGMA user_version = 10300;
  CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
    organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
  INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
    ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL), ('WGS 84', 4326, 'EPSG', 4326, '${WGS84_WKT}', NULL);
  CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
    description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
  CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
    column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
    srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
    PRIMARY KEY (table_name, column_name));
  CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL,
    definition TEXT NOT NULL, scope TEXT NOT NULL, UNIQUE (table_name, column_name, extension_name));`;

const METADATA_SCHEMA = `
  CREATE TABLE gpkg_metadata (id INTEGER PRIMARY KEY ASC NOT NULL, md_scope TEXT NOT NULL DEFAULT 'dataset',
    md_standard_uri TEXT NOT NULL, mime_type TEXT NOT NULL DEFAULT 'text/xml', metadata TEXT NOT NULL DEFAULT '');
  CREATE TABLE gpkg_metadata_reference (reference_scope TEXT NOT NULL, table_name TEXT, column_name TEXT,
    row_id_value INTEGER, timestamp DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    md_file_id INTEGER NOT NULL REFERENCES gpkg_metadata(id), md_parent_id INTEGER REFERENCES gpkg_metadata(id));
  INSERT INTO gpkg_extensions VALUES ('gpkg_metadata', NULL, 'gpkg_metadata', '${METADATA}', 'read-write'),
    ('gpkg_metadata_reference', NULL, 'gpkg_metadata', '${METADATA}', 'read-write');`;

/** A GeoPackage with a table for each feature type. It is built in the temporary folder, and then given in pieces. */
export async function* writeGeoPackage(
  setup: ExportSetup,
  source: Exportable,
  options: ConvertOptions,
): AsyncGenerator<Uint8Array> {
  const input = new ExportInput(setup, source, { ...options, flat: true });
  const what = "cannot build a GeoPackage in the temporary folder";
  const folder = onFile("write-failed", tmpdir(), () => mkdtempSync(join(tmpdir(), "aerogml-")), what);
  const [path, remove] = [join(folder, "out.gpkg"), (): void => rmSync(folder, { recursive: true, force: true })];
  let descriptor: number | undefined;
  let geoPackage: GeoPackage | undefined;
  try {
    geoPackage = new GeoPackage(path, join(folder, "draft.sqlite"));
    descriptor = openSync(path, "r");
    // Open files need no name, and so a process that is killed leaves nothing.
    if (process.platform !== "win32") remove();
    await geoPackage.fill(input);
    const reused = options.reuseBuffer ? new Uint8Array(PIECE) : undefined;
    for (let offset = 0, count = PIECE; count === PIECE; offset += count) {
      const piece = reused ?? new Uint8Array(PIECE);
      count = readSync(descriptor, piece, 0, PIECE, offset);
      yield piece.subarray(0, count);
    }
  } catch (error) {
    throw error instanceof sqlite.SQLite3Error ? fileError("write-failed", tmpdir(), error, what) : error;
  } finally {
    geoPackage?.close();
    if (descriptor !== undefined) closeSync(descriptor);
    remove();
  }
}

class GeoPackage {
  readonly #database: Database;
  /** By feature type. One has several only if its geometry is kept in several CRSs. */
  readonly #layers = new Map<string, Layer[]>();
  readonly #names = new Set<string>();
  readonly #srsIds = new Map<string, number>();

  constructor(path: string, draft: string) {
    const database = (this.#database = new sqlite.Database(path));
    database.run("ATTACH ? AS draft", draft);
    for (const schema of ["main", "draft"]) {
      const settings = [
        `page_size = ${schema === "main" ? 4096 : DRAFT_PAGE}`,
        "locking_mode = EXCLUSIVE",
        "journal_mode = OFF",
        "synchronous = OFF",
      ];
      for (const setting of settings) database.exec(`PRAGMA ${schema}.${setting}`);
    }
    database.exec(`BEGIN EXCLUSIVE; ${SCHEMA}`);
    database.function("as_multi", (blob) => (blob instanceof Uint8Array ? asMulti(blob) : null));
    database.function("utc", (text) => (text === null ? null : (parseInstant(String(text))?.toISOString() ?? text)));
  }

  async fill(input: ExportInput): Promise<void> {
    const { keepCrs, tolerance = 1 } = input.options;
    for await (const { state, geometry: simple, parts, row } of exportedFeatures(input)) {
      const { featureType, id } = state.feature;
      const unit = simple?.srs?.crs?.unit ?? 1;
      const curved = simple && keepCrs ? curvedOf(parts, simple.multi, tolerance / unit) : undefined;
      const geometry = simple && { simple, wellKnown: curved ?? wellKnownOf(simple), srsId: this.#srsIdOf(simple.srs) };
      this.#layerFor(featureType, geometry?.srsId).add(id, row(), geometry);
    }
    const layers = [...this.#layers.values()].flat();
    const indexes = layers.map((layer) => layer.finish(EPOCH));
    for (const { name, columns } of layers.filter(({ columns }) => columns.list.length > MOST_COLUMNS)) {
      const message = `${name} has ${columns.list.length} columns, and SQLite holds only ${MOST_COLUMNS}; choose some with --select`;
      input.report(diagnostic("warning", "format-limited", message));
    }
    this.#addMetadata(input);
    this.#database.exec("PRAGMA writable_schema = ON");
    for (const index of indexes) {
      if (index) this.#database.run("INSERT INTO sqlite_master VALUES ('table', ?1, ?1, 0, ?2)", index);
    }
    this.#database.exec("COMMIT");
  }

  close(): void {
    for (const layer of [...this.#layers.values()].flat()) layer.close();
    this.#database.close();
  }

  #layerFor(featureType: string, srsId: number | undefined): Layer {
    const layers = this.#layers.get(featureType) ?? [];
    const known = layers.find((layer) => srsId === undefined || (layer.srsId ?? srsId) === srsId);
    if (known) return known;
    const own =
      layers.length === 0 ? featureType : `${featureType}_${srsId === UNDEFINED_CARTESIAN ? "no_crs" : srsId}`;
    const name = freeName(own.replace(/^(?=gpkg|rtree_|sqlite_)/i, "_"), (each) => this.#names.has(each.toLowerCase()));
    const layer = new Layer(this.#database, name, this.#names.add(name.toLowerCase()).size);
    this.#layers.set(featureType, [...layers, layer]);
    return layer;
  }

  /** Readers look a CRS up by its authority and code, and fall back on its WKT. An unknown one has only its name. */
  #srsIdOf(srs: NamedCrs | undefined): number {
    if (!srs) return UNDEFINED_CARTESIAN;
    let srsId = this.#srsIds.get(srs.name);
    if (srsId !== undefined) return srsId;
    const id = srs.crs?.id.replace(/^OGC:CRS84.*/, "EPSG:4326") ?? "";
    const code = /^EPSG:(\d+)/.exec(id)?.[1];
    this.#srsIds.set(srs.name, (srsId = code ? Number(code) : FIRST_OWN_SRS + this.#srsIds.size));
    const values = [code ? id : srs.name, srsId, code ? "EPSG" : "NONE", srs.crs ? wktOf(srs.crs) : "undefined"];
    this.#database.run("INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?1, ?2, ?3, ?2, ?4, NULL)", values);
    return srsId;
  }

  /** One entry for each file, as plain text. */
  #addMetadata({ data }: ExportInput): void {
    const database = this.#database;
    const texts = data.store.files.flatMap((file) => {
      const lines = Object.entries(metadataOf(file)).map(([name, value]) => `${name}: ${value}`);
      return lines.length > 0 ? [`file: ${file.name.replace(/^.*[\\/]/, "")}`, ...lines].join("\n") : [];
    });
    if (texts.length > 0) database.exec(METADATA_SCHEMA);
    texts.forEach((text, i) => {
      const standard = "https://www.rfc-editor.org/rfc/rfc2046";
      database.run("INSERT INTO gpkg_metadata VALUES (?, 'dataset', ?, 'text/plain', ?)", [i + 1, standard, text]);
      database.run("INSERT INTO gpkg_metadata_reference VALUES ('geopackage', NULL, NULL, NULL, ?, ?, NULL)", [
        EPOCH,
        i + 1,
      ]);
    });
  }
}
