import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, isAbsolute, join, relative, resolve } from "node:path";
import { deflateRawSync } from "node:zlib";
import { buildSync, transformSync } from "esbuild";
import { build, type OutputChunk, type OutputOptions, type Plugin } from "rolldown";
import manifest from "../../package.json";
import { deflateText } from "./deflate-text.js";
import { LIBRARY, PROGRAMS } from "./entries.js";
import { bundleScript, SCRIPT_OPTIONS, scriptExpression, type Script } from "./text-imports.js";

/** Packages with no ES modules, or many times larger than the code in them. Each becomes one file, which both forms share. */
const VENDORED = ["commander", "geographiclib-geodesic", "node-sqlite3-wasm", "papaparse", "proj4"];
/** What stays out of the one file of CommonJS, besides all that is imported on need: the programs and the schema compiler. */
const APART = /\bsrc[/\\](cli|xsd|entries[/\\]xsd\.ts|node[/\\]worker\.ts)/;
const INFLATE_TEXT = resolve("scripts/build/inflate-text.ts");
/** A shorter text stands in the code as it is. */
const SHORT_TEXT = 4000;

/**
 * Writes the code in two forms. Bundlers take the ES modules, one for each source file, so that they can leave out what a
 * program does not import. Node takes one file of CommonJS, for `import` and `require` alike. Both forms share the
 * models and the other texts, which are deflated.
 * @returns The files that went in, for their licences.
 */
export async function writeModules(folder: string): Promise<string[]> {
  const shared = new SharedFiles(resolve(folder));
  await write(LIBRARY, shared, {
    dir: folder,
    format: "esm",
    preserveModules: true,
    minify: {
      compress: { keepNames: { function: true, class: true } },
      mangle: { toplevel: true, keepNames: true },
      codegen: { removeWhitespace: true },
    },
    // Bundlers need the annotations.
    comments: { annotation: true, jsdoc: false, legal: false },
    entryFileNames: ({ name, facadeModuleId }) => `${name in LIBRARY ? name : moduleName(facadeModuleId ?? name)}.js`,
  });
  for (const { name, fileName, exports } of await writeCommonJs({ ...LIBRARY, ...PROGRAMS }, folder, shared)) {
    const text = `import entry from "./${fileName}";\nexport const { ${exports.join(", ")} } = entry;\n`;
    if (name in LIBRARY) writeFileSync(join(folder, `${name}.mjs`), text);
  }
  return [...shared.inputs];
}

/** Gives the chunks of the entry points. The names of functions and classes stay, for stack traces and for `console.log`. */
export function writeCommonJs(
  entries: Record<string, string>,
  folder: string,
  shared = new SharedFiles(resolve(folder)),
): Promise<OutputChunk[]> {
  return write(entries, shared, {
    dir: folder,
    format: "cjs",
    strict: true,
    entryFileNames: "[name].cjs",
    chunkFileNames: "[name].cjs",
    // In one scope no call goes through another module's exports, and one file loads sooner than many.
    codeSplitting: { groups: [{ name: "library", tags: ["$initial"], test: (id) => !APART.test(id) }] },
    // Jest, for one, has no import() in CommonJS.
    dynamicImportInCjs: false,
    // Node prints the line of an uncaught error, so lines must be short.
    minify: false,
    plugins: [
      {
        name: "compact",
        renderChunk: (code) =>
          inAscii(
            transformSync(code, { minifyWhitespace: true, minifyIdentifiers: true, minifySyntax: true, lineLimit: 120 })
              .code,
          ),
      },
    ],
  });
}

/** esbuild leaves patterns as they are, and one character beyond Latin-1 doubles the memory that the source takes. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

async function write(
  input: Record<string, string>,
  shared: SharedFiles,
  options: OutputOptions,
): Promise<OutputChunk[]> {
  const { output } = await build({
    input,
    platform: "neutral",
    resolve: { mainFields: ["module", "main"] },
    transform: { target: "es2022" },
    plugins: [sharedImports(shared, options.format === "cjs")],
    external: [/^(node|shared):/, ...Object.keys(manifest.dependencies)],
    treeshake: { moduleSideEffects: false },
    experimental: { attachDebugInfo: "none" },
    logLevel: "warn",
    onLog(_, log) {
      if (!/^INEFFECTIVE_|TIMINGS$/.test(log.code ?? "")) throw new Error(log.message);
    },
    output: options,
  });
  const chunks = output.filter((file) => file.type === "chunk");
  for (const id of chunks.flatMap(({ moduleIds }) => moduleIds)) if (!id.startsWith("\0")) shared.inputs.add(id);
  return chunks.filter(({ isEntry }) => isEntry);
}

/** npm leaves out a folder called `node_modules`. */
function moduleName(id: string): string {
  if (id.startsWith("\0")) return `modules/text/${basename(id)}`;
  const path = relative(".", id)
    .replaceAll("\\", "/")
    .replace(/\.\w+$/, "");
  return `modules/${path.replace(/^.*node_modules\//, "vendor/").replace(/^(src|scripts\/build)\//, "")}`;
}

/** Leads the `?text` and `?script` imports, and those of vendored packages, to the shared files. */
function sharedImports(shared: SharedFiles, lazy: boolean): Plugin {
  return {
    name: "shared-imports",
    resolveId: {
      filter: { id: [/\?(text|script)$/, ...VENDORED.map((name) => new RegExp(`^${name}$`))] },
      handler(id, importer = "") {
        const [path, kind] = id.split("?");
        if (kind) return `\0${isAbsolute(path) ? path : createRequire(importer).resolve(path)}.${kind}`;
        return { id: shared.vendor(id), external: true };
      },
    },
    load: {
      filter: { id: /\.(text|script)$/ },
      handler: (id) => ({ code: shared.textModule(id.slice(1), lazy), moduleType: "js" }),
    },
    renderChunk: (code, { fileName }) =>
      code.replaceAll('"shared:', `"${"../".repeat(fileName.split("/").length - 1) || "./"}shared/`),
  };
}

/** The files that the two forms share. Each is written when it is first asked for. */
class SharedFiles {
  readonly #folder: string;
  readonly inputs = new Set<string>();
  readonly #scripts = new Map<string, Script>();
  readonly #written = new Set<string>();

  constructor(dist: string) {
    this.#folder = join(dist, "shared");
    mkdirSync(this.#folder, { recursive: true });
  }

  vendor(name: string): string {
    if (name.endsWith("-wasm")) return this.#write(name, () => this.#withDeflatedWasm(name));
    return this.#write(name, () => {
      const stdin = {
        contents: `const all = require("${name}"); module.exports = all.default ?? all;`,
        resolveDir: ".",
      };
      return this.#bundle({
        stdin,
        format: "cjs",
        lineLimit: 500,
        external: ["node:*"],
      });
    });
  }

  /** A module whose default export is a function that gives the text. Nothing is inflated before its first use. */
  textModule(id: string, lazy: boolean): string {
    const [path, kind] = id.split(/\.(?=\w+$)/);
    const script = kind === "script" ? (this.#scripts.get(path) ?? bundleScript(path)) : undefined;
    if (script) this.#scripts.set(path, script);
    for (const input of script?.inputs ?? [path]) this.inputs.add(input);
    const text = script?.code ?? readFileSync(path, "utf8");
    const head = script?.texts.map(([, each], i) => `import text${i} from ${JSON.stringify(`${each}?text`)};`) ?? [];
    let own = JSON.stringify(text);
    if (text.length >= SHORT_TEXT) {
      const name = relative(".", path)
        .replace(/^.*(node_modules|schemas|src)[/\\]/, "")
        .replace(/[/\\]/g, "-");
      const file = JSON.stringify(this.#write(name, () => `module.exports = "${deflateText(text)}";\n`));
      head.push(`import { inflateText } from ${JSON.stringify(INFLATE_TEXT)};`);
      if (!lazy) head.push(`import packed from ${file};`);
      own = `inflateText(${lazy ? `require(${file})` : "packed"})`;
    }
    return `${head.join("")} export default () => ${script ? scriptExpression(script, own, (_, i) => `text${i}()`) : own};`;
  }

  /** The script stays as it is. Emscripten takes the WebAssembly from a `Module` that is there before it. */
  #withDeflatedWasm(name: string): string {
    const script = createRequire(resolve("package.json")).resolve(name);
    this.inputs.add(script);
    writeFileSync(
      join(this.#folder, `${name}.deflate`),
      deflateRawSync(readFileSync(script.replace(/js$/, "wasm")), { level: 9 }),
    );
    const wasm = `require("node:zlib").inflateRawSync(require("node:fs").readFileSync(__dirname + "/${name}.deflate"))`;
    return `var Module = { wasmBinary: ${wasm} };\n${readFileSync(script, "utf8")}`;
  }

  #bundle(options: Parameters<typeof buildSync>[0]): string {
    const { outputFiles, metafile } = buildSync({ ...options, ...SCRIPT_OPTIONS });
    for (const path of Object.keys(metafile.inputs)) this.inputs.add(path);
    return outputFiles[0].text;
  }

  /** Gives a specifier, which becomes a path once the place of its importer is known. */
  #write(name: string, content: () => string): string {
    if (!this.#written.has(name)) writeFileSync(join(this.#folder, `${name}.cjs`), content());
    this.#written.add(name);
    return `shared:${name}.cjs`;
  }
}
