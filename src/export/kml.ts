import { heightOf, isGround, type VerticalLimit } from "../ais/index.js";
import { printable } from "../diagnostics/index.js";
import { unflatten, type FlatPoints, type FlatPolygon, type Point } from "../geometry/index.js";
import { colourOf } from "./colours.js";
import type { ConvertOptions } from "./convert.js";
import { exportedFeatures, type ExportedFeature } from "./feature-converter.js";
import { ExportInput, type Exportable, type ExportSetup } from "./input.js";
import { escapeMarkup } from "./markup.js";
import { metadataLines } from "./metadata.js";
import { subdivided, type SimpleGeometry } from "./simple-geometry.js";
import { nameOf, type Row } from "./table/row.js";

/** A height as KML has it. */
interface Level {
  readonly metres: number;
  readonly mode: "absolute" | "relativeToGround";
}

/** Where an unlimited airspace is drawn to: FL 660. */
const TOP = 20_117;
/** In degrees. An edge in the air is a straight chord, which sags by 15 m over this much. */
const LONGEST_EDGE = 0.25;
const GROUND: Level = { metres: 0, mode: "relativeToGround" };

/** KML 2.2, with a folder for each feature type and a placemark for each feature. */
export async function* writeKml(
  setup: ExportSetup,
  source: Exportable,
  options: ConvertOptions,
): AsyncGenerator<string> {
  const input = new ExportInput(setup, source, { ...options, volumes: true });
  input.groupByType();
  const about = metadataLines(input).map(escapeMarkup).join("<br>");
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n<Document>\n';
  yield `<name>${escapeMarkup(options.title ?? input.title)}</name>\n${about && `<description>${escapeMarkup(about)}</description>\n`}`;
  let layers: ExportedFeature[] = [];
  let folder: string | undefined;
  for await (const feature of exportedFeatures(input)) {
    if (layers.length > 0 && layers[0].state !== feature.state) yield placemark(layers.splice(0));
    layers = [...layers, feature];
    const { featureType } = feature.state.feature;
    if (featureType !== folder)
      yield `${folder ? "</Folder>\n" : ""}<Folder>\n<name>${escapeMarkup(featureType)}</name>\n`;
    folder = featureType;
  }
  if (layers.length > 0) yield `${placemark(layers)}</Folder>\n`;
  yield "</Document>\n</kml>\n";
}

/** The same, zipped. */
export async function* writeKmz(
  setup: ExportSetup,
  source: Exportable,
  options: ConvertOptions,
): AsyncGenerator<Uint8Array> {
  const { Zip, ZipDeflate } = await import("fflate");
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  // The same input gives the same bytes.
  const file = Object.assign(new ZipDeflate("doc.kml"), { mtime: new Date(2000, 0, 1) });
  zip.add(file);
  const encoder = new TextEncoder();
  for await (const text of writeKml(setup, source, options)) {
    file.push(encoder.encode(text));
    yield* pieces.splice(0);
  }
  file.push(new Uint8Array(0), true);
  zip.end();
  yield* pieces;
}

/** One feature, with all its layers. A viewer shows the description as HTML, and so that is escaped twice. */
function placemark(layers: readonly ExportedFeature[]): string {
  const [{ state, context }] = layers;
  const rows = layers.map(({ row }) => row());
  const values = cellsOf(rows, state.feature.id);
  const kind = state.isAirspace ? (values.get("type") ?? values.get("AseUid_codeType")) : undefined;
  const colour = colourOf(state.feature.featureType, kind).replace(/#(..)(..)(..)/, "$3$2$1");
  const data = [...values].map(
    ([name, value]) => `<Data name="${escapeMarkup(name)}"><value>${escapeMarkup(value)}</value></Data>`,
  );
  const table = [...values].map((cells) => `<tr><td>${cells.map(escapeMarkup).join("</td><td>")}</td></tr>`);
  const shapes = layers.flatMap(shapesOf);
  return [
    `<Placemark><name>${escapeMarkup(printable(nameOf(state, context) ?? state.feature.id ?? ""))}</name>`,
    `<description>${escapeMarkup(`<table>${table.join("")}</table>`)}</description>`,
    `<Style><LineStyle><color>ff${colour}</color></LineStyle><PolyStyle><color>40${colour}</color></PolyStyle>` +
      "<BalloonStyle><text>$[description]</text></BalloonStyle></Style>",
    `<ExtendedData>${data.join("")}</ExtendedData>`,
    `${shapes.length > 1 ? `<MultiGeometry>\n${shapes.join("\n")}\n</MultiGeometry>` : (shapes[0] ?? "")}</Placemark>\n`,
  ].join("\n");
}

/** What differs between the layers is listed in their order. */
function cellsOf(rows: readonly Row[], id: string | undefined): Map<string, string> {
  const cells = new Map(id === undefined ? [] : [["id", id]]);
  for (const name of new Set(rows.flatMap((row) => [...row.keys()]))) {
    const values = rows.map((row) => String(row.get(name)?.value ?? ""));
    cells.set(cells.has(name) ? `${name}_2` : name, new Set(values).size > 1 ? values.join("; ") : values[0]);
  }
  return cells;
}

function shapesOf({ state, geometry, limits, parts, simplify, limited }: ExportedFeature): string[] {
  if (!geometry) return [];
  if (!geometry.geographic) {
    limited("KML has only longitudes and latitudes, so geometry with no CRS is left out; see --crs");
    return [];
  }
  if (limits) {
    const [floor, ceiling] = [levelOf(limits.lower ?? limits.minimum), levelOf(limits.upper ?? limits.maximum)];
    if (!floor || !ceiling) limited("an airspace whose limits are not known is drawn flat on the ground");
    if (!floor || !ceiling) return plainShapes(geometry);
    limited("KML has no flight levels and no UNL: levels are drawn as altitudes, and UNL as FL 660", "info");
    if (floor.metres > 0 && floor.mode !== ceiling.mode)
      limited(
        "a wall in KML has one reference, so one between ground and sea level is drawn as if those were one",
        "info",
      );
    return geometry.polygons.flatMap((rings) =>
      volume(
        rings.map((ring) => subdivided(ring, LONGEST_EDGE)),
        floor,
        ceiling,
      ),
    );
  }
  const tops = parts.map(({ node }) => levelOf(state.feature.adapter.table?.topOf(node, state)));
  if (!tops.some(Boolean)) return plainShapes(geometry);
  return parts.flatMap((part, i) => {
    const simple = parts.length === 1 ? geometry : simplify(part);
    return simple ? plainShapes(simple, tops[i]) : [];
  });
}

function levelOf(limit: VerticalLimit | undefined): Level | undefined {
  const metres = heightOf(limit);
  if (metres === undefined || Number.isNaN(metres)) return undefined;
  if (isGround(limit)) return GROUND;
  return {
    metres: metres === Infinity ? TOP : metres,
    mode: limit?.reference === "SFC" ? "relativeToGround" : "absolute",
  };
}

/** The floor, the ceiling, and a wall on each edge. */
function volume(rings: FlatPolygon, floor: Level, ceiling: Level): string[] {
  const walls = rings.flatMap((ring) =>
    unflatten(ring).flatMap((to, i, points) => {
      if (i === 0) return [];
      const from = points[i - 1];
      const corners = [from, to, to, from, from].map((each, k) =>
        position(each, (k === 2 || k === 3 ? ceiling : floor).metres),
      );
      return `<Polygon><altitudeMode>${ceiling.mode}</altitudeMode>${boundary("outer", corners.join(" "))}</Polygon>`;
    }),
  );
  return [polygon(rings, floor === GROUND ? undefined : floor), polygon(rings, ceiling), ...walls];
}

/** On the ground, at their own heights if they have any, or standing up to `top`. */
function plainShapes({ polygons, lines, points }: SimpleGeometry, top?: Level): string[] {
  const path =
    (name: string) =>
    (each: FlatPoints): string =>
      `<${name}>${placing(each, top, top !== undefined, name === "Point")}<coordinates>${positions(each, top)}</coordinates></${name}>`;
  return [
    ...polygons.map((rings) => polygon(rings, top, top !== undefined)),
    ...lines.map(path("LineString")),
    ...points.map(path("Point")),
  ];
}

function polygon(rings: FlatPolygon, level: Level | undefined, stands = false): string {
  const boundaries = rings.map((ring, i) => boundary(i === 0 ? "outer" : "inner", positions(ring, level)));
  return `<Polygon>${placing(rings[0], level, stands, false)}${boundaries.join("")}</Polygon>`;
}

function placing({ dimension }: FlatPoints, level: Level | undefined, stands: boolean, isPoint: boolean): string {
  const mode = level?.mode ?? (dimension === 3 ? "absolute" : undefined);
  if (!mode) return isPoint ? "" : "<tessellate>1</tessellate>";
  return `${stands ? "<extrude>1</extrude>" : ""}<altitudeMode>${mode}</altitudeMode>`;
}

function boundary(side: string, coordinates: string): string {
  return `<${side}BoundaryIs><LinearRing><coordinates>${coordinates}</coordinates></LinearRing></${side}BoundaryIs>`;
}

function positions(path: FlatPoints, level: Level | undefined): string {
  return unflatten(path)
    .map((point) => position(point, level?.metres ?? point.z))
    .join(" ");
}

/** To about a centimetre. */
function position({ x, y }: Point, z: number | undefined): string {
  const rounded = (value: number, decimals: number): string => value.toFixed(decimals).replace(/\.?0+$/, "");
  return `${rounded(x, 7)},${rounded(y, 7)}${z === undefined ? "" : `,${rounded(z, 2)}`}`;
}
