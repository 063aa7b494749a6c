import { describe, expect, test } from "vitest";
import { decode as decodeGml, type GmlPoint } from "../../src/entries/gml.js";
import { WGS84 } from "../../src/geometry/index.js";
import { decode, loadProjections, toGeoJSON, validate } from "../../src/index.js";
import type { Diagnostic, ExportOptions, GmlArcByCenterPoint, GmlSurface } from "../../src/index.js";
import { curveXml, inGml, LAT_LON, rootOf, segmentIn, segmentOf, xmlOf } from "./support.js";

const S100 = 'xmlns:s="http://www.iho.int/s100gml/5.0"';
const AIXM = 'xmlns:aixm="http://www.aixm.aero/schema/5.1.1"';
const line = (numbers: string, name: string, more = "") =>
  `<LineString id="l" srsName="${name}" ${more}><posList>${numbers}</posList></LineString>`;
const ring = (side: string, numbers: string) =>
  `<${side}><LinearRing><posList>${numbers}</posList></LinearRing></${side}>`;

function collection(root: string, geometries: string[]) {
  const members = geometries.map(
    (each, i) => `<featureMember><a:F id="f${i}"><a:at>${each}</a:at></a:F></featureMember>`,
  );
  return inGml(`<${root} xmlns:a="urn:a">${members.join("")}</${root.split(" ")[0]}>`);
}

async function exported(xml: string, options?: ExportOptions) {
  const said: Diagnostic[] = [];
  const { features } = await toGeoJSON(decode(xml), { ...options, onDiagnostic: (each) => said.push(each) });
  const starts = features.map(
    ({ geometry }) => geometry && [(geometry as { coordinates: [] }).coordinates].flat(3).slice(0, 2),
  );
  return { starts, codes: said.map(({ code }) => code), text: said.map(({ message }) => message).join("\n") };
}

describe("the axis order of a short name", () => {
  test.each([
    ["a:Set", 'axisLabels="Lat Long"', [20, 10]],
    ["a:Set", 'axisLabels="y x"', [20, 10]],
    ["a:Set", 'axisLabels="lon lat"', [10, 20]],
    [`a:Set ${S100}`, "", [20, 10]],
    [`a:Set ${S100}`, 'axisLabels="Long Lat"', [10, 20]],
  ])("under %s with %j", async (root, labels, start) => {
    const xml = collection(root, [line("10 20 11 21", "EPSG:4326", labels)]);
    expect(await exported(xml)).toMatchObject({ starts: [start], codes: [] });
  });

  test("labels that contradict a URN are reported", async () => {
    const xml = collection("a:Set", [line("10 20 11 21", LAT_LON, 'axisLabels="Long Lat"')]);
    expect(await exported(xml)).toMatchObject({ starts: [[20, 10]], codes: ["crs-axes-suspect"] });
  });

  test.each(["http://www.opengis.net/wfs", "http://www.opengis.net/wfs/2.0"])(
    "in %s, one feature decides for all",
    async (wfs) => {
      const response = (...lists: string[]) =>
        collection(
          `w:FeatureCollection xmlns:w="${wfs}"`,
          lists.map((list) => line(list, "EPSG:4326")),
        );
      const north = await exported(response("30 80 31 81", "34 135 35 136"));
      expect(north).toMatchObject({
        starts: [
          [80, 30],
          [135, 34],
        ],
        codes: ["crs-axes-assumed"],
      });
      expect(await exported(response("30 80 31 81", "135 34 136 35"))).toMatchObject({
        starts: [
          [30, 80],
          [135, 34],
        ],
        codes: [],
      });
    },
  );

  test("spatialreference.org has the authority's", async () => {
    const xml = collection("a:Set", [line("10 20 11 21", "http://spatialreference.org/ref/epsg/4326/")]);
    expect((await exported(xml)).starts).toEqual([[20, 10]]);
  });
});

test("aerogml/gml puts the northing of EPSG:3006 in y, whatever else has been read", () => {
  const xml = inGml('<Point srsName="urn:ogc:def:crs:EPSG::3006"><pos>6580000 674000</pos></Point>');
  const positions = [decodeGml, decode, decodeGml].map((read) => (read(xml).root as GmlPoint).position);
  expect(positions).toEqual(Array(3).fill({ x: 674000, y: 6580000 }));
});

describe("positions that do not fit their CRS", () => {
  test.each([
    ["EPSG:2177", "5800000 6500000 5800010 6500010", /axes exchanged/],
    ["EPSG:3035", "1650000 6400000 1650010 6400010", /axes exchanged/],
    ["EPSG:25833", "3412300 5801200 3412380 5801260", /without the zone number 3 /],
    ["EPSG:25832", "32412300 5801200 32412380 5801260", /without the zone number 32 /],
    ["EPSG:4647", "412300 5801200 412380 5801260", /with the zone number 32 /],
    ["EPSG:25832", "9.1 52.3 9.2 52.4", /look like degrees/],
    ["EPSG:28992", "155000 463000 155010 4630100", /far outside/],
    ["EPSG:3857", "1000000 6800000 1000010 68000100", /far outside/],
  ])("%s %s", async (name, numbers, hint) => {
    expect((await exported(collection("a:Set", [line(numbers, name)]))).text).toMatch(hint);
  });

  test.each(["58012600", "15801260", "3.4e38"])(
    "a northing of %s gives no geometry, and is not valid",
    async (northing) => {
      const shape = ring("exterior", `412300 5801200 412380 ${northing} 412400 5801200 412300 5801200`);
      const xml = inGml(`<Polygon id="p" srsName="EPSG:25833">${shape}</Polygon>`);
      expect(await exported(xml)).toMatchObject({ starts: [null], codes: ["position-out-of-range"] });
      expect(await validate(decode(xml))).toMatchObject([{ code: "position-out-of-range", severity: "error" }]);
    },
  );
});

test.each([
  ["0 -170 0 170", ["edge-ambiguous"]],
  ["0 -100 10 100", ["edge-ambiguous"]],
  ["0 179 0 -179", []],
  ["0 -90 0 90", []],
])("the edge %s gives %j", async (numbers, codes) => {
  expect((await exported(inGml(line(numbers, LAT_LON)))).codes).toEqual(codes);
});

test("a hole in a patch of its own goes to the patch around it", () => {
  const rings = [
    ring("exterior", "0 0 4 0 4 4 0 4 0 0"),
    ring("exterior", "5 0 7 0 7 2 5 0"),
    ring("interior", "1 1 2 1 2 2 1 2 1 1"),
  ];
  const surface = rootOf<GmlSurface>(
    `<Surface><patches>${rings.map((each) => `<PolygonPatch>${each}</PolygonPatch>`).join("")}</patches></Surface>`,
  );
  expect([surface.area(), surface.contains2D({ x: 1.5, y: 1.5 })]).toEqual([17, false]);
  expect(surface.dataNode.document?.diagnostics.map(({ code }) => code)).toEqual(["geometry-assumed"]);
});

test.each(["<posList>10 20 11 21</posList>", "<pos>10 20</pos>", ring("exterior", "10 20 10 21 11 21 10 20")])(
  "a property with no schema that holds %s is that geometry",
  async (content) => {
    const xml = collection("a:Set", [content]).replace("<a:at>", `<a:at srsName="${LAT_LON}">`);
    expect(await exported(xml)).toMatchObject({ starts: [[20, 10]], codes: ["geometry-assumed"] });
  },
);

test("an arc of S-100 starts at a bearing, and turns clockwise", () => {
  const arc = `<s:S100_ArcByCenterPoint ${S100}><pos>5 57</pos><s:radius uom="km">2</s:radius><s:startAngle>90</s:startAngle><s:angularDistance>-45</s:angularDistance></s:S100_ArcByCenterPoint>`;
  const { start, end } = rootOf<GmlArcByCenterPoint>(curveXml(arc, "CRS:84"));
  const courses = [start, end].map((p) => WGS84.inverse({ x: 5, y: 57 }, p));
  expect(courses).toMatchObject(
    [90, 45].map((azimuth) => ({ distance: expect.closeTo(2000), startAzimuth: expect.closeTo(azimuth) })),
  );
});

test("in AIXM a radius is on the ground, and its angles run from the map's east", () => {
  const content = `<pos>0 8362698.549</pos><radius uom="km">20</radius><startAngle uom="deg">0</startAngle><endAngle uom="deg">90</endAngle>`;
  const xml = `<aixm:Curve ${AIXM} id="c" srsName="EPSG:3395"><segments><ArcByCenterPoint numArc="1">${content}</ArcByCenterPoint></segments></aixm:Curve>`;
  const arc = segmentIn<GmlArcByCenterPoint>(rootOf(xml));
  const courses = [arc.start, arc.end].map((p) => WGS84.inverse({ x: 0, y: 60 }, p));
  expect(courses).toMatchObject(
    [90, 0].map((azimuth) => ({ distance: expect.closeTo(20000), startAzimuth: expect.closeTo(azimuth) })),
  );
  arc.center = { x: 10, y: 60 };
  expect(xmlOf(arc)).toMatch(/<pos>1113194\.90\d* 8362698\.54\d*</);
});

describe("left is left on the ground in Krovak's southing and westing", () => {
  // Going south, the left is the east, where the westing is less.
  const south = "<posList>1000000 700000 1000100 700000</posList>";
  test.each([
    `<OffsetCurve><offsetBase><LineString>${south}</LineString></offsetBase><distance uom="m">10</distance></OffsetCurve>`,
    `<ArcByBulge>${south}<bulge>10</bulge><normal>1</normal></ArcByBulge>`,
  ])("%s", async (segment) => {
    await loadProjections();
    expect(segmentOf(segment, "EPSG:5513").pointAt(0.5).y).toBeCloseTo(699990, 6);
  });
});
