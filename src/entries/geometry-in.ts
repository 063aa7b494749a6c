import { decodeWith } from "../codec/index.js";
import { CrsTable } from "../crs/index.js";
import { AerogmlError, argumentError, checkOptions, type Reporter } from "../diagnostics/index.js";
import {
  gmlOfGeoJSON,
  loadProjectionsFor,
  transformGeometry,
  type FromGeoJSONOptions,
  type GmlShape,
} from "../gml/index.js";
import { DataDocument, DataObject, objectOf } from "../model/index.js";
import { defaultCrsTable } from "./crs-tables.js";
import { gmlCatalog } from "./gml-catalog.js";

export type { FromGeoJSONOptions };

interface GeoJSONObject {
  readonly type: string;
  readonly id?: unknown;
  readonly name?: unknown;
  readonly crs?: unknown;
  readonly bbox?: unknown;
  readonly properties?: unknown;
}

/** Where `transform` takes geometry, and how finely. */
export interface TransformOptions {
  /** The name of the CRS, as in `EPSG:25832`. */
  readonly to: string;
  /** In metres: how far the new geometry may lie from the old. Default 1. */
  readonly tolerance?: number;
  /** The CRS of geometry that names none, in place of the document's. */
  readonly crs?: string;
  /** The CRSs that names stand for, in place of the document's. */
  readonly crsTable?: CrsTable;
  /** Takes each diagnostic, in place of the document. */
  readonly onDiagnostic?: Reporter;
}

/**
 * Rewrites the geometry of a document or an object in another CRS, in place. Lines gain points, and arcs stay arcs, as
 * far as the tolerance asks and allows. A geometry that has no way there stays in its own CRS, with a warning.
 * @param source - A document, a feature or a geometry. It is also the result.
 * @param options - `to` names the CRS.
 * @throws `crs-unknown` or `crs-unsupported` for the target; and, for a single geometry, why it cannot be transformed.
 * Then nothing has changed.
 * @example
 * ```ts
 * import { encode, fromGeoJSON, transform } from "aerogml";
 *
 * const point = fromGeoJSON({ type: "Point", coordinates: [9, 50] });
 * console.log(encode(await transform(point, { to: "EPSG:25832" })));
 * ```
 */
export async function transform<Source extends DataDocument | DataObject>(
  source: Source,
  options: TransformOptions,
): Promise<Source> {
  const node = source instanceof DataDocument ? source.rootNode : source instanceof DataObject && source.dataNode;
  if (!node) throw argumentError("transform", "source", "a document or a data object", source);
  checkOptions("transform", options, {
    to: "string",
    tolerance: "number",
    crs: "string",
    crsTable: "object",
    onDiagnostic: "function",
  });
  if (!options?.to) throw argumentError("transform", "the option to", "the name of a CRS", options?.to);
  const { to, tolerance, crs, crsTable, onDiagnostic } = options;
  if (!((tolerance ?? 1) > 0)) throw argumentError("transform", "tolerance", "above 0", tolerance);
  const context = { tolerance, crs, crsTable, defaultCrsTable: defaultCrsTable(), report: onDiagnostic };
  await loadProjectionsFor(node, { ...context, targetCrs: to });
  transformGeometry(node, to, context);
  return source;
}

/**
 * GeoJSON as GML: a geometry for a geometry, and a document for a feature or a collection.
 * @param value - GeoJSON as an object or as text. Text may also be a sequence of features, one on each line.
 * @param options - The version of GML, and the CRS to write in.
 * @throws `geojson-invalid` for what is not GeoJSON; `crs-unknown`; and `crs-projections-not-loaded` for one of the rarer
 * projections, until `loadProjections` has been awaited.
 * @example
 * ```ts
 * import { encode, fromGeoJSON } from "aerogml";
 *
 * const geometry = { type: "LineString", coordinates: [[8.5, 50], [8.6, 50.1]] };
 * console.log(encode(fromGeoJSON({ type: "Feature", properties: { name: "A 5" }, geometry })));
 * ```
 */
export function fromGeoJSON(
  value: GeoJSONObject & ({ readonly features: unknown } | { readonly geometry: unknown }),
  options?: FromGeoJSONOptions,
): DataDocument;
/**
 * A GeoJSON geometry as a GML geometry.
 * @param value - The geometry.
 * @param options - The version of GML, and the CRS to write in.
 * @throws As for a feature.
 */
export function fromGeoJSON(
  value: GeoJSONObject & ({ readonly coordinates: unknown } | { readonly geometries: unknown }),
  options?: FromGeoJSONOptions,
): GmlShape;
/**
 * Any GeoJSON, or its text, as GML.
 * @param value - What it holds decides the result.
 * @param options - The version of GML, and the CRS to write in.
 * @throws As for a feature.
 */
export function fromGeoJSON(value: object | string, options?: FromGeoJSONOptions): DataDocument | DataObject;
export function fromGeoJSON(value: object | string, options?: FromGeoJSONOptions): DataDocument | DataObject {
  checkOptions("fromGeoJSON", options, {
    version: ["3.1", "3.2"],
    srsName: "string",
    crs: "string",
    typeName: "string",
    tolerance: "number",
    crsTable: "object",
    file: "string",
    onDiagnostic: "function",
  });
  const { file, crsTable = defaultCrsTable(), onDiagnostic } = options ?? {};
  const json = typeof value === "string" ? parsed(value, file) : value;
  if (!json || typeof json !== "object" || Array.isArray(json))
    throw argumentError("fromGeoJSON", "value", "GeoJSON", json);
  if (!(crsTable instanceof CrsTable))
    throw argumentError("fromGeoJSON", "crsTable", "a table from createCrsTable", crsTable);
  const { xml, diagnostics } = gmlOfGeoJSON(json, crsTable, options ?? {});
  const document = decodeWith(gmlCatalog(), xml, { file, crsTable, onDiagnostic });
  for (const each of diagnostics) document.report(each);
  return document.rootNode.name.local === "FeatureCollection" ? document : objectOf(document.rootNode);
}

/** Text whose first line is whole, and has others after it, is a sequence. */
function parsed(given: string, file: string | undefined): unknown {
  const text = given.trim();
  const isSequence = text.startsWith("\x1e") || /^\{[^\n]*\}\s*\n\s*\{/.test(text);
  try {
    if (!isSequence) return JSON.parse(text);
    const records = text.split(text.startsWith("\x1e") ? "\x1e" : "\n").filter((record) => record.trim() !== "");
    return { type: "FeatureCollection", features: records.map((record): unknown => JSON.parse(record)) };
  } catch (error) {
    throw new AerogmlError("geojson-invalid", `this is not JSON: ${(error as Error).message}`, { file });
  }
}
