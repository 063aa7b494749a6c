import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";

/** The files that went into the scripts for a browser, which the outer bundle does not see. */
export const scriptInputs = new Set<string>();

async function browserScript(entry: string): Promise<string> {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    metafile: true,
  });
  for (const path of Object.keys(metafile.inputs)) scriptInputs.add(path);
  return outputFiles[0].text;
}

/**
 * Imports a file as text: `?raw` as it is (as in Vite), and `?script` bundled for a browser. A model stays a string
 * until its first use, which keeps start-up short.
 */
export const inlineImports: Plugin = {
  name: "inline-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /\?(raw|script)$/ }, ({ path, resolveDir }) => {
      const [file, kind] = path.split("?");
      // The added extension keeps other plugins, which claim files by theirs, away.
      const source = createRequire(join(resolveDir, "index.js")).resolve(file);
      return { path: `${source}.inline`, pluginData: { source, kind } };
    });
    bundler.onLoad({ filter: /\.inline$/ }, async ({ pluginData }) => {
      const { source, kind } = pluginData as { source: string; kind: string };
      return { contents: await (kind === "raw" ? readFile(source, "utf8") : browserScript(source)), loader: "text" };
    });
  },
};
