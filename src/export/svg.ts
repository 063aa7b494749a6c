import { printable } from "../diagnostics/index.js";
import { unflatten, type FlatPoints } from "../geometry/index.js";
import { nthColour } from "./colours.js";
import { exportedFeatures, type ExportedFeature } from "./feature-converter.js";
import type { JsonValue } from "./geojson.js";
import type { ExportInput } from "./input.js";
import { escapeMarkup } from "./markup.js";
import { extentOf, pathsOf, type SimpleGeometry } from "./simple-geometry.js";

interface Drawing {
  readonly id: string | undefined;
  /** Its entry in the legend. */
  readonly kind: string;
  readonly title: string;
  readonly geometry: SimpleGeometry;
}

/** Maps positions into a picture whose origin is at the top left. */
interface Viewport {
  readonly width: number;
  readonly height: number;
  /** One ring, line or point as pixels. It stays in one piece, on whichever side of the antimeridian it is. */
  pixels(path: FlatPoints): [number, number][];
}

const LONGER_SIDE = 1000;
const SHORTEST_SIDE = 200;
const MARGIN = 20;
const LEGEND_WIDTH = 240;
const LEGEND_ROW = 18;
const LEGEND_CHARACTERS = 30;
const POINT_RADIUS = 2.5;

/**
 * Draws features as a standalone SVG: one group for each, titled with its name, coloured by its type, and the larger
 * below the smaller.
 */
export async function drawSVG(input: ExportInput): Promise<string> {
  const drawn: Drawing[] = [];
  for await (const feature of exportedFeatures(input)) {
    if (feature.geometry) drawn.push({ ...captionOf(feature), geometry: feature.geometry });
  }
  const view = fitViewport(drawn.map(({ geometry }) => geometry));
  const kinds = [...new Set(drawn.map(({ kind }) => kind))].sort();
  const colours = new Map(kinds.map((kind, i) => [kind, nthColour(i)]));
  const groups = drawn
    .map((drawing) => ({ ...drawing, size: sizeOf(drawing.geometry) }))
    .sort((a, b) => b.size - a.size)
    .map(({ id, kind, title, geometry }) => {
      const colour = colours.get(kind);
      const attributes = `${id === undefined ? "" : ` data-id="${escape(id)}"`} fill="${colour}" stroke="${colour}"`;
      return `<g${attributes}><title>${escape(title)}</title>${shapes(geometry, view)}</g>`;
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
function captionOf(feature: ExportedFeature): Omit<Drawing, "geometry"> {
  const [properties, { id }] = [feature.properties(), feature.state.feature];
  const { featureType, AseUid: uid } = properties;
  const keyed = featureType === "Ase" && typeof uid === "object" && uid !== null && !Array.isArray(uid);
  const type = keyed ? firstText(uid, ["codeType"]) : featureType === "Airspace" ? firstText(properties, ["type"]) : "";
  const kind = type ? `Airspace ${type}` : featureType;
  const name = [firstText(properties, ["designator"]), firstText(properties, ["name", "txtName", "label"])];
  return { id, kind, title: [kind, name.filter(Boolean).join(" ") || id].filter(Boolean).join(": ") };
}

function firstText(properties: Readonly<Record<string, JsonValue>>, keys: readonly string[]): string {
  return keys.flatMap((key) => [properties[key]].flat()).find((value) => typeof value === "string") ?? "";
}

/** The area of the largest ring's box; lines come after all polygons, and points last. */
function sizeOf({ polygons, lines }: SimpleGeometry): number {
  return polygons.reduce(
    (size, rings) => {
      const [west, south, east, north] = extentOf(rings);
      return Math.max(size, (east - west) * (north - south));
    },
    lines.length > 0 ? -1 : -2,
  );
}

/**
 * The view that just holds the geometries. Longitudes are scaled to be true at the middle latitude, and the view is
 * centred on the antimeridian if that makes it narrower.
 */
function fitViewport(geometries: readonly SimpleGeometry[]): Viewport {
  const paths = geometries.flatMap(pathsOf);
  const geographic = geometries.every((geometry) => geometry.geographic);
  const isWest = (path: FlatPoints): boolean => extentOf([path])[2] < 0;
  const [minX, south, maxX, north] = paths.length > 0 ? extentOf(paths) : [0, 0, 0, 0];
  const [western, eastern] = [extentOf(paths.filter(isWest)), extentOf(paths.filter((path) => !isWest(path)))];
  const turned = [Math.min(western[0] + 360, eastern[0]), Math.max(western[2] + 360, eastern[2])];
  const isTurned = geographic && paths.length > 0 && turned[1] - turned[0] < maxX - minX - 1;
  const [west, east] = isTurned ? turned : [minX, maxX];
  const squeeze = geographic ? Math.max(0.1, Math.cos(((south + north) * Math.PI) / 360)) : 1;
  const scale = LONGER_SIDE / (Math.max((east - west) * squeeze, north - south) || Infinity);
  const width = Math.max(SHORTEST_SIDE, Math.round((east - west) * squeeze * scale));
  const height = Math.max(SHORTEST_SIDE, Math.round((north - south) * scale));
  return {
    width,
    height,
    pixels(path) {
      const centre = (west + east) / 2 - (isTurned && isWest(path) ? 360 : 0);
      return unflatten(path).map(({ x, y }) => [
        width / 2 + (x - centre) * squeeze * scale,
        height / 2 - (y - (south + north) / 2) * scale,
      ]);
    },
  };
}

function shapes({ polygons, lines, points }: SimpleGeometry, view: Viewport): string {
  const rings = polygons.flat();
  const path = (pieces: readonly FlatPoints[], end: string): string =>
    pieces.map((piece) => `M${pixelList(view.pixels(piece))}${end}`).join("");
  const circles = points
    .flatMap((point) => view.pixels(point))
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
  return escapeMarkup(printable(text));
}
