import { createRequire } from "node:module";

/** How a `?script` import is bundled for a browser. */
export const SCRIPT_OPTIONS = { bundle: true, minify: true, write: false, target: "es2022", metafile: true } as const;

/** `?text` and `?script` imports for Vitest. A text is read, or a script bundled, only when a test asks for it. */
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
