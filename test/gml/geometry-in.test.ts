import { describe, expect, test } from "vitest";
import { fromGeoJSON, transform } from "../../src/entries/geometry-in.js";
import { Circle, PointShape, Polygon, Polyline, ShapeCollection, WGS84, type Curve } from "../../src/geometry/index.js";
import { createCrsTable } from "../../src/entries/crs-tables.js";
import { aixm511, decode, encode, gml31, gml32, toGeoJSON, toGml, validate } from "../../src/index.js";
import type {
  DataObject,
  GmlArcByBulge,
  GmlBounds,
  GmlCurve,
  GmlPoint,
  GmlShape,
  GmlSurface,
} from "../../src/index.js";
import { curveXml, inGml, LAT_LON, PLACES, rootOf, SEGMENT_NAMES, segmentIn, segmentsAt, xmlOf } from "./support.js";

const circle = new Circle({ center: { x: 8, y: 50 }, radius: 5000, reference: WGS84 });
const corners = [
  { x: 8, y: 50 },
  { x: 9, y: 50 },
  { x: 9, y: 51 },
];
const triangle = new Polygon({ points: corners, interpolation: "linear", reference: WGS84 });
const line = new Polyline({ points: corners, reference: WGS84 });
const names = (object: DataObject) =>
  [...encode(object).matchAll(/<(\w+:[A-Z]\w+)/g)].map(([, name]) => name).join(" ");
const errorsOf = async (object: DataObject) => (await validate(decode(encode(object)))).map(({ message }) => message);

describe("a geometry property takes", () => {
  test.each([
    [
      "a circle",
      "horizontalProjection",
      circle,
      "aixm:Surface gml:PolygonPatch gml:Ring gml:Curve gml:CircleByCenterPoint",
    ],
    [
      "a polygon of GML 3.1",
      "horizontalProjection",
      toGml(triangle, { version: "3.1" }),
      "aixm:Surface gml:PolygonPatch gml:LinearRing",
    ],
    ["a line", "centreline", line, "aixm:Curve gml:GeodesicString"],
    ["a closed curve", "centreline", triangle, "aixm:Curve gml:LineStringSegment"],
  ])("%s", async (_, property, value, written) => {
    const volume: DataObject = aixm511.create("AirspaceVolume");
    volume.set(property, value as never);
    expect(names(volume)).toBe(`aixm:AirspaceVolume ${written}`);
    expect(await errorsOf(volume)).toEqual([]);
    const read = decode(encode(volume)).root.get(property) as GmlShape;
    expect(read.bounds.maxY).toBeCloseTo((value as GmlShape).bounds.maxY, 9);
  });

  test("a point, and keeps what else a point says", () => {
    const navaid: DataObject = aixm511.create("NavaidTimeSlice");
    navaid.set("location", new PointShape({ position: corners[0], reference: WGS84 }) as never);
    expect(encode(navaid)).toMatch(/<aixm:ElevatedPoint [^>]*EPSG::4326">\s*<gml:pos>50 8</);
    navaid.set(
      "location",
      rootOf<DataObject>('<Point id="p" srsName="EPSG:4326"><name>N</name><pos>9 51</pos></Point>'),
    );
    expect(navaid.get("location")).toMatchObject({ x: 9, y: 51, id: "p" });
    expect(encode(navaid)).toContain(">N<");
  });

  test("a part in the CRS of the whole", () => {
    const ring = "<exterior><LinearRing><posList>0 0 1 0 1 1 0 0</posList></LinearRing></exterior>";
    const polygon = rootOf<GmlSurface>(`<Polygon id="p" srsName="EPSG:3857">${ring}</Polygon>`);
    polygon.set("exterior", triangle as never);
    expect(polygon.bounds.minX).toBeCloseTo((8 * Math.PI * 6378137) / 180, 3);
    expect(xmlOf(polygon).match(/srsName/g)).toHaveLength(1);
  });

  test("a collection, and a segment", () => {
    const complex: DataObject = gml32.create("MultiGeometry");
    complex.add("geometryMember", new ShapeCollection({ shapes: [circle, triangle] }) as never);
    expect(names(complex)).toMatch(/^gml:MultiGeometry gml:MultiSurface gml:Polygon gml:Ring/);
    const curve = rootOf<GmlCurve>(curveXml("<Geodesic><posList>49 7 50 8</posList></Geodesic>", LAT_LON));
    curve.add("segments", line as never);
    expect(xmlOf(curve)).toMatch(/<(gml:)?GeodesicString>\s*<(gml:)?posList>50 8 50 9 51 9</);
  });

  test("no shape of another kind, and none that has no place on Earth", () => {
    const volume: DataObject = aixm511.create("AirspaceVolume");
    expect(() => volume.set("horizontalProjection", line as never)).toThrow(/takes Surface/);
    expect(() =>
      volume.set("horizontalProjection", new Circle({ center: { x: 1, y: 2 }, radius: 3 }) as never),
    ).toThrow(/WGS84/);
    expect(volume.has("horizontalProjection")).toBe(false);
  });
});

const envelope = (numbers: string, name = "") => {
  const [a, b, c, d] = numbers.split(" ");
  return `<boundedBy><Envelope${name && ` srsName="${name}"`}><lowerCorner>${a} ${b}</lowerCorner><upperCorner>${c} ${d}</upperCorner></Envelope></boundedBy>`;
};
const site = (id: string, at: string) =>
  `<featureMember><a:Site id="${id}">${envelope(`${at} ${at}`)}<a:at><Point id="${id}p"><pos>${at}</pos></Point></a:at></a:Site></featureMember>`;
const sites = () =>
  decode(
    inGml(
      `<FeatureCollection xmlns:a="urn:a" id="c">${envelope("50.0 8.0 51.0 9.0", LAT_LON)}${site("a", "50 8")}${site("b", "51 9")}</FeatureCollection>`,
    ),
  );
const boxOf = (object: DataObject) => {
  const { minX, minY, maxX, maxY } = object.get("boundedBy") as GmlBounds;
  return [minX, minY, maxX, maxY];
};

test("envelopes follow an edit of a shape, and of a property", () => {
  const document = sites();
  const [a, b] = document.features;
  (a.get("at") as GmlPoint).moveTo2D({ x: 8.5, y: 50.5 });
  expect(boxOf(a)).toEqual([8.5, 50.5, 8.5, 50.5]);
  expect(encode(document)).toContain("50.0 8.0</lowerCorner><upperCorner>51.0 9.0");
  b.set("at", new PointShape({ position: { x: 9.5, y: 51.5 }, reference: WGS84 }) as never);
  expect([boxOf(b), boxOf(document.root)]).toEqual([
    [9.5, 51.5, 9.5, 51.5],
    [8, 50, 9.5, 51.5],
  ]);
});

describe("transform", () => {
  test("takes the envelopes and the geometry that inherits from them", async () => {
    const document = await transform(sites(), { to: "EPSG:25832" });
    // From cs2cs.
    const expected = [428333.5525, 5539109.8152, 500000, 5649824.8881].map((each) => expect.closeTo(each, 3));
    const read = decode(encode(document));
    expect(boxOf(read.root)).toEqual(expected);
    expect(read.features.flatMap((feature) => Object.values((feature.get("at") as GmlPoint).position))).toEqual(
      expected,
    );
  });

  const [, degrees, , grid] = PLACES;
  test.each(SEGMENT_NAMES)("keeps %s within the tolerance", async (name) => {
    for (const [place, to] of [
      [degrees, "EPSG:25832"],
      [degrees, "CRS:84"],
      [grid, "EPSG:4326"],
      [grid, "EPSG:32634"],
    ] as const) {
      const xml = curveXml(segmentsAt(place)[name], place.srsName);
      const moved = decode(encode(await transform(decode(inGml(xml)), { to })));
      expect(await validate(moved), to).toEqual([]);
      const [before, after] = await Promise.all(
        [decode(inGml(xml)), moved].map(async (document): Promise<Curve> => {
          const { geometry } = (await toGeoJSON(document, { tolerance: 0.2 })).features[0];
          const points = (geometry as { coordinates: number[][] }).coordinates.map(([x, y]) => ({ x, y }));
          return new Polyline({ points, interpolation: "linear", reference: WGS84 });
        }),
      );
      for (const t of [0, 0.13, 0.4, 0.77, 1])
        expect(after.closestPoint(before.pointAt(t)).distance, to).toBeLessThan(1);
      const staysAsItIs =
        (place === grid || to === "CRS:84") && /^(Arc(String|ByCenterPoint)?|Circle.*|Geodesic.*|Line.*)$/.test(name);
      if (staysAsItIs) expect(segmentIn(moved.root).elementName, to).toBe(name);
    }
  });

  test("leaves what has no way in its own CRS, and says so", async () => {
    const document = decode(
      encode(sites()).replace('id="ap"', 'id="ap" srsName="site"').replace("<pos>51 9", "<pos>51 x"),
    );
    await transform(document, { to: "EPSG:3857" });
    expect(document.diagnostics.map(({ code }) => code)).toEqual(
      expect.arrayContaining(["crs-unknown", "position-unreadable"]),
    );
    expect(encode(document)).toContain(`id="bp" srsName="${LAT_LON}"`);
    await expect(transform(document.features[0].get("at") as GmlPoint, { to: "EPSG:3857" })).rejects.toThrow(
      /crs-unknown/,
    );
    await expect(transform(document, { to: "EPSG:1" })).rejects.toThrow(/crs-unknown/);
    await expect(transform(document, { too: "EPSG:3857" } as never)).rejects.toThrow(/\bto\b/);
  });

  test("a private table is nobody else's", async () => {
    const crsTable = createCrsTable().register("plant", "+proj=tmerc +lat_0=52 +lon_0=9 +ellps=GRS80");
    const xml = inGml('<Point id="p" srsName="plant"><pos>0 0</pos></Point>');
    expect((await transform(decode(xml, { crsTable }), { to: "CRS:84" })).root).toMatchObject({ x: 9, y: 52 });
    await expect(transform(decode(xml), { to: "CRS:84" })).rejects.toThrow(/crs-unknown/);
  });
});

describe("fromGeoJSON", () => {
  const ring = [
    [8, 50],
    [9, 50],
    [9, 51],
    [8, 50],
  ];
  const geometries = [
    { type: "Point", coordinates: [8, 50, 100] },
    { type: "MultiPoint", coordinates: ring.slice(0, 2) },
    { type: "LineString", coordinates: ring },
    { type: "MultiLineString", coordinates: [ring] },
    { type: "Polygon", coordinates: [ring] },
    { type: "MultiPolygon", coordinates: [[ring]] },
  ];

  test.each(["3.1", "3.2"] as const)("gives GML %s that means the same", async (version) => {
    const properties = {
      name: "<a> & b",
      code: "007",
      count: 3,
      share: 0.5,
      open: true,
      none: null,
      NAME: "x",
      tags: ["a", "b"],
    };
    const features = geometries.map((geometry, i) => ({ type: "Feature", id: `f${i}`, properties, geometry }));
    const document = fromGeoJSON({ type: "FeatureCollection", features }, { version });
    expect((await toGeoJSON(decode(encode(document)))).features).toMatchObject(features);
    expect(document.diagnostics).toMatchObject([{ code: "geojson-text-untyped", severity: "info" }]);
    for (const geometry of geometries) expect(await errorsOf(fromGeoJSON(geometry, { version }))).toEqual([]);
  });

  test("transforms degrees into srsName, and takes other numbers to be in it", () => {
    for (const coordinates of [
      [9, 0],
      [500000, 0],
    ]) {
      expect(fromGeoJSON({ type: "Point", coordinates }, { srsName: "EPSG:32632" })).toMatchObject({ x: 500000, y: 0 });
    }
  });

  test("keeps a long edge on its side of the Earth", () => {
    const wide = fromGeoJSON({
      type: "LineString",
      coordinates: [
        [-170, 0],
        [170, 0],
      ],
    });
    expect(wide.contains2D({ x: 0, y: 0 })).toBe(true);
  });

  test("says what GML cannot hold, and keeps a feature whose geometry is wrong", () => {
    const feature = {
      type: "Feature",
      id: 7,
      properties: { "a b": "\0", a_b: 1 },
      geometry: { type: "Point", coordinates: [1] },
    };
    const document = fromGeoJSON(`${JSON.stringify(feature)}\n${JSON.stringify(feature)}`) as ReturnType<typeof decode>;
    expect(document.features.map((each) => [each.get("a_b"), each.get("a_b_2")])).toEqual(Array(2).fill([1, "\ufffd"]));
    expect(new Set(document.diagnostics.map(({ code }) => code))).toEqual(
      new Set(["geojson-changed", "geojson-invalid"]),
    );
    for (const wrong of ["{", { type: "Topology" }, { type: "Point" }])
      expect(() => fromGeoJSON(wrong)).toThrow(/geojson-invalid/);
  });

  test("names each text that GDAL would take for a number, which it does if all of a column look like one", () => {
    const rows = [
      { code: "007", house: "7", count: 7, open: "true" },
      { code: "1.50", house: "7a", count: 8, open: "" },
    ];
    const features = rows.map((properties) => ({ type: "Feature", properties, geometry: null }));
    const document = fromGeoJSON({ type: "FeatureCollection", features });
    expect(document.features[0].get("code")).toBe("007");
    expect(document.diagnostics.map(({ code, message }) => `${code} ${message.split(" ")[0]}`)).toEqual([
      'geojson-text-untyped "code"',
      'geojson-text-untyped "open"',
    ]);
  });
});

describe.each([gml31, gml32])("an arc by bulge", (gml) => {
  test("moves its ends by name, and keeps their heights", () => {
    const content = '<posList srsDimension="3">0 0 5 2 0 7</posList><bulge>1</bulge><normal>1</normal>';
    const arc = segmentIn<GmlArcByBulge>(
      rootOf(curveXml(`<ArcByBulge>${content}</ArcByBulge>`), gml === gml31 ? "3.1" : "3.2"),
    );
    arc.moveStartPoint2D({ x: -1, y: 0, z: 99 });
    arc.translateEndPoint2D(1, 0);
    expect(arc.curves).toMatchObject([{ start: { x: -1, y: 0, z: 5 }, end: { x: 3, y: 0, z: 7 }, radius: 2 }]);
  });

  test.each([
    (arc: GmlArcByBulge) =>
      (arc.points = [
        { x: 1, y: 0 },
        { x: 3, y: 0 },
      ]),
    (arc: GmlArcByBulge) =>
      ([arc.start, arc.end] = [
        { x: 1, y: 0 },
        { x: 3, y: 0 },
      ]),
    (arc: GmlArcByBulge) => [arc.moveEndPoint2D({ x: 3, y: 0 }), arc.moveStartPoint2D({ x: 1, y: 0 })],
    (arc: GmlArcByBulge) => [1, 3].forEach((x) => arc.appendPoint({ x, y: 0 })),
  ])("that was created empty can be given its points: %#", async (give) => {
    const arc = (gml as typeof gml32).create("ArcByBulge") as unknown as GmlArcByBulge;
    give(arc);
    arc.bulge = 1;
    expect(arc.length()).toBeCloseTo(Math.PI, 9);
    expect(await errorsOf(arc)).toEqual([]);
  });
});

test("JSON gives a shape's defining values beside its properties, and never throws", () => {
  expect(JSON.parse(JSON.stringify(toGml(triangle).get("exterior")))).toMatchObject({
    posList: expect.anything(),
    kind: "polygon",
  });
  expect(JSON.stringify(gml31.create("Point"))).toBe("{}");
});

describe("geometry means the same where it is put", () => {
  test.each(["xy", "authority"] as const)("under the option axisOrder %s", (axisOrder) => {
    const document = decode(inGml('<MultiPoint id="m"/>'), { axisOrder });
    for (const [name, numbers] of [
      [LAT_LON, "50 8"],
      ["EPSG:4326", "8 50"],
    ]) {
      document.root.add(
        "pointMember",
        rootOf<GmlPoint>(`<Point id="p" srsName="${name}"><pos>${numbers}</pos></Point>`),
      );
    }
    expect(decode(encode(document), { axisOrder }).root.get("pointMember")).toMatchObject(
      Array(2).fill({ x: 8, y: 50 }),
    );
  });

  test("a segment of coordinates, in a curve of another CRS", async () => {
    const [curve, other] = [
      ["49 7 50 8", LAT_LON],
      ["8,50 9,51", "CRS:84"],
    ].map(([numbers, name], i) => {
      const form = i === 0 ? "posList" : "coordinates";
      return rootOf<GmlCurve>(curveXml(`<LineStringSegment><${form}>${numbers}</${form}></LineStringSegment>`, name));
    });
    curve.add("segments", segmentIn(other));
    expect([curve.end, await errorsOf(curve)]).toEqual([{ x: 9, y: 51 }, []]);
  });
});

test("a point that was created empty can be given its position", () => {
  const point = gml32.create("Point", { srsName: LAT_LON });
  point.position = { x: 8, y: 50 };
  expect(encode(point)).toContain("<gml:pos>50 8</gml:pos>");
});
