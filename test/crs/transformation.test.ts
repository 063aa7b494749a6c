import { describe, expect, test } from "vitest";
import { EPSG } from "../../src/crs/epsg-table.js";
import { crs84, loadProjections, CrsTable } from "../../src/crs/index.js";
import { isNorthFirst, transformation } from "../../src/crs/index.js";

const table = new CrsTable(EPSG);
const resolveCrs = table.resolve.bind(table);
const registerCrs = table.register.bind(table);
const crs = (name: string) => resolveCrs(name).crs!;
const dms = (d: number, m: number, s: number) => d + m / 60 + s / 3600;

function convert(from: string, to: string, position: number[]) {
  const notice = transformation(crs(from), crs(to)).apply(position, position.length);
  return { position, notice };
}

const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

// The order matters: the first tests run before the table is installed and proj4 is loaded.
describe("without the table or proj4", () => {
  test("only the built-in CRSs are known", () => {
    expect(new CrsTable().resolve("EPSG:25832").crs).toBeUndefined();
    expect(transformation(crs("EPSG:4258"), crs84()).isIdentity).toBe(true);
  });

  test("the Mercators have closed forms", () => {
    // The worked example of EPSG's Guidance Note 7-2.
    const web = convert("EPSG:3857", "CRS:84", [-11169055.58, 2800000]).position;
    expect(web).toEqual(near([-dms(100, 20, 0), dms(24, 22, 54.433)], 6));
    // From cs2cs.
    expect(convert("CRS:84", "EPSG:3395", [10, 60]).position).toEqual(near([1113194.908, 8362698.549], 2));
    expect(convert("EPSG:3395", "CRS:84", [1113194.908, 8362698.549]).position).toEqual(near([10, 60], 7));
  });

  test("transverse Mercator needs nothing loaded", () => {
    expect(convert("EPSG:32632", "CRS:84", [500000, 0]).position).toEqual(near([9, 0], 9));
  });

  test("a rarer projection asks for proj4, and works once it is loaded", async () => {
    const work = () => convert("EPSG:28992", "EPSG:4289", [155000, 463000]).position;
    expect(work).toThrow(/crs-projections-not-loaded/);
    await loadProjections();
    expect(work()).toEqual(near([dms(5, 23, 15.5), dms(52, 9, 22.178)], 8));
  });
});

describe("with the table", () => {
  test("a projection on its own datum needs no shift", () => {
    // The worked example of EPSG's Guidance Note 7-2.
    const { position, notice } = convert("EPSG:27700", "EPSG:4277", [577274.99, 69740.5]);
    expect(position).toEqual(near([0.5, 50.5], 6));
    expect(notice).toBeUndefined();
  });

  test("a missing grid is named", () => {
    const { notice } = convert("EPSG:27700", "CRS:84", [400000, 300000]);
    expect(notice).toEqual({ code: "crs-grid-missing", message: expect.stringMatching(/OSTN15.*about 2 m/) });
  });

  test("a coarse shift is reported, and a good one is not", () => {
    expect(convert("EPSG:4301", "CRS:84", [139, 35]).notice?.message).toMatch(/Tokyo.*about 9 m/);
    expect(convert("EPSG:4301", "CRS:84", [115, 30]).notice?.message).toMatch(/not known for this place/);
    expect(convert("EPSG:28992", "CRS:84", [155000, 463000]).notice).toBeUndefined();
    expect(convert("EPSG:26912", "CRS:84", [500000, 4500000]).notice).toBeUndefined();
  });

  test("a 3D CRS takes the shift that EPSG gives only to it, and stays on its datum", () => {
    // From cs2cs.
    expect(convert("EPSG:7372", "CRS:84", [57, 21]).position).toEqual(near([56.999994423, 20.999990402], 8));
    expect(convert("EPSG:7372", "EPSG:7373", [57, 21]).position).toEqual([57, 21]);
  });

  test("a shift can be undone", () => {
    const there = convert("CRS:84", "EPSG:31467", [9.5, 50, 120]).position;
    expect(convert("EPSG:31467", "CRS:84", there).position).toEqual(near([9.5, 50, 120], 6));
  });

  test("heights become metres", () => {
    expect(convert("EPSG:4269+6360", "CRS:84", [-90, 40, 3937]).position).toEqual(near([-90, 40, 1200], 8));
  });

  test("geocentric coordinates get their ellipsoidal height", () => {
    // The worked example of EPSG's Guidance Note 7-2.
    const [x, y, z] = convert("EPSG:4978", "CRS:84", [3771793.968, 140253.342, 5124304.349]).position;
    expect([x, y]).toEqual(near([dms(2, 7, 46.38), dms(53, 48, 33.82)], 7));
    expect(z).toBeCloseTo(73, 2);
  });

  test("what cannot be done is refused by name", () => {
    expect(() => convert("EPSG:5515", "CRS:84", [0, 0])).toThrow(/EPSG:5515.*Krovak Modified/);
    expect(() => convert("EPSG:32632", "CRS:84", [5e8, 0])).toThrow(/crs-out-of-range/);
  });
});

describe("registerCrs", () => {
  test("an alias has the other name's CRS and axis order", () => {
    registerCrs("Survey grid", "urn:ogc:def:crs:EPSG::2180");
    expect([crs("survey GRID").id, isNorthFirst(resolveCrs("Survey grid"), false)]).toEqual(["EPSG:2180", true]);
  });

  test("a PROJ string holds for every spelling of its name", () => {
    expect(resolveCrs("urn:ogc:def:crs:ACME::1").crs).toBeUndefined();
    registerCrs("ACME:1", "+proj=tmerc +lon_0=12 +x_0=304.8 +datum=WGS84 +units=ft");
    expect(convert("urn:ogc:def:crs:ACME::1", "CRS:84", [1000, 0]).position).toEqual(near([12, 0], 9));
  });

  test("+towgs84 is applied", () => {
    // The worked example of EPSG's Guidance Note 7-2 for the position vector method.
    registerCrs("old", { proj: "+proj=longlat +ellps=WGS72 +towgs84=0,0,4.5,0,0,0.554,0.219" });
    expect(convert("old", "CRS:84", [4, 55]).position).toEqual(near([dms(4, 0, 0.554), dms(55, 0, 0.09)], 6));
  });

  test.each(["+proj=utm +zone=3", "+proj=utm +zone=3 +datum=potsdam", "+proj=merc +ellps=WGS84 +units=rod", "EPSG:1"])(
    "%s is refused",
    (definition) => expect(() => registerCrs("bad", definition)).toThrow(/crs-(bad-definition|unknown)/),
  );
});
