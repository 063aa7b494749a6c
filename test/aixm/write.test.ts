import { describe, expect, it } from "vitest";
import { ais, DataSet, decode, encode, formatLimit, toAixm511, type Airspace } from "../../src/index.js";
import {
  airspace,
  box,
  component,
  dataSet,
  feature,
  levels,
  message,
  point,
  shapeOf,
  stateOf,
  text,
  uuid,
} from "./messages.js";
import { ase, box as legacyBox, EVERY_FORM, snapshots } from "./snapshots.js";

const reread = (source: DataSet | Airspace[]) => new DataSet([decode(encode(toAixm511(source)))]);
const summary = (each: Airspace) => [
  each.designator,
  each.type,
  each.class,
  formatLimit(each.upperLimit),
  each.layers().length,
];

describe("airspaces", () => {
  it("writes every form of AIXM 4.5 with the same volumes, and arcs as arcs", () => {
    const data = snapshots(EVERY_FORM);
    const [before, after] = [data.airspaces(), reread(data).airspaces()];
    expect(after.map(summary)).toEqual(before.map(summary));
    after.forEach((each, i) => expect(each.area() / before[i].area()).toBeCloseTo(1, 7));
    const kinds = after[0].segments.map(({ kind }) => kind).filter((kind) => kind !== "geodesic");
    expect(kinds).toEqual(["rhumb", "anticlockwiseArc", "arcByEdge", "clockwiseArc"]);
    expect(formatLimit(after[0].lowerLimit)).toBe("GND");
    expect(after[0].source!.dataNode.child("validTime")!.child()!.child("beginPosition")!.text).toBe(
      "2026-02-01T00:00:00Z",
    );
  });

  it("gives the same bytes for the same input, and namesakes identifiers of their own", () => {
    expect(encode(toAixm511(snapshots(EVERY_FORM)))).toBe(encode(toAixm511(snapshots(EVERY_FORM))));
    const twice = reread(snapshots([ase("R1"), legacyBox("R1", 0, 1)], [ase("R1"), legacyBox("R1", 0, 2)]));
    expect(twice.airspaces().map(({ bounds }) => bounds.width)).toEqual([1, 2]);
  });

  it("says what it changed and left out, and keeps a name as it was in a note", () => {
    const document = toAixm511(snapshots([...EVERY_FORM, "<Ful/>", ase("LOST")]));
    expect(document.diagnostics.map(({ line, message: said }) => `${line > 0} ${said}`).sort()).toEqual([
      expect.stringMatching(/^true 1 Ful is left out/),
      `true name "Côte d’Azur" is written as "COTE D'AZUR"`,
      expect.stringMatching(/^true the airspace is written with no outline: .*"R\/LOST"/),
    ]);
    for (const kept of ["Côte d’Azur", "A &amp; B"]) expect(encode(document)).toContain(`>${kept}</aixm:note>`);
  });

  it("adds the contributors that are not among the airspaces", () => {
    const above = snapshots(EVERY_FORM).airspaces().at(-1)!;
    const written = reread([above]).airspaces();
    expect(written.map(({ type }) => type)).toEqual(["R", "PART"]);
    expect(written[0].area() / above.area()).toBeCloseTo(1, 7);
  });

  it("writes one that was built in code, under its own identifier and from the time that is given", () => {
    const segments = [{ kind: "circle" as const, center: { x: 179.99, y: -40 }, radius: 9260 }];
    const built = ais.create("Airspace", { identifier: uuid(3), type: "RMZ", upperLimit: { value: "UNL" }, segments });
    const data = new DataSet([decode(encode(toAixm511([built], { at: "2027-01-01" })))]);
    const [written] = data.airspaces({ at: "2027-01-01" });
    expect([written.identifier, written.type, written.getSegment(0).radius]).toEqual([uuid(3), "OTHER:RMZ", 9260]);
    expect(data.airspaces({ at: "2026-12-31" })).toEqual([]);
  });
});

describe("AIXM 5", () => {
  const members = [
    airspace(1, component(levels(0, 100) + box(0, 0, 1, 1))),
    feature("DesignatedPoint", 2, point("location", 3, 4)),
  ];

  it.each(["5.0", "5.1", "5.2"])("moves every feature of %s into the namespace of 5.1.1", (version) => {
    const document = toAixm511(new DataSet([decode(message(members, version))]));
    const same = toAixm511(dataSet(members));
    expect([encode(document), document.diagnostics]).toEqual([encode(same), []]);
    expect(document.features.map(({ elementName }) => elementName)).toEqual(["Airspace", "DesignatedPoint"]);
  });

  it("leaves out, by name, what 5.1.1 lacks", () => {
    const body = text("name", "Lower Case") + text("colour", "RED");
    const document = toAixm511(
      new DataSet([decode(message([feature("Airspace", 1, body), feature("Comet", 2, "")], "5.2"))]),
    );
    expect(document.diagnostics.map(({ message: said }) => said)).toEqual([
      'name "Lower Case" is written as "LOWER CASE"',
      expect.stringMatching(/^colour is left out/),
      expect.stringMatching(/^Comet is left out/),
    ]);
  });

  const unnamed = message(members).replaceAll(/ srsName="[^"]*"/g, "");
  const envelope = `<gml:boundedBy><gml:Envelope srsName="urn:ogc:def:crs:OGC:1.3:CRS84"><gml:lowerCorner>0 0</gml:lowerCorner><gml:upperCorner>9 9</gml:upperCorner></gml:Envelope></gml:boundedBy>`;

  it.each([
    ["the message's envelope", decode(unnamed.replace("\n", envelope))],
    ["the reader's options", decode(unnamed, { crs: "CRS84" })],
  ])("keeps a CRS that came from %s", (_, document) => {
    expect(shapeOf(stateOf(reread(new DataSet([document])), 2))).toMatchObject({ position: { x: 4, y: 3 } });
  });

  it("keeps an xsi:type, whatever its prefix", () => {
    const typed = message(members, "5.1")
      .replace("<aixm:Point ", '<aixm:Point xsi:type="aixm:ElevatedPointType" ')
      .replace("</aixm:Point>", '<aixm:elevation uom="M">7</aixm:elevation></aixm:Point>');
    const document = toAixm511(new DataSet([decode(typed.replaceAll(/aixm([:=])/g, "q$1"))]));
    expect(encode(document)).toMatch(/xsi:type="aixm:ElevatedPointType"[^]*>7<\/aixm:elevation>/);
    expect(document.diagnostics).toEqual([]);
  });

  it("keeps, for a time, only the slices in force", () => {
    const slices = [{ to: "2021" }, { numbers: "2/0", from: "2021" }, { kind: "TEMPDELTA", from: "2022", to: "2023" }];
    const data = dataSet([feature("Navaid", 1, ...slices), feature("Navaid", 2, { from: "2030" })]);
    expect(encode(toAixm511(data, { at: "2022-06" })).match(/(?<=beginPosition>)\d+/g)).toEqual(["2021", "2022"]);
  });

  it.each(["#p", "#xpointer(//*[@gml:id='p'])"])("keeps gml:ids unique across files, and %s follows", (href) => {
    const linking = feature("DesignatedPoint", 2, `<aixm:location xlink:href="${href}"/>`).replace(
      /gml:id="\w+"/,
      'gml:id="p"',
    );
    const xml = encode(toAixm511(dataSet([linking], [linking])));
    expect(xml.match(/(gml:id="|href="#)p[^"]*/g)).toEqual(['gml:id="p', 'href="#p', 'gml:id="p-2', 'href="#p-2']);
  });
});
