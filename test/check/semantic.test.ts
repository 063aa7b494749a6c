import { expect, test } from "vitest";
import { decode, validate } from "../../src/index.js";
import { airspaceWith, NAMESPACES, sampleText } from "../support/fixtures.js";

const found = async (...files: string[]) =>
  (await validate(files.map((xml) => decode(xml))))
    .filter(({ code }) => code !== "geometry-absent")
    .map(({ severity, code }) => `${severity} ${code}`)
    .join();

const polygon = (positions: string, attributes = 'srsName="urn:ogc:def:crs:EPSG::4326"') =>
  `<gml:Polygon ${NAMESPACES} gml:id="p" ${attributes}><gml:exterior><gml:LinearRing><gml:posList>${positions}</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>`;

const volume = (lower: number, upper: number) =>
  airspaceWith(`<aixm:class><aixm:AirspaceLayerClass gml:id="c"><aixm:associatedLevels><aixm:AirspaceLayer gml:id="l">
    <aixm:upperLimit uom="FL">${upper}</aixm:upperLimit><aixm:lowerLimit uom="FL">${lower}</aixm:lowerLimit>
    </aixm:AirspaceLayer></aixm:associatedLevels></aixm:AirspaceLayerClass></aixm:class>`);

test("the samples are valid, together", async () => {
  expect(await found(sampleText("airspaces.xml"), sampleText("notam.xml"))).toBe("");
});

test.each([
  ["a square", polygon("0 0 0 1 1 1 1 0 0 0"), ""],
  ["a square across the antimeridian", polygon("0 179 0 -179 1 -179 1 179 0 179"), ""],
  ["a ring round the pole", polygon("80 0 80 120 80 -120 80 0"), ""],
  ["a wall", polygon("0 0 0 5 0 0 5 0 3 0 0 3 0 0 0", 'srsDimension="3"'), ""],
  ["a loop of a millimetre", polygon("0 0 0 1.00000001 -0.00000001 1 1 1 1 0 0 0"), ""],
  ["a bow tie", polygon("0 0 1 1 0 1 1 0 0 0"), "error ring-invalid"],
  ["a bow tie across the antimeridian", polygon("0 179 1 -179 0 -179 1 179 0 179"), "error ring-invalid"],
  ["an open ring", polygon("0 0 0 1 1 1 1 0"), "error ring-open"],
  [
    "a northing with a digit too many",
    polygon("500000 5400000 500100 5400000 500100 54001000 500000 5400000", 'srsName="EPSG:32632"'),
    "error position-out-of-range",
  ],
  ["a latitude of 91", polygon("0 0 0 1 91 1 0 0"), "error position-out-of-range"],
])("%s", async (_, xml, problems) => expect(await found(xml)).toBe(problems));

test("an arc that misses its neighbour", async () => {
  const segments =
    "<gml:LineStringSegment><gml:posList>0 0 10 0</gml:posList></gml:LineStringSegment><gml:Arc><gml:posList>15 0 20 5 25 0</gml:posList></gml:Arc>";
  const document = decode(`<gml:Curve ${NAMESPACES}><gml:segments>${segments}</gml:segments></gml:Curve>`);
  expect(await validate(document, { tolerance: 6 })).toEqual([]);
  expect(await validate(document)).toMatchObject([{ code: "curve-gap", severity: "warning" }]);
});

test("a local link must lead somewhere in the data set; another need not", async () => {
  const linked = (href: string) => airspaceWith(`<aixm:protectedRoute xlink:href="${href}"/>`);
  expect(await found(linked("#p"))).toBe("error link-broken");
  expect(await found(linked("#p"), polygon("0 0 0 1 1 1 0 0"))).toBe("");
  expect(await found(linked("urn:uuid:00000000-0000-4000-8000-000000000000"))).toBe("");
});

test("a lower limit above the upper is found, also where diagnostics go to a callback, but not by the schema alone", async () => {
  expect(await found(volume(100, 200))).toBe("");
  const document = decode(volume(200, 100), { onDiagnostic: () => undefined });
  expect(await validate(document)).toContainEqual(
    expect.objectContaining({ code: "limits-inverted", severity: "error", line: 3 }),
  );
  expect(await validate(document, { schemaOnly: true })).toEqual([]);
});

test("baselines that overlap", async () => {
  const slice = (n: number, begin: string) =>
    `<aixm:timeSlice><aixm:UnitTimeSlice gml:id="s${n}"><gml:validTime><gml:TimePeriod gml:id="t${n}"><gml:beginPosition>${begin}T00:00:00Z</gml:beginPosition>
    <gml:endPosition>202${n + 6}-01-01T00:00:00Z</gml:endPosition></gml:TimePeriod></gml:validTime><aixm:interpretation>BASELINE</aixm:interpretation>
    <aixm:sequenceNumber>${n}</aixm:sequenceNumber></aixm:UnitTimeSlice></aixm:timeSlice>`;
  const unit = (begin: string) =>
    `<aixm:Unit ${NAMESPACES} gml:id="u">${slice(1, "2026-01-01")}${slice(2, begin)}</aixm:Unit>`;
  expect(await found(unit("2027-01-01"))).toBe("");
  expect(await found(unit("2026-06-01"))).toBe("error baselines-overlap");
});
