import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** A path in the folder of official schemas and public files: `AEROGML_SHARED`, else `../shared`. Throws without it. */
export function sharedPath(...parts: string[]): string {
  const folder = resolve(process.env.AEROGML_SHARED ?? fileURLToPath(new URL("../../shared", import.meta.url)));
  if (!existsSync(join(folder, "xsd", "catalog.xml"))) {
    throw new Error(`No schemas and public files at ${folder}. Set AEROGML_SHARED to the folder that holds them.`);
  }
  return join(folder, ...parts);
}
