import { convert as convertTo, decode, toGeoJSON, type Diagnostic, type ExportOptions } from "../../src/index.js";

const NAMESPACES = [
  'xmlns="urn:test" xmlns:app="urn:test" xmlns:gml="http://www.opengis.net/gml/3.2"',
  'xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"',
].join(" ");

/** A collection with one `Thing` on each line after the first. */
export function collection(...contents: string[]) {
  const members = contents.map((content, i) => `<member><Thing gml:id="t${i}">${content}</Thing></member>`);
  return decode([`<FeatureCollection ${NAMESPACES}>`, ...members, "</FeatureCollection>"].join("\n"));
}

/** The first of the features with this content, and what converting them reported. */
export async function convert(content: string | string[], options: ExportOptions = {}) {
  const diagnostics: Diagnostic[] = [];
  const onDiagnostic = (diagnostic: Diagnostic) => diagnostics.push(diagnostic);
  const result = await toGeoJSON(collection(...[content].flat()), { onDiagnostic, ...options });
  return { ...result, ...result.features[0], diagnostics, codes: diagnostics.map(({ code }) => code) };
}

const srs = (name: string) => (name ? ` srsName="${name}"` : "");
const ring = (numbers: string) => `<gml:LinearRing><gml:posList>${numbers}</gml:posList></gml:LinearRing>`;

export const point = (numbers: string, name = "CRS:84") =>
  `<gml:Point${srs(name)}><gml:pos>${numbers}</gml:pos></gml:Point>`;

export const line = (numbers: string, name = "CRS:84") =>
  `<gml:LineString${srs(name)}><gml:posList>${numbers}</gml:posList></gml:LineString>`;

export function polygon(rings: string | string[], name = "CRS:84") {
  const [exterior, ...holes] = [rings].flat().map(ring);
  const interiors = holes.map((hole) => `<gml:interior>${hole}</gml:interior>`).join("");
  return `<gml:Polygon${srs(name)}><gml:exterior>${exterior}</gml:exterior>${interiors}</gml:Polygon>`;
}

export const multiSurface = (...polygons: string[]) =>
  `<gml:MultiSurface>${polygons.map((each) => `<gml:surfaceMember>${each}</gml:surfaceMember>`).join("")}</gml:MultiSurface>`;

export const envelope = (lower: string, upper: string) =>
  `<gml:Envelope srsName="CRS:84"><gml:lowerCorner>${lower}</gml:lowerCorner><gml:upperCorner>${upper}</gml:upperCorner></gml:Envelope>`;

/** The whole output of `convert`. */
export async function textOf(source, options) {
  const pieces = [];
  for await (const bytes of convertTo(source, options)) pieces.push(bytes);
  return Buffer.concat(pieces).toString();
}
