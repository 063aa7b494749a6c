import leafletStyle from "leaflet/dist/leaflet.css?text";
import land from "world-atlas/land-50m.json?text";
import script from "./client/main.ts?script";
import type { ExportSetup, Exportable } from "../input.js";
import { mapData, type MapOptions } from "./build.js";
import layout from "./page.html?text";
import style from "./page.css?text";

/** A shorter text stands in the page as it is, where other tools can read it. */
const LONGEST_PLAIN = 300_000;
/** Three bytes make four characters of base64, so pieces of this size can be joined. */
const PIECE = 3 * 8192;

/** The features as one page that works offline. */
export async function* writeMap(setup: ExportSetup, source: Exportable, options: MapOptions): AsyncGenerator<string> {
  const data = await mapData(setup, source, options);
  yield* page({ features: JSON.stringify(data), ...(data.geographic && { land: land() }) });
}

/** The page with no data. `reader` is the script of the worker that reads what is dropped into it. */
export function writeViewer(reader: string): AsyncGenerator<string> {
  return page({ reader: JSON.stringify(reader), land: land() });
}

/** It loads nothing, and its policy lets only its own script run. Each JSON text becomes an element, by its id. */
async function* page(texts: Readonly<Record<string, string>>): AsyncGenerator<string> {
  const scripts = `script-src 'sha256-${await sha256(script())}'${texts.reader ? "; worker-src blob:" : ""}`;
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; ${scripts}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>aerogml</title>
<link rel="icon" href="data:,">
<style>${leafletStyle()}${style()}</style>
</head>
<body>
${layout()}`;
  for (const [id, json] of Object.entries(texts)) {
    const isPlain = json.length <= LONGEST_PLAIN;
    yield `<script type="application/${isPlain ? "json" : "gzip"}" id="${id}">`;
    yield isPlain ? inert(json) : await packed(json);
    yield "</script>\n";
  }
  yield `<script>${script()}</script>\n</body>\n</html>\n`;
}

/** With no `<` in it, JSON cannot end its script element. Nor is any control left that a terminal may obey. */
function inert(json: string): string {
  return json.replace(/[<\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

async function packed(text: string): Promise<string> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"));
  return base64(await new Response(stream).arrayBuffer());
}

async function sha256(text: string): Promise<string> {
  return base64(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)));
}

function base64(buffer: ArrayBuffer): string {
  const bytes = new Uint8Array(buffer);
  let text = "";
  for (let i = 0; i < bytes.length; i += PIECE) text += btoa(String.fromCharCode(...bytes.subarray(i, i + PIECE)));
  return text;
}
