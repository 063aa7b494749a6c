import { extentGeometry, GeoJSONConverter } from "../../export/index.js";
import type { Command } from "../command.js";
import { openInputs } from "../documents.js";
import { convertAll, exportOptionsOf } from "../features.js";
import { JSON_FLAG, SELECTION_FLAGS, type SelectionFlags } from "../flags.js";
import { openFeatures } from "../open-features.js";
import { printJson, printLines } from "../print.js";
import { Survey } from "../survey.js";

interface Info {
  readonly files: readonly {
    readonly file: string;
    readonly format: string;
    readonly version: string | null;
    readonly encoding: string;
  }[];
  readonly featureCount: number;
  readonly features: Record<string, number>;
  readonly crs: readonly string[];
  /** West, south, east and north, on WGS 84 unless the geometry has no CRS. */
  readonly bounds: readonly number[] | null;
  readonly diagnostics: Record<string, number>;
}

export const infoCommand: Command<SelectionFlags & { readonly json?: boolean }> = {
  name: "info",
  summary: "show format, features by type, CRSs, bounds and diagnostics",
  example: "airspaces.xml",
  flags: [JSON_FLAG, ...SELECTION_FLAGS],
  async run(names, flags, log) {
    const converter = new GeoJSONConverter(exportOptionsOf(flags), extentGeometry);
    const source = await openFeatures(await openInputs(names, flags, log), flags, log);
    const counts = new Map<string, number>();
    const survey = new Survey();
    await convertAll(source, converter, ({ geometry }, { featureType, nodes }) => {
      counts.set(featureType, (counts.get(featureType) ?? 0) + 1);
      for (const node of nodes) survey.addFeature(node);
      if (geometry) survey.addGeometry(geometry);
    });
    const info: Info = {
      files: source.documents.map((document) => ({
        file: document.file,
        ...survey.formatOf(document),
        encoding: document.frame.encoding.name,
      })),
      featureCount: [...counts.values()].reduce((sum, count) => sum + count, 0),
      features: Object.fromEntries([...counts].sort()),
      crs: [...survey.crsNames].sort(),
      bounds: survey.bounds[0] <= survey.bounds[2] ? survey.bounds : null,
      diagnostics: Object.fromEntries(log.groups.map(({ count, shown }) => [shown[0].code, count])),
    };
    await (flags.json ? printJson(info) : printLines(linesOf(info)));
    return 0;
  },
};

function linesOf({ files, featureCount, features, crs, bounds, diagnostics }: Info): string[] {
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
