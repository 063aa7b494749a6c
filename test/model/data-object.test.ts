import { describe, expect, it } from "vitest";
import { aixm511, aixm52, decode, encode, gml32, Link } from "../../src/index.js";
import { airspaceWith, collectionOf, sampleText } from "../support/fixtures.js";

const sliceOf = (properties: string) => decode(airspaceWith(properties)).root.get("timeSlice")[0];

describe("reading", () => {
  it("types values by the schema, by name, descriptor, index and member", () => {
    const slice = sliceOf("<aixm:sequenceNumber>07</aixm:sequenceNumber><aixm:designator>08</aixm:designator>");
    const descriptor = slice.dataType.property("designator")!;
    expect(descriptor).toMatchObject({ name: "designator", minOccurs: 0, maxOccurs: 1, nillable: true });
    expect([slice.get("designator"), slice.get(descriptor), slice.get(descriptor.index), slice.designator]).toEqual(
      Array(4).fill("08"),
    );
    expect(slice.get("sequenceNumber")).toBe(7);
  });

  it("tells absent, nil and repeated apart", () => {
    const slice = sliceOf('<aixm:name xsi:nil="true" nilReason="unknown"/><aixm:annotation xsi:nil="true"/>');
    expect(["type", "name", "annotation", "activation"].map((name) => slice.get(name))).toEqual([
      undefined,
      null,
      [],
      [],
    ]);
    expect(["type", "name", "annotation"].map((name) => slice.has(name))).toEqual([false, true, true]);
    expect(slice.holders("name")[0].get("nilReason")).toBe("unknown");
  });

  it("gives a measure its unit, and an attribute its default", () => {
    const separation = '<aixm:upperLowerSeparation uom="FL">245</aixm:upperLowerSeparation>';
    expect(sliceOf(separation).get("upperLowerSeparation")).toEqual({ value: 245, uom: "FL" });
    expect(gml32.create("GeodesicString").get("interpolation")).toBe("geodesic");
  });

  it("throws for an unknown name and for another type's descriptor", () => {
    const slice = sliceOf("");
    expect(() => slice.get("nmae")).toThrow(/no property "nmae"/);
    expect(() => slice.get("constructor")).toThrow(/no property "constructor"/);
    expect(() => slice.get(aixm511.create("NavaidTimeSlice").dataType.property("name")!)).toThrow(
      /"name" belongs to Navaid/,
    );
  });

  it("reads content with no schema by local name, and the GML inside it by its own", () => {
    const point = "<gml:Point><gml:pos>1 2</gml:pos></gml:Point>";
    const body = `<app:constructor>08</app:constructor><app:tag>a</app:tag><app:tag>b</app:tag><app:at>${point}</app:at>`;
    const [feature] = decode(collectionOf(`<app:Mast gml:id="m">${body}</app:Mast>`)).features;
    expect([feature.get("constructor"), feature.get("tag"), feature.get("absent")]).toEqual([
      "08",
      ["a", "b"],
      undefined,
    ]);
    expect(feature.get("at").get("pos")).toEqual({ value: [1, 2] });
  });

  it("sees through a wrapper whose name has a capital", () => {
    const [slice] = decode(sampleText("airspaces.xml")).features[0].get("timeSlice");
    expect(slice.get("ARP").elementName).toBe("ElevatedPoint");
  });

  it("narrows by element, substitutes included", () => {
    const point = aixm511.create("ElevatedPoint");
    expect([aixm511.is(point, "Point"), gml32.is(point, "Point"), aixm52.is(point, "Point")]).toEqual([
      true,
      true,
      false,
    ]);
  });
});

describe("editing", () => {
  it.each([
    ["name", 5, /"name".*takes a string/],
    ["name", "a\u001b[2J", /"name".*U\+001B/],
    ["name", "\ud800", /"name".*U\+D800/],
    ["sequenceNumber", 1.5, /"sequenceNumber".*an integer/],
    ["interpretation", null, /"interpretation".*not nillable/],
    ["annotation", {}, /"annotation".*takes a list/],
    ["annotation", [{ purpose: "REMARK" }, gml32.create("Point")], /"annotation".*not a Point/],
    ["upperLowerSeparation", { value: 1, unit: "FL" }, /no attribute "unit"/],
  ])("refuses a wrong %s, and changes nothing", (name, value, message) => {
    const xml = airspaceWith("");
    const document = decode(xml);
    expect(() => document.root.get("timeSlice")[0].set(name, value)).toThrow(message);
    expect(encode(document)).toBe(xml);
  });

  it("keeps the unit for a bare value, and the spelling of an equal one", () => {
    const slice = sliceOf('<aixm:upperLowerSeparation uom="FL">095</aixm:upperLowerSeparation>');
    slice.set("upperLowerSeparation", 95);
    expect(slice.dataNode.revision).toBe(0);
    slice.upperLowerSeparation = 100;
    expect(slice.get("upperLowerSeparation")).toEqual({ value: 100, uom: "FL" });
  });

  it("takes the nil marks off with a value", () => {
    const slice = sliceOf('<aixm:name xsi:nil="true" nilReason="unknown"/>');
    slice.set("name", "X");
    expect(encode(slice)).toContain("<aixm:name>X</aixm:name>");
  });

  it("adds to, reorders and empties a list, keeping its objects", () => {
    const slice = sliceOf("");
    for (const purpose of ["REMARK", "WARNING"]) slice.add("annotation", { purpose });
    const [first, second] = slice.get("annotation");
    slice.set("annotation", [second, first]);
    expect(slice.get("annotation").map((note) => note.purpose)).toEqual(["WARNING", "REMARK"]);
    expect(slice.get("annotation")[0]).toBe(second);
    slice.set("annotation", []);
    expect(slice.has("annotation")).toBe(false);
  });

  it("appends to a wrapper that holds many", () => {
    const curve = gml32.create("Curve");
    curve.add("segments", gml32.create("Arc"));
    curve.add("segments", gml32.create("Geodesic"));
    expect(curve.get("segments").map((segment) => segment.elementName)).toEqual(["Arc", "Geodesic"]);
    expect(curve.holders("segments")).toHaveLength(1);
  });

  it("copies an object that stands elsewhere", () => {
    const [from, to] = [sliceOf(""), sliceOf("")];
    from.add("annotation", { purpose: "REMARK" });
    to.set("annotation", from.get("annotation"));
    to.get("annotation")[0].set("purpose", "WARNING");
    expect(from.get("annotation")[0].purpose).toBe("REMARK");
  });

  it("links to an object where only a reference can stand", () => {
    const dependency = aixm511.create("AirspaceVolumeDependency", {
      theAirspace: decode(sampleText("airspaces.xml")).features[1],
    });
    expect(dependency.get("theAirspace")).toBeInstanceOf(Link);
    expect(dependency.get("theAirspace").href).toBe("urn:uuid:5a3e1c00-0000-4000-8000-000000000002");
  });
});
