import { summarize, type DataSummary } from "../../index.js";
import type { Command } from "../command.js";
import { EXPORT_FLAGS, exportOptionsOf, type ExportFlags } from "../export-flags.js";
import { JSON_FLAG } from "../flags.js";
import { openData } from "../open.js";
import { printJson, printLines } from "../print.js";

const METADATA_LINES = 12;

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

function linesOf(summary: DataSummary): string[] {
  const { files, featureCount, features, geometries, notDerived, crs, bounds, diagnostics } = summary;
  const table = (counts: Record<string, number>): string[] =>
    Object.entries(counts).map(([name, count]) => `${String(count).padStart(8)}  ${name}`);
  const formats = new Set(files.map(({ format, version }) => [format, version].filter(Boolean).join(" ")));
  const named = Object.entries(geometries).map(([type, names]) => `  ${type}: ${names.join(", ")}`);
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...lines] : []);
  const reasons = Object.entries(notDerived).flatMap(([type, counts]) =>
    Object.entries(counts).map(([reason, count]) => [`${type}: ${reason}`, count] as const),
  );
  return [
    files.length === 1 ? `File: ${files[0].file} (${files[0].encoding})` : `Files: ${files.length}`,
    `Format: ${[...formats].join(", ")}`,
    `Features: ${featureCount}`,
    ...table(features),
    `CRS: ${crs.join(", ") || "none named"}`,
    `Bounds: ${bounds?.map((value) => +value.toFixed(6)).join(" ") ?? "none"}`,
    ...section("Geometries:", named),
    ...section("No geometry can be derived:", table(Object.fromEntries(reasons))),
    ...section("Metadata:", metadataLines(files)),
    `Diagnostics: ${Object.values(diagnostics).reduce((sum, count) => sum + count, 0)}`,
    ...table(diagnostics),
  ];
}

/** The first few values, each on one short line. `--json` has them all. */
function metadataLines(files: DataSummary["files"]): string[] {
  const values = files.flatMap(({ metadata = {} }) => Object.entries(metadata));
  const lines = [...new Set(values.map(([name, value]) => `  ${name}: ${value.replace(/\s+/g, " ")}`))];
  const shown = lines.slice(0, METADATA_LINES).map((line) => (line.length > 160 ? `${line.slice(0, 159)}…` : line));
  return lines.length > shown.length
    ? [...shown, `  and ${lines.length - shown.length} more (--json lists them)`]
    : shown;
}
