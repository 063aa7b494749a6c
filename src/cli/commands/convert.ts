import { statSync } from "node:fs";
import { extname } from "node:path";
import { csvTables, formatOfFile, OUTPUT_FORMATS, type ConvertOptions, type OutputFormat } from "../../index.js";
import { convert, writeTables } from "../../node/index.js";
import { UsageError, type Command } from "../command.js";
import { EXPORT_FLAGS, exportOptionsOf, type ExportFlags } from "../export-flags.js";
import { commaList, flag, OUTPUT_FLAG, positiveNumber } from "../flags.js";
import { openData } from "../open.js";
import { writeOutput } from "../print.js";
import { CALENDAR_FLAGS, WINDOW_FLAGS } from "../query-flags.js";

type Named =
  | "keepCrs"
  | "targetCrs"
  | "wrappers"
  | "flat"
  | "select"
  | "volumes"
  | "reformat"
  | "threads"
  | "from"
  | "until"
  | "timeZone"
  | "holidays";

/** Most flags have the names of their options. */
interface ConvertFlags extends ExportFlags, Pick<ConvertOptions, Named> {
  readonly to?: OutputFormat;
  readonly output?: string;
}

export const convertCommand: Command<ConvertFlags> = {
  name: "convert",
  summary: "convert to another format",
  example: "airspaces.xml -o airspaces.geojson",
  flags: [
    flag("--to <format>", "the format; may be left to the output's extension").choices(OUTPUT_FORMATS),
    OUTPUT_FLAG,
    flag("--keep-crs", "do not transform to WGS 84"),
    flag("--target-crs <name>", "the CRS of the output"),
    flag("--wrappers", "give each feature the names of the elements round it"),
    flag("--flat", "properties as the columns of a table, as in CSV and GeoPackage"),
    flag("--select <columns>", "only these columns of a flat table, separated by commas", commaList),
    flag("--volumes", "one feature for each layer of an airspace"),
    flag("--reformat", "with --to xml: write from the data objects, indented"),
    flag("--threads <n>", "threads for GeoJSON (default: 2 for large input on 3 cores or more)", positiveNumber),
    ...WINDOW_FLAGS,
    ...CALENDAR_FLAGS,
    ...EXPORT_FLAGS,
  ],
  async run(files, flags, log) {
    const { keepCrs, targetCrs, wrappers, flat, select, volumes, reformat, threads, from, until, timeZone, holidays } =
      flags;
    const to = flags.to ?? formatOfFile(flags.output ?? "");
    if (!to) throw new UsageError(`say which format to write with --to: ${OUTPUT_FORMATS.join(", ")}`);
    const options = {
      ...exportOptionsOf(flags, log),
      to,
      keepCrs,
      targetCrs,
      wrappers,
      flat,
      select,
      volumes,
      reformat,
      threads,
      from,
      until,
      timeZone,
      holidays,
      reuseBuffer: true,
    };
    // Options that do not fit the format are refused before any file is read.
    convert([], options);
    const lazyIfAlone = to === "xml" && !flags.type && !flags.id && !flags.reformat && !flags.strict;
    const data = await openData(files, flags, log, { lazyIfAlone, geojson: !to.startsWith("geojson") });
    // A plain copy decodes no member, and so finds nothing to warn of unless it is asked to look.
    if (to === "xml" && flags.strict) for (const { diagnostics } of data.documents) diagnostics.forEach(log.add);
    if (to === "csv" && isFolder(flags.output)) await writeTables(flags.output, await csvTables(data, options));
    else await writeOutput(flags.output, convert(data, options), flags.strict);
    return 0;
  },
};

/** A folder that is there, or a new name with no extension. */
function isFolder(output: string | undefined): output is string {
  if (output === undefined || output === "-") return false;
  return statSync(output, { throwIfNoEntry: false })?.isDirectory() ?? extname(output) === "";
}
