import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { build } from "esbuild";
import { describe, expect, inject, test } from "vitest";
import { LIBRARY } from "../../scripts/build/entries.js";
import { referenceOf } from "../../scripts/build/reference.js";
import { makeWorkFolder, ROOT, run, typeCheck } from "./support.js";

const project = inject("project");
const read = (...path: string[]) => readFileSync(join(...path), "utf8");
const filesIn = (folder: string, extension: string) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));

/**
 * `npx` is the command itself, without npm's slow start. Commands of npm and git are not run: CI installs, builds and
 * tests by its own steps. A script that they name must exist.
 */
const SHELL = `
  set -eo pipefail
  npx() { "$@"; }
  git() { :; }
  npm() {
    case "$1" in
      ci | install | pack | test) ;;
      run) [[ " ${Object.keys(JSON.parse(read(ROOT, "package.json")).scripts).join(" ")} " == *" $2 "* ]] || exit 1 ;;
      *) exit 1 ;;
    esac
  }`;
const PATH = [join(project, "node_modules/.bin"), join(ROOT, "node_modules/.bin"), process.env.PATH].join(delimiter);

const programs: string[] = [];

async function runProgram(path: string, folder: string) {
  programs.push(path);
  const outfile = path.replace(/\.ts$/, ".mjs");
  await build({ entryPoints: [path], outfile, bundle: true, packages: "external", format: "esm", platform: "node" });
  return run("node", [outfile], folder);
}

describe.each([...filesIn(".", ".md"), ...filesIn("docs", ".md"), ...filesIn("samples", ".md")])("%s", (page) => {
  const text = read(ROOT, page);
  const BLOCK = /^( *)```(.*)\n([^]*?)^\1```$/gm;
  const blocks = [...text.matchAll(BLOCK)].map(({ 2: language, 3: code, index }) => {
    return { language, code, line: text.slice(0, index).split("\n").length };
  });
  // A page's blocks run in order in one folder, so that one can read what another wrote.
  const folder = makeWorkFolder(join(project, "pages", page));

  test.each(blocks.filter(({ language }) => !["text", "xml", "sql"].includes(language)))(
    "the $language block at line $line runs",
    async ({ language, code, line }) => {
      expect(["ts", "sh", "json"]).toContain(language);
      if (language === "json") JSON.parse(code);
      if (language === "sh") await run("bash", ["-c", `${SHELL}\n${code}`], folder, { PATH });
      if (language === "ts") {
        const path = join(folder, `block-${line}.ts`);
        // The blank lines make an error's line that of the page.
        writeFileSync(path, "\n".repeat(line) + code);
        await runProgram(path, folder);
      }
    },
  );

  test("its links lead somewhere", () => {
    const links = [...text.replace(BLOCK, "").matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
      return !existsSync(target) || (anchor && !anchorsOf(read(target)).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

function anchorsOf(page: string) {
  return [...page.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

describe("samples", () => {
  const folder = makeWorkFolder(join(project, "programs"));
  const original = read(ROOT, "samples/airspaces.xml");
  const checks: Record<string, (output: string) => void> = {
    "import-airspaces": (output) => {
      expect(output).toBe("XXKE Polygon\nXXKE1 Polygon\nXXR1 Polygon\nXXD2 Polygon\n");
      expect(JSON.parse(read(folder, "airspaces.geojson")).features).toHaveLength(4);
    },
    "fix-a-value": () => expect(read(folder, "fixed.xml")).toBe(original.replace('"FL">120<', '"FL">145<')),
    "build-an-airspace": (output) => {
      expect(parseFloat(output)).toBeCloseTo((Math.PI * 18.52 ** 2) / 4, 1);
      expect(read(folder, "plover.xml")).toContain("<gml:ArcByCenterPoint");
    },
    "apply-a-notam": (output) => expect(output).toMatch(/^.* no activation\n.* ACTIVE\n.* no activation\n$/),
    "stream-a-large-file": () =>
      expect(read(folder, "renamed.xml")).toBe(original.replace(/KESTREL (CTR|TMA)/g, "MERLIN $1")),
    "own-schema": (output) => {
      // 400 m, and a quarter of a circle of 200 m.
      expect(output).toContain(`Mill Lane 2 ${(400 + 100 * Math.PI).toFixed(1)} m`);
      expect(output).toContain("samples/roads.gml:12:7: error value-out-of-range");
    },
  };

  test.each(filesIn("samples", ".ts"))("%s does what it says", async (file) => {
    checks[file.slice("samples/".length, -".ts".length)](await runProgram(join(folder, file), folder));
  });
});

describe("the reference", () => {
  const reference = referenceOf(Object.keys(LIBRARY), join(project, "node_modules/aerogml/dist"));
  const folder = makeWorkFolder(join(project, "examples"));
  const examples = reference.flatMap(({ name, examples }) => examples.map((code) => ({ name, code })));

  test('tells of each parameter and of the errors; "npm run reference" lists what it lacks', () => {
    expect(
      reference.filter(({ missing }) => missing.length > 0).map(({ name, missing }) => `${name}: ${missing}`),
    ).toEqual([]);
    expect(examples.map(({ name }) => name)).toContain("openDataSet");
  });

  test.each(examples)("the example of $name runs", async ({ name, code }) => {
    const path = join(folder, `${name.replace(/\W/g, "-")}-${programs.length}.ts`);
    writeFileSync(path, code);
    await runProgram(path, folder);
  });
});

test("the manual is in the package", () => {
  for (const page of filesIn("docs", ".md")) expect(read(project, "node_modules/aerogml", page)).toBe(read(ROOT, page));
});

// Last, for a block may import types that an earlier one generated.
test("all those programs pass the type checker", async () => {
  const options = { module: "NodeNext", skipLibCheck: true, resolveJsonModule: true };
  expect(await typeCheck(project, "docs", programs, options)).toBe("");
});
