// Writes schemas/epsg.tsv and epsg-axes.tsv from the EPSG registry in conda-forge's PROJ: see epsg/database.ts.
// The format is described in src/crs/epsg-table.ts.
import { writeFileSync } from "node:fs";
import { axesTable } from "./epsg/axes.js";
import { inBaseUnit, query, rounded } from "./epsg/database.js";
import { projString, type Conversion } from "./epsg/projections.js";
import { shiftsToWgs84 } from "./epsg/shifts.js";

interface Axis {
  system: number;
  abbrev: string;
  orientation: string;
  unit: number;
}

interface Geodetic {
  code: number;
  name: string;
  type: string;
  system: number;
  datum: number;
  a: number;
  b: number | null;
  inverseFlattening: number | null;
  lengthUnit: number;
  meridian: number;
  meridianUnit: number;
}

const axes = query<Axis>(`select coordinate_system_code system, abbrev, orientation, uom_code unit from axis
  where coordinate_system_auth_name = 'EPSG' order by coordinate_system_order`);

const geodetics = query<Geodetic>(`select g.code, g.name, g.type, g.coordinate_system_code system, g.datum_code datum,
    e.semi_major_axis a, e.semi_minor_axis b, e.inv_flattening inverseFlattening, e.uom_code lengthUnit,
    m.longitude meridian, m.uom_code meridianUnit
  from geodetic_crs g join geodetic_datum d on (d.auth_name, d.code) = (g.datum_auth_name, g.datum_code)
    join ellipsoid e on (e.auth_name, e.code) = (d.ellipsoid_auth_name, d.ellipsoid_code)
    join prime_meridian m on (m.auth_name, m.code) = (d.prime_meridian_auth_name, d.prime_meridian_code)
  where g.auth_name = 'EPSG' order by g.deprecated, g.code`);

/** In whole degrees, rounded outwards. A CRS with several uses gets its widest. */
const areas = new Map(
  query<
    Record<string, number>
  >(`select u.object_code code, west_lon west, south_lat south, east_lon east, north_lat north
  from usage u join extent e on (e.auth_name, e.code) = (u.extent_auth_name, u.extent_code)
  where u.object_auth_name = 'EPSG' and u.object_table_name in ('geodetic_crs', 'projected_crs') and west_lon is not null
  order by north_lat - south_lat`).map(({ code, west, south, east, north }) => [
    Number(code),
    [Math.floor(west), Math.floor(south), Math.ceil(east), Math.ceil(north)].join(),
  ]),
);

const rows = new Map<string, (string | number)[]>();
const projections = new Map<string, number>();

function flatteningOf({ a, b, inverseFlattening }: Geodetic): number {
  return inverseFlattening ? 1 / inverseFlattening : 1 - (b ?? a) / a;
}

/** Datums that have a shift from their geocentric CRS. PROJ prefers it in 3D, though their 2D CRS may have another. */
const shiftedInSpace = new Set(
  query<{ datum: number }>(`select g.datum_code datum from helmert_transformation_table h
    join geodetic_crs g on (g.auth_name, g.code) = (h.source_crs_auth_name, h.source_crs_code)
    where h.auth_name = 'EPSG' and h.target_crs_code = 4978 and not h.deprecated`).map(({ datum }) => datum),
);

/** Adds the row of a CRS's datum, and gives its key: the code of the CRS that EPSG's shifts start from, as a rule the 2D one. */
function datumOf(crs: Geodetic): number {
  const flat = (other: Geodetic): boolean => other.datum === crs.datum && other.type === "geographic 2D";
  const plain = flat(crs) ? crs : (geodetics.find(flat) ?? crs);
  const { code } = shiftedInSpace.has(crs.datum) ? crs : plain;
  const name = code === plain.code ? plain.name : `=${plain.code}`;
  if (!rows.has(`d${code}`)) {
    const meridian = inBaseUnit(crs.meridian, crs.meridianUnit);
    const shifts = shiftsToWgs84(code, meridian).map(({ area, accuracy, grid, offset, helmert }) =>
      [area, accuracy, grid, offset, helmert].join(";").replace(/;+$/, ""),
    );
    const inverseFlattening = flatteningOf(crs) && rounded(1 / flatteningOf(crs));
    rows.set(`d${code}`, [name, inBaseUnit(crs.a, crs.lengthUnit), inverseFlattening, meridian, ...shifts]);
  }
  return code;
}

/** The fields that a coordinate system gives: flags and unit. */
function systemFields(system: number): [string, number | string] {
  const own = axes.filter((axis) => axis.system === system);
  const northFirst =
    (own[0].orientation === "north" && own[1].orientation === "east") || /^N.* along/i.test(axisName(own[0]));
  const unit = inBaseUnit(1, own[0].unit);
  // The one unit with no factor is degrees written with minutes and seconds, which GML cannot hold.
  const mirrored = ["south west", "north west", "west north", "east south"].includes(
    `${own[0].orientation} ${own[1].orientation}`,
  );
  return [
    `${northFirst ? "n" : ""}${mirrored ? "m" : ""}${own.length === 3 ? "3" : ""}`,
    unit === 1 || Number.isNaN(unit) ? "" : unit,
  ];
}

function axisName({ abbrev, orientation }: Axis): string {
  return `${abbrev} ${orientation}`;
}

/** PROJ's `+axis` for axes that point neither east and north nor north and east. */
function axisParameter(system: number): string {
  const [first, second] = axes.filter((axis) => axis.system === system).map(({ orientation }) => orientation);
  return [first, second].some((way) => way === "west" || way === "south") ? ` +axis=${first[0]}${second[0]}u` : "";
}

for (const crs of geodetics) {
  const [type, area] = crs.type === "geocentric" ? ["c", ""] : ["g", areas.get(Number(crs.code)) ?? ""];
  rows.set(String(crs.code), [type, datumOf(crs), ...systemFields(crs.system), "", area]);
}

for (const crs of query<Conversion>(`select c.*, p.code, p.coordinate_system_code system, p.geodetic_crs_code base
  from projected_crs p join conversion c on (c.auth_name, c.code) = (p.conversion_auth_name, p.conversion_code)
  where p.auth_name = 'EPSG'`)) {
  const base = geodetics.find(({ code }) => code === crs.base);
  if (!base) throw new Error(`EPSG:${crs.code} has no base CRS`);
  const proj = projString(crs, flatteningOf(base) === 0);
  const projection = proj ? proj + axisParameter(Number(crs.system)) : String(crs.method_name);
  if (!projections.has(projection)) projections.set(projection, projections.size);
  const key = projections.get(projection) ?? "";
  rows.set(`p${key}`, [projection]);
  const area = areas.get(Number(crs.code)) ?? "";
  rows.set(String(crs.code), ["p", datumOf(base), ...systemFields(Number(crs.system)), key, area]);
}

for (const { code, system } of query<{ code: number; system: number }>(
  "select code, coordinate_system_code system from vertical_crs where auth_name = 'EPSG'",
)) {
  const [{ unit, orientation }] = axes.filter((axis) => axis.system === system);
  rows.set(String(code), ["v", inBaseUnit(orientation === "down" ? -1 : 1, unit)]);
}

for (const { code, horizontal, vertical } of query<Record<string, number>>(
  "select code, horiz_crs_code horizontal, vertical_crs_code vertical from compound_crs where auth_name = 'EPSG'",
)) {
  rows.set(String(code), ["+", horizontal, vertical]);
}

const [{ value: release }] = query<{ value: string }>("select value from metadata where key = 'EPSG.VERSION'");
const lines = [...rows].map(([key, fields]) => [key, ...fields].join("\t").trimEnd());
lines.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
writeFileSync(new URL("../schemas/epsg.tsv", import.meta.url), `aerogml-epsg\t1\t${release}\n${lines.join("\n")}\n`);
writeFileSync(new URL("../schemas/epsg-axes.tsv", import.meta.url), axesTable(lines));
