import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { argumentError } from "../diagnostics/index.js";
import { exportSetup } from "../entries/export-setup.js";
import { allWriters } from "../entries/writers.js";
import {
  convertWith,
  freeName,
  type ConvertOptions,
  type CsvTable,
  type Exportable,
  type Writer,
} from "../export/index.js";
import { onFile, pathOf } from "./system.js";
import { writeFile } from "./write-file.js";

/** SQLite is loaded only now. */
export const writeGeoPackage: Writer["write"] = async function* (setup, source, options) {
  yield* (await import("./geopackage/geopackage.js")).writeGeoPackage(setup, source, options);
};

/**
 * The `convert` of `aerogml`, which here writes a GeoPackage of any source, and not only of one from `openDataSet`.
 * @param source - A data set, documents, or single features, objects and shapes.
 * @param options - The format as `to`, and what the flags of `aerogml convert` stand for.
 * @throws As that `convert` does, and `write-failed` if the temporary folder cannot hold a GeoPackage.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { decode } from "aerogml";
 * import { convert, writeFile } from "aerogml/node";
 *
 * await writeFile("roads.gpkg", convert(decode(readFileSync("samples/roads.gml")), { to: "gpkg" }));
 * ```
 */
export function convert(source: Exportable, options: ConvertOptions): AsyncGenerator<Uint8Array> {
  const writers = allWriters();
  return convertWith(exportSetup(), { ...writers, gpkg: { ...writers.gpkg, write: writeGeoPackage } }, source, options);
}

/**
 * Writes each table as `TYPE.csv` into a folder, which is made if need be. None appears until all are written.
 * @param folder - Files in it that have other names stay.
 * @param tables - From `csvTables`.
 * @throws `write-failed`, and whatever the tables throw.
 */
export async function writeTables(folder: string | URL, tables: Iterable<CsvTable>): Promise<void> {
  const path = pathOf("writeTables", "folder", folder);
  if (!(Symbol.iterator in Object(tables))) throw argumentError("writeTables", "tables", "from csvTables", tables);
  const attempt = <Result>(work: () => Result): Result => onFile("write-failed", path, work);
  const exists = attempt(() => statSync(path, { throwIfNoEntry: false })) !== undefined;
  const draft = attempt(() => mkdtempSync(join(exists ? path : dirname(resolve(path)), ".aerogml-")));
  try {
    const taken = new Set<string>();
    for (const { featureType, text } of tables) {
      // Some file systems ignore case.
      const name = freeName(featureType.replace(/[^\p{L}\p{N}_.-]/gu, "_"), (each) => taken.has(each.toLowerCase()));
      taken.add(name.toLowerCase());
      await writeFile(join(draft, `${name}.csv`), text);
    }
    attempt(() => {
      mkdirSync(path, { recursive: true });
      for (const name of readdirSync(draft)) renameSync(join(draft, name), join(path, name));
    });
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
