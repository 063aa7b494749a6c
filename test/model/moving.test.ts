import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import {
  AerogmlError,
  aixm51,
  aixm511,
  decode,
  encode,
  gml31,
  gml32,
  readFeatures,
  toGeoJSON,
  writeFeatures,
} from "../../src/index.js";
import type { DataDocument } from "../../src/index.js";
import { Circle, WGS84 } from "../../src/entries/geometry.js";
import { airspaceWith, collectionOf, NAMESPACES, sampleText } from "../support/fixtures.js";

const envelope = (zone: number) =>
  `<gml:boundedBy><gml:Envelope srsName="urn:ogc:def:crs:EPSG::258${zone}">` +
  "<gml:lowerCorner>400000 0</gml:lowerCorner><gml:upperCorner>600000 6000000</gml:upperCorner></gml:Envelope></gml:boundedBy>";
const mast = (id: string, more = "") =>
  `<app:Mast gml:id="${id}">${more}<app:at><gml:Point gml:id="${id}.p"><gml:pos>500000 5000000</gml:pos></gml:Point></app:at></app:Mast>`;
/** An easting of 500 km lies on the zone's central meridian: 9° E in zone 32, and 15° E in zone 33. */
const inZone = (zone: number, ...features: string[]) =>
  decode(collectionOf(...features).replace('"all">', `"all">${envelope(zone)}`));
const longitudes = async (xml: string) =>
  (await toGeoJSON(decode(xml))).features.map(({ geometry }) => Math.round(geometry.coordinates[0] * 1e6) / 1e6);
const codes = (document: DataDocument) => document.diagnostics.map(({ code }) => code);
const sliceOf = (properties: string) => decode(airspaceWith(properties)).root.get("timeSlice")[0];
async function written(features: Parameters<typeof writeFeatures>[0]) {
  const pieces = [];
  for await (const piece of writeFeatures(features)) pieces.push(piece);
  return Buffer.concat(pieces).toString();
}

describe("an inherited CRS", () => {
  it("goes with a feature or a geometry into another zone", async () => {
    const [from, to] = [inZone(32, mast("a")), inZone(33, mast("b"), mast("c"))];
    to.add(from.features[0]);
    to.features[1].set("at", from.features[0].get("at"));
    expect(await longitudes(encode(to))).toEqual([15, 9, 9]);
    expect(from.root.dataNode.revision).toBe(0);
  });

  it("goes with a feature that is encoded alone, cloned, removed or streamed out", async () => {
    const document = inZone(32, mast("a"));
    const [feature] = document.features;
    const texts = [encode(feature), encode(feature.clone()), await written(document.features)];
    document.remove(feature);
    for (const xml of [...texts, encode(feature)]) expect(await longitudes(xml)).toEqual([9]);
  });

  it("outlives the envelope that named it", async () => {
    const [removed, replaced] = [inZone(32, mast("a")), inZone(32, mast("a"))];
    removed.root.set("boundedBy", undefined);
    replaced.root.set("boundedBy", inZone(33).root.get("boundedBy"));
    expect([await longitudes(encode(removed)), await longitudes(encode(replaced))]).toEqual([[9], [9]]);
  });

  it("is taken by built geometry that names none", async () => {
    const document = inZone(33, mast("a"));
    document.features[0].set("at", gml32.create("Point", { pos: [500000, 4000000] }));
    expect([await longitudes(encode(document)), codes(document)]).toEqual([[15], []]);
  });
});

describe("ids and links", () => {
  const link = (id: string) => `<app:near xlink:href="#${id}"/>`;
  const UUID = "5a3e1c00-0000-4000-8000-0000000000aa";
  const identified = `<gml:identifier codeSpace="urn:uuid:">${UUID}</gml:identifier>`;

  it("gives a slice that is added again new ids", () => {
    const document = decode(sampleText("airspaces.xml"));
    const [feature] = document.features;
    const [slice] = feature.get("timeSlice");
    expect(feature.add("timeSlice", slice)).toBe(feature.get("timeSlice")[1]);
    feature.set("timeSlice", [slice, slice, slice]);
    expect(codes(decode(encode(document)))).not.toContain("id-repeated");
    expect(feature.get("timeSlice")[0].id).toBe(decode(sampleText("airspaces.xml")).features[0].get("timeSlice")[0].id);
  });

  it("lets links inside a copy follow, and those out of it stay", () => {
    const document = inZone(32, mast("a", link("a.p") + '<app:other xlink:href="#b"/>'), mast("b"));
    for (const copy of [document.add(document.features[0]), document.add(document.features[0].clone())]) {
      expect(copy.get("near").resolve()).toBe(copy.get("at"));
      expect(copy.get("other").resolve()).toBe(document.features[1]);
    }
    expect(codes(document)).toEqual([]);
  });

  it("links by identifier to a target that is left behind, and else warns", () => {
    const from = inZone(32, mast("a", link("b")), mast("b", identified), mast("c", link("a")));
    const to = inZone(32, mast("a", "<app:height>7</app:height>"));
    expect(to.add(from.features[0]).get("near").href).toBe(`urn:uuid:${UUID}`);
    expect(encode(from.features[0])).toContain(`"urn:uuid:${UUID}"`);
    expect([codes(from), codes(to)]).toEqual([[], []]);
    to.add(from.features[2].clone());
    expect([codes(from), codes(to)]).toEqual([[], ["link-left-behind"]]);
    encode(from.features[2]);
    expect(codes(from)).toEqual(["link-left-behind"]);
  });

  it("keeps the links between objects that go together", async () => {
    const from = inZone(32, mast("a", link("b")), mast("b", link("a")));
    const to = inZone(32, mast("a"), mast("b"));
    to.root.set("featureMember", [...to.features, ...from.features]);
    const streamed = decode(await written([...inZone(32, mast("a"), mast("b")).features, ...from.features]));
    for (const document of [to, streamed]) {
      const [, , a, b] = document.features;
      expect([a.get("near").resolve() === b, b.get("near").resolve() === a]).toEqual([true, true]);
      expect([...codes(document), ...codes(from)]).toEqual([]);
    }
  });

  it("checks a link that is set in another document", () => {
    const from = inZone(32, mast("a", link("b")), mast("b", identified));
    const [feature] = inZone(32, mast("x", link("b")), mast("b")).features;
    feature.set("near", from.features[0].get("near"));
    expect(feature.get("near").href).toBe(`urn:uuid:${UUID}`);
  });

  it("declares the prefixes that values use", () => {
    const from = decode(collectionOf(mast("a", "<app:kind>k:Tall</app:kind>")).replace(" ", ' xmlns:k="urn:kinds" '));
    const to = decode(collectionOf(mast("b")).replace(" ", ' xmlns:k="urn:other" '));
    to.add(from.features[0]);
    expect(decode(encode(to)).features[1].dataNode.child("kind")?.namespaceOf("k")).toBe("urn:kinds");
  });
});

describe("versions", () => {
  it("refuses AIXM of another version, and names convert", () => {
    const xml = sampleText("airspaces.xml");
    const document = decode(xml);
    const legacy = decode(sampleText("airspaces-4.5.xml")).features[0];
    expect(() => document.add(aixm51.create("Airspace"))).toThrow(/convert/);
    expect(() => document.add(legacy)).toThrow(/AIXM 4\.5.*convert/);
    expect(() => document.features[0].get("timeSlice")[0].add("annotation", aixm51.create("Note"))).toThrow(/convert/);
    expect(encode(document)).toBe(xml);
  });

  it("converts GML of another version", async () => {
    const document = inZone(33, mast("a"));
    document.features[0].set("at", gml31.create("Point", { srsName: "EPSG:25832", pos: [500000, 0] }));
    document.add(decode(encode(inZone(32, mast("b"))).replace("/gml/3.2", "/gml")).features[0]);
    expect(encode(document)).not.toContain('"http://www.opengis.net/gml"');
    expect(await longitudes(encode(document))).toEqual([9, 9]);
  });

  it("writes a shape as the element that the schema asks for", () => {
    const volume = aixm511.create("AirspaceVolume");
    volume.set("horizontalProjection", new Circle({ center: { x: 1, y: 2 }, radius: 3, reference: WGS84 }));
    expect(encode(volume)).toMatch(/<aixm:Surface [^]*<gml:CircleByCenterPoint/);
  });
});

describe("a value that replaces another", () => {
  it.each([
    '<aixm:annotation xsi:nil="true" nilReason="unknown"/>',
    "<aixm:sequenceNumber>seven</aixm:sequenceNumber>",
    "<aixm:name>A</aixm:name><aixm:name>B</aixm:name>",
    '<aixm:upperLowerSeparation xsi:nil="true" uom="FL"/>',
    '<aixm:protectedRoute xlink:href="#r" xlink:role="x"/>',
  ])("changes no byte if it is the same: %s", (properties) => {
    const slice = sliceOf(properties);
    for (const property of slice.dataType.properties) slice.set(property, slice.get(property));
    expect(encode(slice.dataNode.document!)).toBe(airspaceWith(properties));
  });

  it("drops the attributes that described the old one, unless they are given", () => {
    const period = gml32.create("TimePeriod", { endPosition: { value: "", indeterminatePosition: "unknown" } });
    period.set("endPosition", "2026-12-24T00:00:00Z");
    expect(period.get("endPosition")).toEqual({ value: "2026-12-24T00:00:00Z" });
    period.set("endPosition", { value: "2027", indeterminatePosition: "after" });
    expect(period.get("endPosition").indeterminatePosition).toBe("after");
    const line = gml32.create("LineString", { posList: { value: [0, 0, 1, 1], count: 2 } });
    line.set("posList", [0, 0, 1, 1, 2, 2]);
    expect(encode(line)).not.toContain("count");
  });

  it("takes the place of a nil, and of the other alternatives of a choice", () => {
    const slice = sliceOf('<aixm:annotation xsi:nil="true"/>');
    slice.add("annotation", { purpose: "REMARK" });
    expect(slice.holders("annotation")).toHaveLength(1);
    const point = gml32.create("Point", { coordinates: "1,2" });
    point.set("pos", [3, 4]);
    expect(point.has("coordinates")).toBe(false);
    expect(() => gml32.create("Point", { coordinates: "1,2", pos: [3, 4] })).toThrow(/alternatives/);
  });
});

describe("documents", () => {
  const wfs = (members: string, count = 1) =>
    `<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" ${NAMESPACES} timeStamp="2026-01-01T00:00:00Z"` +
    ` numberMatched="unknown" numberReturned="${count}">${members}</wfs:FeatureCollection>`;

  it.each([
    ["featureMember", collectionOf(mast("a"))],
    ["featureMembers", collectionOf(mast("a")).replaceAll("featureMember", "featureMembers")],
    ["member", wfs(`<wfs:member>${mast("a")}</wfs:member>`)],
    ["featureMember", collectionOf(mast("a").replaceAll("Mast", "mast"))],
    ["hasMember", sampleText("airspaces.xml")],
    ["AIXM-Snapshot", sampleText("airspaces-4.5.xml")],
  ])("adds and removes in the collection's own style: %s", (wrapper, xml) => {
    const document = decode(xml);
    const before = document.features;
    const added = document.add(before[0]);
    expect(document.features).toEqual([...before, added]);
    expect(decode(encode(document)).features.at(-1)?.dataNode.parent?.name.local).toBe(wrapper);
    document.remove(added);
    expect(encode(document)).toBe(xml);
    for (const feature of document.features) document.remove(feature);
    expect(decode(encode(document)).features).toHaveLength(0);
    expect(document.add(added).dataNode.parent?.name.local).toBe(wrapper);
  });

  it("keeps a collection's count and its envelope true", () => {
    const document = decode(wfs("", 0));
    for (const feature of inZone(32, mast("a"), mast("b")).features) document.add(feature);
    document.root.remove("member", 0);
    expect([document.root.get("numberReturned"), document.root.get("numberMatched")]).toEqual([1, "unknown"]);
    const zone = inZone(32, mast("a"));
    zone.features[0].get("at").set("pos", [700000, 1]);
    expect(zone.root.get("boundedBy").get("upperCorner").value[0]).toBe(700000);
  });

  it("warns of the count and the links that a filtered stream leaves behind", async () => {
    const found: string[] = [];
    const xml = wfs(
      `<wfs:member>${mast("a", '<app:near xlink:href="#b"/>')}</wfs:member><wfs:member>${mast("b")}</wfs:member>`,
      2,
    );
    const reader = readFeatures(Buffer.from(xml), { onDiagnostic: ({ code }) => found.push(code) });
    async function* first() {
      for await (const feature of reader) if (feature.dataNode.id === "a") yield feature;
    }
    await written(first());
    expect(found).toEqual(["link-left-behind", "count-outdated"]);
  });

  it("warns of the links that a removal breaks", () => {
    const document = inZone(32, mast("a"), mast("b", '<app:near xlink:href="#a.p"/>'), mast("c"));
    document.remove(document.features[2]);
    expect(codes(document)).toEqual([]);
    document.remove(document.features[0]);
    expect(document.diagnostics).toMatchObject([{ code: "link-broken", line: 3 }]);
  });

  it("makes all the edits of a transaction, or none", async () => {
    const xml = sampleText("airspaces.xml");
    const document = decode(xml);
    const before = document.features;
    const fail = () => {
      const [slice] = before[0].get("timeSlice");
      document.transaction(() => document.add(before[1]));
      document.remove(before[0]);
      slice.set("name", "EDITED AFTER ITS REMOVAL");
      decode(xml).add(before[0]);
      throw new RangeError("no");
    };
    expect(() => document.transaction(fail)).toThrow(RangeError);
    await expect(document.transaction(() => Promise.resolve().then(fail))).rejects.toThrow(RangeError);
    expect([encode(document), codes(document)]).toEqual([xml, []]);
    expect(document.features.every((feature, i) => feature === before[i])).toBe(true);
    expect(document.transaction(() => document.add(before[0]))).toBe(document.features.at(-1));
  });

  it("throws its own error for a wrong argument", () => {
    const document = decode(sampleText("airspaces.xml"));
    const [slice] = document.features[0].get("timeSlice");
    const calls = [
      () => document.add({}),
      () => document.add(slice),
      () => document.remove(slice),
      () => document.transaction(),
      () => decode(airspaceWith("")).add(document.features[0]),
      () => slice.get(),
      () => slice.set(null, 1),
      () => slice.add("name", "X"),
      () => slice.add("annotation"),
      () => slice.remove("annotation", 5),
      () => aixm511.create("Airspace", 7),
      () => aixm511.create(),
      () => encode({}),
      () => encode(document, { refromat: true }),
    ];
    for (const call of calls) expect(call).toThrow(AerogmlError);
    expect(document.root.dataNode.revision).toBe(0);
  });
});

describe("printing", () => {
  it("gives an object's properties by name", () => {
    const slice = sliceOf(
      '<aixm:name>A</aixm:name><aixm:protectedRoute xlink:href="#r"/><aixm:annotation xsi:nil="true"/>',
    );
    expect(JSON.parse(JSON.stringify(slice))).toEqual({
      id: "s",
      validTime: null,
      interpretation: "BASELINE",
      name: "A",
      protectedRoute: { href: "#r" },
      annotation: null,
    });
    expect(inspect(slice)).toMatch(/^AirspaceTimeSlice \{[^]*name: 'A'/);
    expect(JSON.stringify(slice.dataNode.document)).toContain('"name":"A"');
  });
});
