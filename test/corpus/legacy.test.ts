import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { ais, DataSet, decode, encode, formatLimit, toAixm511, toGeoJSON, type Airspace } from "../../src/index.js";
import { EVERY_FORM, snapshots } from "../aixm/snapshots.js";
import { useFolder } from "../support/cli.js";
import { corpusFiles, runTool, sharedPath, xmllintErrors } from "../support/corpus.js";
import { openAll, xmlFilesIn } from "../support/donlon.js";
import { invalidForGeos } from "../support/geos.js";

const MESSAGE_511 = "www.aixm.aero/schema/5.1.1/message/AIXM_BasicMessage.xsd";
const scratch = useFolder();
const open = (file: string) => new DataSet(openAll([sharedPath("corpus", file)]));

/** Each file, its number of airspaces, and why those with no outline have none. */
const FILES: [string, number, RegExp[]][] = [
  ["ofmx-aipp/LS_NOTAM_2022-04-23.ofmx", 48, []],
  ["sia-france-aixm45/99999999_ComplexArea_aixm45.xml", 6, []],
  [
    "sia-france-aixm45/AIXM4.5_SIA-FR_sample.xml",
    5,
    [/no Abd.*"TMA\/LFOJ"/, /no Abd.*"D-OTHER\/UAC38"/, /no Abd.*"TMA\/LFLC2"/, /"TMA\/LFLC1".*not in the data/],
  ],
  [
    "sia-france-aixm45/aixm4.5_SIA-FR_map-Airspaces.xml",
    52,
    [/1 point has no area/, /"ITALY_SWITZERLAND".*not in the data/],
  ],
];

/** Expects the same airspaces in a written message: their limits, their bounds, and their area to a square metre in a million. */
function expectSameAirspaces(before: readonly Airspace[], xml: string) {
  const after = new DataSet([decode(xml)]).airspaces();
  expect(after).toHaveLength(before.length);
  before.forEach((airspace, i) => {
    const limits = (each: Airspace) =>
      [each.lowerLimit, each.upperLimit].map((limit) => formatLimit(limit).replace(/^0 \w+ SFC$/, "GND"));
    expect([!!after[i].volume.problem, limits(after[i])]).toEqual([!!airspace.volume.problem, limits(airspace)]);
    if (airspace.volume.problem) return;
    expect(after[i].area() / airspace.area()).toBeCloseTo(1, 6);
    for (const side of ["minX", "minY", "maxX", "maxY"] as const)
      expect(after[i].bounds[side]).toBeCloseTo(airspace.bounds[side], 7);
  });
}

describe.each(FILES)("%s", (file, count, causes) => {
  const data = open(file);

  it("gives each airspace a polygon that is valid for GEOS, or the reason why not", async () => {
    const { features } = await toGeoJSON(data, { types: ["Airspace"] });
    expect(features).toHaveLength(count);
    expect(
      invalidForGeos(
        features.filter(({ geometry }) => geometry),
        scratch("areas.geojson"),
      ),
    ).toEqual([]);
    const problems = data.airspaces().flatMap(({ volume }) => volume.problem?.message ?? []);
    expect(problems).toEqual(causes.map((cause) => expect.stringMatching(cause)));
    expect(features.filter(({ geometry }) => !geometry)).toHaveLength(causes.length);
  });

  it("converts to AIXM 5.1.1 that xmllint accepts, with the same footprints", () => {
    const xml = encode(toAixm511(data));
    expect(xmllintErrors(xml, MESSAGE_511)).toBe("");
    expectSameAirspaces(data.airspaces(), xml);
  });
});

it("tests no altitude against the Swiss NOTAMs whose upper limit is the ground", () => {
  const [file] = FILES[0];
  const grounded = readFileSync(sharedPath("corpus", file), "utf8")
    .match(/<Ase>[^]*?<\/Ase>/g)!
    .filter((ase) => /Upper>HEI<[^]*<valDistVerUpper>0</.test(ase) && !/<valDistVerLower>0</.test(ase))
    .map((ase) => /<codeId>(.*?)</.exec(ase)![1]);
  const { untested } = open(file).airspaces({ altitude: "FL050" });
  expect(grounded.length).toBeGreaterThan(10);
  expect(untested.map(({ airspace }) => airspace.designator)).toEqual(expect.arrayContaining(grounded));
});

it("agrees with Planimeter on every French airspace that is all geodesics", () => {
  const file = FILES[3][0];
  const borders = readFileSync(sharedPath("corpus", file), "latin1").match(/<Abd>[^]*?<\/Abd>/g)!;
  const plain = borders.filter((abd) => !/>(CWA|CCA|FNT|RHL)<|<Circle/.test(abd) && abd.split("<Avx").length > 3);
  const dms = (text: string) => text.replace(/(\d\d)(\d\d(\.\d+)?[NSEW])$/, ":$1:$2");
  const rings = plain.map((abd) =>
    [...abd.matchAll(/<geoLat>(.*?)<\/geoLat>\s*<geoLong>(.*?)</g)].map(([, y, x]) => `${dms(y)} ${dms(x)}\n`).join(""),
  );
  const areas = runTool("Planimeter", ["-p", "9"], rings.join("\n")).stdout.trim().split("\n");
  const airspaces = open(file).airspaces();
  expect([plain.length > 5, areas.length]).toEqual([true, plain.length]);
  plain.forEach((abd, i) => {
    const airspace = airspaces.find(({ identifier }) => identifier === /<AseUid mid="(\d+)"/.exec(abd)![1])!;
    expect(airspace.area() / Math.abs(Number(areas[i].split(" ")[2]))).toBeCloseTo(1, 7);
  });
});

it("writes airspaces of every form, and one built from segments, as valid AIXM 5.1.1", () => {
  const read = snapshots(EVERY_FORM).airspaces();
  const built = ais.create("Airspace", { name: "Zürich ]]> <b>", type: "RMZ", class: "E", segments: read[0].segments });
  const xml = encode(toAixm511([...read, built]));
  expect(xmllintErrors(xml, MESSAGE_511)).toBe("");
  expectSameAirspaces([...read, built], xml);
});

it("keeps AIXM 4.5 valid through edits", () => {
  const data = snapshots(EVERY_FORM.map((member) => member.replace("Côte d’Azur", "COAST")));
  const [edges, disc] = data.airspaces();
  edges.insertSegment(2, {
    kind: "clockwiseArc",
    start: { x: 11.3, y: 50.1 },
    center: { x: 11.4, y: 50.3 },
    radius: 23_400.123456,
  });
  edges.minimumLimit = { value: 1000, uom: "FT", reference: "SFC" };
  disc.translate3D(-1 / 3, -2, 100);
  expect(xmllintErrors(encode(data.documents[0]), "www.aixm.aero/schema/4.5/AIXM-Snapshot.xsd")).toBe("");
});

it("shows Donlon's airspaces as segments with the same outline, and keeps the file valid when each is edited", () => {
  const data = new DataSet(
    openAll(
      xmlFilesIn("donlon-2025/baseline/Common").filter((path) =>
        /_(Airspace|GeoBorder|Navaid|DesignatedPoint)\.xml$/.test(path),
      ),
    ),
  );
  const simple = data
    .airspaces()
    .filter(
      (each) =>
        !each.volume.problem &&
        each.volume.definition.kind === "prism" &&
        each.source!.dataNode.childrenNamed("geometryComponent").length === 1,
    );
  const ringed = simple.filter(({ source }) =>
    source!.dataNode
      .child("geometryComponent")!
      .child()!
      .child("theAirspaceVolume")!
      .child()!
      .child("horizontalProjection")
      ?.child(),
  );
  expect(ringed.length).toBeGreaterThan(30);
  const twins = ringed.map((airspace) => {
    const twin = airspace.clone();
    expect(Math.abs(twin.area() - airspace.area())).toBeLessThan(airspace.length());
    for (const each of [airspace, twin]) {
      const segment = each.segments.at(-1)!;
      if (segment.kind === "circle") segment.radius! *= 1.5;
      else segment.start = { x: segment.start!.x + 0.01, y: segment.start!.y };
    }
    return twin;
  });
  ringed.forEach((airspace, i) => expect(Math.abs(twins[i].area() - airspace.area())).toBeLessThan(airspace.length()));
  expect(xmllintErrors(encode(data.documents[0]), MESSAGE_511)).toBe("");
});

it("converts every valid file of AIXM 5.1 and 5.2 to a valid one of 5.1.1", () => {
  const isPlain = ({ schemas }: { schemas: string[] }) => schemas.length === 3 && /\/5\.[12]\/message/.test(schemas[0]);
  const files = corpusFiles().filter((file) => file.schemaValid === "yes" && isPlain(file));
  const paths = files.map(({ path }, i) => {
    writeFileSync(scratch(`${i}.xml`), encode(toAixm511(new DataSet(openAll([path])))));
    return scratch(`${i}.xml`);
  });
  const { stderr } = runTool("xmllint", ["--nonet", "--noout", "--schema", sharedPath("xsd", MESSAGE_511), ...paths]);
  expect(stderr.split("\n").filter((line) => /validity error/.test(line))).toEqual([]);
  expect([files.length > 50, stderr.match(/ validates$/gm)?.length]).toEqual([true, files.length]);
});
