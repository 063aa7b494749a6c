import { UsageError, type Command } from "../command.js";
import { flag, OUTPUT_FLAG, positiveNumber, SELECTION_FLAGS, type SelectionFlags } from "../flags.js";
import { formatOf, FORMATS, type Format } from "../formats.js";

export interface ConvertFlags extends SelectionFlags {
  readonly to?: Format;
  readonly output?: string;
  readonly keepCrs?: boolean;
  readonly reformat?: boolean;
  readonly threads?: number;
}

export const convertCommand: Command<ConvertFlags> = {
  name: "convert",
  summary: "convert to another format",
  example: "airspaces.xml -o airspaces.geojson",
  flags: [
    flag("--to <format>", "the format; may be left to the output's extension").choices(FORMATS),
    OUTPUT_FLAG,
    flag("--keep-crs", "do not transform to WGS 84"),
    flag("--reformat", "with --to xml: write from the data objects, indented"),
    flag("--threads <n>", "threads for GeoJSON (default: 2 for 16 to 250 MB of features, else 1)", positiveNumber),
    ...SELECTION_FLAGS,
  ],
  async run(files, flags, log) {
    const format = formatOf(flags.to, flags.output);
    if (format === "geojson" || format === "geojsonseq" || format === "svg") {
      if (flags.reformat) throw new UsageError(`--reformat is for XML, not for ${format}`);
      const { convertToGeoJSON, convertToSvg } = await import("../convert/to-features.js");
      await (format === "svg"
        ? convertToSvg(files, flags, log)
        : convertToGeoJSON(format === "geojsonseq", files, flags, log));
    } else {
      if (flags.at !== undefined && format !== "aixm511")
        throw new UsageError(`${format} keeps all time slices, and takes no --at`);
      await (await import("../convert/to-document.js")).convertToDocument(format, files, flags, log);
    }
    return 0;
  },
};
