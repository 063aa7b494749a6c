import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { sharedPath } from "../../scripts/shared-path.js";

export { sharedPath };

/** The rows of a tab-separated file, keyed by its header. */
export function readTable(path: string): Record<string, string>[] {
  const [header, ...rows] = readFileSync(path, "utf8")
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i] ?? ""])));
}

/** Every public file, with libxml2's verdict on it. */
export function corpusFiles() {
  return readTable(sharedPath("corpus", "files.tsv")).map((row) => ({
    name: row.file,
    path: sharedPath("corpus", row.file),
    wellFormed: row.well_formed === "yes",
    wellFormedness: row.well_formed,
    schemaValid: row.schema_valid,
    firstError: row.first_error,
    schemas: row.schemas.split(" ").filter(Boolean),
  }));
}

/** Runs an independent tool, and throws if it is not installed. */
export function runTool(command: string, args: string[], input?: string | Uint8Array) {
  const env = { ...process.env, XML_CATALOG_FILES: sharedPath("xsd", "catalog.xml") };
  const result = spawnSync(command, args, { input, env, encoding: "utf8", maxBuffer: 1 << 30 });
  if (result.error) throw new Error(`Cannot run ${command}: ${result.error.message}`);
  return result;
}

/** What xmllint holds against `xml`; empty if it is valid. `schema` is a path below the official schemas' folder. */
export function xmllintErrors(xml: string | Uint8Array, schema: string): string {
  const result = runTool("xmllint", ["--nonet", "--noout", "--schema", sharedPath("xsd", schema), "-"], xml);
  return result.status === 0 ? "" : result.stderr;
}
