import { basename } from "node:path";
import { convert } from "../../index.js";
import type { Command } from "../command.js";
import { EXPORT_FLAGS, exportOptionsOf, type ExportFlags } from "../export-flags.js";
import { OUTPUT_FLAG } from "../flags.js";
import { openData } from "../open.js";
import { writeOutput } from "../print.js";

export const viewCommand: Command<ExportFlags & { readonly output?: string }> = {
  name: "view",
  summary: "write a map as one page that works offline",
  example: "airspaces.xml -o map.html",
  flags: [OUTPUT_FLAG, ...EXPORT_FLAGS],
  async run(files, flags, log) {
    const title = files.length > 1 ? undefined : files[0] === "-" ? "Standard input" : basename(files[0]);
    const options = { ...exportOptionsOf(flags, log), to: "html", title } as const;
    await writeOutput(flags.output, convert(await openData(files, flags, log), options), flags.strict);
    return 0;
  },
};
