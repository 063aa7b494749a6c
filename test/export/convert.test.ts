import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Circle, Polyline, WGS84 } from "../../src/entries/geometry.js";
import { convert, DataSet, decode, encode, formatOfFile, summarize, toGeoJSON, toSVG } from "../../src/index.js";
import { collection, line, point, polygon, textOf } from "./support.js";

const sample = () => decode(readFileSync("samples/airspaces.xml"), { file: "airspaces.xml" });
const idsOf = async (source, options?) => (await toGeoJSON(source, options)).features.map(({ id }) => id);

describe("bbox", () => {
  const document = collection(
    ...[point("1 1"), line("-5 0 5 2"), line("-5 4 4 -5"), polygon("-9 -9 9 -9 9 9 -9 9 -9 -9")]
      .concat(polygon(["-9 -9 9 -9 9 9 -9 9 -9 -9", "-8 -8 8 -8 8 8 -8 8 -8 -8"]), point("-179.5 0"), "")
      .map((gml) => `<at>${gml}</at>`),
  );

  test("keeps what meets the box, and not what only its bounds do", async () => {
    expect(await idsOf(document, { bbox: [0, 0, 2, 2] })).toEqual(["t0", "t1", "t3"]);
  });

  test("may cross the antimeridian", async () => {
    expect(await idsOf(document, { bbox: [179, -1, -179, 1] })).toEqual(["t5"]);
    expect(await idsOf(document, { bbox: [179, -1, 181, 1] })).toEqual(["t5"]);
  });

  test("is in degrees whatever the output's CRS", async () => {
    const utm = collection(
      `<at>${point("500000 0", "EPSG:32632")}</at>`,
      `<at>${point("500000 0", "EPSG:32633")}</at>`,
    );
    expect(await idsOf(utm, { bbox: [8, -1, 10, 1], keepCrs: true })).toEqual(["t0"]);
  });
});

test("targetCrs gives coordinates in that CRS, and names it", async () => {
  const { crs, features } = await toGeoJSON(collection(`<at>${point("9 0")}</at>`), { targetCrs: "EPSG:32632" });
  expect(crs?.properties.name).toBe("urn:ogc:def:crs:EPSG::32632");
  expect(features[0].geometry).toEqual({
    type: "Point",
    coordinates: [expect.closeTo(500000, 4), expect.closeTo(0, 4)],
  });
  await expect(toGeoJSON(sample(), { targetCrs: "EPSG:1" })).rejects.toMatchObject({ code: "crs-unknown" });
});

test("targetCrs rewrites the GML of a copy", async () => {
  const document = collection(`<at>${point("9 0")}</at>`);
  const before = encode(document);
  expect(await textOf(document, { to: "xml", targetCrs: "EPSG:32632" })).toMatch(/32632"><gml:pos>500000(\.0*)? 0</);
  expect(encode(document)).toBe(before);
});

describe("a single thing", () => {
  test("a feature is as in the export of its document, with its links", async () => {
    const document = sample();
    const data = new DataSet([document]);
    const { features } = await toGeoJSON(document);
    for (const [i, object] of document.features.entries())
      expect((await toGeoJSON(object)).features).toEqual([features[i]]);
    expect((await toGeoJSON(data.features())).features).toEqual(features);
    expect((await toGeoJSON(document.root)).features).toEqual(features);
    expect(await idsOf(data.airspaces())).toEqual(await idsOf(data, { types: ["Airspace"] }));
  });

  test("a bare shape", async () => {
    const points = [
      { x: 1, y: 2 },
      { x: 1, y: 3 },
    ];
    const { features } = await toGeoJSON(new Polyline({ points, interpolation: "linear", reference: WGS84 }));
    expect(features.map(({ geometry }) => geometry)).toEqual([
      {
        type: "LineString",
        coordinates: [
          [1, 2],
          [1, 3],
        ],
      },
    ]);
    expect(await toSVG(new Circle({ center: points[0], radius: 100, reference: WGS84 }))).toContain('Z"/>');
  });

  test("an object as XML", async () => {
    const [, airspace] = sample().features;
    expect(await textOf(airspace, { to: "xml" })).toBe(encode(airspace));
  });
});

test("choosing and combining leave the documents as they are", async () => {
  const [a, b] = [collection("<n>1</n>", "<n>2</n>"), collection("<n>3</n>")];
  const before = [encode(a), encode(b)];
  expect(decode(await textOf([a, b], { to: "xml" })).features).toHaveLength(3);
  expect(decode(await textOf(a, { to: "xml", ids: ["t1"] })).features.map((each) => each.get("n"))).toEqual(["2"]);
  expect([encode(a), encode(b)]).toEqual(before);
});

test.each([
  [{}, /to must be one of geojson/],
  [{ to: "shp" }, /to must be one of/],
  [{ to: "xml", at: "2026-01-01" }, /keeps all time slices/],
  [{ to: "geojson", reformat: true }, /takes no --reformat/],
  [{ to: "geojson", tolerence: 5 }, /did you mean tolerance/],
  [{ to: "geojson", bbox: [0, 5, 1, 4] }, /bbox must be/],
  [{ to: "geojson", keepCrs: true, targetCrs: "EPSG:3857" }, /left out with keepCrs/],
])("%j is refused at the call", (options, message) => expect(() => convert(sample(), options)).toThrow(message));

test.each([undefined, 7, "<a/>", new Uint8Array(2), [{}]])("%j is no source", async (source) => {
  await expect(toGeoJSON(source)).rejects.toMatchObject({ code: "argument-invalid" });
});

test("a signal stops the work, and progress ends at the total", async () => {
  await expect(textOf(sample(), { to: "svg", signal: AbortSignal.abort("enough") })).rejects.toBe("enough");
  const seen = [];
  await textOf(sample(), { to: "geojson", onProgress: (progress) => seen.push(progress) });
  expect(seen.at(-1)).toEqual({ phase: "converting", done: 6, total: 6 });
});

test("an extension names a format", () => {
  expect(["A.GeoJSON", "a.geojsons", "a.geojsonl", "a.txt"].map(formatOfFile)).toEqual([
    "geojson",
    "geojsons",
    "geojsonseq",
    undefined,
  ]);
});

test("a summary counts features and diagnostics, and gives the bounds", async () => {
  const document = collection(
    `<at>${line("1 2 3 4")}</at>`,
    `<at>${point("-1 9")}</at>`,
    `<at>${point("0 0", "EPSG:1")}</at>`,
  );
  expect(await summarize(document)).toEqual({
    files: [{ file: "", format: "GML", version: "3.2", encoding: "utf-8" }],
    featureCount: 3,
    features: { Thing: 3 },
    geometries: { Thing: ["at"] },
    notDerived: {},
    crs: ["CRS:84", "EPSG:1"],
    bounds: [-1, 2, 3, 9],
    diagnostics: { "crs-unknown": expect.any(Number) },
  });
});
