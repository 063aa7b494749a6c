import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build, type Plugin } from "esbuild";
import { expect, test } from "vitest";
import { DataSet, decode } from "../../src/index.js";
import { launchChromium } from "../support/chromium.js";
import { xmllintErrors } from "../support/corpus.js";
import { sampleText } from "../support/fixtures.js";

/** The head, each member with what follows it, and the end. */
const members = (xml: string) => xml.split(/(?=\n *<message:hasMember>|\n<\/message:AIXMBasicMessage>)/);
const changedLines = (before: string, after: string) =>
  after
    .split("\n")
    .filter((line, i) => line !== before.split("\n")[i])
    .map((line) => line.trim());

/** Bundles the source, where users bundle the package. The editor needs none of the map's script. */
const texts: Plugin = {
  name: "texts",
  setup(plugin) {
    plugin.onResolve({ filter: /\?(text|script)$/ }, ({ path, importer }) => ({
      path: path.endsWith("text") ? createRequire(importer).resolve(path.split("?")[0]) : "none",
      namespace: "text",
    }));
    plugin.onLoad({ filter: /^/, namespace: "text" }, ({ path }) => ({
      contents: `export default () => ${JSON.stringify(path === "none" ? "" : readFileSync(path, "utf8"))};`,
    }));
  },
};

test("the sample editor changes what a user edits, and nothing else", async () => {
  const { outputFiles } = await build({
    entryPoints: ["samples/editor/editor.ts"],
    alias: { aerogml: "./src/index.ts", "aerogml/geometry": "./src/entries/geometry.ts" },
    bundle: true,
    format: "esm",
    write: false,
    plugins: [texts],
  });
  const errors: string[] = [];
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.on("pageerror", (error) => errors.push(String(error.stack)));
    // Every request is answered here, so none leaves the browser.
    await page.route("**/*", (route) =>
      route.fulfill(
        route.request().url().endsWith(".js")
          ? { body: outputFiles[0].text, contentType: "text/javascript" }
          : { path: "samples/editor/index.html" },
      ),
    );
    await page.goto("http://localhost/");
    const drag = async (handle: string, dx: number, dy: number) => {
      const box = (await page.locator(handle).first().boundingBox())!;
      const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + dx, y + dy, { steps: 2 });
      await page.mouse.up();
    };
    const choose = async (index: number) => {
      await page.selectOption("#airspaces", { index });
      await page.locator(`path:nth-of-type(${index + 1}).chosen`).waitFor();
    };

    await page.setInputFiles("#file", "samples/airspaces.xml");
    await choose(0);
    expect(await page.locator("select[name=type] option").allTextContents()).toEqual(
      expect.arrayContaining(["CTR", "TMA", "FIR"]),
    );
    await page.fill("input[name=name]", "MERLIN CTR");
    await page.press("input[name=name]", "Tab");
    await drag("circle.radius", 30, 0);
    await choose(1);
    await drag("circle.vertex >> nth=1", -20, -20);
    await choose(3);
    await page.click("#delete");
    await page.click("#add");
    await page.locator("circle.radius").waitFor();
    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    const saved = readFileSync(await download.path(), "utf8");
    expect([errors, await page.textContent("#status")]).toEqual([[], ""]);

    expect(xmllintErrors(saved, "www.aixm.aero/schema/5.1.1/message/AIXM_BasicMessage.xsd")).toBe("");
    const [before, after] = [members(sampleText("airspaces.xml")), members(saved)];
    expect(after).toHaveLength(before.length);
    for (const i of [0, 1, 4, 5, 7]) expect(after[i]).toBe(before[i]);
    expect(changedLines(before[2], after[2])).toEqual([
      "<aixm:name>MERLIN CTR</aixm:name>",
      expect.stringMatching(/^<gml:radius /),
    ]);
    expect(changedLines(before[3], after[3])).toEqual([expect.stringMatching(/^<gml:posList>/)]);
    const [was, is] = [sampleText("airspaces.xml"), saved].map((xml) => new DataSet([decode(xml)]).airspaces());
    expect(is.map(({ name }) => name)).toEqual(["MERLIN CTR", was[1].name, was[2].name, "NEW AREA"]);
    expect(is[0].area()).toBeGreaterThan(was[0].area() * 1.1);
    expect(is[3].segments.map(({ kind }) => kind)).toEqual(["circle"]);
  } finally {
    await browser.close();
  }
});
