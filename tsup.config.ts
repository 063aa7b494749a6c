import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { defineConfig, type Options } from "tsup";

/** `import text from "./file?raw"`, as in Vite. A model stays a string until its first use, which keeps start-up short. */
const rawImports: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "raw-imports",
  setup(build) {
    build.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice(0, -"?raw".length)),
      suffix: "?raw",
    }));
    build.onLoad({ filter: /./ }, async ({ path, suffix }) =>
      suffix === "?raw" ? { contents: await readFile(path, "utf8"), loader: "text" } : undefined,
    );
  },
};

export default defineConfig({
  entry: { index: "src/index.ts", cli: "src/cli/main.ts" },
  format: ["esm"],
  target: "node20",
  splitting: true,
  clean: true,
  removeNodeProtocol: false,
  esbuildPlugins: [rawImports],
});
