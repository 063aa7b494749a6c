import { encodeToBytes, toJSON, xmlToJson } from "../codec/index.js";
import { millisecondsOf, Pacer } from "../dataset/index.js";
import type { PeriodOptions } from "../dataset/status.js";
import { AerogmlError, argumentError, type OptionKinds } from "../diagnostics/index.js";
import { convertGml, type GmlVersion } from "../gml/index.js";
import type { DataDocument } from "../model/index.js";
import { copyOf, documentOf, wholeFile } from "./documents.js";
import { inertJson, writeGeoJSON } from "./geojson-writer.js";
import { ExportInput, type ExportSetup, type Exportable } from "./input.js";
import { writeKml, writeKmz } from "./kml.js";
import { writeOpenAir } from "./openair.js";
import { checkExportOptions, EXPORT_OPTIONS, type ExportOptions } from "./options.js";
import { drawSVG } from "./svg.js";
import { writeCsv } from "./table/csv.js";

/** The formats that `convert` writes, each with the extensions that name it. */
const EXTENSIONS = {
  geojson: [".geojson"],
  geojsonseq: [".geojsonl", ".geojsonseq"],
  geojsons: [".geojsons"],
  json: [".json"],
  xml: [".xml", ".gml", ".aixm", ".ofmx"],
  gml31: [],
  gml32: [],
  aixm51: [],
  aixm511: [],
  aixm52: [],
  gpkg: [".gpkg"],
  csv: [".csv"],
  kml: [".kml"],
  kmz: [".kmz"],
  openair: [".openair"],
  svg: [".svg"],
  html: [".html", ".htm"],
} satisfies Record<string, string[]>;

/** A value of `to`. */
export type OutputFormat = keyof typeof EXTENSIONS;

/** Every value of `to`. */
export const OUTPUT_FORMATS = /* @__PURE__ */ Object.keys(EXTENSIONS) as readonly OutputFormat[];

/** What to convert to, and how. */
export interface ConvertOptions extends ExportOptions {
  readonly to: OutputFormat;
  /** For XML: write from the data objects, indented. */
  readonly reformat?: boolean;
  /** Of the map page or the KML document. Default: the names of the files. */
  readonly title?: string;
  /** With `until`, the window whose active periods OpenAir and the map page show. */
  readonly from?: Date | string;
  readonly until?: Date | string;
  /** For schedules in that window: the IANA name of the zone whose summer time counts, and the dates of holidays. */
  readonly timeZone?: PeriodOptions["timeZone"];
  readonly holidays?: PeriodOptions["holidays"];
  /** How many threads may write GeoJSON, for a data set from `openDataSet`. The output is the same with any number. */
  readonly threads?: number;
  /** Lets a piece be overwritten once the next is asked for. That saves time and memory if each is written at once. */
  readonly reuseBuffer?: boolean;
}

/** One output format. */
export interface Writer {
  /** The options that it would have to ignore. */
  readonly refuses: readonly (keyof ConvertOptions)[];
  write(setup: ExportSetup, source: Exportable, options: ConvertOptions): AsyncIterable<Uint8Array | string>;
}

/** A data set of `aerogml/node`, which brings what only Node can write. */
export interface GeoPackageWriter {
  readonly writeGeoPackage: Writer["write"];
}

const CONVERT_OPTIONS: OptionKinds<ConvertOptions> = {
  ...EXPORT_OPTIONS,
  to: OUTPUT_FORMATS,
  reformat: "boolean",
  title: "string",
  from: "time",
  until: "time",
  timeZone: "string",
  holidays: "object",
  threads: "number",
  reuseBuffer: "boolean",
};

const ON_WGS84 = ["reformat", "keepCrs", "targetCrs"] as const;
const GEOJSON: Writer = { refuses: ["reformat"], write: writeGeoJSON };

/** Those that need nothing from a layer above. */
export const WRITERS = {
  geojson: GEOJSON,
  geojsonseq: GEOJSON,
  geojsons: GEOJSON,
  json: documentWriter((input) => {
    const file = wholeFile(input);
    if (!file) return [jsonText(toJSON(reported(documentOf(input), input)))];
    const { encoding } = file.document.info;
    const options = { ...file.options, encoding, format: jsonText, onDiagnostic: input.report };
    return xmlToJson(input.setup.catalog, file.bytes, options);
  }),
  xml: documentWriter((input, { reformat, reuseBuffer }) => {
    const file = reformat ? undefined : wholeFile(input);
    return file ? copyOf(file, input, reuseBuffer) : [encodeToBytes(documentOf(input), { reformat })];
  }),
  gml31: gmlWriter("3.1"),
  gml32: gmlWriter("3.2"),
  csv: { refuses: ["reformat"], write: writeCsv },
  gpkg: {
    refuses: ["reformat"],
    write(setup, source, options) {
      const write = (source as Partial<GeoPackageWriter> | undefined)?.writeGeoPackage;
      if (write) return write(setup, source, options);
      const cure = "open the data with openDataSet, or call the convert of aerogml/node";
      throw new AerogmlError("argument-invalid", `a GeoPackage needs SQLite and a disk: ${cure}`);
    },
  },
  kml: { refuses: ON_WGS84, write: writeKml },
  kmz: { refuses: ON_WGS84, write: writeKmz },
  openair: { refuses: [...ON_WGS84, "select"], write: writeOpenAir },
  svg: {
    refuses: ["reformat"],
    async *write(setup, source, options) {
      yield await drawSVG(new ExportInput(setup, source, options));
    },
  },
  html: {
    refuses: ["reformat", "targetCrs", "flat", "select", "volumes"],
    async *write(setup, source, options) {
      yield* (await import("./map/page.js")).writeMap(setup, source, options);
    },
  },
} satisfies Partial<Record<OutputFormat, Writer>>;

/**
 * The format that a file's extension stands for; undefined if it names none.
 * @param name A file's name or path, as in `airspaces.geojson`.
 * @throws `argument-invalid` for what is no string.
 */
export function formatOfFile(name: string): OutputFormat | undefined {
  if (typeof name !== "string") throw argumentError("formatOfFile", "name", "a string", name);
  return OUTPUT_FORMATS.find((format) => EXTENSIONS[format].some((each) => name.toLowerCase().endsWith(each)));
}

/** Throws at once for options that make no sense. The work begins when the first bytes are asked for. */
export function convertWith(
  setup: ExportSetup,
  writers: Readonly<Record<OutputFormat, Writer>>,
  source: Exportable,
  given: ConvertOptions,
): AsyncGenerator<Uint8Array> {
  const options = checkExportOptions("convert", given, CONVERT_OPTIONS);
  const { to, threads = 1 } = options;
  if (to === undefined) throw argumentError("convert", "to", `one of ${OUTPUT_FORMATS.join(", ")}`, to);
  if (!(threads > 0)) throw argumentError("convert", "threads", "a positive number", threads);
  const [from, until] = [options.from, options.until].map(millisecondsOf);
  if ((from ?? until) !== undefined && !(Number(from) < Number(until)))
    throw new AerogmlError("argument-invalid", "a window needs both --from and --until, and must end after it begins");
  const timeless = to === "openair" || to === "html" ? [] : (["from"] as const);
  const refused = [...writers[to].refuses, ...timeless].find((name) => options[name]);
  if (refused) {
    const flag = refused.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const hint = refused === "at" ? " keeps all time slices, and" : "";
    throw new AerogmlError("argument-invalid", `${to}${hint} takes no --${flag} (the option ${refused})`);
  }
  return bytesOf(writers[to].write(setup, source, options), options);
}

async function* bytesOf(
  pieces: AsyncIterable<Uint8Array | string>,
  { signal }: ConvertOptions,
): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  signal?.throwIfAborted();
  for await (const piece of pieces) {
    signal?.throwIfAborted();
    if (piece.length > 0) yield typeof piece === "string" ? encoder.encode(piece) : piece;
  }
}

/** A format that holds the documents themselves, with all their time slices. */
export function documentWriter(
  write: (input: ExportInput, options: ConvertOptions) => Iterable<Uint8Array | string>,
  refuses: Writer["refuses"] = ["at", "bbox", "flat", "select", "volumes", "geometry"],
): Writer {
  return {
    refuses,
    async *write(setup, source, options) {
      const input = new ExportInput(setup, source, options);
      if (options.targetCrs || (options.to !== "xml" && options.to !== "json")) await input.ready();
      const pacer = new Pacer("writing", 1, { signal: options.signal });
      for (const piece of write(input, options)) {
        if (pacer.due(0)) await pacer.pause();
        yield piece;
      }
    },
  };
}

/** The document, once all its members are decoded and what that found is passed on. */
export function reported(document: DataDocument, input: ExportInput): DataDocument {
  document.diagnostics.forEach(input.report);
  return document;
}

function gmlWriter(version: GmlVersion): Writer {
  return documentWriter((input, { reformat }) => {
    const converted = convertGml(documentOf(input), version, input.setup.catalog.modelFor());
    return [encodeToBytes(reported(converted, input), { reformat })];
  });
}

/**
 * JSON as the commands print it: indented, with a list of numbers on one line, and with nothing that a terminal obeys.
 * @param value Anything that `JSON.stringify` takes.
 * @throws What `JSON.stringify` throws, as for a value that holds itself.
 */
export function jsonText(value: unknown): string {
  const json = JSON.stringify(value, undefined, 2) ?? "null";
  // No string can pass for a list, as none holds a raw line break.
  const inLine = (list: string): string => `[${list.slice(1, -1).trim().replace(/\s+/g, " ")}]`;
  return `${inertJson(json.replace(/\[\n[-\d\s.,e+]+\]/g, inLine))}\n`;
}
