import type { DataFile } from "../dataset/index.js";
import { DiagnosticLog, type Diagnostic } from "../diagnostics/index.js";
import { XMLNS, type DataDocument, type DataNode } from "../model/index.js";
import { geometryNames } from "./choose-geometry.js";
import { exportedFeatures, FeatureConverter } from "./feature-converter.js";
import { ExportInput, type ExportSetup, type Exportable } from "./input.js";
import { metadataOf } from "./metadata.js";
import type { ExportOptions } from "./options.js";
import { RemarkLog } from "./remarks.js";
import { extentOf, pathsOf } from "./simple-geometry.js";

/** What some data holds, as `aerogml info --json` prints it. */
export interface DataSummary {
  readonly files: readonly {
    readonly file: string;
    /** `AIXM`, `OFMX`, `GML` or `XML`. */
    readonly format: string;
    readonly version: string | null;
    readonly encoding: string;
    /** What it says of itself, such as its title and date, by the paths of the values; absent if it says nothing. */
    readonly metadata?: Record<string, string>;
  }[];
  readonly featureCount: number;
  /** How many there are of each type. */
  readonly features: Record<string, number>;
  /** For each type that has any, the names of its geometry properties, which the option `geometry` takes. */
  readonly geometries: Record<string, string[]>;
  /** For each type whose geometry is derived, how many features have none, by the reason. */
  readonly notDerived: Record<string, Record<string, number>>;
  /** The names of CRSs, as the files spell them. */
  readonly crs: readonly string[];
  /** West, south, east and north, on WGS 84 unless the geometry has no CRS. */
  readonly bounds: readonly number[] | null;
  /** How many there are of each code. */
  readonly diagnostics: Record<string, number>;
}

/** In the order in which they decide: an AIXM file uses GML too. */
const FORMATS: readonly [pattern: RegExp, format: string, version?: string][] = [
  [/^http:\/\/www\.aixm\.aero\/schema\/(\d[\d.]*)(\/message)?$/, "AIXM"],
  [/^http:\/\/www\.opengis\.net\/gml\/(3\.3)\//, "GML"],
  [/^http:\/\/www\.opengis\.net\/gml\/(3\.2)$/, "GML"],
  [/^http:\/\/www\.opengis\.net\/gml$/, "GML", "3.1"],
];

/** An input that gathers its diagnostics as it passes them on, with those that reading its files has found. */
function loggedInput(
  setup: ExportSetup,
  source: Exportable,
  options: ExportOptions,
): { input: ExportInput; log: DiagnosticLog } {
  const log = new DiagnosticLog();
  const take = (found: Diagnostic): void => {
    log.add(found);
    input.report(found);
  };
  const input: ExportInput = new ExportInput(setup, source, options, take);
  for (const file of input.data.store.files) (file.index ? file : file.document).diagnostics.forEach(log.add);
  return { input, log };
}

export async function summaryOf(setup: ExportSetup, source: Exportable, options: ExportOptions): Promise<DataSummary> {
  const { input, log } = loggedInput(setup, source, options);
  const remarks = new RemarkLog(input);
  const converter = new FeatureConverter(input, remarks.add);
  converter.extentOnly = true;
  const counts = new Map<string, number>();
  const geometries = new Map<string, Set<string>>();
  const notDerived: DataSummary["notDerived"] = {};
  const bounds = extentOf([]);
  const crsNames = new Set<string>();
  const namespaces = new Map<DataDocument | undefined, Set<string>>();
  for await (const { state, geometry, reason } of exportedFeatures(input, remarks, converter)) {
    const { featureType, nodes } = state.feature;
    counts.set(featureType, (counts.get(featureType) ?? 0) + 1);
    for (const name of state.isAirspace ? [] : geometryNames(state.propertyNodes, state.feature.store))
      geometries.set(featureType, (geometries.get(featureType) ?? new Set<string>()).add(name));
    if (reason) (notDerived[featureType] ??= {})[reason] = (notDerived[featureType][reason] ?? 0) + 1;
    if (geometry) extentOf(pathsOf(geometry), bounds);
    for (const node of nodes) {
      const used = namespaces.get(node.document) ?? new Set();
      if (used.size === 0) for (let at = node.parent; at; at = at.parent) visit(at.child("boundedBy"), used, crsNames);
      namespaces.set(node.document, used);
      visit(node, used, crsNames);
    }
  }
  const { store } = input.data;
  const diagnostics: Record<string, number> = {};
  for (const { count, shown } of log.groups) diagnostics[shown[0].code] = (diagnostics[shown[0].code] ?? 0) + count;
  return {
    files: store.files.map((file) => ({
      file: file.name,
      ...(store.describe(file) ?? formatOf(file, namespaces.get(file.document))),
      encoding: file.document.info.encoding.name,
      ...metadataMember(file),
    })),
    featureCount: [...counts.values()].reduce((sum, count) => sum + count, 0),
    features: Object.fromEntries([...counts].sort()),
    geometries: Object.fromEntries([...geometries].sort().map(([type, names]) => [type, [...names]])),
    notDerived,
    crs: [...crsNames].sort(),
    bounds: bounds[0] <= bounds[2] ? bounds : null,
    diagnostics,
  };
}

function metadataMember(file: DataFile): { metadata?: Record<string, string> } {
  const metadata = metadataOf(file);
  return Object.keys(metadata).length > 0 ? { metadata } : {};
}

function visit(node: DataNode | undefined, namespaces: Set<string>, crsNames: Set<string>): void {
  if (!node) return;
  namespaces.add(node.name.namespace);
  const crs = node.attribute("srsName");
  if (crs !== undefined) crsNames.add(crs);
  for (const child of node.elements) visit(child, namespaces, crsNames);
}

/** By the namespaces that its features use, and failing that by those that its root declares. */
function formatOf({ document }: DataFile, used: Iterable<string> = []): { format: string; version: string | null } {
  const root = document.rootNode;
  const declared = root.attributes.filter(({ name }) => name.namespace === XMLNS).map(({ value }) => value);
  for (const namespaces of [[root.name.namespace, ...used], declared]) {
    for (const [pattern, format, version] of FORMATS) {
      const match = namespaces.map((namespace) => pattern.exec(namespace)).find(Boolean);
      const isGml2 = match && version && !root.type.model.type(match[0], "CurveType");
      if (match) return { format, version: isGml2 ? "2" : (version ?? match[1]) };
    }
  }
  return { format: "XML", version: null };
}
