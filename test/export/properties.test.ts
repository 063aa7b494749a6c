import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { jsonValue } from "../../src/export/properties.js";
import { decode, geoJSONFeatures, toGeoJSON } from "../../src/index.js";
import { builtInValueType } from "../../src/model/index.js";
import { convert, envelope, point } from "./support.js";

describe("with no schema", () => {
  test.each([
    ["text stays text", "<n>08</n><e/>", { n: "08", e: "" }],
    ["a repeated property", "<n>1</n><m>x</m><n>2</n>", { n: ["1", "2"], m: "x" }],
    ["a measure", '<h uom="ft">12</h>', { h: { value: "12", uom: "ft" } }],
    ["a nested object", "<a><Street>High</Street></a>", { a: { Street: "High" } }],
    [
      "a wrapped object",
      '<a kind="k"><B gml:id="b"><c>1</c></B></a>',
      { a: { objectType: "B", c: "1", "gml:id": "b", kind: "k" } },
    ],
    ["a link", '<a xlink:type="simple" xlink:href="#b" xlink:title="B"/>', { a: { href: "#b", title: "B" } }],
    [
      "nil",
      '<a xsi:nil="true"/><b xsi:nil="true" nilReason="withheld"/>',
      { a: null, b: null, nilReasons: { b: "withheld" } },
    ],
    ["mixed content", "<a>x<b>1</b>y</a>", { a: { b: "1", value: "xy" } }],
    ["an attribute named like an element", '<a n="1"><n>2</n></a>', { a: { n: "2", "@n": "1" } }],
    ["GML's name beside the feature's", "<gml:name>a</gml:name><name>b</name>", { "gml:name": "a", name: "b" }],
    ["a property named featureType", "<app:featureType>x</app:featureType>", { "app:featureType": "x" }],
    ["the same with no prefix", "<featureType>x</featureType>", { _featureType: "x" }],
  ])("%s", async (_, content, expected) => {
    expect((await convert(content)).properties).toEqual({ featureType: "Thing", ...expected });
  });

  test("__proto__ and constructor are ordinary data", async () => {
    const { properties } = await convert("<__proto__><x>1</x></__proto__><constructor>2</constructor>");
    expect(JSON.stringify(properties)).toBe('{"featureType":"Thing","__proto__":{"x":"1"},"constructor":"2"}');
  });

  test("the identifier is the id, and the gml:id is then a property", async () => {
    expect((await convert("")).id).toBe("t0");
    const { id, properties } = await convert('<gml:identifier codeSpace="s">X</gml:identifier>');
    expect([id, properties["gml:id"]]).toEqual(["X", "t0"]);
  });

  test("bounds are a property only where there is no other geometry", async () => {
    const bounds = `<gml:boundedBy>${envelope("0 0", "1 1")}</gml:boundedBy>`;
    expect((await convert(`${bounds}<at>${point("1 1")}</at>`)).properties).toEqual({ featureType: "Thing" });
    expect(await convert(bounds)).toMatchObject({
      geometry: { type: "Polygon" },
      properties: { boundedBy: { type: "Polygon" } },
    });
  });
});

test.each([
  ["integer", "08", 8],
  ["integer", " 9007199254740993", "9007199254740993"],
  ["integer", "many", "many"],
  ["double", "1e300", 1e300],
  ["double", "-INF", "-INF"],
  ["double", "NaN", "NaN"],
  ["boolean", "1", true],
  ["token", " 08 ", "08"],
])("the %s %j is %j", (type, text, expected) => {
  expect(jsonValue(text, builtInValueType(type))).toBe(expected);
});

describe("AIXM", () => {
  const open = (name: string) => decode(readFileSync(`samples/${name}`));

  test("a time slice's properties stand at the top, with an airspace's overall limits", async () => {
    const { features } = await toGeoJSON(open("airspaces.xml"), { types: ["Airspace"] });
    expect(features.map(({ properties }) => properties.featureType)).toEqual(features.map(() => "Airspace"));
    const { properties, geometry } = features.find(({ properties }) => properties.type === "CTR")!;
    expect(properties).toMatchObject({ interpretation: "BASELINE", sequenceNumber: 1, lowerLimit: { value: "GND" } });
    expect(geometry?.type).toBe("Polygon");
    expect(JSON.stringify(properties)).not.toContain("coordinates");
  });

  test("a point keeps its elevation", async () => {
    const { value } = await geoJSONFeatures(open("airspaces.xml"), { types: ["AirportHeliport"] }).next();
    expect(value).toMatchObject({
      geometry: { type: "Point" },
      properties: { ARP: { elevation: { uom: expect.any(String) } } },
    });
  });

  test("a feature that does not exist yet is left out", async () => {
    expect((await toGeoJSON(open("airspaces.xml"), { at: "1900-01-01" })).features).toEqual([]);
  });
});
