import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatCoordinate, LATITUDE, LONGITUDE, parseCoordinate } from "../../src/aixm45/coordinates.js";
import { WGS84, type PointShape, type Surface } from "../../src/geometry/index.js";
import { DataSet, decode, encode, formatLimit } from "../../src/index.js";
import { boxArea, codesOf, diagnosticsOf, shapeOf } from "./messages.js";
import { abd, acr, adg, arc, ase, avx, box, circle, EVERY_FORM, fnt, gbr, level, levels } from "./snapshots.js";
import { position, sameExtent, snapshot, snapshots } from "./snapshots.js";

const DEGREE = boxArea(1, 0, 1);
const boxes = (data: DataSet) =>
  data.airspaces().map((each) => each.volume.problem?.code ?? Number((each.area() / DEGREE).toFixed(4)));
const text = (data: DataSet) => encode(data.documents[0]);

describe("coordinates", () => {
  it.each([
    ["47.5N", 47.5],
    ["4730S", -47.5],
    ["4730.6N", 47.51],
    ["473036.36N", 47.5101],
    ["472960N", 47.5],
    ["90N", 90],
  ])("reads the latitude %s", (given, degrees) => expect(parseCoordinate(given, LATITUDE)).toBeCloseTo(degrees, 12));

  it.each([
    ["008.25E", 8.25],
    ["00815W", -8.25],
    ["1791500.0E", 179.25],
  ])("reads the longitude %s", (given, degrees) => expect(parseCoordinate(given, LONGITUDE)).toBe(degrees));

  it.each(["", "47.5", "-47.5N", "47.5E", "473N", "4775N", "9001N", "47303600N"])(
    "refuses the latitude %j",
    (given) => {
      expect(parseCoordinate(given, LATITUDE)).toBeUndefined();
    },
  );

  it("writes in each notation to 2 mm, and carries into the minutes", () => {
    const models = fc.constantFrom("008.1E", "00815E", "0081500.00E");
    const check = fc.property(fc.double({ min: -180, max: 180, noNaN: true }), models, (x, model) => {
      const written = formatCoordinate(x, LONGITUDE, model);
      expect(written.search(/\D/)).toBe(model.search(/\D/));
      expect(Math.abs(parseCoordinate(written, LONGITUDE)! - x)).toBeLessThan(2e-8);
    });
    fc.assert(check, { seed: 45 });
    expect(formatCoordinate(-47.999999999, LATITUDE, "120000.00N")).toBe("480000.00S");
  });
});

describe("features", () => {
  const dpn = (datum: string) =>
    `<Dpn><DpnUid><codeId>ABCDE</codeId>${position(8, 47)}</DpnUid><codeDatum>${datum}</codeDatum></Dpn>`;
  const placeOf = (data: DataSet) => (shapeOf(data.states()[0]) as PointShape).position;

  it("has no parts among them, and takes an id from the mid or else the Uid", () => {
    const data = snapshots([ase("R1"), box("R1", 0, 1), ase("R2#7"), sameExtent("R2#7", "R1"), dpn("WGE")]);
    expect(data.features().map(({ id }) => id)).toEqual(["R/R1", "7", "ABCDE/47.000000N/008.000000E"]);
  });

  it("places a member by its own position, and not by that of one which it names", () => {
    expect(placeOf(snapshots([dpn("WGE")]))).toEqual({ x: 8, y: 47 });
    const other = `<Aho><AhoUid><ObsUid>${position(8, 47)}</ObsUid></AhoUid></Aho>`;
    expect(snapshots([other]).states()[0].geometry()).toEqual({ parts: [] });
  });

  it("draws a route segment between its ends, by its path type", () => {
    const end = (name: string, x: number) => `<${name}><codeId>A</codeId>${position(x, 60)}</${name}>`;
    const rsg = (path: string) =>
      `<Rsg><RsgUid>${end("VorUidSta", 0)}${end("DpnUidEnd", 20)}</RsgUid><codeTypePath>${path}</codeTypePath></Rsg>`;
    const [rhumb, great] = snapshots([rsg("RHL"), rsg("GRC")])
      .states()
      .map((state) => shapeOf(state).bounds);
    expect([rhumb.minX, rhumb.maxX, rhumb.maxY]).toEqual([0, 20, 60]);
    // On a sphere the great circle tops out at atan(tan 60° / cos 10°).
    expect(great.maxY).toBeCloseTo(60.378, 2);
  });

  it("gives an apron its outline, and a lighting system its groups", () => {
    const corners = [
      [0, 0],
      [0.001, 0],
      [0.001, 0.001],
      [0, 0.001],
    ];
    const vertices = corners.map(([x, y]) => `<Asp><codeType>GRC</codeType>${position(x, y)}</Asp>`).join("");
    const group = (x: number) => `<Apg>${position(x, 47)}<codeDatum>WGE</codeDatum></Apg>`;
    const data = snapshots([`<Apg><codeDatum>WGE</codeDatum>${vertices}</Apg>`, `<Als>${group(8)}${group(9)}</Als>`]);
    const [apron, lights] = data.states();
    expect((shapeOf(apron) as Surface).area()).toBeCloseTo(boxArea(0.001, 0, 0.001), 1);
    expect(lights.geometry().parts).toMatchObject([8, 9].map((x) => ({ shape: { position: { x, y: 47 } } })));
    expect(codesOf(data)).not.toContain("legacy-datum");
  });

  it("never passes over a datum", () => {
    const [unknown, ed50, danish] = ["U", "EUS", "DGI"].map((datum) => snapshots([dpn(datum)]));
    expect(placeOf(unknown)).toEqual({ x: 8, y: 47 });
    // In central Europe, ED50 lies about 90 m north and 80 m east of WGS 84.
    const { distance, startAzimuth } = WGS84.inverse(placeOf(ed50), { x: 8, y: 47 });
    expect([Math.round(distance / 40), Math.round(startAzimuth / 45)]).toEqual([3, 1]);
    expect(danish.states()[0].geometry().parts).toEqual([]);
    for (const data of [unknown, ed50, danish]) expect(codesOf(data)).toContain("legacy-datum");
  });
});

describe("joins", () => {
  it("goes by the mid where both have one, and else by type and id", () => {
    const members = [ase("R1#1"), ase("R1#2"), ase("R3#3"), box("R1#2", 0, 2), box("OLD#1", 0, 1), box("R3", 0, 3)];
    expect(boxes(snapshots(members))).toEqual([1, 2, 3]);
  });

  it("does not give an airspace the border of a namesake", () => {
    expect(boxes(snapshots([ase("R1#1"), box("R1#2", 0, 1)]))).toEqual(["legacy-outline-missing"]);
    expect(boxes(snapshots([ase("R1"), ase("R1", levels(0, 10)), box("R1", 0, 1)]))).toEqual(
      Array(2).fill("legacy-link-broken"),
    );
    expect(boxes(snapshots([ase("R1"), box("R1", 0, 1), box("R1", 0, 2)]))).toEqual(["legacy-outline-missing"]);
  });

  it("crosses files, where a mid alone means nothing", () => {
    const first = [ase("R1#1"), ase("R2#2"), ase("R5#5"), sameExtent("R5#5", "R3#8")];
    expect(boxes(snapshots(first, [box("R1#9", 0, 1), ase("R3#2"), box("R3#2", 0, 3)]))).toEqual([
      1,
      "legacy-outline-missing",
      3,
      3,
    ]);
  });

  it("keeps the regions of OFMX apart", () => {
    const inRegion = (xml: string, region: string) => xml.replace("<AseUid>", `<AseUid region="${region}">`);
    const members = [1, 2].flatMap((n) => [ase("R1"), box("R1", 0, n)].map((xml) => inRegion(xml, `X${"AB"[n - 1]}`)));
    expect(boxes(new DataSet([decode(snapshot(members, "OFMX-Snapshot"))]))).toEqual([1, 2]);
  });
});

describe("outlines", () => {
  const only = (...members: string[]) => snapshots([ase("R1"), ...members]);

  it("measures a circle, and a corridor by its full width with round ends", () => {
    expect(
      only(abd("R1", circle(0, 0, 2, "NM")))
        .airspaces()[0]
        .area() /
        (Math.PI * 3704 ** 2),
    ).toBeCloseTo(1, 6);
    const [corridor] = only(acr("R1", 10, avx("GRC", 0, 0), avx("END", 1, 0))).airspaces();
    expect(corridor.area() / (111_319.49 * 10_000 + Math.PI * 5000 ** 2)).toBeCloseTo(1, 4);
  });

  it("follows a border backwards, between its vertices", () => {
    const vertices = [fnt("LINE", 0, 0), avx("RHL", 2, 0), avx("RHL", 2, 1), avx("RHL", 0, 1)];
    const data = only(abd("R1", ...vertices), gbr("LINE", [5, 0], [1, 0], [-5, 0]));
    expect([boxes(data), codesOf(data)]).toEqual([[2], []]);
  });

  it("says that it has chosen the shorter way round a closed border", () => {
    const island = gbr("ISLE", [0, 0], [2, 0], [2, 2], [0, 2], [0, 0]);
    const data = snapshots([ase("R1"), abd("R1", fnt("ISLE", 1, 0), avx("GRC", 0, 1)), island]);
    expect(boxes(data)[0]).toBeCloseTo(0.5, 3);
    expect(codesOf(data)).toEqual(["segment-assumed"]);
  });

  it("keeps the outline where the limits are the wrong way round, and cannot test an altitude", () => {
    const data = snapshots([ase("R1", level("Upper", 0, "FT", "HEI") + level("Lower", 130)), box("R1", 0, 1)]);
    const found = data.airspaces({ point: [0.5, 0.5], altitude: "FL050" });
    expect([found.length, found.untested.length, boxes(data), codesOf(data)]).toEqual([0, 1, [1], ["limits-inverted"]]);
  });

  it("reaches a pole", () => {
    const data = snapshots([
      ase("R1"),
      abd("R1", avx("RHL", 170, 80), avx("GRC", -160, 80), avx("RHL", -160, 90), avx("GRC", 170, 90)),
    ]);
    expect(data.airspaces()[0].area() / boxArea(30, 80, 90)).toBeCloseTo(1, 6);
    expect([180, -161, -159].map((x) => data.airspaces({ point: [x, 89] }).length)).toEqual([1, 1, 0]);
  });

  it("bridges a small miss, and says how large it is", () => {
    const data = only(abd("R1", avx("GRC", 0, 0), avx("CWA", 0, 0.1, arc(0, 0, 11.1)), avx("GRC", 0.1, 0)));
    expect(data.airspaces()[0].area() / ((Math.PI * 11_100 ** 2) / 4)).toBeCloseTo(1, 5);
    expect(diagnosticsOf(data)).toMatchObject([
      { code: "legacy-vertex-missed", line: 5, message: expect.stringContaining("42.6 m") },
    ]);
  });

  it.each([
    ["a missing border", [fnt("LOST", 0, 0), avx("GRC", 1, 0), avx("GRC", 1, 1)], /"LOST", which is not in the data/],
    ["a border far from its vertex", [fnt("LINE", 0, 0), avx("GRC", 1, 0), avx("GRC", 1, 1)], /"LINE" misses/],
    [
      "a radius in the wrong unit",
      [avx("GRC", 0, 0), avx("CWA", 0, 0.1, arc(0, 0, 6)), avx("GRC", 0.1, 0)],
      /an arc misses/,
    ],
    ["an arc with no centre", [avx("GRC", 0, 0), avx("CWA", 0, 1), avx("GRC", 1, 0)], /has no geoLatArc/],
    ["an edge of no known kind", [avx("GRC", 0, 0), avx("OTHER", 0, 1), avx("GRC", 1, 0)], /"OTHER"/],
    ["a bad latitude", [avx("GRC", 0, 0), avx("GRC", 0, 95), avx("GRC", 1, 0)], /is not a latitude/],
    ["an unknown unit", [circle(0, 0, 5, "LEAGUE")], /"LEAGUE"/],
    ["a single point", [avx("GRC", 0, 0)], /1 point has no area/],
  ])("gives none for %s, and spares the others", (_, vertices, cause) => {
    const data = only(abd("R1", ...vertices), gbr("LINE", [0.5, 0], [5, 0]), ase("R2"), box("R2", 0, 1));
    const [broken, sound] = data.states({ types: ["Airspace"] }).map((state) => state.geometry());
    expect([broken.parts, broken.problem?.message, sound.parts.length]).toEqual([[], expect.stringMatching(cause), 1]);
    expect(formatLimit(data.airspaces()[0].upperLimit)).toBe("FL200");
  });
});

describe("derived airspaces", () => {
  const parts = [ase("A"), box("A", 0, 4), ase("B"), box("B", 2, 5), ase("LOW", levels(0, 100)), box("LOW", 0, 1)];
  const derived = (geometry: string, own = "") => snapshots([ase("R1", own), geometry, ...parts]);

  it("applies the children of an Adg in order, in three dimensions", () => {
    const areas = [["SUBTR B", "UNION B"], ["UNION B", "SUBTR B"], ["INTERS B", "UNION LOW"], ["SUBTR LOW"]];
    expect(areas.map((steps) => boxes(derived(adg("R1", "A", ...steps)))[0])).toEqual([5, 2, 3, 4]);
    const data = derived(adg("R1", "A", "SUBTR LOW"));
    const at = (altitude: string) =>
      data.airspaces({ point: [0.5, 0.5], altitude }).map(({ designator }) => designator);
    expect([at("FL070"), at("FL150")]).toEqual([
      ["A", "LOW"],
      ["R1", "A"],
    ]);
  });

  it("has its own limits over the same extent", () => {
    const [airspace] = derived(
      sameExtent("R1", "B"),
      level("Upper", 2500, "FT", "ALT") + level("Lower", 0, "FT", "HEI"),
    ).airspaces();
    expect([airspace.bounds.minX, formatLimit(airspace.upperLimit), airspace.lowerLimit?.reference]).toEqual([
      2,
      "2500 FT MSL",
      "SFC",
    ]);
    expect(airspace.volumes.map(({ kind }) => kind)).toEqual(["contributor"]);
  });

  it("prefers its own limits to those of its components, and says so", () => {
    const data = derived(adg("R1", "A", "UNION B"), levels(50, 120));
    expect([formatLimit(data.airspaces()[0].upperLimit), codesOf(data)]).toEqual(["FL120", ["legacy-limits-differ"]]);
  });

  it("gives no part of an outline for a missing component or a cycle", () => {
    expect(boxes(derived(adg("R1", "A", "UNION LOST")))[0]).toBe("legacy-link-broken");
    const cycle = snapshots([ase("R1"), ase("R2"), sameExtent("R1", "R2"), sameExtent("R2", "R1")]);
    expect(cycle.airspaces()[0].volume.problem?.message).toMatch(/"R\/R1" to "R\/R2" to "R\/R1"/);
  });

  it("refuses a chain past the limit", () => {
    const chain = Array.from({ length: 300 }, (_, i) => ase(`R${i}`) + sameExtent(`R${i}`, `R${i + 1}`));
    expect(() => snapshots(chain).airspaces()[0].area()).toThrow(/maxLinkDepth/);
  });
});

describe("edits", () => {
  const open = (designator: string) => {
    const data = snapshots(EVERY_FORM);
    return { data, before: text(data), airspace: data.airspaces().find((each) => each.designator === designator)! };
  };

  it("shows the segments as the vertices give them", () => {
    const { airspace } = open("EDGES");
    expect(airspace.segments.map(({ kind }) => kind)).toEqual(
      "border rhumb anticlockwiseArc arcByEdge clockwiseArc geodesic".split(" "),
    );
    expect([airspace.getSegment(2).radius, airspace.getSegment(0).border?.name, airspace.class]).toEqual([
      42_000,
      "RIVER",
      "D",
    ]);
  });

  it("changes only the value that was edited, in the file's own notation and unit", () => {
    const { data, before, airspace } = open("EDGES");
    const segment = airspace.getSegment(1);
    segment.start = { x: 11.25, y: 50 };
    airspace.getSegment(2).radius = 41_900;
    airspace.name = "COAST";
    airspace.upperLimit = { value: 105, uom: "FL" };
    const expected = before
      .replace(avx("RHL", 11, 50), avx("RHL", 11.25, 50))
      .replace(">42<", ">41.9<")
      .replace("Côte d’Azur", "COAST")
      .replace(">95<", ">105<");
    expect(text(data)).toBe(expected);
    expect(airspace.getSegment(1)).toBe(segment);
  });

  it("inserts and removes vertices, and airspaces that are derived from it follow", () => {
    const { data, before, airspace } = open("BOX");
    const above = data.airspaces().at(-1)!;
    const added = airspace.insertSegment(3, { kind: "geodesic", start: { x: 0.5, y: 3 } });
    expect([above.bounds.maxY, new DataSet([decode(text(data))]).airspaces()[2].segments.length]).toEqual([3, 5]);
    airspace.removeSegment(added);
    expect(text(data)).toBe(before);
  });

  it("turns a circle into vertices and back", () => {
    const { data, airspace } = open("DISC");
    airspace.segments = [0, 1, 2].map((i) => ({ kind: "geodesic", start: { x: i, y: i % 2 } }));
    expect(text(data)).not.toContain("<Circle>");
    airspace.segments = [{ kind: "circle", center: { x: 3, y: 4 }, radius: 1500 }];
    expect(text(data).replace(/\s/g, "")).toContain(circle(3, 4, 1500, "M"));
  });

  it("renames every Uid with the designator", () => {
    const { data, airspace } = open("DISC");
    airspace.designator = "ROUND";
    expect(text(data)).not.toContain("DISC");
    expect(data.airspaces().filter(({ volume }) => volume.problem)).toEqual([]);
  });

  it("sees an edit of the XML", () => {
    const { data, airspace } = open("DISC");
    const segment = airspace.getSegment(0);
    data.documents[0].features
      .find((each) => each.dataNode.child("Circle"))!
      .dataNode.child("Circle")!
      .child("valRadius")!
      .setText("5");
    airspace.source!.set("txtName", "NEW");
    expect([segment.radius, airspace.name]).toEqual([5000, "NEW"]);
  });

  it("refuses what the format cannot say, and changes nothing", () => {
    const { data, before, airspace } = open("EDGES");
    expect(() => (airspace.upperLimit = { value: "UNL" })).toThrow(/airspace-edit-refused/);
    expect(() => (airspace.getSegment(1).kind = "linear")).toThrow(/no linear edge/);
    expect(() => airspace.translate2D(1, 0)).toThrow(/no Gbr with the name "RIVER"/);
    expect(() => (airspace.segments = [])).toThrow(/has no area/);
    airspace.clone().translate2D(1, 0);
    expect([text(data), formatLimit(airspace.upperLimit), airspace.start.x]).toEqual([before, "FL095", 10]);
  });
});
