import { expect, test } from "vitest";
import { convertGml, decode, encode, type GmlVersion } from "../../src/entries/gml.js";
import { inGml } from "./support.js";

/** The converted XML with no declarations and no white space between tags, and what was reported. */
function converted(xml: string, from: GmlVersion, to: GmlVersion) {
  const document = convertGml(decode(inGml(xml, from)), to);
  const text = encode(document).replace(/<\?xml.*?>| xmlns(:\w+)?="[^"]*"|(?<=>)\s+(?=<|$)/g, "");
  return {
    text: text.replaceAll("gml:id", "id"),
    said: document.diagnostics,
    namespace: document.rootNode.name.namespace,
  };
}

const CE = 'xmlns:ce="http://www.opengis.net/gml/3.3/ce"';
const RING = "<LinearRing><coordinates>0,0 4,0 4,4 0,0</coordinates></LinearRing>";
const FACE = '<surfaceMember xlink:href="#f"/>';

test.each<[GmlVersion, string, string]>([
  [
    "3.2",
    "<Point><pos>1.50 2</pos><!-- kept --></Point>",
    '<Point id="Point.1"><pos>1.50 2</pos><!-- kept --></Point>',
  ],
  ["3.2", '<Point gid="p"><coord><X>1</X><Y>2</Y></coord></Point>', '<Point id="p"><pos>1 2</pos></Point>'],
  [
    "3.2",
    `<MultiPolygon id="Polygon.1"><polygonMember><Polygon><outerBoundaryIs>${RING}</outerBoundaryIs></Polygon></polygonMember></MultiPolygon>`,
    `<MultiSurface id="Polygon.1"><surfaceMember><Polygon id="Polygon.2"><exterior>${RING}</exterior></Polygon></surfaceMember></MultiSurface>`,
  ],
  ["3.2", "<Box><coordinates>0,0 1,1</coordinates></Box>", "<Envelope><coordinates>0,0 1,1</coordinates></Envelope>"],
  [
    "3.2",
    `<Solid id="s"><exterior><CompositeSurface>${FACE}</CompositeSurface></exterior></Solid>`,
    `<Solid id="s"><exterior><Shell>${FACE}</Shell></exterior></Solid>`,
  ],
  [
    "3.1",
    `<Solid id="s"><exterior><Shell>${FACE}</Shell></exterior></Solid>`,
    `<Solid id="s"><exterior><CompositeSurface>${FACE}</CompositeSurface></exterior></Solid>`,
  ],
  [
    "3.1",
    `<ce:SimpleTriangle ${CE} id="t"><posList>0 0 4 0 4 4</posList></ce:SimpleTriangle>`,
    '<Polygon id="t"><exterior><LinearRing><posList>0 0 4 0 4 4 0 0</posList></LinearRing></exterior></Polygon>',
  ],
  [
    "3.1",
    `<ce:SimpleArc ${CE} id="a"><posList>1 0 0 1 -1 0</posList></ce:SimpleArc>`,
    '<Curve id="a"><segments><Arc><posList>1 0 0 1 -1 0</posList></Arc></segments></Curve>',
  ],
])("to GML %s: %s", (to, xml, text) => {
  const namespace = `http://www.opengis.net/gml${to === "3.2" ? "/3.2" : ""}`;
  expect(converted(xml, to === "3.2" ? "3.1" : "3.2", to)).toEqual({ text, said: [], namespace });
});

test("what has no counterpart is reported at its place in the input", () => {
  const xml = '<Point id="p">\n<identifier codeSpace="x">7</identifier><pos>1 2</pos></Point>';
  expect(converted(xml, "3.2", "3.1")).toMatchObject({
    text: '<Point id="p"><name codeSpace="x">7</name><pos>1 2</pos></Point>',
    said: [{ code: "gml-no-counterpart", line: 2 }],
  });
});

test("a feature keeps its own elements and its id, and its schema is said to be unconverted", () => {
  const xml =
    '<a:Well xmlns:a="urn:a" fid="w"><a:depth>09</a:depth><a:at><Point><pos>1 2</pos></Point></a:at></a:Well>';
  expect(converted(xml, "3.1", "3.2")).toMatchObject({
    text: '<a:Well id="w"><a:depth>09</a:depth><a:at><Point id="Point.1"><pos>1 2</pos></Point></a:at></a:Well>',
    said: [{ code: "gml-schema-unconverted" }],
  });
});
