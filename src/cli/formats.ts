import { extname } from "node:path";
import { UsageError } from "./flags.js";

export const FORMATS = ["geojson", "geojsonseq", "json", "xml", "gml31", "gml32", "aixm511", "svg"] as const;

export type Format = (typeof FORMATS)[number];

const BY_EXTENSION = new Map<string, Format>([
  [".geojson", "geojson"],
  [".geojsonseq", "geojsonseq"],
  [".geojsonl", "geojsonseq"],
  [".geojsons", "geojsonseq"],
  [".json", "json"],
  [".xml", "xml"],
  [".gml", "xml"],
  [".aixm", "xml"],
  [".ofmx", "xml"],
  [".svg", "svg"],
]);

/** The format that `--to` names, or else the output's extension. */
export function formatOf(to: Format | undefined, output: string | undefined): Format {
  const format = to ?? BY_EXTENSION.get(extname(output ?? "").toLowerCase());
  if (!format) throw new UsageError(`say which format to write with --to: ${FORMATS.join(", ")}`);
  return format;
}
