// Prints the size of each entry point of dist/, bundled for a browser with all its exports and dependencies.
import { gzipSync } from "node:zlib";
import { LIBRARY } from "./build/entries.js";
import { bundleEntry } from "./build/browser-bundle.js";

const kilobytes = (bytes: Uint8Array): number => Math.round(bytes.length / 1000);

const rows: Record<string, Record<string, number>> = {};
for (const name of Object.keys(LIBRARY)) {
  const specifier = name === "index" ? "aerogml" : `aerogml/${name}`;
  const { eager, lazy } = await bundleEntry(specifier, process.cwd());
  rows[specifier] = {
    "minified, kB": kilobytes(Buffer.from(eager)),
    "gzipped, kB": kilobytes(gzipSync(eager)),
    "loaded on need, gzipped, kB": kilobytes(gzipSync(lazy)),
  };
}
console.table(rows);
