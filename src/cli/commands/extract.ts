import { extract } from "../../index.js";
import type { Command } from "../command.js";
import { EXPORT_FLAGS, exportOptionsOf, type ExportFlags } from "../export-flags.js";
import { OUTPUT_FLAG } from "../flags.js";
import { openData } from "../open.js";
import { writeOutput } from "../print.js";

export const extractCommand: Command<ExportFlags & { readonly output?: string }> = {
  name: "extract",
  summary: "write the chosen features, with all that they need, as a file that stands alone",
  example: "aip.zip --type Airspace --bbox -5,56,-3,58 -o north.xml",
  flags: [OUTPUT_FLAG, ...EXPORT_FLAGS],
  async run(files, flags, log) {
    const data = await openData(files, flags, log);
    await writeOutput(flags.output, extract(data, exportOptionsOf(flags, log)), flags.strict);
    return 0;
  },
};
