import type { Options } from "tsup";
import { inlineImports } from "./scripts/inline-imports.js";

/** The source of each of the library's entry points. */
export const LIBRARY = {
  index: "src/index.ts",
  gml: "src/entries/gml.ts",
  aixm: "src/entries/aixm.ts",
  geometry: "src/entries/geometry.ts",
  xsd: "src/entries/xsd.ts",
};

// `dependencies` stay imports, and all else is bundled. So a package that has no CommonJS form is a devDependency.
export default {
  entry: { ...LIBRARY, cli: "src/cli/main.ts", worker: "src/cli/convert/worker.ts" },
  format: ["esm"],
  target: "node20",
  splitting: true,
  clean: true,
  removeNodeProtocol: false,
  esbuildPlugins: [inlineImports],
} satisfies Options;
