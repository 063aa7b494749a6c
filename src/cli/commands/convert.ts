import type { CommandRunner } from "../command.js";
import { UsageError, type SelectionFlags } from "../flags.js";
import { formatOf, type Format } from "../formats.js";

export interface ConvertFlags extends SelectionFlags {
  readonly to?: Format;
  readonly output?: string;
  readonly keepCrs?: boolean;
  readonly reformat?: boolean;
  readonly threads?: number;
}

export const run: CommandRunner<ConvertFlags> = async (files, flags, log) => {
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
};
