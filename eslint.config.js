import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const CORE = ["geometry", "crs", "xml", "model", "xsd", "codec", "gml", "ais", "aixm"];

/** The folders that each folder of `src` may import, besides `diagnostics`. */
const LAYERS = {
  diagnostics: [],
  geometry: [],
  crs: ["geometry"],
  xml: [],
  model: [],
  xsd: ["xml", "model"],
  codec: ["xml", "model"],
  gml: ["geometry", "crs", "model"],
  ais: ["geometry", "model"],
  aixm: ["gml", "ais", "crs", "geometry", "model"],
  check: CORE,
  export: [...CORE, "check"],
  entries: [...CORE, "check", "export"],
  cli: [...CORE, "check", "export", "entries"],
};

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
      if (target.startsWith("node:") && own !== "cli") context.report({ node, message: "Only cli may import node:*." });
      if (target === "fast-xml-parser" && own !== "xml") context.report({ node, message: "Only xml may parse XML." });
      const folder = target.startsWith(".") ? folderOf(new URL(target, here).pathname) : undefined;
      if (folder && ![own, "diagnostics", ...LAYERS[own]].includes(folder)) {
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

export default defineConfig(
  { ignores: ["dist", ".scratch", "schemas", "docs/api"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts", "scripts/**/*.ts"],
    plugins: { aerogml: { rules: { layers: layerRule } } },
    rules: {
      "aerogml/layers": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "max-lines": ["error", 400],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**"],
    rules: { "no-restricted-globals": ["error", "Buffer", "process", "require", "fetch"] },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
);
