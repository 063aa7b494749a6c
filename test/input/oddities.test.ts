import { describe, expect, test, vi } from "vitest";
import { compileSchemas } from "../../src/entries/xsd.js";
import { decode, encode, fromJSON, toGeoJSON, toJSON } from "../../src/index.js";
import { useCli } from "../support/cli.js";
import { airspaceWith, collectionOf, NAMESPACES } from "../support/fixtures.js";
import { APP, xsd } from "../xsd/support.js";
import { featuresIn, useFiles } from "./support.js";

const aerogml = useCli();
const saved = useFiles();

const GML = "http://www.opengis.net/gml/3.2";
const WGS84 = 'srsName="urn:ogc:def:crs:EPSG::4326"';
const UTM = 'srsName="urn:ogc:def:crs:EPSG::32632"';
const point = (pos = "48 9", attributes = WGS84) => `<gml:Point ${attributes}><gml:pos>${pos}</gml:pos></gml:Point>`;
const mast = (geometry = point(), id = 'gml:id="m"') => `<app:Mast ${id}><app:at>${geometry}</app:at></app:Mast>`;
const only = (geometry: string) => collectionOf(mast(geometry));
const curve = (segment: string, attributes = WGS84) =>
  `<gml:Curve ${attributes}><gml:segments>${segment}</gml:segments></gml:Curve>`;
const polygon = (ring: string, attributes = WGS84) =>
  `<gml:Polygon ${attributes}><gml:exterior>${ring}</gml:exterior></gml:Polygon>`;
const segment = (name: string, positions: string, attributes = "") =>
  `<gml:${name} ${attributes}><gml:posList>${positions}</gml:posList></gml:${name}>`;
const quarter = (centre: string, radius: string, angle: string) =>
  `<gml:ArcByCenterPoint numArc="1"><gml:pos>${centre}</gml:pos><gml:radius ${radius}>100</gml:radius><gml:startAngle ${angle}>0</gml:startAngle><gml:endAngle ${angle}>90</gml:endAngle></gml:ArcByCenterPoint>`;
const lineFrom = (href: string) =>
  mast(
    `<gml:LineString ${WGS84}><gml:pointProperty xlink:href="${href}"/><gml:pos>48 9.001</gml:pos></gml:LineString>`,
    "",
  );
const linkedBy = (href: string, target = mast(point("48 9", `gml:id="p" ${WGS84}`), 'gml:id="n"')) =>
  collectionOf(lineFrom(href), target);

const PLAIN = only(point());
const TRIANGLE = "48 9 48 9.001 48.001 9 48 9";

/** Longitude 9 is the central meridian of UTM zone 32, where a point on the equator has the easting 500,000. */
const [AT, EQUATOR] = [
  [9, 48],
  [9, 0],
];

/** The input, the first position of its first feature, and the codes of the diagnostics. */
const ODDITIES: [string, string, number[] | null, string][] = [
  ["nothing odd", PLAIN, AT, ""],
  ["other prefixes", PLAIN.replace(/(?<=[</ :])gml(?=[:=])/g, "g"), AT, ""],
  ["a default namespace", only(`<Point xmlns="${GML}" ${WGS84}><pos>48 9</pos></Point>`), AT, ""],
  [
    "a prefix bound again",
    only(`<app:Point xmlns:app="${GML}" xmlns:gml="urn:x" ${WGS84}><app:pos>48 9</app:pos></app:Point>`),
    AT,
    "",
  ],
  ["CDATA, references and a comment", only(point("<![CDATA[4]]>&#56;<!-- north -->&#x20;9")), AT, ""],
  ["an entity", `<!DOCTYPE a [<!ENTITY north "48">]>${only(point("&north; 9"))}`, AT, ""],
  [
    "an external entity",
    `<!DOCTYPE a [<!ENTITY x SYSTEM "samples/roads.gml">]>${only(point("48&x; 9"))}`,
    AT,
    "entity-unread",
  ],
  [
    "a SOAP wrapper",
    `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${PLAIN}</s:Body></s:Envelope>`,
    AT,
    "",
  ],
  ["a home-made wrapper", `<export ${NAMESPACES}><made>today</made><rows>${mast()}</rows></export>`, AT, ""],
  ["a root in the wrong namespace", PLAIN.replaceAll("gml:FeatureCollection", "aixm:FeatureCollection"), AT, ""],
  ["a bare segment", segment("LineStringSegment", "48 9 48 9.001", `${NAMESPACES} ${WGS84}`), AT, "unknown-attribute"],
  ["an unknown extension", only(point().replace("<gml:pos>", "<app:mine/>$&")), AT, "unknown-element"],
  ["elements out of order", only(point().replace("</gml:pos>", "$&<gml:name>a</gml:name>")), AT, "element-order"],
  [
    "a missing attribute",
    only(curve(quarter("499900 0", 'uom="m"', 'uom="deg"').replace(' numArc="1"', ""), UTM)),
    EQUATOR,
    "content-missing",
  ],
  ["a numeric id", linkedBy("#7", mast(point("48 9", `gml:id="7" ${WGS84}`), "")), AT, "id-invalid"],
  ["no id", collectionOf(mast(point(), "")), AT, ""],
  [
    "a repeated id",
    collectionOf(
      `<app:Mast><app:at><gml:LineString ${WGS84}><gml:pointProperty xlink:href="#p"/><gml:pointProperty>${point("48 9", 'gml:id="p"')}</gml:pointProperty><gml:pos>48 9.001</gml:pos></gml:LineString></app:at></app:Mast>`,
      mast(point("1 2", `gml:id="p" ${WGS84}`)),
    ),
    AT,
    "id-repeated",
  ],
  ["a link by id", linkedBy("#p"), AT, ""],
  ["a link by xpointer", linkedBy("#xpointer(//gml:Point[@gml:id='p'])"), AT, ""],
  ["a link by URL", linkedBy("http://example.org/wfs?request=GetFeature&amp;id=p#p"), AT, ""],
  ["a link to elsewhere", linkedBy("http://example.org/wfs?request=GetFeature&amp;id=q"), null, "geometry-link-broken"],
  ["an empty prefix", only(point("48 9", `:${WGS84}`)), AT, "name-malformed"],
  ["def/ers", only(point("48 9", 'srsName="http://www.opengis.net/def/ers/EPSG/0/4326"')), AT, "crs-misspelt"],
  [
    "xsi:type",
    only(`<gml:AbstractGeometry xsi:type="gml:PointType" ${WGS84}><gml:pos>48 9</gml:pos></gml:AbstractGeometry>`),
    AT,
    "",
  ],
  [
    "srsName on a ring's curve",
    only(
      polygon(
        `<gml:Ring><gml:curveMember>${curve(segment("LineStringSegment", TRIANGLE))}</gml:curveMember></gml:Ring>`,
        "",
      ),
    ),
    AT,
    "",
  ],
  ["srsName on a segment", only(curve(segment("LineStringSegment", TRIANGLE, WGS84), "")), AT, "unknown-attribute"],
  [
    "dimension",
    only(`<gml:LineString ${WGS84}><gml:posList dimension="3">48 9 5 48 9.001 6</gml:posList></gml:LineString>`),
    [9, 48, 5],
    "unknown-attribute",
  ],
  ["a bare EPSG code", only(point("500000 0", 'srsName="32632"')), EQUATOR, ""],
  ["no units in a projected CRS", only(curve(quarter("499900 0", 'uom=""', 'uom=""'), UTM)), EQUATOR, "unit-assumed"],
  ["no unit for a geographic radius", only(curve(quarter("48 9", 'uom=""', 'uom="deg"'))), null, "unit-unknown"],
  ["a comma in pos", only(point("48,9")), AT, "position-punctuation"],
  ["a Geodesic of three points", only(curve(segment("Geodesic", "48 9 48 9.001 48 9.002"))), AT, "position-surplus"],
  ["an open ring", only(polygon(segment("LinearRing", "48 9 48 9.001 48.001 9.001 48.001 9"))), AT, "ring-open"],
  ["a latitude beyond 90", only(point("120 48")), null, "position-out-of-range"],
];

function firstPosition(geometry): number[] | null {
  let at = geometry?.coordinates;
  while (Array.isArray(at?.[0])) at = at[0];
  return at?.map((value: number) => Number(value.toFixed(7)) + 0) ?? null;
}

describe("an odd file", () => {
  test.each(ODDITIES)("with %s is read, told of, and written back", async (_, xml, position, codes) => {
    const document = decode(xml);
    const { features } = await toGeoJSON(document);
    expect(firstPosition(features[0].geometry)).toEqual(position);
    expect([...new Set(document.diagnostics.map(({ code }) => code))].sort().join(" ")).toBe(codes);
    expect(encode(document)).toBe(xml);
    expect(encode(fromJSON(toJSON(document)))).toBe(encode(document, { reformat: true }));
  });

  test("gives the same on the command line", async () => {
    const paths = ODDITIES.map(([, xml], i) => saved(`odd/${i}.xml`, xml));
    const { status, stdout, stderr } = aerogml(["convert", ...paths, "--to", "geojsonseq", "--verbose"]);
    const expected = [];
    for (const [i, [name, xml, , codes]] of ODDITIES.entries()) {
      expected.push(...(await toGeoJSON(decode(xml))).features);
      const told = [...stderr.matchAll(new RegExp(String.raw`[/\\]${i}\.xml:\d+:\d+: \w+ ([\w-]+)`, "g"))];
      expect.soft([...new Set(told.map(([, code]) => code))].sort().join(" "), name).toBe(codes);
    }
    expect([status, featuresIn(stdout)]).toEqual([0, expected]);
    expect(stderr).toMatch(/position-out-of-range.*--axis-order/);
  });
});

test("a link by file name or by identifier crosses files", () => {
  const target = `<app:Mast gml:id="n"><app:at><gml:Point gml:id="p" ${WGS84}><gml:identifier codeSpace="urn:uuid:">0a</gml:identifier><gml:pos>48 9</gml:pos></gml:Point></app:at></app:Mast>`;
  const files = [
    saved("from.gml", collectionOf(lineFrom("to.gml#p"), lineFrom("urn:uuid:0a"))),
    saved("to.gml", collectionOf(target)),
  ];
  const { stdout } = aerogml(["convert", ...files, "--to", "geojsonseq"]);
  expect(featuresIn(stdout).map(({ geometry }) => firstPosition(geometry))).toEqual([AT, AT, AT]);
});

describe("a value", () => {
  const DIGITS = `0.${"1234567890".repeat(4)}1234`;

  test.each([
    ["int", "08", 8],
    ["decimal", "1.50", 1.5],
    ["decimal", DIGITS, Number(DIGITS)],
    ["double", "INF", Infinity],
    ["dateTime", "20010-01-01T00:00:00Z", "20010-01-01T00:00:00Z"],
    ["dateTime", "2026-01-01T00:00:00", "2026-01-01T00:00:00"],
    ["int", "n/a", "n/a"],
  ])("of the type %s, %s, is typed and keeps its spelling", (type, text, value) => {
    const body = `<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="v" type="xs:${type}"/></xs:sequence></xs:complexType></xs:element>`;
    const schemas = [compileSchemas(["a.xsd"], { load: () => xsd(body) }).model];
    const document = decode(`<r xmlns="${APP}"><v>${text}</v></r>`, { schemas });
    expect(document.root.get("v")).toBe(value);
    expect(document.diagnostics.map(({ code }) => code)).toEqual(text === "n/a" ? ["value-mistyped"] : []);
    expect(encode(fromJSON(JSON.stringify(toJSON(document))))).toContain(`<v>${text}</v>`);
  });

  test("that is a time with no zone is UTC, wherever the program runs", () => {
    const period =
      "<gml:validTime><gml:TimePeriod><gml:beginPosition>2026-01-01T12:00:00</gml:beginPosition><gml:endPosition>2026-01-01T13:00:00</gml:endPosition></gml:TimePeriod></gml:validTime>";
    const path = saved("hour.xml", airspaceWith("").replace("<gml:validTime/>", period));
    vi.stubEnv("TZ", "Asia/Tokyo");
    const { stdout } = aerogml(["convert", path, "--to", "geojsonseq", "--at", "2026-01-01T12:30:00Z"]);
    vi.unstubAllEnvs();
    expect(featuresIn(stdout)).toHaveLength(1);
  });
});

test("constructor and __proto__ are ordinary names", async () => {
  const xml = collectionOf(
    `<app:Mast gml:id="m"><app:constructor>a</app:constructor><app:__proto__ __proto__="c"><app:toString>b</app:toString></app:__proto__></app:Mast>`,
  );
  const document = fromJSON(JSON.stringify(toJSON(decode(xml))));
  expect(encode(document)).toBe(encode(decode(xml), { reformat: true }));
  const properties = '"constructor":"a","__proto__":{';
  expect(JSON.stringify(await toGeoJSON(document))).toContain(properties);
  expect(aerogml(["convert", "-", "--to", "geojson"], xml).stdout).toContain(properties);
});

test("what is no data is refused: what it is, and where it breaks", () => {
  const REFUSED = [
    ["", /1:1: error not-xml: .*empty/],
    ["<!DOCTYPE html><html><body>Log in<br></body></html>", /1:1: error not-xml: .*HTML/],
    ['{"type":"FeatureCollection","features":[]}', / error json-foreign: this is GeoJSON/],
    [PLAIN.slice(0, -30), /2:\d+: error xml-cut-short/],
    ["<a>\n<b></a></b>", /2:4: error xml-malformed: .*<\/b>/],
    [
      '<ows:ExceptionReport xmlns:ows="http://www.opengis.net/ows/1.1"><ows:Exception><ows:ExceptionText>No such layer</ows:ExceptionText></ows:Exception></ows:ExceptionReport>',
      /1:1: error service-error: .*"No such layer"/,
    ],
    [
      "<ServiceExceptionReport><ServiceException>Too busy</ServiceException></ServiceExceptionReport>",
      /1:1: error service-error: .*"Too busy"/,
    ],
  ] as const;
  const { status, stdout } = aerogml(["validate", ...REFUSED.map(([text], i) => saved(`refused-${i}.xml`, text))]);
  expect(status).toBe(1);
  expect(stdout.split("\n").slice(0, -2)).toEqual(REFUSED.map(([, message]) => expect.stringMatching(message)));
  for (const [text] of REFUSED) expect(() => decode(text)).toThrow(/ error (not-xml|xml-|service-error)/);
});
