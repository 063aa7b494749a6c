import { readFile } from "node:fs/promises";
import type { Plugin } from "esbuild";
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

/** Commander needs it only for subcommands in other files, which we have none of, and it is slow to load. */
const withoutChildProcess: Plugin = {
  name: "without-child-process",
  setup(bundler) {
    bundler.onLoad({ filter: /commander[\\/]lib[\\/]command\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace("require('node:child_process')", "undefined"),
    }));
  },
};

const common = { target: "node20", removeNodeProtocol: false } satisfies Options;

// `dependencies` stay imports, and all else is bundled. So a package that has no CommonJS form is a devDependency.
const configs: Options[] = [
  {
    ...common,
    entry: LIBRARY,
    format: ["esm"],
    splitting: true,
    esbuildPlugins: [inlineImports],
  },
  // The command line is one script with what every run needs inside it, for each module costs start-up time.
  {
    ...common,
    entry: { cli: "src/cli/main.ts", "cli/program": "src/cli/program.ts", "cli/worker": "src/cli/convert/worker.ts" },
    format: ["cjs"],
    minify: true,
    noExternal: ["commander", "fast-xml-parser", "geographiclib-geodesic"],
    esbuildPlugins: [fileImports, withoutChildProcess],
    esbuildOptions(options) {
      options.supported = { "dynamic-import": false };
    },
  },
];

export default configs;
