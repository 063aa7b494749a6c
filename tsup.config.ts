import type { Options } from "tsup";
import { fileImports, inlineImports } from "./scripts/inline-imports.js";

/** The source of each of the library's entry points. */
export const LIBRARY = {
  index: "src/index.ts",
  gml: "src/entries/gml.ts",
  aixm: "src/entries/aixm.ts",
  geometry: "src/entries/geometry.ts",
  xsd: "src/entries/xsd.ts",
};

const common = { target: "node20", removeNodeProtocol: false } satisfies Options;

// `dependencies` stay imports, and all else is bundled. So a package that has no CommonJS form is a devDependency.
const configs: Options[] = [
  {
    ...common,
    entry: { ...LIBRARY, cli: "src/cli/main.ts" },
    format: ["esm"],
    splitting: true,
    esbuildPlugins: [inlineImports],
  },
  // The command line is one script with what every run needs inside it, for each module costs start-up time.
  {
    ...common,
    entry: { "cli/program": "src/cli/program.ts", "cli/worker": "src/cli/convert/worker.ts" },
    format: ["cjs"],
    minify: true,
    noExternal: ["commander", "fast-xml-parser", "geographiclib-geodesic"],
    esbuildPlugins: [fileImports],
    esbuildOptions(options) {
      options.supported = { "dynamic-import": false };
    },
  },
];

export default configs;
