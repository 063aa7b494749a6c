import { XMLParser } from "fast-xml-parser";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { convert } from "../../src/index.js";
import { aixm, located, measure, message, object, ring, value } from "./aixm.js";
import { collection, point, textOf } from "./support.js";

const LIMITS = measure("upperLimit", 95, "FL") + measure("lowerLimit", 500, "M") + value("lowerLimitReference", "MSL");
const SQUARE = ring("exterior", "10 50 10.1 50 10.1 50.1 10 50.1 10 50");
const curved = (...segments) =>
  `<gml:exterior><gml:Ring><gml:curveMember><gml:Curve><gml:segments>${segments.join("")}</gml:segments></gml:Curve></gml:curveMember></gml:Ring></gml:exterior>`;
const CENTRE = '<gml:pos>10 50</gml:pos><gml:radius uom="NM">2.5</gml:radius>';

function airspace(
  boundary,
  { limits = LIMITS, before = value("type", "D") + value("name", "HERON"), after = "" } = {},
) {
  const outline = `<a:horizontalProjection><a:Surface srsName="CRS:84"><gml:patches><gml:PolygonPatch>${boundary}</gml:PolygonPatch></gml:patches></a:Surface></a:horizontalProjection>`;
  const component = object(
    "geometryComponent",
    "AirspaceGeometryComponent",
    object("theAirspaceVolume", "AirspaceVolume", limits + outline),
  );
  return aixm("Airspace", "x", before + component + after);
}

describe("OpenAir", () => {
  async function linesOf(member, options = {}) {
    const codes = [];
    const onDiagnostic = ({ code, severity }) => severity === "warning" && codes.push(code);
    const text = await textOf(message(member), { to: "openair", onDiagnostic, ...options });
    return { codes, lines: text.split("\n").filter((line) => line && !line.startsWith("*")) };
  }

  test("a circle stays a circle", async () => {
    expect(
      (await linesOf(airspace(curved(`<gml:CircleByCenterPoint numArc="1">${CENTRE}</gml:CircleByCenterPoint>`))))
        .lines,
    ).toEqual(["AC UNC", "AY Q", "AN HERON", "AH FL095", "AL 500m AMSL", "V X=50:00:00 N 010:00:00 E", "DC 2.5"]);
  });

  test("an arc stays an arc, with its direction", async () => {
    // In CRS84 angles run anticlockwise from east. 2.5 NM is 150″ of latitude, and 232″ of longitude here.
    const arc = `<gml:ArcByCenterPoint numArc="1">${CENTRE}<gml:startAngle uom="deg">0</gml:startAngle><gml:endAngle uom="deg">90</gml:endAngle></gml:ArcByCenterPoint>`;
    const { lines } = await linesOf(
      airspace(curved(arc, "<gml:Geodesic><gml:posList>10 50.04162 10 50</gml:posList></gml:Geodesic>")),
    );
    expect(lines.slice(5)).toEqual([
      "DP 50:00:00 N 010:03:52 E",
      "V D=-",
      "V X=50:00:00 N 010:00:00 E",
      "DB 50:00:00 N 010:03:52 E, 50:02:30 N 010:00:00 E",
      "DP 50:00:00 N 010:00:00 E",
      "DP 50:00:00 N 010:03:52 E",
    ]);
  });

  test("a polygon with a hole is cut into pieces of the same area", async () => {
    const { lines } = await linesOf(
      airspace(SQUARE + ring("interior", "10.02 50.02 10.04 50.02 10.04 50.04 10.02 50.04 10.02 50.02")),
    );
    const blocks = lines.join("\n").split("AC ").slice(1);
    const areas = blocks.map((block) => {
      const points = [...block.matchAll(/DP 50:(\d+):(\d+) N 010:(\d+):(\d+) E/g)].map(([, a, b, c, d]) => [
        c * 60 + +d,
        a * 60 + +b,
      ]);
      return points.slice(1).reduce((sum, [x, y], i) => sum + (points[i][0] * y - x * points[i][1]) / 2, 0);
    });
    expect(areas).toHaveLength(2);
    expect(areas[0] + areas[1]).toBe(360 ** 2 - 72 ** 2);
  });

  test("users' text stays on its line, and a missing limit makes the airspace larger", async () => {
    const { lines, codes } = await linesOf(airspace(SQUARE, { before: value("name", "A*B&#10;AH FL010"), limits: "" }));
    expect(lines.slice(2, 5)).toEqual(["AN A∗B AH FL010", "AH UNL", "AL GND"]);
    expect(codes).toContain("limit-widened");
  });

  test("limits that are upside down are exchanged, with a warning", async () => {
    const { lines, codes } = await linesOf(
      airspace(SQUARE, { limits: value("upperLimit", "GND") + measure("lowerLimit", 95, "FL") }),
    );
    expect(lines.slice(3, 5)).toEqual(["AH FL095", "AL GND"]);
    expect(codes).toContain("limit-widened");
  });

  test("a window gives the active periods", async () => {
    const sheet =
      value("timeReference", "UTC") + value("day", "MON") + value("startTime", "08:00") + value("endTime", "16:00");
    const member = airspace(SQUARE, {
      after: object(
        "activation",
        "AirspaceActivation",
        object("timeInterval", "Timesheet", sheet) + value("status", "ACTIVE"),
      ),
    }).replace(
      "<gml:validTime/>",
      '<gml:validTime><gml:TimePeriod gml:id="p"><gml:beginPosition>2020-01-01T00:00:00Z</gml:beginPosition><gml:endPosition indeterminatePosition="unknown"/></gml:TimePeriod></gml:validTime>',
    );
    const during = async (from, until) =>
      (await linesOf(member, { from, until })).lines.filter((line) => line.startsWith("AA"));
    expect(await during("2026-06-01", "2026-06-09")).toEqual([
      "AA 2026-06-01T08:00Z/2026-06-01T16:00Z",
      "AA 2026-06-08T08:00Z/2026-06-08T16:00Z",
    ]);
    expect(await during("2026-06-02", "2026-06-03")).toEqual(["AA NONE"]);
    expect(() => convert([], { to: "openair", from: "2026-06-02", until: "2026-06-01" })).toThrow(
      /end after it begins/,
    );
  });

  test("an airspace with no outline is named", async () => {
    expect(await linesOf(aixm("Airspace", "x", ""))).toMatchObject({
      lines: [],
      codes: expect.arrayContaining(["airspace-left-out"]),
    });
  });
});

describe("KML", () => {
  const parser = new XMLParser({
    htmlEntities: true,
    parseTagValue: false,
    isArray: (name) => /^(Folder|Placemark|Polygon|Data)$/.test(name),
  });
  const foldersOf = async (source) => parser.parse(await textOf(source, { to: "kml" })).kml.Document.Folder;

  test("an airspace is a floor, a ceiling and walls, and an obstacle stands to its height, each in its folder", async () => {
    const mast = (id) =>
      aixm(
        "VerticalStructure",
        id,
        object(
          "part",
          "VerticalStructurePart",
          measure("verticalExtent", 100, "FT") + located("horizontalProjection_location", [10, 50]),
        ),
      );
    const [airspaces, obstacles] = await foldersOf(message(mast("a"), airspace(SQUARE), mast("b")));
    const faces = airspaces.Placemark[0].MultiGeometry.Polygon;
    const heights = faces.map(({ outerBoundaryIs }) =>
      outerBoundaryIs.LinearRing.coordinates
        .split(" ")
        .map((each) => each.split(",")[2])
        .join(" "),
    );
    expect(heights).toEqual([
      "500 500 500 500 500",
      Array(5).fill("2895.6").join(" "),
      ...Array(4).fill("500 500 2895.6 2895.6 500"),
    ]);
    expect(new Set(faces.map(({ altitudeMode }) => altitudeMode))).toEqual(new Set(["absolute"]));
    expect(obstacles.Placemark.map(({ Point }) => Point)).toEqual(
      Array(2).fill({ extrude: "1", altitudeMode: "relativeToGround", coordinates: "10,50,30.48" }),
    );
  });

  test("users' text stays text, also in the HTML of a description", async () => {
    const [
      {
        Placemark: [mark],
      },
    ] = await foldersOf(collection(`<name>&lt;b&gt;]]&gt;&amp;</name><at>${point("1 2")}</at>`));
    expect(mark.name).toBe("<b>]]>&");
    expect(mark.description).toContain("&#60;b&#62;");
    expect(mark.description).not.toContain("<b>");
  });

  test("a KMZ holds the same", async () => {
    const [document, pieces] = [message(airspace(SQUARE)), []];
    for await (const piece of convert(document, { to: "kmz" })) pieces.push(piece);
    expect(Buffer.from(unzipSync(Buffer.concat(pieces))["doc.kml"]).toString()).toBe(
      await textOf(document, { to: "kml" }),
    );
  });
});
