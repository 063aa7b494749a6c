import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it, vi } from "vitest";
import { useCli, useFolder } from "../support/cli.js";
import { collectionOf, sampleText } from "../support/fixtures.js";

const aerogml = useCli();
const at = useFolder();
const SAMPLE = sampleText("airspaces.xml");
const PATH = "samples/airspaces.xml";

function saved(name: string, content: string | Uint8Array): string {
  mkdirSync(dirname(at(name)), { recursive: true });
  writeFileSync(at(name), content);
  return at(name);
}

const geojson = (args: string[], input?: string | Uint8Array) =>
  JSON.parse(aerogml(["convert", "--to", "geojson", ...args], input).stdout);
const mast = (n: number, extra = "") =>
  `<app:Mast gml:id="m${n}">${extra}<app:at><gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>48 ${n % 180}</gml:pos></gml:Point></app:at></app:Mast>`;
const masts = (count: number, extra?: string) =>
  collectionOf(...Array.from({ length: count }, (_, n) => mast(n, extra)));

describe("info", () => {
  it("tells format, types, CRSs and bounds", () => {
    const info = JSON.parse(aerogml(["info", "--json", PATH]).stdout);
    expect(info).toMatchObject({
      files: [{ format: "AIXM", version: "5.1.1" }],
      features: { AirportHeliport: 1, Airspace: 4, GeoBorder: 1 },
      crs: ["urn:ogc:def:crs:EPSG::4326"],
      diagnostics: {},
    });
    expect([info.bounds[0], info.bounds[3]]).toEqual([-5.45, 58.18]);
    expect(aerogml(["info", "samples/roads.gml"]).stdout).toMatch(/Format: GML 3\.2\nFeatures: 2\n +2 +Road\n/);
  });

  it.each([
    // The radius is a degree of the equator. GeodSolve puts its northern end at 1.006738°.
    ["a circle, exactly", "0 10", [9, -1.006738, 11, 1.006738]],
    ["a circle across the antimeridian, as GeoJSON has them", "0 180", [-180, -1.006738, 180, 1.006738]],
  ])("gives the bounds of %s", (_, centre, bounds) => {
    const circle = `<gml:CircleByCenterPoint numArc="1"><gml:pos>${centre}</gml:pos><gml:radius uom="m">111319.4908</gml:radius></gml:CircleByCenterPoint>`;
    const curve = `<gml:Curve srsName="urn:ogc:def:crs:EPSG::4326"><gml:segments>${circle}</gml:segments></gml:Curve>`;
    const info = JSON.parse(
      aerogml(["info", "--json", "-"], collectionOf(`<app:Rim><app:at>${curve}</app:at></app:Rim>`)).stdout,
    );
    expect(info.bounds).toEqual(bounds.map((value) => expect.closeTo(value, 4)));
  });
});

describe("input", () => {
  it("is the same from a pipe, a folder, an archive and the JSON form", () => {
    const expected = geojson([PATH]);
    expect(expected.features.map(({ geometry }) => geometry.type).join()).toBe(
      "Point,Polygon,Polygon,Polygon,LineString,Polygon",
    );
    saved("folder/deep/a.xml", SAMPLE);
    saved("folder/notes.txt", "not data");
    const zip = zipSync({ "../a.xml": Buffer.from(SAMPLE), "readme.txt": Buffer.from("not data") });
    const json = aerogml(["convert", PATH, "--to", "json"]).stdout;
    for (const path of [at("folder"), saved("a.zip", zip), saved("a.data", json)])
      expect(geojson([path])).toEqual(expected);
    expect(geojson(["-"], gzipSync(SAMPLE))).toEqual(expected);
  });

  it("lets links cross files, and reach types that are left out", () => {
    const border = /<message:hasMember>\s*<aixm:GeoBorder[^]*?<\/message:hasMember>/;
    const others = SAMPLE.replace(/<message:hasMember>[^]*<\/message:hasMember>/, border.exec(SAMPLE)![0]);
    const files = [saved("one.xml", SAMPLE.replace(border, "")), saved("two.xml", others)];
    expect(geojson([...files, "--type", "Airspace"])).toEqual(geojson([PATH, "--type", "Airspace"]));
  });

  it("names every unreadable file, and offers to skip them", () => {
    const args = ["info", "--json", saved("bad/a.xml", "<a>"), PATH, saved("bad/b.xml", "")];
    const [stopped, skipped] = [aerogml(args), aerogml([...args, "--skip-unreadable"])];
    expect([stopped.status, stopped.stdout, skipped.status, JSON.parse(skipped.stdout).featureCount]).toEqual([
      1,
      "",
      0,
      6,
    ]);
    expect(stopped.stderr).toMatch(/a\.xml.* error .*\n.*b\.xml.* error .*\n--skip-unreadable/);
    expect(skipped.stderr).toMatch(/a\.xml.* warning .*\n.*b\.xml.* warning /);
    expect(aerogml(["validate", ...args.slice(2), "--skip-unreadable"]).stdout).toBe("1 file: valid\n");
  });

  it.each([
    ["cut.xml", SAMPLE.slice(0, 3000), /cut\.xml:\d+:\d+: error /],
    ["empty.xml", "", /empty\.xml.*error .*empty/],
    ["cut.gz", gzipSync(SAMPLE).subarray(0, 300), /cut\.gz: error read-failed/],
    ["cut.zip", zipSync({ "a.xml": Buffer.from(SAMPLE) }).subarray(0, 300), /cut\.zip: error read-failed/],
    ["bomb.gz", gzipSync(Buffer.alloc(3e7, " "), { level: 9 }), /limit-exceeded.*--max-inflation/],
    ["other.json", '{"type":"FeatureCollection"}', /other\.json.*error/],
  ])("refuses %s in one line, and leaves the old output whole", (name, content, message) => {
    const out = saved("refusals/out.geojson", "old");
    const { status, stderr } = aerogml(["convert", saved(name, content), "-o", out]);
    expect([status, stderr.split("\n").length, readFileSync(out, "utf8"), readdirSync(at("refusals"))]).toEqual([
      1,
      2,
      "old",
      ["out.geojson"],
    ]);
    expect(stderr).toMatch(message);
  });
});

describe("output", () => {
  it("may be the input", () => {
    const path = saved("in-place.xml", SAMPLE);
    expect(aerogml(["convert", path, "--type", "GeoBorder", "-o", path]).status).toBe(0);
    expect(geojson([path]).features.map(({ properties }) => properties.featureType)).toEqual(["GeoBorder"]);
  });

  it("is the input itself for --to xml, and all members for several files", () => {
    expect(aerogml(["convert", PATH, "--to", "xml"]).stdout).toBe(SAMPLE);
    const both = aerogml(["convert", PATH, "samples/notam.xml", "--to", "xml"]).stdout;
    expect(both.match(/<message:hasMember>/g)).toHaveLength(7);
    expect(aerogml(["convert", PATH, "samples/roads.gml", "--to", "xml"]).stderr).toContain("files-differ");
  });

  it("is the same from two threads as from one, and so are the diagnostics", () => {
    const odd = (n: number) => `<gml:name unit='x'/>${n % 700 === 0 ? `<gml:nmae${n}/>` : ""}`;
    const path = saved("masts.xml", collectionOf(...Array.from({ length: 3000 }, (_, n) => mast(n, odd(n)))));
    const [one, two] = ["1", "2"].map((threads) => aerogml(["convert", path, "--to", "geojson", "--threads", threads]));
    expect(JSON.parse(two.stdout).features.map(({ id }) => id)).toEqual(
      Array.from({ length: 3000 }, (_, n) => `m${n}`),
    );
    expect([two.stdout, two.stderr]).toEqual([one.stdout, one.stderr]);
    expect(two.stderr).toMatch(/and 2995 more of unknown-attribute/);
  });

  it.runIf(existsSync("/dev/full"))("reports a full disk", () => {
    const { status, stderr } = aerogml(["convert", PATH, "--to", "xml", "-o", "/dev/full"]);
    expect([status, stderr]).toEqual([1, "/dev/full: error write-failed: cannot write it: no space left on device\n"]);
  });

  const late = () => saved("late.xml", masts(3000).replace('gml:id="m2999">', "$&<gml:name unit='x'/>"));
  const other = () => saved("other.xml", SAMPLE.replace("<aixm:type>CTR", "<aixm:type>CTX"));

  it.each([
    ["convert", 0, () => [saved("many.xml", masts(3000)), "--to", "geojsonseq"], /^$/],
    ["convert", 1, () => [late(), "--to", "geojsonseq", "--strict"], /^\S+ warning unknown-attribute.*\n$/],
    ["validate", 1, () => [other()], /^$/],
    ["diff", 1, () => [PATH, other()], /^$/],
  ])("of %s may be a closed pipe, and the status is still %i", async (command, status, args, said) => {
    const child = spawn(process.execPath, [aerogml.path, command, ...args()]);
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    child.stdout.destroy();
    expect([(await once(child, "close"))[0], stderr]).toEqual([status, expect.stringMatching(said)]);
  });

  it.runIf(process.platform === "linux")(
    "leaves the old file whole, and nothing else, after an interrupt",
    async () => {
      const out = saved("interrupt/out.geojson", "old");
      const env = { ...process.env, TMPDIR: at("interrupt") };
      const input = saved("long.xml.gz", gzipSync(masts(50_000)));
      const child = spawn(process.execPath, [aerogml.path, "convert", input, "-o", out], { env });
      const opened = () => spawnSync("ls", ["-l", `/proc/${child.pid}/fd`], { encoding: "utf8" }).stdout;
      // Both the unpacked input and the output are open.
      await vi.waitUntil(() => opened().split(at("interrupt")).length > 2, { timeout: 50_000, interval: 20 });
      // A process that does not catch a signal dies of it at once, however slow its feature.
      const caught = BigInt(`0x${/SigCgt:\s*(\w+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))![1]}`);
      child.kill("SIGINT");
      const [, signal] = await once(child, "close");
      expect([signal, readFileSync(out, "utf8"), readdirSync(at("interrupt"))]).toEqual([
        "SIGINT",
        "old",
        ["out.geojson"],
      ]);
      // Node has handlers of its own for SIGINT and SIGTERM, which reset the terminal and die. It has none for SIGHUP.
      expect(caught & 1n).toBe(0n);
    },
  );

  it("has record separators in .geojsons only", () => {
    const lines = (name: string) => (
      aerogml(["convert", "samples/roads.gml", "-o", at(name)]),
      readFileSync(at(name), "utf8")
    );
    expect(lines("a.geojsons")).toBe(lines("a.geojsonl").replace(/^\{/gm, "\x1e{"));
  });

  it("lets no control character from the data reach a terminal", () => {
    const path = saved("controls.xml", SAMPLE.replace('uom="NM"', 'uom="&#x9b;2J"').replace("HERON", "&#x9b;2J"));
    for (const args of [["convert", "--to", "geojson"], ["airspaces"], ["validate"], ["diff", PATH]]) {
      const { stdout, stderr } = aerogml([...args, path]);
      expect(stdout + stderr).toContain("2J");
      expect(stdout + stderr).not.toContain("\u009b");
    }
  });
});

describe("exit status", () => {
  it("is 0 with a warning, and 1 with --strict", () => {
    const args = ["convert", saved("cubits.xml", SAMPLE.replace('uom="NM"', 'uom="cubit"')), "--to", "geojson"];
    const { status, stdout, stderr } = aerogml(args);
    expect([status, JSON.parse(stdout).features.filter(({ geometry }) => geometry).length]).toEqual([0, 5]);
    expect(stderr).toMatch(/cubits\.xml:\d+:\d+: warning .*cubit/);
    expect(aerogml([...args, "--strict"]).status).toBe(1);
  });

  it.each([
    [[]],
    [["convert", PATH]],
    [["convert", PATH, "--to", "dxf"]],
    [["info", PATH, "--at", "soon"]],
    [["info", PATH, "--tolerance", "0"]],
    [["info", PATH, "--crs", "EPSG:0"]],
  ])("is 2 for %j", (args) => expect(aerogml(args).status).toBe(2));

  it("of diff says whether the files differ", () => {
    const { status, stdout } = aerogml(["diff", PATH, saved("renamed.xml", SAMPLE.replace("HERON", "EGRET"))]);
    expect([status, aerogml(["diff", PATH, PATH]).status]).toEqual([1, 0]);
    expect(stdout).toContain('[BASELINE 1.0] name: "HERON RANGE" -> "EGRET RANGE"');
  });
});

it.each([
  "info",
  "convert",
  "validate",
  "airspaces",
  "schedule",
  "notams",
  "extract",
  "amend",
  "diff",
  "view",
  "schema compile",
])("has an example in the help of %s", (command) => {
  expect(aerogml([...command.split(" "), "--help"]).stdout).toContain(`Example:\n  aerogml ${command} `);
});
