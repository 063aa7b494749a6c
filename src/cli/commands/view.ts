import { basename, resolve } from "node:path";
import { convert, viewerPage } from "../../index.js";
import { FILE_HELP, UsageError, type Command } from "../command.js";
import { EXPORT_FLAGS, exportOptionsOf, type ExportFlags } from "../export-flags.js";
import { flagOf, OUTPUT_FLAG } from "../flags.js";
import { openData } from "../open.js";
import { writeOutput } from "../print.js";
import { CALENDAR_FLAGS, WINDOW_FLAGS } from "../query-flags.js";

interface ViewFlags extends ExportFlags {
  readonly output?: string;
  readonly from?: Date;
  readonly until?: Date;
  readonly timeZone?: string;
  readonly holidays?: readonly string[];
}

const DATA_FLAGS = [
  "type",
  "id",
  "bbox",
  "geometry",
  "at",
  "from",
  "until",
  "timeZone",
  "holidays",
  "tolerance",
  "crs",
  "axisOrder",
] as const;

export const viewCommand: Command<ViewFlags> = {
  name: "view",
  summary: "write a map as one page that works offline",
  example: "airspaces.xml -o map.html",
  arguments: { "[file...]": `${FILE_HELP}; with none, files are dropped into the page` },
  flags: [OUTPUT_FLAG, ...WINDOW_FLAGS, ...CALENDAR_FLAGS, ...EXPORT_FLAGS],
  async run(files, flags, log) {
    const { output, from, until, timeZone, holidays, strict } = flags;
    if (files.length === 0) {
      const given = DATA_FLAGS.find((name) => flags[name] !== undefined);
      if (given) throw new UsageError(`${flagOf(given)} needs a file`);
      if (!output && process.stdout.isTTY) throw new UsageError("name the page, as in: aerogml view -o viewer.html");
      await writeOutput(output, await viewerPage());
      return 0;
    }
    const names = files.map((file) => (file === "-" ? "Standard input" : basename(resolve(file))));
    const title = names.length > 2 ? undefined : names.join(", ");
    const options = { ...exportOptionsOf(flags, log), to: "html", title, from, until, timeZone, holidays } as const;
    // What opening finds stays with the data, so that the page lists it too.
    const data = await openData(files, flags, log, { onDiagnostic: undefined });
    data.diagnostics.forEach(log.add);
    await writeOutput(output, convert(data, options), strict);
    return 0;
  },
};
