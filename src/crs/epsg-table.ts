// The EPSG registry, as scripts/generate-epsg.ts stores it. Only the root entry imports this module, so that the other
// entries bundle no table. After a line with the format's name and version, each line is a key and its fields:
//   CODE   g|c|p, datum, flags (n: north first, 3: three axes, m: mirrored), unit, projection, area
//   CODE   v, unit                  a vertical CRS
//   CODE   +, horizontal, vertical  a compound CRS
//   dCODE  name, semi-major axis, inverse flattening, prime meridian, then shifts as area;accuracy;grid;offset;helmert
//          A name =CODE marks that datum with other shifts, which EPSG gives to its 3D CRSs
//   pN     a PROJ string, or the name of a method that proj4 lacks
import table from "../../schemas/epsg.tsv?text";
import { builtInCrs, crsFromFields } from "./built-in.js";
import type { CrsSource } from "./crs-table.js";
import type { Crs, Datum, DatumShift } from "./crs.js";

let lines: Map<string, string> | undefined;
const datums = new Map<string, Datum>();
const systems = new Map<string, Crs>();

/** All of EPSG's CRSs. The table is not read until a name needs it. */
export const EPSG: CrsSource = {
  crs: (id) => crsOf(codeOf(id)),
  heightUnit: (id) => heightUnitOf(codeOf(id)),
};

function codeOf(id: string): string {
  return /^EPSG:(\d+)$/.exec(id)?.[1] ?? "";
}

function fields(key: string): string[] {
  if (!lines) {
    lines = new Map();
    for (const line of table().trimEnd().split("\n")) lines.set(line.slice(0, line.indexOf("\t")), line);
  }
  return lines.get(key)?.trimEnd().split("\t").slice(1) ?? [];
}

function crsOf(code: string): Crs | undefined {
  const crs = builtInCrs(`EPSG:${code}`) ?? systems.get(code) ?? readCrs(code);
  if (crs) systems.set(code, crs);
  return crs;
}

function readCrs(code: string): Crs | undefined {
  const id = `EPSG:${code}`;
  const [type, ...rest] = fields(code);
  if (type === "+") {
    const horizontal = crsOf(rest[0]);
    return horizontal && { ...horizontal, id, dimension: 3, heightUnit: heightUnitOf(rest[1]) ?? 1 };
  }
  const [datum, flags, unit, key, area] = rest;
  const [method] = key ? fields(`p${key}`) : [];
  return crsFromFields(id, [type, flags, unit], () => datumOf(datum), {
    area: numbers(area),
    ...(method && (method.startsWith("+") ? { projection: method } : { unsupported: `proj4 lacks "${method}"` })),
  });
}

function heightUnitOf(code: string): number | undefined {
  const [type, unit] = fields(code);
  return type === "v" ? Number(unit) : undefined;
}

function datumOf(code: string): Datum {
  const datum = builtInCrs(`EPSG:${code}`)?.datum ?? datums.get(code) ?? readDatum(code);
  datums.set(code, datum);
  return datum;
}

function readDatum(code: string): Datum {
  const [name, semiMajorAxis, inverseFlattening, primeMeridian, ...shifts] = fields(`d${code}`);
  const plain = name.startsWith("=") ? datumOf(name.slice(1)) : undefined;
  return {
    ...(plain ? { name: plain.name, plain } : { name }),
    semiMajorAxis: Number(semiMajorAxis),
    flattening: inverseFlattening === "0" ? 0 : 1 / Number(inverseFlattening),
    primeMeridian: Number(primeMeridian),
    shifts: shifts.map(readShift),
  };
}

function numbers(list?: string): number[] | undefined {
  return list ? list.split(",").map(Number) : undefined;
}

function readShift(field: string): DatumShift {
  const [area, accuracy, grid, offset, helmert] = field.split(";");
  return {
    area: numbers(area) ?? [],
    accuracy: numbers(accuracy)?.[0],
    grid: grid || undefined,
    offset: numbers(offset),
    helmert: numbers(helmert),
  };
}
