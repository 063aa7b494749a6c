import { Ellipsoid, PLANE, WGS84 } from "../geometry/index.js";
import type { Crs, Datum, NamedCrs } from "./crs.js";

const SEMI_MAJOR_AXIS = 6378137;
const WGS84_FLATTENING = 1 / 298.257223563;
const GRS80_FLATTENING = 1 / 298.257222101;

/** Datums on GRS 80 that count as WGS 84, with the EPSG codes of their 2D and 3D geographic CRSs, and their area. */
const GRS80_DATUMS: readonly (readonly [string, number, number, number[]])[] = [
  ["ETRS89", 4258, 4937, [-17, 32, 41, 85]],
  ["GDA94", 4283, 4939, [93, -61, 174, -8]],
  ["GDA2020", 7844, 7843, [93, -61, 174, -8]],
  ["JGD2000", 4612, 4947, [122, 17, 158, 47]],
  ["JGD2011", 6668, 6667, [122, 17, 158, 47]],
  ["NZGD2000", 4167, 4959, [160, -56, -171, -25]],
  ["RGF93 v1", 4171, 4965, [-10, 41, 11, 52]],
  ["SIRGAS 2000", 4674, 4989, [-123, -60, -25, 33]],
  ["NAD83", 4269, NaN, [167, 14, -40, 87]],
];

/** A CRS on `datum`: 2D and in degrees or metres, unless `traits` says otherwise. */
export function createCrs(id: string, kind: Crs["kind"], datum: Datum, traits: Partial<Crs> = {}): Crs {
  const { semiMajorAxis, flattening } = datum;
  const onWgs84 = semiMajorAxis === SEMI_MAJOR_AXIS && flattening === WGS84_FLATTENING;
  const reference =
    kind !== "geographic" ? PLANE : onWgs84 ? WGS84 : new Ellipsoid({ a: semiMajorAxis, f: flattening });
  return { id, kind, datum, reference, dimension: 2, northFirst: false, unit: 1, heightUnit: 1, ...traits };
}

const KINDS: Readonly<Record<string, Crs["kind"]>> = { g: "geographic", p: "projected", c: "geocentric" };

/** A CRS as the stored tables give it; undefined if `type` is not that of a horizontal or geocentric one. */
export function crsFromFields(
  id: string,
  [type, flags = "", unit]: readonly string[],
  datum: () => Datum,
  traits: Partial<Crs>,
): Crs | undefined {
  if (!(type in KINDS)) return undefined;
  return createCrs(id, KINDS[type], datum(), {
    northFirst: flags.includes("n"),
    mirrored: flags.includes("m"),
    dimension: flags.includes("3") ? 3 : 2,
    unit: Number(unit || 1),
    ...traits,
  });
}

let builtIn: Map<string, Crs> | undefined;

/** The few CRSs that need neither the EPSG table nor proj4. */
export function builtInCrs(id: string): Crs | undefined {
  builtIn ??= new Map(createBuiltIn().map((crs) => [crs.id, crs]));
  return builtIn.get(id);
}

/** WGS 84 with the longitude first: the CRS of GeoJSON. */
export function crs84(): Crs {
  return builtInCrs("OGC:CRS84") as Crs;
}

let namedWgs84: NamedCrs | undefined;

/** EPSG:4326 by its URN, whatever a table makes of that name. */
export function wgs84(): NamedCrs {
  return (namedWgs84 ??= { name: "urn:ogc:def:crs:EPSG::4326", crs: builtInCrs("EPSG:4326"), order: "authority" });
}

function createBuiltIn(): Crs[] {
  const datum = (name: string, flattening: number): Datum => ({
    name,
    semiMajorAxis: SEMI_MAJOR_AXIS,
    flattening,
    primeMeridian: 0,
  });
  const geographic = (on: Datum, codes: number[], area?: number[]): Crs[] =>
    codes
      .filter(Boolean)
      .map((code, i) => createCrs(`EPSG:${code}`, "geographic", on, { northFirst: true, dimension: i ? 3 : 2, area }));
  const wgs84 = datum("WGS 84", WGS84_FLATTENING);
  return [
    ...geographic(wgs84, [4326, 4979]),
    createCrs("OGC:CRS84", "geographic", wgs84),
    createCrs("OGC:CRS84H", "geographic", wgs84, { dimension: 3 }),
    createCrs("EPSG:3395", "projected", wgs84, { projection: "+proj=merc" }),
    createCrs("EPSG:3857", "projected", wgs84, { projection: "+proj=webmerc" }),
    ...GRS80_DATUMS.flatMap(([name, flat, solid, area]) =>
      geographic(datum(name, GRS80_FLATTENING), [flat, solid], area),
    ),
  ];
}
