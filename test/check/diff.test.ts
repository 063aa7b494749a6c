import { describe, expect, it } from "vitest";
import { aixm511, DataSet, decode, diff, diffToGeoJSON, encode } from "../../src/index.js";
import { airspaceWith, collectionOf, sampleText } from "../support/fixtures.js";

const SAMPLE = sampleText("airspaces.xml");
const SAME = { added: [], removed: [], changed: [] };
const between = (old: string, next: string) => diff(decode(old), decode(next));

it("is blind to prefixes, white space, the order of members, ids and the spelling of numbers", () => {
  const document = decode(SAMPLE);
  document.root.set("hasMember", document.features.toReversed());
  const other = encode(document)
    .replace(/(<\/?|xmlns:)aixm\b/g, "$1a")
    .replace(/gml:id="/g, "$&new-")
    .replace(/>\s+</g, "><")
    .replace("57.4 -4.2", "57.40\n -4.200");
  expect(between(SAMPLE, other)).toEqual(SAME);
});

it("names the feature, the time slice and the property", () => {
  const { changed } = between(SAMPLE, SAMPLE.replace("HERON RANGE", "HERON").replace('uom="FL">120', 'uom="FT">120'));
  const timeSlice = "BASELINE 1.0";
  expect(changed).toMatchObject([{ id: "5a3e1c00-0000-4000-8000-000000000004", featureType: "Airspace" }]);
  expect(changed[0].changes).toEqual([
    { kind: "changed", timeSlice, path: "name", old: "HERON RANGE", new: "HERON" },
    { kind: "changed", timeSlice, path: "geometryComponent/theAirspaceVolume/upperLimit/@uom", old: "FL", new: "FT" },
  ]);
});

it("sees a time slice that another file adds", () => {
  const { changed } = diff(decode(SAMPLE), [decode(SAMPLE), decode(sampleText("notam.xml"))]);
  expect(changed.flatMap(({ changes }) => changes)).toEqual([{ kind: "added", timeSlice: "TEMPDELTA 1.0", path: "" }]);
});

it("lists features added and removed", () => {
  const { added, removed } = between(SAMPLE, SAMPLE.replace("000000000006", "000000000007"));
  expect([added.map(({ id }) => id!.at(-1)), removed.map(({ id }) => id!.at(-1))]).toEqual([["7"], ["6"]]);
});

it("tells nil from absent", () => {
  const { changed } = between(airspaceWith(""), airspaceWith('<aixm:name xsi:nil="true"/>'));
  expect(changed[0].changes).toMatchObject([{ kind: "added", path: "name", new: "nil" }]);
});

it("sees a change that a double would hide, and a change of order", () => {
  const width = (digit: number) => SAMPLE.replace('"NM">6<', `"NM">6.000000000000000000000${digit}<`);
  expect(between(width(1), width(2)).changed).toHaveLength(1);
  const tags = (...values: string[]) =>
    collectionOf(`<app:M gml:id="m">${values.map((v) => `<app:t>${v}</app:t>`).join("")}</app:M>`);
  expect(between(tags("a", "b"), tags("b", "a")).changed[0].changes).toEqual([{ kind: "reordered", path: "t" }]);
});

it("compares local links by their targets", () => {
  const network = (a: string, b: string, to: string) =>
    collectionOf(
      `<app:Mast gml:id="${a}"><app:n>1</app:n></app:Mast>`,
      `<app:Mast gml:id="${b}"><app:n>2</app:n></app:Mast>`,
      `<app:Wire gml:id="w"><app:to xlink:href="#${to}"/></app:Wire>`,
    );
  expect(between(network("a", "b", "a"), network("x", "y", "x"))).toEqual(SAME);
  expect(between(network("a", "b", "a"), network("b", "a", "a")).changed).toMatchObject([{ id: "w" }]);
});

it("never pairs elements of different namespaces, but compares the versions of AIXM 5", () => {
  const mast = (namespace: string) => collectionOf(`<app:Mast gml:id="m"><h xmlns="${namespace}">9</h></app:Mast>`);
  expect(between(mast("urn:a"), mast("urn:b")).changed[0].changes.map(({ kind }) => kind)).toEqual([
    "removed",
    "added",
  ]);
  const feature = (namespace: string) => collectionOf(`<Mast xmlns="${namespace}" gml:id="m"><h>9</h></Mast>`);
  expect(between(feature("urn:a"), feature("urn:b"))).toMatchObject({ added: [{}], removed: [{}], changed: [] });
  const older = SAMPLE.replaceAll("schema/5.1.1", "schema/5.1");
  expect(between(older, SAMPLE)).toEqual(SAME);
  expect(between(older, SAMPLE.replace("HERON RANGE", "HERON")).changed).toHaveLength(1);
});

describe("outlines", () => {
  const circle = (radius: string, more = "") =>
    airspaceWith(`<aixm:geometryComponent><aixm:AirspaceGeometryComponent gml:id="c"><aixm:theAirspaceVolume><aixm:AirspaceVolume gml:id="v">
      <aixm:horizontalProjection><aixm:Surface gml:id="f" srsName="urn:ogc:def:crs:EPSG::4326"><gml:patches><gml:PolygonPatch><gml:exterior><gml:Ring>
      <gml:curveMember><gml:Curve gml:id="k"><gml:segments><gml:CircleByCenterPoint numArc="1"><gml:pos>50 10</gml:pos><gml:radius ${radius}</gml:radius>
      </gml:CircleByCenterPoint></gml:segments></gml:Curve></gml:curveMember></gml:Ring></gml:exterior></gml:PolygonPatch></gml:patches>${more}</aixm:Surface>
      </aixm:horizontalProjection></aixm:AirspaceVolume></aixm:theAirspaceVolume></aixm:AirspaceGeometryComponent></aixm:geometryComponent>`);
  const plot = (positions: string) =>
    decode(
      collectionOf(`<app:Plot gml:id="p"><app:at><gml:Polygon gml:id="g" srsName="EPSG:32632"><gml:exterior><gml:LinearRing>
      <gml:posList>${positions.replace(/(\d+) (\d+)/g, (_, x, y) => `${500_000 + Number(x)} ${y}`)}</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></app:at></app:Plot>`),
    );

  it("are the same in other units, and from another first point", () => {
    expect(between(circle('uom="NM">5'), circle('uom="km">9.26'))).toEqual(SAME);
    expect(between(SAMPLE, SAMPLE.replace('"NM">6<', '"M">11112<'))).toEqual(SAME);
    expect(diff(plot("0 0 90 0 90 90 0 0"), plot("90 0 90 90 0 0 45 0 90 0"))).toEqual(SAME);
    const accuracy = '<aixm:horizontalAccuracy uom="M">1</aixm:horizontalAccuracy>';
    expect(between(circle('uom="NM">5'), circle('uom="m">9260', accuracy)).changed[0].changes).toMatchObject([
      { kind: "added" },
    ]);
  });

  it("tell the area gained and lost, and the greatest shift", () => {
    const { outline } = between(circle('uom="km">9'), circle('uom="km">10')).changed[0];
    expect(outline).toMatchObject({ areaLost: 0, shift: expect.closeTo(1000, 2) });
    expect(outline!.areaGained / (Math.PI * 19e6)).toBeCloseTo(1, 3);
    const moved = diff(plot("0 0 100 0 100 100 0 100 0 0"), plot("30 0 140 0 140 100 30 100 30 0"));
    expect(moved.changed[0].outline).toEqual({ areaGained: 4000, areaLost: 3000, shift: 40 });
  });

  it("move with the CRS that an envelope gives them", () => {
    const zone = (code: number) =>
      collectionOf(
        '<app:Mast gml:id="m"><app:at><gml:Point gml:id="p"><gml:pos>500000 0</gml:pos></gml:Point></app:at></app:Mast>',
      ).replace(
        "\n",
        `<gml:boundedBy><gml:Envelope srsName="EPSG:${code}"><gml:lowerCorner>0 0</gml:lowerCorner><gml:upperCorner>900000 9</gml:upperCorner></gml:Envelope></gml:boundedBy>`,
      );
    // Six degrees of the equator.
    expect(between(zone(32632), zone(32633)).changed[0].outline!.shift).toBeCloseTo((6378137 * Math.PI) / 30, 1);
  });

  it("are drawn as GeoJSON", async () => {
    const { features } = await diffToGeoJSON(
      plot("0 0 100 0 100 100 0 100 0 0"),
      plot("30 0 140 0 140 100 30 100 30 0"),
    );
    expect(features.map(({ properties }) => properties.change)).toEqual(["changed", "gained", "lost"]);
    // The lost strip begins on the central meridian of zone 32.
    const { coordinates } = features[2].geometry as { coordinates: number[][][] };
    expect(Math.min(...coordinates[0].map(([longitude]) => longitude))).toBeCloseTo(9, 7);
  });
});

it("compares one data set at two times", () => {
  const data = new DataSet([decode(SAMPLE), decode(sampleText("notam.xml"))]);
  const [begin] = /(?<=beginPosition>)[^<]+/.exec(sampleText("notam.xml"))!;
  const { added, changed } = diff(data, data, {
    oldAt: new Date(Date.parse(begin) - 1),
    newAt: begin,
    types: ["Airspace"],
  });
  expect([
    added,
    changed.map(({ changes }) => changes.length > 0 && changes.every(({ timeSlice }) => !timeSlice)),
  ]).toEqual([[], [true]]);
  expect(diff(data, data, { at: begin })).toEqual(SAME);
  expect(diff(data, data, { oldAt: "1900", newAt: begin, types: ["Airspace"] }).added).toHaveLength(
    data.features({ types: ["Airspace"] }).length,
  );
});

it("sees in a state what a link has changed", () => {
  const moved = SAMPLE.replace(/(<aixm:GeoBorder[^]*?<gml:posList>\s*\S+ \S+\s+\S+\.\d)/, (text) => `${text}1`);
  const { changed } = diff(decode(SAMPLE), decode(moved), { at: "2027" });
  expect(
    changed.map(({ featureType, changes, outline }) => [featureType, changes.length, outline!.shift > 100]),
  ).toEqual([
    ["Airspace", 0, true],
    ["GeoBorder", 1, true],
  ]);
});

it("takes single objects, decoded or built, and refuses what is none", () => {
  const airspaces = () => decode(SAMPLE).features.filter((feature) => aixm511.is(feature, "Airspace"));
  const [first, second] = airspaces();
  expect(diff(first, airspaces()[0])).toEqual(SAME);
  expect(diff(first, second).changed).toHaveLength(1);
  const note = (purpose: string) => aixm511.create("Note", { purpose });
  expect(diff(note("REMARK"), note("WARNING")).changed[0].changes).toEqual([
    { kind: "changed", path: "purpose", old: "REMARK", new: "WARNING" },
  ]);
  expect(() => diff("old.xml" as never, first)).toThrow("argument-invalid");
  expect(() => diff(first, first, { odlAt: "2026" } as never)).toThrow("oldAt");
});
