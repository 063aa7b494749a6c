import { summarize, type DataSummary } from "../../index.js";
import type { Command } from "../command.js";
import { EXPORT_FLAGS, exportOptionsOf, type ExportFlags } from "../export-flags.js";
import { JSON_FLAG } from "../flags.js";
import { openData } from "../open.js";
import { printJson, printLines } from "../print.js";

export const infoCommand: Command<ExportFlags & { readonly json?: boolean }> = {
  name: "info",
  summary: "show format, features by type, CRSs, bounds and diagnostics",
  example: "airspaces.xml",
  flags: [JSON_FLAG, ...EXPORT_FLAGS],
  async run(names, flags, log) {
    const options = exportOptionsOf(flags, log);
    const summary = await summarize(await openData(names, flags, log), options);
    await (flags.json ? printJson(summary) : printLines(linesOf(summary)));
    return 0;
  },
};

function linesOf({ files, featureCount, features, crs, bounds, diagnostics }: DataSummary): string[] {
  const table = (counts: Record<string, number>): string[] =>
    Object.entries(counts).map(([name, count]) => `${String(count).padStart(8)}  ${name}`);
  const formats = new Set(files.map(({ format, version }) => [format, version].filter(Boolean).join(" ")));
  return [
    files.length === 1 ? `File: ${files[0].file} (${files[0].encoding})` : `Files: ${files.length}`,
    `Format: ${[...formats].join(", ")}`,
    `Features: ${featureCount}`,
    ...table(features),
    `CRS: ${crs.join(", ") || "none named"}`,
    `Bounds: ${bounds?.map((value) => +value.toFixed(6)).join(" ") ?? "none"}`,
    `Diagnostics: ${Object.values(diagnostics).reduce((sum, count) => sum + count, 0)}`,
    ...table(diagnostics),
  ];
}
