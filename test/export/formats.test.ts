import { expect, test } from "vitest";
import { decode, toGeoJSON, toSVG, type ExportOptions } from "../../src/index.js";
import { convert, line, point, polygon } from "./support.js";

const GML = 'xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink"';

/** The last feature's coordinates, and the codes of what the export says. */
async function lastOf(xml: string, options?: ExportOptions) {
  const codes: string[] = [];
  const root = xml.replace(/^<[\w:]+/, `$& ${GML}`);
  const { features, crs } = await toGeoJSON(decode(root), { ...options, onDiagnostic: ({ code }) => codes.push(code) });
  return { ...features.at(-1)!.geometry, crs: crs?.properties.name, codes };
}

test.each([
  ["lod1MultiCurve", "[[1,2,3],[4,5,6]]"],
  ["ade:lod0Curve", "[[1,2,3],[4,5,6]]"],
  ["ade:geometrie2d", "[[1,2],[3,4],[5,6]]"],
  ["extent", "[[1,2],[3,4],[5,6]]"],
])("in CityGML, %s with no srsDimension gives %s", async (property, coordinates) => {
  const object = `<ade:Wall gml:id="w"><${property}>${line("1 2 3 4 5 6", "EPSG:28992")}</${property}></ade:Wall>`;
  const model = `<CityModel xmlns="http://www.opengis.net/citygml/2.0" xmlns:ade="urn:ade"><cityObjectMember>${object}</cityObjectMember></CityModel>`;
  expect(await lastOf(model, { keepCrs: true })).toMatchObject({ coordinates: JSON.parse(coordinates), codes: [] });
});

test("NAS geometry is in the CRS that the file marks as its standard", async () => {
  const entry = (name: string, standard: boolean) =>
    `<koordinatenangaben><AA_Koordinatenreferenzsystemangaben><crs xlink:href="urn:adv:crs:${name}"/><standard>${standard}</standard></AA_Koordinatenreferenzsystemangaben></koordinatenangaben>`;
  const member = `<gml:featureMember><AX_Punkt gml:id="p"><position>${point("500000 5600000", "")}</position></AX_Punkt></gml:featureMember>`;
  const entries = entry("DE_DHDN_3GK3", false) + entry("ETRS89_UTM32", true);
  const xml = `<AX_Auszug xmlns="http://www.adv-online.de/namespaces/adv/gid/6.0">${entries}<enthaelt>${member}</enthaelt></AX_Auszug>`;
  expect(await lastOf(xml)).toMatchObject({ coordinates: [expect.closeTo(9, 9), expect.closeTo(50.55, 2)], codes: [] });
});

test("a feature of JPGIS links to its geometry under any name", async () => {
  const pool = '<gml:Point gml:id="p" srsName="JGD2011 / (B, L)"><gml:pos>35 139</gml:pos></gml:Point>';
  const xml = `<Dataset gml:id="d">${pool}<School gml:id="s"><part xlink:href="#d"/><loc xlink:href="#p"/></School></Dataset>`;
  expect(await lastOf(xml)).toMatchObject({ coordinates: [139, 35], codes: [] });
});

test("an application's own composite, as in S-100, is read whole with no schema", async () => {
  const back = `<OrientableCurve gml:id="o" orientation="-"><gml:baseCurve>${line("2 2 1 1")}</gml:baseCurve></OrientableCurve>`;
  const members = [line("0 0 1 1"), back].map((curve) => `<gml:curveMember>${curve}</gml:curveMember>`).join("");
  const { geometry } = await convert(`<geometry><CompositeCurve gml:id="c">${members}</CompositeCurve></geometry>`);
  expect(JSON.stringify(geometry)).toBe('{"type":"LineString","coordinates":[[0,0],[1,1],[2,2]]}');
});

test("an attribute of the geometry's property is kept, as MasterMap's `broken`", async () => {
  const { properties } = await convert(`<polyline broken="true">${line("0 0 1 1")}</polyline>`);
  expect(properties).toEqual({ featureType: "Thing", polyline: { broken: "true" } });
});

test.each<[string, string, string | undefined, string[]]>([
  ["heights that are all NaN", line("1 2 NaN 3 4 NaN"), "[[1,2],[3,4]]", ["position-dimension"]],
  [
    "one height that is NaN",
    line("1 2 5 3 4 NaN").replace(">", ' srsDimension="3">'),
    "[[1,2,5],[3,4,0]]",
    ["position-dimension"],
  ],
  ["NaN that may be no height", line("1 2 5 3 4 NaN"), undefined, ["position-unreadable"]],
  ["a latitude that is NaN", point("1 NaN"), undefined, ["position-unreadable"]],
  ["heights with no srsDimension", line("5 52 10 5.1 52.1 12"), undefined, ["position-count"]],
  ["the same on a grid", line("500000 5600000 9 500010 5600020 9", "EPSG:25832"), undefined, ["position-count"]],
  ["long edges in the dimension implied", line("5 52 10 5 52 12"), "[[5,52],[10,5],[52,12]]", []],
  ["rounding past the map's corner", line("170 0 180.00000000000006 90.00000000000001"), "[[170,0],[180,90]]", []],
  ["an empty aggregate", "<gml:MultiSurface/>", undefined, ["geometry-empty"]],
])("%s", async (_, gml, coordinates, codes) => {
  const { geometry, ...result } = await convert(`<at>${gml}</at>`);
  expect([
    JSON.stringify(geometry && "coordinates" in geometry ? geometry.coordinates : undefined),
    result.codes,
  ]).toEqual([coordinates, codes]);
});

test.each([
  [point("52 5", "EPSG:4258"), ["crs-axes-suspect"]],
  [
    polygon("6580000 674000 6580010 674000 6580010 674010 6580000 674000", "EPSG:3006"),
    ["crs-shift-approximate", "crs-axes-suspect"],
  ],
  [point("5 52", "EPSG:4258"), []],
  [point("-150 60", "EPSG:4269"), []],
  [point("0 0", "EPSG:25832"), []],
])("%s warns only if it fits its CRS's area the other way round", async (gml, codes) => {
  expect((await convert([`<at>${gml}</at>`, `<at>${gml}</at>`])).codes).toEqual(codes);
  expect((await convert(`<at>${gml}</at>`, { keepCrs: true })).codes).toEqual([]);
});

test("the legend tells airspaces of AIXM 4.5 by their type", async () => {
  const uid = "<AseUid><codeType>TMA</codeType><codeId>X</codeId></AseUid>";
  const circle =
    "<Circle><geoLatCen>500000N</geoLatCen><geoLongCen>0080000E</geoLongCen><codeDatum>WGE</codeDatum><valRadius>5</valRadius><uomRadius>NM</uomRadius></Circle>";
  const xml = `<AIXM-Snapshot version="4.5"><Ase>${uid}</Ase><Abd><AbdUid>${uid}</AbdUid>${circle}</Abd></AIXM-Snapshot>`;
  expect(await toSVG(decode(xml))).toContain("Airspace TMA");
});

test.each(["marks.gml#p", "../data/marks.gml#p"])("a point may be in another file, as %s", async (href) => {
  const files = {
    "line.gml": `<gml:LineString ${GML}><gml:pointProperty xlink:href="${href}"/><gml:pos>3 4</gml:pos></gml:LineString>`,
    "data/marks.gml": `<gml:Point ${GML} gml:id="p"><gml:pos>1 2</gml:pos></gml:Point>`,
  };
  const { features } = await toGeoJSON(Object.entries(files).map(([file, text]) => decode(text, { file })));
  expect(JSON.stringify(features[0].geometry)).toContain("[[1,2],[3,4]]");
});
