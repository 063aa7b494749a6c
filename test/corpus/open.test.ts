import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { zipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { writeModules } from "../../scripts/build/modules.js";
import { launchChromium } from "../support/chromium.js";
import { useCli, useFolder } from "../support/cli.js";
import { sharedPath } from "../support/corpus.js";

const aerogml = useCli();
const at = useFolder();
const FOLDER = sharedPath("corpus", "donlon-2025", "baseline");
const digest = (bytes: string | Uint8Array) => createHash("sha256").update(bytes).digest("hex");

let command: string;

beforeAll(() => {
  const names = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".xml"))
    .sort();
  writeFileSync(
    at("baseline.zip"),
    zipSync(Object.fromEntries(names.map((name) => [name, readFileSync(join(FOLDER, name))])), { level: 1 }),
  );
  command = aerogml(["convert", FOLDER, "--to", "geojsonseq", "--threads", "1"]).stdout;
  expect(command.match(/"featureType":"Airspace"/g)).toHaveLength(60);
});

test.each([
  ["a folder", 1, FOLDER],
  ["a zip", 2, at("baseline.zip")],
])("a program gives the command's bytes for Donlon's baseline as %s, with %i threads", (_, threads, path) => {
  const program = `
    const [{ convert }, { openDataSet, writeFile }] = [require("./index.cjs"), require("./node.cjs")];
    openDataSet(process.argv[1]).then((data) => writeFile(process.argv[2], convert(data, { to: "geojsonseq", threads: ${threads} })));`;
  execFileSync(process.execPath, ["-e", program, path, at("out.geojsonl")], { cwd: dirname(aerogml.path) });
  expect(digest(readFileSync(at("out.geojsonl")))).toBe(digest(command));
});

test("so does DataSet.open in Chromium, for a chosen folder and a chosen zip, but for the last digits of computed points", async () => {
  await writeModules(at("dist"));
  const contents = `
    import { convert, DataSet } from "./dist/index.js";
    globalThis.converted = async (id) => {
      const parts = [];
      for await (const bytes of convert(await DataSet.open(document.getElementById(id).files), { to: "geojsonseq" })) parts.push(bytes);
      return new Blob(parts).text();
    };`;
  buildSync({
    stdin: { contents, resolveDir: at() },
    bundle: true,
    outfile: at("main.js"),
    nodePaths: ["node_modules"],
    logLevel: "error",
  });
  writeFileSync(
    at("page.html"),
    '<input id="zip" type="file"><input id="folder" type="file" webkitdirectory><script src="main.js"></script>',
  );
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(at("page.html")).href);
    await page.setInputFiles("#zip", at("baseline.zip"));
    await page.setInputFiles("#folder", FOLDER);
    for (const id of ["zip", "folder"]) {
      const text = await page.evaluate<string>(`converted("${id}")`);
      const [theirs, ours] = [text, command].map((each) => each.split(/(?<=[[,])(-?\d[\d.e-]*)(?=[,\]])/));
      // Engines differ in the last bit of a sine. 1e-10° is a hundredth of a millimetre.
      const differing = theirs.filter(
        (part, i) => part !== ours[i] && !(i % 2 === 1 && Math.abs(+part - +ours[i]) < 1e-10),
      );
      expect([theirs.length, differing.slice(0, 5)], id).toEqual([ours.length, []]);
    }
  } finally {
    await browser.close();
  }
});
