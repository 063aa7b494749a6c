import { defineConfig } from "tsup";
import { inlineImports } from "./scripts/inline-imports.js";

export default defineConfig({
  entry: {
    index: "src/index.ts",
    gml: "src/entries/gml.ts",
    aixm: "src/entries/aixm.ts",
    geometry: "src/entries/geometry.ts",
    xsd: "src/entries/xsd.ts",
    cli: "src/cli/main.ts",
    worker: "src/cli/convert/worker.ts",
  },
  format: ["esm"],
  target: "node20",
  splitting: true,
  clean: true,
  removeNodeProtocol: false,
  esbuildPlugins: [inlineImports],
});
