import { createRequire } from "node:module";
import { resolve } from "node:path";
import { buildSync } from "esbuild";

/** How code is bundled for a browser. */
export const SCRIPT_OPTIONS = { bundle: true, minify: true, write: false, target: "es2022", metafile: true } as const;

/** A `?script` import. The `?text` imports in it are left out, so that the package holds each text once. */
export interface Script {
  readonly code: string;
  /** The path of each text, by the specifier that the code requires it with. */
  readonly texts: readonly (readonly [specifier: string, path: string])[];
  /** The files that went in. */
  readonly inputs: readonly string[];
}

export function bundleScript(path: string): Script {
  const { outputFiles, metafile } = buildSync({
    ...SCRIPT_OPTIONS,
    entryPoints: [path],
    external: ["*?text", "*?script"],
  });
  const [output] = Object.values(metafile.outputs);
  const used = new Set(output.imports.map((each) => each.path));
  const texts = Object.entries(metafile.inputs).flatMap(([importer, { imports }]) =>
    imports
      .filter((each) => each.external && used.delete(each.path))
      .map((each) => [each.path, createRequire(resolve(importer)).resolve(each.path.split("?")[0])] as const),
  );
  return { code: outputFiles[0].text, texts, inputs: Object.keys(output.inputs) };
}

/** The expression that gives a whole script, from one for its code and one for each of its texts. */
export function scriptExpression(
  { texts }: Script,
  code: string,
  textOf: (path: string, index: number) => string,
): string {
  if (texts.length === 0) return code;
  const members = texts.map(([specifier, path], index) => `${JSON.stringify(specifier)}: ${textOf(path, index)}`);
  return `"{const texts=" + JSON.stringify({ ${members.join(", ")} }) + ",require=(id)=>()=>texts[id];" + ${code} + "}"`;
}

/** `?text` and `?script` imports for Vitest. A text is read only when a test asks for it. */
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
    const read = (file: string): string => `readFileSync(${JSON.stringify(file)}, "utf8")`;
    const script = kind === "bundle" ? bundleScript(path) : undefined;
    const text = script ? scriptExpression(script, JSON.stringify(script.code), read) : read(path);
    return `import { readFileSync } from "node:fs"; export default () => ${text};`;
  },
} as const;
