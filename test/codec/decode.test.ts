import { expect, it } from "vitest";
import { decode, encode } from "../../src/index.js";
import { airspaceWith, collectionOf, NAMESPACES, sampleText } from "../support/fixtures.js";

it("finds a message's features without decoding them", () => {
  const document = decode(sampleText("airspaces.xml"));
  expect(document.features.map(({ elementName }) => elementName).join()).toBe(
    "AirportHeliport,Airspace,Airspace,Airspace,GeoBorder,Airspace",
  );
  expect(document.features.some(({ dataNode }) => dataNode.decoded)).toBe(false);
  expect(document.diagnostics).toEqual([]);
});

it.each([
  ["unknown-element", "<aixm:nmae>X</aixm:nmae>", 1, "nmae"],
  ["unknown-attribute", '<aixm:name lang="en">X</aixm:name>', 1, "name"],
  ["element-order", "<aixm:name>X</aixm:name><aixm:type>R</aixm:type>", 25, "type"],
  ["element-repeated", "<aixm:name>X</aixm:name><aixm:name>Y</aixm:name>", 25, "name[2]"],
  ["value-mistyped", "<aixm:sequenceNumber>one</aixm:sequenceNumber>", 1, "sequenceNumber"],
  ["content-missing", "<aixm:annotation><aixm:Note/></aixm:annotation>", 18, "annotation/Note"],
  ["id-invalid", '<aixm:annotation><aixm:Note gml:id="1"/></aixm:annotation>', 18, "annotation/Note"],
  ["unknown-type", '<aixm:name xsi:type="app:Odd">X</aixm:name>', 1, "name"],
])("reports %s where it is, and keeps the content", (code, properties, column, step) => {
  const document = decode(airspaceWith(properties), { file: "in.xml" });
  const path = `/Airspace/timeSlice/AirspaceTimeSlice/${step}`;
  expect(document.diagnostics).toMatchObject([{ code, severity: "warning", file: "in.xml", line: 2, column, path }]);
  expect(encode(document, { reformat: true }).replace(/>\s+</g, "><")).toContain(properties);
});

it("matches by namespace, whatever the prefix", () => {
  const xml =
    '<x:Point xmlns:x="http://www.opengis.net/gml/3.2"><pos xmlns="http://www.opengis.net/gml/3.2">1 2</pos></x:Point>';
  expect(decode(xml).root.get("pos")).toEqual({ value: [1, 2] });
});

it("follows xsi:type", () => {
  const { root } = decode(
    `<gml:Point ${NAMESPACES} xsi:type="aixm:ElevatedPointType"><gml:pos>1 2</gml:pos></gml:Point>`,
  );
  expect(root.dataType.name).toBe("ElevatedPointType");
});

it("is not upset by the caller reusing its buffer", () => {
  const bytes = Buffer.from(collectionOf('<app:Mast gml:id="m"><app:height>30</app:height></app:Mast>'));
  const document = decode(bytes);
  bytes.fill(0);
  expect(document.features[0].get("height")).toBe("30");
});

const REPORT =
  '<ExceptionReport xmlns="http://www.opengis.net/ows/1.1"><Exception><ExceptionText>No such layer</ExceptionText></Exception></ExceptionReport>';

it.each([
  REPORT,
  `<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope"><s:Body>${REPORT}</s:Body></s:Envelope>`,
])("refuses a service's error, and quotes it", (xml) =>
  expect(() => decode(xml)).toThrow(/service-error.*No such layer/),
);

it("keeps the features before a service's error", () => {
  const member = '<wfs:member><app:Mast gml:id="m"/></wfs:member>';
  const document = decode(
    `<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" ${NAMESPACES}>${member}<wfs:truncatedResponse>${REPORT}</wfs:truncatedResponse></wfs:FeatureCollection>`,
  );
  expect(document.features).toHaveLength(1);
  expect(document.diagnostics.map(({ code }) => code)).toContain("service-error");
});
