import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { isCurve, isSurface } from "../../src/geometry/index.js";
import { GeometryEvaluator, isGeometryNode, membersOf, type GmlVersion } from "../../src/gml/index.js";
import { convertGml, decode, encode, loadProjections, toGeoJSON, toGml } from "../../src/index.js";
import type { DataDocument, DataNode } from "../../src/index.js";
import { shapesAt } from "../gml/shapes.js";
import { editAsCurve, PLACES, SEGMENT_NAMES, segmentIn, segmentOf, segmentsAt, VERSIONS } from "../gml/support.js";
import { useFolder } from "../support/cli.js";
import { corpusFiles, runTool, sharedPath } from "../support/corpus.js";

const SCHEMAS = { "3.1": "schemas.opengis.net/gml/3.1.1/base/gml.xsd", "3.2": "schemas.opengis.net/gml/3.2.1/gml.xsd" };

/** What is said about the files that do not evaluate in silence, and what in them makes that right. Model-labelled. */
const FINDINGS: [files: string[], said: string[], fact: string][] = [
  [
    ["AIXM51_BasicMessage.gml"],
    ["envelope-reversed", "none: position-count"],
    "The upper corner is below the lower. Points have two numbers under srsDimension 3.",
  ],
  [
    ["baseline.xml"],
    ["envelope-reversed", "none: position-count", "ring-open"],
    "The same; and some curves are one position, and a ring does not repeat its first.",
  ],
  [
    ["Insert-3.xml"],
    ["envelope-reversed", "none: position-count", "ring-open"],
    "As baseline.xml, but for the points.",
  ],
  [["AIXM51_RouteSegment.gml", "Insert-2.xml"], ["crs-assumed"], "Some AIXM geometry has no srsName."],
  [
    ["dataset-sf1.xml", "dataset-sf2.xml"],
    ["none: position-count"],
    "A curve in the 3D EPSG:4979 is written in pairs.",
  ],
  [["Curve_discontinuity.gml", "Curve-disconnected.xml"], ["curve-gap"], "The segments miss each other on purpose."],
  [
    [
      ...["Polygon_exterior_not_closed.gml", "Ring_not_closed.gml", "Ring_not_closed_and_self_intersection.gml"],
      ...["Polygon-InteriorNotClosed.xml", "Polygon-NotClosed.xml"],
    ],
    ["ring-open"],
    "A ring is open on purpose.",
  ],
  [
    ["geometry/MultiGeometry.gml", "LeftHanded_"],
    ["none: position-out-of-range"],
    "Metres of a grid stand under a geographic CRS.",
  ],
  [
    ["Box", "LineString", "MultiGeometry", "MultiLineString", "MultiPolygon", "Polygon"].map(
      (name) => `gml21/${name}.gml`,
    ),
    ["none: position-out-of-range"],
    "GML 2's own examples have latitudes of 100 and more.",
  ],
  [["Point-axisOrder.xml"], ["none: position-out-of-range"], "The longitude is first under a URN, on purpose."],
  [["RingWithRing.gml"], ["crs-shift-approximate"], "A ring in the Dutch grid holds one at the equator."],
  [["XLinkLineString.gml", "FZK-Haus-LoD2-KIT.xml"], ["none: geometry-link-broken"], "A part is in another file."],
  [["Polygon_noexterior.gml"], ["none: geometry-incomplete"], "The polygon has only holes."],
  [["Curve-empty.xml"], ["none: geometry-empty"], "The curve has no segment."],
  [["Cone.gml", "Cylinder.gml", "Sphere.gml"], ["none: geometry-unsupported"], "Gridded patches are kept as data."],
  [["BSpline.gml", "Bezier.gml"], ["none: position-count"], "Four control points cannot have the degree 4."],
  [["OffsetCurve.gml"], ["segment-assumed"], "It has a refDirection in 2D."],
  [
    ["SimpleFeature-1.xml", "Envelope-invalidCorner.xml", "Envelope-noCRS.xml"],
    ["envelope-reversed"],
    "The corners are mixed up.",
  ],
  [["FeatureCollection-1.xml"], ["none: position-count"], "One corner of the envelope is misspelt."],
  [["gml/MultiCurve.xml"], ["position-punctuation"], "A posList has commas."],
];

const inFolder = useFolder();
const files = corpusFiles().filter(({ wellFormed }) => wellFormed);

beforeAll(loadProjections);

/** What xmllint holds against any of the texts. */
function errorsIn(texts: Map<string, string>, version: GmlVersion) {
  const paths = [...texts].map(([name, text]) => {
    const path = inFolder(`${name.replace(/\W+/g, "-")}.xml`);
    writeFileSync(path, text);
    return path;
  });
  const { stderr } = runTool("xmllint", [
    "--nonet",
    "--noout",
    "--schema",
    sharedPath("xsd", SCHEMAS[version]),
    ...paths,
  ]);
  const lines = stderr.split("\n");
  expect(lines.filter((line) => /( validates| fails to validate)$/.test(line))).toHaveLength(texts.size);
  return lines.filter((line) => line.includes("validity error"));
}

test.each(VERSIONS)("each segment of GML %s is valid after an edit, and decodes to an equal curve", (version) => {
  const texts = new Map<string, string>();
  for (const name of SEGMENT_NAMES) {
    for (const place of PLACES) {
      const segment = segmentOf(segmentsAt(place)[name], place.srsName, version);
      editAsCurve(name, segment, place);
      const xml = encode(segment.dataNode.document!);
      expect(segmentIn(decode(xml).root).equals(segment), name).toBe(true);
      texts.set(`${name} ${place.srsName}`, xml);
    }
  }
  expect([SEGMENT_NAMES.length, errorsIn(texts, version)]).toEqual([15, []]);
});

test.each(VERSIONS)("every shape is written as valid GML %s, and converts to the other version", (version) => {
  const other = version === "3.1" ? "3.2" : "3.1";
  const [written, converted] = [new Map<string, string>(), new Map<string, string>()];
  for (const place of PLACES) {
    shapesAt(place).forEach(([shape], i) => {
      const name = `${i} ${shape.kind} ${place.srsName}`;
      const xml = encode(toGml(shape, { version, srsName: place.srsName, tolerance: place.size / 100 }));
      written.set(name, xml);
      converted.set(name, encode(convertGml(decode(xml), other)));
    });
  }
  expect([errorsIn(written, version), errorsIn(converted, other)]).toEqual([[], []]);
});

test("every geometry of deegree and the OGC's suites evaluates, or has a diagnostic that is right", () => {
  const [found, expected] = [new Map<string, string[]>(), new Map<string, string[]>()];
  let evaluated = 0;
  for (const { name, path } of files.filter(({ name }) => /^(deegree|ogc-)/.test(name))) {
    const said = new Set<string>();
    const codes: string[] = [];
    const evaluator = new GeometryEvaluator({ report: ({ code, line }) => codes.push(line > 0 ? code : "unlocated") });
    const visit = (node: DataNode): void => {
      if (!isGeometryNode(node)) return node.children.forEach(visit);
      const geometry = evaluator.evaluate(node);
      if (!geometry) said.add(`none: ${codes.pop()}`);
      for (const code of codes.splice(0)) said.add(code);
      for (const { shape } of geometry ? membersOf(geometry) : []) {
        const sizes = [shape.bounds.width, isCurve(shape) ? shape.length() : 0, isSurface(shape) ? shape.area() : 0];
        expect(sizes.every(Number.isFinite), name).toBe(true);
        evaluated++;
      }
    };
    visit(decode(readFileSync(path)).rootNode);
    if (said.size > 0) found.set(name, [...said].sort());
    const listed = FINDINGS.find(([names]) => names.some((part) => name.includes(`/${part}`)));
    if (listed) expected.set(name, listed[1]);
  }
  expect(found).toEqual(expected);
  expect(evaluated).toBeGreaterThan(1000);
});

test("public files keep their geometry in the other version, and stay valid unless a loss is reported", async () => {
  const geometryOf = async (document: DataDocument) =>
    (await toGeoJSON(document, { keepCrs: true, tolerance: 100, onDiagnostic() {} })).features.map(
      (each) => each.geometry,
    );
  const texts = { "3.1": new Map<string, string>(), "3.2": new Map<string, string>() };
  const lossy: string[] = [];
  for (const { name, path, schemas, schemaValid } of files) {
    const bytes = /^(deegree|ogc-|gdal|openlayers)/.test(name) ? readFileSync(path) : undefined;
    if (!bytes || bytes.length > 30_000 || bytes.includes("ExceptionReport")) continue;
    const version = bytes.includes("www.opengis.net/gml/3.2") ? "3.1" : "3.2";
    const document = decode(bytes);
    const converted = convertGml(document, version);
    const xml = encode(converted);
    expect(await geometryOf(decode(xml)), name).toEqual(await geometryOf(document));
    if (schemaValid !== "yes" || !/^schemas.opengis.net\/gml\/\S+$/.test(schemas.join(" "))) continue;
    if (converted.diagnostics.some(({ message }) => /not valid|requires/.test(message))) lossy.push(basename(name));
    else texts[version].set(name, xml);
  }
  expect(VERSIONS.map((version) => errorsIn(texts[version], version))).toEqual([[], []]);
  expect(Math.min(texts["3.1"].size, texts["3.2"].size)).toBeGreaterThan(50);
  expect(lossy.sort()).toEqual(["example_dictionary.gml", "gmlDictionary1.xml"]);
});
