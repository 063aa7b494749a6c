import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript";
import tseslint from "typescript-eslint";

const DATASET = ["geometry", "crs", "xml", "model", "codec", "gml", "ais", "dataset"];
const LIBRARY = [...DATASET, "xsd", "aixm", "aixm45", "check", "export", "entries"];

/** The folders that each folder of `src` may import, besides `diagnostics`. */
const LAYERS = {
  diagnostics: [],
  geometry: [],
  crs: ["geometry"],
  xml: [],
  model: ["xml"],
  xsd: ["xml", "model"],
  codec: ["xml", "model"],
  gml: ["geometry", "crs", "model"],
  ais: ["geometry", "model"],
  dataset: DATASET,
  aixm: DATASET,
  aixm45: [...DATASET, "aixm"],
  check: [...DATASET, "xsd"],
  export: DATASET,
  entries: LIBRARY,
  node: LIBRARY,
  cli: [],
};

/** The command line can do nothing that a program cannot: it imports these, and not even `diagnostics`. */
const ENTRY_POINTS = ["index.js", "node/index.js", "entries/geometry.js", "entries/xsd.js"];

/** Resolves each relative import, so that the rule holds at any depth and for dynamic imports too. */
const layerRule = {
  create(context) {
    const source = new URL("src/", import.meta.url).pathname;
    const folderOf = (path) => (path.startsWith(source) ? path.slice(source.length).split("/")[0] : undefined);
    const here = new URL(`file://${context.filename}`);
    const own = folderOf(here.pathname);
    function check({ source: node }) {
      const target = node?.value;
      if (typeof target !== "string" || !(own in LAYERS)) return;
      if (target.startsWith("node:") && own !== "node" && own !== "cli")
        context.report({ node, message: "Only node and cli may import node:*." });
      if (target === "fast-xml-parser" && own !== "xsd") context.report({ node, message: "Only xsd may use it." });
      const folder = target.startsWith(".") ? folderOf(new URL(target, here).pathname) : undefined;
      if (folder && own === "cli" && folder !== own) {
        if (!ENTRY_POINTS.includes(new URL(target, here).pathname.slice(source.length)))
          context.report({ node, message: "cli may import only the public entry points." });
      } else if (folder && ![own, "diagnostics", ...LAYERS[own]].includes(folder)) {
        context.report({ node, message: `${own} may not import ${folder}.` });
      }
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

const valueImports = new Map();

/** The files whose values a file imports as it loads. Under `verbatimModuleSyntax` only `import type` is erased. */
function valueImportsOf(file) {
  if (!valueImports.has(file)) {
    const { statements } = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
    const paths = statements
      .filter((each) => each.moduleSpecifier && !(each.isTypeOnly ?? each.importClause?.isTypeOnly))
      .map(({ moduleSpecifier }) => moduleSpecifier.text)
      .filter((path) => path.startsWith(".") && path.endsWith(".js"));
    valueImports.set(file, paths.map((path) => resolve(dirname(file), path.replace(/js$/, "ts"))).filter(existsSync));
  }
  return valueImports.get(file);
}

const circleRule = {
  create: (context) => ({
    Program(node) {
      const ways = new Map([[context.filename, []]]);
      for (const [file, way] of ways) {
        for (const next of valueImportsOf(file)) {
          const longer = [...way, relative(import.meta.dirname, next)];
          if (next === context.filename)
            return context.report({ node, message: `Values are imported in a circle: ${longer.join(" → ")}` });
          if (!ways.has(next)) ways.set(next, longer);
        }
      }
    },
  }),
};

export default defineConfig(
  { ignores: ["dist", ".scratch", "schemas", "docs/api"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts", "scripts/**/*.ts"],
    plugins: { aerogml: { rules: { layers: layerRule, circles: circleRule } } },
    rules: {
      "aerogml/layers": "error",
      "aerogml/circles": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/node/**", "src/cli/**"],
    rules: { "no-restricted-globals": ["error", "Buffer", "process", "require", "fetch"] },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
);
