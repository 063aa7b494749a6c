import { describe, expect, it } from "vitest";
import { decode as decodeGml } from "../../src/entries/gml.js";
import { toTypeScript } from "../../src/entries/xsd.js";
import {
  aixm45,
  aixm511,
  aixm52,
  DataSet,
  decode,
  encode,
  fromJSON,
  gml2,
  gml31,
  gml32,
  toJSON,
} from "../../src/index.js";
import { sampleText } from "../support/fixtures.js";
import { compile } from "../xsd/support.js";

const of = (element: string, name: string) => aixm511.create(element).dataType.property(name)!;

describe("descriptors", () => {
  it("give a code list, with OTHER as a pattern beside it", () => {
    const { enumeration, facets } = of("AirspaceTimeSlice", "controlType");
    expect([enumeration, facets?.pattern]).toEqual([["CIVIL", "MIL", "JOINT"], [expect.stringMatching(/^OTHER/)]]);
    expect(of("AirspaceTimeSlice", "name").enumeration).toBeUndefined();
  });

  it("give facets and units", () => {
    expect(of("AirspaceTimeSlice", "name").facets).toMatchObject({ minLength: 1, maxLength: 60 });
    expect(of("RunwayDirectionTimeSlice", "trueBearing").facets).toMatchObject({
      minInclusive: "000",
      maxInclusive: "360",
    });
    expect(of("AirspaceVolume", "upperLimit").units).toEqual(["FT", "M", "FL", "SM"]);
    expect([of("AirspaceTimeSlice", "name").units, of("AirspaceTimeSlice", "class").facets]).toEqual([
      undefined,
      undefined,
    ]);
  });

  it("give the elements that may stand in a property, and the target of a link", () => {
    expect(of("AirspaceVolume", "horizontalProjection").choices).toEqual(["Surface", "ElevatedSurface"]);
    expect(of("AirspaceTimeSlice", "extension").choices).toEqual(["AirspaceExtension"]);
    expect(of("AirspaceTimeSlice", "validTime").choices).toEqual(expect.arrayContaining(["TimeInstant", "TimePeriod"]));
    expect(of("RunwayTimeSlice", "associatedAirportHeliport").linkTarget).toBe("AirportHeliport");
    expect(of("NavaidComponent", "theNavaidEquipment").linkTarget).toBe("AbstractNavaidEquipment");
    expect(of("RunwayTimeSlice", "designator")).toMatchObject({ linkTarget: undefined, choices: [] });
  });
});

describe("an element that joins a type through a substitution group", () => {
  const schema = (namespace: string, body: string) =>
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:b="urn:base" targetNamespace="${namespace}" elementFormDefault="qualified">${body}</xs:schema>`;
  const { model } = compile({
    "noise.xsd": schema(
      "urn:noise",
      `<xs:import namespace="urn:base" schemaLocation="base.xsd"/>
      <xs:element name="decibels" type="xs:double" substitutionGroup="b:_Extra"><xs:annotation><xs:documentation>By night.</xs:documentation></xs:annotation></xs:element>
      <xs:element name="source" type="xs:string" substitutionGroup="b:_Extra"/>`,
    ),
    "base.xsd": schema(
      "urn:base",
      `<xs:element name="_Extra" abstract="true"/><xs:element name="House"><xs:complexType><xs:sequence>
      <xs:element ref="b:_Extra" minOccurs="0" maxOccurs="unbounded"/><xs:element name="floors" type="xs:int"/></xs:sequence></xs:complexType></xs:element>`,
    ),
  });
  const xml = '<House xmlns="urn:base" xmlns:n="urn:noise"><n:source>road</n:source><floors>2</floors></House>';

  it("is described and typed", () => {
    const { dataType } = decode(xml, { schemas: [model] }).root;
    expect(dataType.properties.map(({ name }) => name)).toEqual(["_Extra", "floors", "decibels", "source"]);
    expect(dataType.property("decibels")).toMatchObject({ documentation: "By night.", head: { name: "_Extra" } });
    expect(dataType.property("_Extra")?.choices).toEqual(["decibels", "source"]);
    expect(toTypeScript(model)).toContain("decibels: readonly number[];");
  });

  it("is set in its place, and leaves the others of its group", () => {
    const document = decode(xml, { schemas: [model] });
    document.root.decibels = 41.5;
    document.root.add("decibels", 38);
    expect([document.root.decibels, document.root.get("source")]).toEqual([[41.5, 38], ["road"]]);
    expect(encode(document)).toBe(
      xml.replace("<floors>", "<n:decibels>41.5</n:decibels><n:decibels>38</n:decibels><floors>"),
    );
    expect(() => (document.root.decibels = ["loud"])).toThrow(/takes a number/);
    expect(fromJSON(toJSON(document), { schemas: [model] }).root.decibels).toEqual([41.5, 38]);
  });
});

describe("a type guard", () => {
  it("is false for an object that has only the name", () => {
    const [, untyped] = decodeGml(sampleText("airspaces.xml")).features;
    expect([untyped.elementName, aixm511.is(untyped, "Airspace")]).toEqual(["Airspace", false]);
    expect([gml2.is(gml31.create("Polygon"), "Polygon"), gml31.is(gml2.create("Polygon"), "Polygon")]).toEqual([
      false,
      false,
    ]);
    expect(aixm45.is(decode(sampleText("airspaces-4.5.xml")).root, "AIXM-Snapshot")).toBe(true);
  });

  it("is true for the GML in every version of AIXM 5", () => {
    for (const version of ["5.1", "5.1.1", "5.2"]) {
      const [aerodrome] = decode(sampleText("airspaces.xml").replaceAll("5.1.1", version)).features;
      const [slice] = aerodrome.get("timeSlice");
      expect([
        gml32.is(slice.get("ARP"), "Point"),
        gml32.is(slice.get("validTime"), "TimePeriod"),
        gml32.is(aerodrome, "AbstractFeature"),
      ]).toEqual([true, true, true]);
    }
  });

  it("leaves out the features of another vocabulary", () => {
    const data = new DataSet([decode(sampleText("airspaces.xml"))]);
    expect([aixm511, aixm52].map((vocabulary) => data.states({ types: ["Airspace"], vocabulary }).length)).toEqual([
      4, 0,
    ]);
  });
});
