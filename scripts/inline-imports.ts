import { mkdirSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { build, type Plugin } from "esbuild";

/** The files that went into the scripts for a browser, which the outer bundle does not see. */
export const scriptInputs = new Set<string>();

const SCRIPT_OPTIONS = { bundle: true, minify: true, write: false, target: "es2022", metafile: true } as const;

async function browserScript(entry: string): Promise<string> {
  const { outputFiles, metafile } = await build({ ...SCRIPT_OPTIONS, entryPoints: [entry] });
  for (const path of Object.keys(metafile.inputs)) scriptInputs.add(path);
  return outputFiles[0].text;
}

/** A module whose default export is a function that gives a text. */
type ModuleMaker = (text: string, name: string) => string;

/**
 * Imports a file as a function that gives its text: `?text` as it is, and `?script` bundled for a browser. No model is
 * made into a string, let alone parsed, before its first use.
 */
function textImports(moduleOf: ModuleMaker): Plugin {
  return {
    name: "text-imports",
    setup(bundler) {
      bundler.onResolve({ filter: /\?(text|script)$/ }, ({ path, resolveDir }) => {
        const [file, kind] = path.split("?");
        // The added extension keeps other plugins, which claim files by theirs, away.
        const source = createRequire(join(resolveDir, "index.js")).resolve(file);
        return { path: `${source}.inline`, pluginData: { source, kind } };
      });
      bundler.onLoad({ filter: /\.inline$/ }, async ({ pluginData }) => {
        const { source, kind } = pluginData as { source: string; kind: string };
        const text = await (kind === "text" ? readFile(source, "utf8") : browserScript(source));
        return { contents: moduleOf(text, `${basename(source)}.txt`), loader: "js" };
      });
    },
  };
}

const inlineModule = (text: string): string => `export default () => ${JSON.stringify(text)};`;

/** For the library, which a browser must be able to bundle: the text is part of the code. */
export const inlineImports: Plugin = textImports(inlineModule);

/** For the command line, which must start quickly: the text is a file beside the code. */
export const fileImports: Plugin = {
  name: "file-imports",
  setup(bundler) {
    const folder = join(bundler.initialOptions.outdir ?? "", "cli", "data");
    return textImports((text, name) => {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, name), text);
      const path = `__dirname + ${JSON.stringify(`/data/${name}`)}`;
      return `import { readFileSync } from "node:fs"; export default () => readFileSync(${path}, "utf8");`;
    }).setup(bundler);
  },
};

/** The same for Vitest. A text is read, or a script bundled, only when a test asks for it. */
export const viteTextImports = {
  name: "text-imports",
  enforce: "pre",
  resolveId(id: string, importer = ""): string | undefined {
    const [file, kind] = id.split("?");
    if (kind !== "text" && kind !== "script") return undefined;
    return `\0${createRequire(importer).resolve(file)}.${kind === "text" ? "inline" : "bundle"}`;
  },
  load(id: string): string | undefined {
    const [, path, kind] = /^\0(.*)\.(inline|bundle)$/.exec(id) ?? [];
    if (!path) return undefined;
    if (kind === "inline")
      return `import { readFileSync } from "node:fs"; export default () => readFileSync(${JSON.stringify(path)}, "utf8");`;
    const options = JSON.stringify({ ...SCRIPT_OPTIONS, entryPoints: [path] });
    return `import { buildSync } from "esbuild"; let text; export default () => (text ??= buildSync(${options}).outputFiles[0].text);`;
  },
} as const;
