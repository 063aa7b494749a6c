import { printable } from "../diagnostics/index.js";
import type { GeoJSONFeature, JsonValue } from "./geojson-types.js";
import { drawingOf, fitViewport, type Drawing, type Viewport } from "./svg-viewport.js";

const MARGIN = 20;
const LEGEND_WIDTH = 240;
const LEGEND_ROW = 18;
const LEGEND_CHARACTERS = 30;
const POINT_RADIUS = 2.5;

/**
 * Draws features as a standalone SVG: one group for each, titled with its name, coloured by its type, and the larger
 * below the smaller. `geographic` says that the coordinates are longitudes and latitudes.
 */
export function drawSVG(features: readonly GeoJSONFeature[], geographic: boolean): string {
  const drawn = features.flatMap((feature) => (feature.geometry ? { feature, ...drawingOf(feature.geometry) } : []));
  const view = fitViewport(drawn, geographic);
  const kinds = [...new Set(drawn.map(({ feature }) => kindOf(feature)))].sort();
  const colours = new Map(kinds.map((kind, i) => [kind, colourOf(i)]));
  const groups = drawn
    .map((drawing) => ({ drawing, size: sizeOf(drawing) }))
    .sort((a, b) => b.size - a.size)
    .map(({ drawing }) => {
      const { feature } = drawing;
      const colour = colours.get(kindOf(feature));
      const id = feature.id === undefined ? "" : ` data-id="${escape(feature.id)}"`;
      const title = `<title>${escape(titleOf(feature))}</title>`;
      return `<g${id} fill="${colour}" stroke="${colour}">${title}${shapes(drawing, view)}</g>`;
    });
  const legend = [...colours].map(([kind, colour], i) => {
    const label = kind.length > LEGEND_CHARACTERS ? `${kind.slice(0, LEGEND_CHARACTERS - 1)}…` : kind;
    const swatch = `<rect y="${i * LEGEND_ROW}" width="12" height="12" fill="${colour}"/>`;
    return `${swatch}<text x="18" y="${i * LEGEND_ROW + 11}">${escape(label)}</text>`;
  });
  const width = view.width + LEGEND_WIDTH + 3 * MARGIN;
  const height = Math.max(view.height, legend.length * LEGEND_ROW) + 2 * MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    `<g transform="translate(${MARGIN} ${MARGIN})" fill-opacity="0.15" stroke-linejoin="round" stroke-linecap="round">`,
    ...groups,
    "</g>",
    `<g transform="translate(${view.width + 2 * MARGIN} ${MARGIN})" font-family="sans-serif" font-size="12">`,
    ...legend,
    "</g>",
    "</svg>\n",
  ].join("\n");
}

/** Airspaces differ by their own type, and other features by their element. */
function kindOf({ properties }: GeoJSONFeature): string {
  const { featureType, AseUid: uid } = properties;
  const keyed = featureType === "Ase" && typeof uid === "object" && uid !== null && !Array.isArray(uid);
  const type = keyed ? firstText(uid, ["codeType"]) : featureType === "Airspace" ? firstText(properties, ["type"]) : "";
  return type ? `Airspace ${type}` : featureType;
}

function titleOf(feature: GeoJSONFeature): string {
  const { properties, id } = feature;
  const name = [firstText(properties, ["designator"]), firstText(properties, ["name", "txtName", "label"])];
  return [kindOf(feature), name.filter(Boolean).join(" ") || id].filter(Boolean).join(": ");
}

function firstText(properties: Readonly<Record<string, JsonValue>>, keys: readonly string[]): string {
  return keys.flatMap((key) => [properties[key]].flat()).find((value) => typeof value === "string") ?? "";
}

/** Hues a golden angle apart, so that neighbours in the legend differ however many there are. */
function colourOf(index: number): string {
  const hue = 215 + index * 137.5;
  const channel = (offset: number): string => {
    const level = 0.45 + 0.33 * Math.cos(((hue - offset) * Math.PI) / 180);
    return Math.round(level * 255).toString(16);
  };
  return `#${channel(0)}${channel(120)}${channel(240)}`;
}

/** The area of the largest ring's box; lines come after all polygons, and points last. */
function sizeOf({ rings, lines }: Drawing): number {
  let size = lines.length > 0 ? -1 : -2;
  for (const ring of rings) {
    const extent = (axis: number): number =>
      ring.reduce((most, p) => Math.max(most, p[axis]), -Infinity) -
      ring.reduce((least, p) => Math.min(least, p[axis]), Infinity);
    size = Math.max(size, extent(0) * extent(1));
  }
  return size;
}

function shapes({ rings, lines, points }: Drawing, view: Viewport): string {
  const path = (pieces: Drawing["rings"], end: string): string =>
    pieces.map((piece) => `M${pixelList(view.pixels(piece))}${end}`).join("");
  const circles = points
    .flatMap((point) => view.pixels([point]))
    .map(([x, y]) => `<circle cx="${rounded(x)}" cy="${rounded(y)}" r="${POINT_RADIUS}" fill-opacity="0.7"/>`);
  return [
    rings.length > 0 ? `<path d="${path(rings, "Z")}"/>` : "",
    lines.length > 0 ? `<path d="${path(lines, "")}" fill="none" stroke-width="1.5"/>` : "",
    ...circles,
  ].join("");
}

/** Leaves out a point that rounds to the one before it. */
function pixelList(pixels: readonly [number, number][]): string {
  const pairs = pixels.map(([x, y]) => `${rounded(x)},${rounded(y)}`);
  return pairs.filter((pair, i) => i < 2 || pair !== pairs[i - 1]).join(" ");
}

function rounded(pixel: number): number {
  return Math.round(pixel * 100) / 100;
}

function escape(text: string): string {
  return printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
