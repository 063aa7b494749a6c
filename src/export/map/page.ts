import leafletStyle from "leaflet/dist/leaflet.css?text";
import land from "world-atlas/land-50m.json?text";
import script from "./client/main.ts?script";
import type { ConvertOptions } from "../convert.js";
import { exportedFeatures } from "../feature-converter.js";
import { featureObject } from "../geojson-writer.js";
import type { ExportSetup, Exportable } from "../input.js";
import { loggedInput } from "../summary.js";
import type { MapData, MapFeature } from "./data.js";
import { mapFeature } from "./feature.js";
import layout from "./page.html?text";
import style from "./page.css?text";

/** About a centimetre, which is all that a screen can show. */
const DECIMALS = 1e7;

/** The features as one page that works offline. */
export async function* writeMap(
  setup: ExportSetup,
  source: Exportable,
  options: ConvertOptions,
): AsyncGenerator<string> {
  const { input, log } = loggedInput(setup, source, options);
  const features: MapFeature[] = [];
  let geographic = true;
  for await (const feature of exportedFeatures(input)) {
    features.push(mapFeature(featureObject(feature), feature.state));
    geographic &&= feature.geometry?.geographic ?? true;
  }
  yield* mapPage({ title: options.title ?? input.title, geographic, features, diagnostics: log.groups });
}

/** Gives the page in pieces. It loads nothing, and its policy lets only its own script run. */
async function* mapPage(data: MapData): AsyncGenerator<string> {
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${await sha256(script())}'`;
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>aerogml</title>
<link rel="icon" href="data:,">
<style>${leafletStyle()}${style()}</style>
</head>
<body>
${layout()}<script type="application/json" id="land">${data.geographic ? land() : "null"}</script>
<script type="application/json" id="about">${scriptJson({ ...data, features: undefined })}</script>
<script type="application/json" id="features">[`;
  for (const [i, feature] of data.features.entries()) {
    const geometry = JSON.stringify(feature.geometry, data.geographic ? rounded : undefined);
    yield `${i > 0 ? "," : ""}${scriptJson({ ...feature, geometry: undefined }).slice(0, -1)},"geometry":${geometry}}\n`;
  }
  yield `]</script>\n<script>${script()}</script>\n</body>\n</html>\n`;
}

/** With no `<` in it, JSON cannot end its script element. Nor is any control left that a terminal may obey. */
function scriptJson(value: unknown): string {
  return JSON.stringify(value).replace(/[<\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

function rounded(_key: string, value: unknown): unknown {
  return typeof value === "number" ? Math.round(value * DECIMALS) / DECIMALS : value;
}

async function sha256(text: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return btoa(String.fromCharCode(...new Uint8Array(digest)));
}
