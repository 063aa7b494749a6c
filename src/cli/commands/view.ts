import { basename } from "node:path";
import { GeoJSONConverter } from "../../export/index.js";
import type { MapFeature } from "../../export/map/data.js";
import { mapFeature } from "../../export/map/feature.js";
import { mapPage } from "../../export/map/page.js";
import type { Command } from "../command.js";
import { openInputs } from "../documents.js";
import { convertAll, exportOptionsOf } from "../features.js";
import { OUTPUT_FLAG, SELECTION_FLAGS, type SelectionFlags } from "../flags.js";
import { openFeatures } from "../open-features.js";
import { withOutput } from "../output.js";

export const viewCommand: Command<SelectionFlags & { readonly output?: string }> = {
  name: "view",
  summary: "write a map as one page that works offline",
  example: "airspaces.xml -o map.html",
  flags: [OUTPUT_FLAG, ...SELECTION_FLAGS],
  async run(files, flags, log) {
    const options = exportOptionsOf(flags);
    const converter = new GeoJSONConverter(options);
    const features: MapFeature[] = [];
    const source = await openFeatures(await openInputs(files, flags, log), flags, log);
    await convertAll(source, converter, (converted, feature) => {
      features.push(mapFeature(converted, feature.stateAt(options.at)));
    });
    const names = files.map((file) => (file === "-" ? "Standard input" : basename(file)));
    const title = names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(", ");
    await withOutput(flags.output, async (write) => {
      for await (const text of mapPage({ title, geographic: converter.geographic, features, diagnostics: log.groups }))
        write(text);
    });
    return 0;
  },
};
