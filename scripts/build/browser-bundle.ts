import { build } from "esbuild";

/** A minified browser bundle, as a user's bundler makes it. */
export interface BrowserBundle {
  /** What loads at once. */
  readonly eager: string;
  /** What only an `import()` loads. */
  readonly lazy: string;
}

/** Bundles all the exports of an entry point, as found from `folder`. It throws if anything needs a module of Node's. */
export async function bundleEntry(specifier: string, folder: string): Promise<BrowserBundle> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export * from "${specifier}";`, resolveDir: folder },
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    platform: "browser",
    outdir: "bundle",
    write: false,
    metafile: true,
  });
  const eager = new Set(["bundle/stdin.js"]);
  for (const output of eager) {
    for (const { path, kind } of metafile.outputs[output].imports) if (kind === "import-statement") eager.add(path);
  }
  const isEager = (path: string): boolean => [...eager].some((each) => path.replaceAll("\\", "/").endsWith(each));
  const textOf = (wanted: boolean): string =>
    outputFiles.flatMap(({ path, text }) => (isEager(path) === wanted ? [text] : [])).join("");
  return { eager: textOf(true), lazy: textOf(false) };
}
