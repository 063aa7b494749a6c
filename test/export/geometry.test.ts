import { describe, expect, test } from "vitest";
import { toGeoJSON } from "../../src/index.js";
import { distanceToPaths, measure, pathsOf, polygonsOf } from "../support/geojson.js";
import { collection, convert, envelope, line, multiSurface, point, polygon } from "./support.js";

const geometryOf = (gml: string, options = {}) => convert(`<at>${gml}</at>`, options);
const SQUARE = "0 0 1 0 1 1 0 1 0 0";

describe("polygons", () => {
  test("exteriors run anticlockwise and holes clockwise, through the given vertices", async () => {
    const { geometry, codes } = await geometryOf(polygon(["0 0 0 9.1 9 9 9 0 0 0", "1 1 2 1 2 2 1 1"]));
    expect(JSON.stringify(polygonsOf(geometry))).toBe(
      "[[[[0,0],[9,0],[9,9],[0,9.1],[0,0]],[[1,1],[2,2],[2,1],[1,1]]]]",
    );
    expect(codes).toEqual([]);
  });

  test("a ring that crosses itself is repaired, with a warning", async () => {
    const { geometry, diagnostics } = await geometryOf(polygon("0 0 2 2 2 0 0 2 0 0"));
    expect(polygonsOf(geometry).map(([ring]) => ring.length)).toEqual([4, 4]);
    expect(diagnostics).toMatchObject([
      { code: "polygon-repaired", line: 2, message: expect.stringContaining("1, 1") },
    ]);
  });

  test("neighbours in one geometry merge", async () => {
    const { geometry, codes } = await geometryOf(multiSurface(polygon(SQUARE), polygon("1 0 2 0 2 1 1 1 1 0")));
    expect([geometry?.type, polygonsOf(geometry).length, codes]).toEqual(["MultiPolygon", 1, ["polygons-merged"]]);
  });

  test("walls are kept, alone or with a floor", async () => {
    const wall = polygon("0 0 0 1 0 0 1 0 5 0 0 5 0 0 0", "CRS:84h");
    const floor = polygon("0 0 0 1 0 0 1 1 0 0 0 0", "CRS:84h");
    expect(JSON.stringify(pathsOf((await geometryOf(wall)).geometry))).toBe(
      "[[[0,0,0],[1,0,0],[1,0,5],[0,0,5],[0,0,0]]]",
    );
    const { geometry, codes } = await geometryOf(multiSurface(floor, wall));
    expect([polygonsOf(geometry).length, codes]).toEqual([2, ["faces-kept"]]);
  });

  test("a draped ring that crosses itself is no wall", async () => {
    const { codes } = await geometryOf(polygon("0 0 1 2 2 2 2 0 3 0 2 4 0 0 1", "CRS:84h"));
    expect(codes).toEqual(["polygon-repaired"]);
  });

  test("what has no extent is reported", async () => {
    expect(await geometryOf(polygon("0 0 1 1 2 2 0 0"))).toMatchObject({
      geometry: null,
      codes: ["geometry-degenerate"],
    });
    expect(await geometryOf(line("1 2 1 2"))).toMatchObject({
      geometry: { type: "Point" },
      codes: ["geometry-degenerate"],
    });
  });
});

describe("the antimeridian and the poles", () => {
  test("a line is cut", async () => {
    const { geometry } = await geometryOf(line("170 0 -170 10"));
    expect(JSON.stringify(pathsOf(geometry))).toBe("[[[170,0],[180,5]],[[-180,5],[-170,10]]]");
  });

  test("a box holds what it spans", async () => {
    const longitudes = async (lower: string, upper: string) =>
      pathsOf((await geometryOf(envelope(lower, upper))).geometry).map((ring) => [ring[0][0], ring[1][0]]);
    expect((await longitudes("170 0", "-170 1")).flat()).toEqual([170, 180, -180, -170]);
    expect((await longitudes("-170 -80", "170 80")).flat()).toEqual([-170, 170]);
  });

  test("a square round the pole keeps its area", async () => {
    const { geometry } = await geometryOf(
      polygon("1990000 1990000 2010000 1990000 2010000 2010000 1990000 2010000 1990000 1990000", "EPSG:5041"),
    );
    // The scale of UPS at the pole is 0.994.
    expect(Math.abs(measure(geometry).area - (20000 / 0.994) ** 2)).toBeLessThan(80000);
  });

  test("the whole map of Web Mercator is not turned inside out", async () => {
    const edge = 20037508.342789244;
    const corners = [-1, -1, 1, -1, 1, 1, -1, 1, -1, -1].map((sign) => sign * edge).join(" ");
    expect(measure((await geometryOf(polygon(corners, "EPSG:3857"))).geometry).area).toBeGreaterThan(5e14);
  });
});

describe("CRSs", () => {
  test.each([1, 100])("a long edge gains points, and stays within %i m", async (tolerance) => {
    const { geometry } = await geometryOf(line("-2000000 -4000000 2000000 4000000", "EPSG:3857"), { tolerance });
    const degrees = (metres: number) => (metres / 6378137) * (180 / Math.PI);
    for (let x = -2e6; x <= 2e6; x += 7777) {
      const latitude = (Math.atan(Math.sinh((2 * x) / 6378137)) * 180) / Math.PI;
      expect(distanceToPaths([degrees(x), latitude], pathsOf(geometry))).toBeLessThan(tolerance);
    }
    expect(pathsOf(geometry)[0].length).toBeLessThan(1500 / Math.sqrt(tolerance));
  });

  test("an unknown CRS costs one feature its geometry", async () => {
    const { features, diagnostics } = await convert([`<at>${point("1 2", "EPSG:1")}</at>`, `<at>${point("1 2")}</at>`]);
    expect(features.map(({ geometry }) => geometry?.type)).toEqual([undefined, "Point"]);
    expect(diagnostics).toMatchObject([{ code: "crs-unknown", severity: "warning", line: 2 }]);
  });

  test("with none, coordinates stay, with one warning; the options give one", async () => {
    const bare = [`<at>${point("500 2", "")}</at>`, `<at>${point("1 2", "")}</at>`];
    expect(await convert(bare)).toMatchObject({
      geometry: { coordinates: [500, 2] },
      codes: ["coordinates-untransformed"],
    });
    const named = await convert(bare[1], { crs: "EPSG:4326", axisOrder: "authority" });
    expect(named).toMatchObject({ geometry: { coordinates: [2, 1] }, codes: [] });
  });

  test("keepCrs gives the easting first, and names the CRS if there is only one", async () => {
    const [poland, other] = ["urn:ogc:def:crs:EPSG::2180", "local"].map((name) => `<at>${point("1 2", name)}</at>`);
    const crs = { properties: { name: "urn:ogc:def:crs:EPSG::2180" } };
    expect(await convert(poland, { keepCrs: true })).toMatchObject({ geometry: { coordinates: [2, 1] }, crs });
    const mixed = await convert([poland, other], { keepCrs: true });
    expect([mixed.crs, mixed.codes]).toEqual([undefined, ["output-crs-mixed"]]);
  });

  test("diagnostics go to the document by default", async () => {
    const document = collection(`<at>${point("400000 300000", "osgb:BNG")}</at>`);
    await toGeoJSON(document);
    expect(document.diagnostics.map(({ code }) => code)).toContain("crs-grid-missing");
  });

  test("a tolerance that is not positive, or too fine for the limit, is refused", async () => {
    await expect(convert("", { tolerance: 0 })).rejects.toThrow(/tolerance/);
    const document = collection(`<at>${line("0 0 4000000 9000000", "EPSG:3857")}</at>`);
    Object.assign(document.limits, { maxPoints: 50 });
    await expect(toGeoJSON(document)).rejects.toThrow(/^2:\d+: .*maxPoints/);
  });
});

describe("the choice of geometry", () => {
  const AREA = polygon(SQUARE);
  const DOT = point("5 5");

  test.each([
    ["the higher dimension", `<a>${DOT}</a><b>${AREA}</b>`, "Polygon", "a"],
    ["the usual name", `<a>${AREA}</a><geometry>${DOT}</geometry>`, "Point", "a"],
    ["no label", `<labelPoint>${point("0 0")}</labelPoint><b>${DOT}</b>`, "Point", "labelPoint"],
    ["the feature's own", `<a><Part gml:id="p"><geometry>${AREA}</geometry></Part></a><b>${DOT}</b>`, "Point", "a"],
    [
      "the highest level of detail",
      `<lod0FootPrint>${AREA}</lod0FootPrint><lod2MultiSurface>${multiSurface(AREA)}</lod2MultiSurface>`,
      "MultiPolygon",
      "lod0FootPrint",
    ],
  ])("%s, and the other is a property", async (_, content, type, other) => {
    const { geometry, properties } = await convert(content);
    expect([geometry?.type, Object.keys(properties)]).toEqual([type, ["featureType", other]]);
    expect(JSON.stringify(properties[other])).toContain("coordinates");
  });

  test("the occurrences of one property are combined, all or none", async () => {
    expect((await convert(`<a>${DOT}</a><a>${AREA}</a>`)).geometry?.type).toBe("GeometryCollection");
    expect((await convert(`<a>${DOT}</a><a>${line("1 2 3")}</a>`)).geometry).toBeNull();
  });

  test("a link to another feature's geometry is followed", async () => {
    const target = DOT.replace("<gml:Point", '<gml:Point gml:id="p"');
    const { geometry } = await convert(['<position xlink:href="#p"/>', `<at>${target}</at>`]);
    expect(geometry).toEqual({ type: "Point", coordinates: [5, 5] });
  });

  test("a building is its boundary surfaces and parts, without its rooms or prototypes", async () => {
    const object = (property: string, name: string, x: number, form = "lod2MultiSurface") =>
      `<${property}><${name}><${form}>${polygon(`${x} 0 ${x + 1} 0 ${x} 1 ${x} 0`)}</${form}></${name}></${property}>`;
    const { geometry } = await convert(
      object("boundedBy", "RoofSurface", 0) +
        object("consistsOfBuildingPart", "BuildingPart", 2) +
        object("interiorRoom", "Room", 4) +
        object("lod2ImplicitRepresentation", "ImplicitGeometry", 6, "relativeGMLGeometry"),
    );
    expect(pathsOf(geometry).map(([[x]]) => x)).toEqual([0, 2]);
  });

  test("a face is made of its edges, in any order and direction", async () => {
    const edge = (numbers: string) =>
      `<gml:directedEdge><gml:Edge><gml:curveProperty>${line(numbers)}</gml:curveProperty></gml:Edge></gml:directedEdge>`;
    const face = (...edges: string[]) =>
      `<gml:TopoSurface><gml:directedFace><gml:Face>${edges.map(edge).join("")}</gml:Face></gml:directedFace></gml:TopoSurface>`;
    const { geometry } = await geometryOf(face("0 0 1 0", "0 0 0 1", "1 0 0 1"));
    expect(JSON.stringify(pathsOf(geometry))).toBe("[[[0,0],[1,0],[0,1],[0,0]]]");
    expect(await geometryOf(face("0 0 1 0", "1 0 0 1"))).toMatchObject({
      geometry: null,
      codes: ["topology-incomplete"],
    });
  });

  test("a reversed face is a hole where it lies inside another, and else a face", async () => {
    const face = (numbers: string, orientation: string) =>
      `<gml:directedFace orientation="${orientation}"><gml:Face><gml:surfaceProperty>${polygon(numbers)}</gml:surfaceProperty></gml:Face></gml:directedFace>`;
    const faces = face("0 0 9 0 0 9 0 0", "+") + face("1 1 2 1 1 2 1 1", "-") + face("20 0 21 0 20 1 20 0", "-");
    const { geometry } = await geometryOf(`<gml:TopoSurface>${faces}</gml:TopoSurface>`);
    expect(polygonsOf(geometry).map((rings) => rings.length)).toEqual([2, 1]);
  });
});
