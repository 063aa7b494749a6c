import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { decode, encode, fromJSON, toJSON, type DataNode } from "../../src/index.js";
import { useCli } from "../support/cli.js";
import { sampleText } from "../support/fixtures.js";
import { useFiles } from "./support.js";

const aerogml = useCli();
const saved = useFiles();

/** U+009B starts a terminal's commands as ESC [ does, and XML allows it. */
const TEXT = `]]> "' </script><script>x</script> <!-- & a\r\nb\tc \u009b2J $& END`;
const CONTROLS = /[^\P{Cc}\n]/u;

/** The sample with the text as an airspace's name, as an attribute, and as the name of a CRS. */
function edited() {
  const document = decode(sampleText("airspaces.xml"));
  const [slice] = document.features[1].get("timeSlice");
  slice.set("name", TEXT);
  document.features[1].add("gml:name", { value: "n", codeSpace: TEXT });
  document.features[0].get("timeSlice")[0].get("ARP").set("srsName", TEXT);
  return document;
}

const XML = encode(edited());
const run = (...args: string[]) => aerogml([...args, "-"], XML);

describe("users' text", () => {
  test.each([
    ["an edit", () => XML],
    ["reformatted XML", () => run("convert", "--to", "xml", "--reformat").stdout],
    ["the JSON form", () => encode(fromJSON(run("convert", "--to", "json").stdout))],
  ])("comes back from %s", (_, write) => {
    const xml = write();
    const airspace = decode(xml).features[1];
    expect(xml).not.toContain("\u009b");
    expect([airspace.get("timeSlice")[0].get("name"), airspace.dataNode.child("name")!.attribute("codeSpace")]).toEqual(
      [TEXT, TEXT],
    );
  });

  test("comes back from GeoJSON", () => {
    const { stdout, stderr } = run("convert", "--to", "geojson");
    expect(JSON.parse(stdout).features[1].properties).toMatchObject({ name: TEXT });
    expect(stdout + stderr).not.toMatch(CONTROLS);
  });

  test("is text in SVG", () => {
    const svg = run("convert", "--to", "svg").stdout;
    const texts = (node: DataNode): string[] => [node.text, ...node.children.flatMap(texts)];
    expect(texts(decode(svg).root.dataNode)).toContainEqual(expect.stringContaining(TEXT.split("\r")[0]));
    expect(svg).not.toContain("<script");
    expect(svg).not.toMatch(CONTROLS);
  });

  test("cannot end a script of the map page", () => {
    const page = run("view").stdout;
    const [, features] = /id="features">([^]*?)<\/script>/.exec(page)!;
    expect(JSON.stringify(JSON.parse(features))).toContain(JSON.stringify(TEXT));
    expect(page).not.toMatch(/<script>x|<!-- &|\u009b/u);
  });

  test.each([[["info"]], [["validate"]], [["airspaces"]], [["diff", "samples/airspaces.xml"]]])(
    "cannot drive a terminal, nor start a line, from %j",
    (args) => {
      const { stdout, stderr } = run(...args);
      expect(stdout).toContain("</script>");
      expect(stdout + stderr).not.toMatch(CONTROLS);
      expect(stdout + stderr).not.toMatch(/^b/m);
    },
  );

  test("with ESC, which XML cannot hold, is refused by name wherever it comes in", () => {
    const escape = "\x1b[2J";
    const json = JSON.stringify(toJSON(edited())).replace("END", JSON.stringify(escape).slice(1, -1));
    expect(() => edited().features[1].get("timeSlice")[0].set("name", escape)).toThrow(/"name".*U\+001B/);
    expect(() => fromJSON(json)).toThrow(/srsName: XML cannot hold the character U\+001B/);
    const { status, stderr } = aerogml(["info", saved(`a${escape}.xml`, XML.replace("END", escape))]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/a\\u001b\[2J\.xml:\d+:\d+: error .*U\+001B/)]);
  });
});

// A limit on the size of files makes a write fail half way, as a full disk does.
test.skipIf(process.platform === "win32")("a write that fails half way leaves the old output whole", () => {
  const out = saved("full/out.geojson", "old");
  const command = [process.execPath, aerogml.path, "convert", "samples/airspaces.xml", "-o", out];
  const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 4; exec "$@"', "sh", ...command], { encoding: "utf8" });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/out.geojson: error write-failed: [^\n]*\n$/)]);
  expect([readFileSync(out, "utf8"), readdirSync(saved("full"))]).toEqual(["old", ["out.geojson"]]);
});
