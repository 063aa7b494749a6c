import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { Ajv } from "ajv";
import { describe, expect, inject, test } from "vitest";
import { bundleProgram, PROGRAMS_TO_BUNDLE } from "../../scripts/build/browser-bundle.js";
import { ROOT, run } from "./support.js";

const project = inject("project");
const docs = readFileSync(join(ROOT, "docs/compatibility.md"), "utf8");

/** The most that a program may take, in bytes, and the models and tables that it must do without. */
const BOUNDS: Record<string, { minified?: number; gzipped?: number; without?: RegExp }> = {
  "`cartesian.distance2D`": { minified: 2000 },
  "`Circle`": { minified: 60_000 },
  "All of `aerogml/geometry`": { without: /\.json|\.tsv/ },
  "`decode` and `encode` for `AIXM_511` alone": {
    gzipped: 250_000,
    without: /^(aixm-(?!5\.1\.1)|ofmx|event|wfs|gml-3\.1|epsg\.)/,
  },
  "All of `aerogml/gml`": { without: /^(aixm-|ofmx|epsg\.)/ },
};

describe("bundled by Vite", () => {
  test.each(Object.entries(PROGRAMS_TO_BUNDLE))(
    "%s keeps its bounds, and has about the size that the docs state",
    async (name, program) => {
      const { code, modules } = await bundleProgram(program, project);
      const { minified = Infinity, gzipped = Infinity, without = /^$/ } = BOUNDS[name] ?? {};
      const size = gzipSync(code).length;
      expect(Buffer.byteLength(code)).toBeLessThanOrEqual(minified);
      expect(size).toBeLessThanOrEqual(gzipped);
      expect(modules.filter((path) => path.includes("/shared/") && without.test(basename(path)))).toEqual([]);
      const stated =
        1000 * Number(/([\d.]+) kB \|$/.exec(docs.split("\n").find((line) => line.startsWith(`| ${name} `))!)![1]);
      expect(Math.abs(size - stated)).toBeLessThan(stated / 10 + 200);
    },
  );
});

test("the installed package takes at most 15 MB with its dependencies", () => {
  const folder = join(project, "node_modules");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => !name.startsWith("."));
  const sizes = files.map((name) => statSync(join(folder, name))).map((stats) => (stats.isFile() ? stats.size : 0));
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(15e6);
});

test("a JSON Schema, which ships with its repeats stated once, still tells valid from invalid", async () => {
  const path = (await run("node", ["-p", 'require.resolve("aerogml/schemas/aixm-5.1.1.json")'], project)).trim();
  const ajv = new Ajv({
    strict: false,
    inlineRefs: false,
    validateSchema: false,
    logger: false,
    code: { optimize: false },
  });
  const isValid = ajv.compile(JSON.parse(readFileSync(path, "utf8")));
  const json = await run("npx", ["--no", "--", "aerogml", "convert", "samples/airspaces.xml", "--to", "json"], project);
  expect([json, json.replace('"CTR"', '"CTX"')].map((text) => isValid(JSON.parse(text)))).toEqual([true, false]);
});
