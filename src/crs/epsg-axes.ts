// As much of the EPSG registry as it takes to read shapes rightly, in a twentieth of its size. Each line has the fields
//   g|c|p|v, flags as in epsg-table.ts, unit, unit of height, semi-major axis, inverse flattening, codes
// The codes are counts, from 0: in turn of those to pass over, and of those that the line is about.
import table from "../../schemas/epsg-axes.tsv?text";
import { crsFromFields } from "./built-in.js";
import type { CrsSource } from "./crs-table.js";

let rows: { fields: string[]; counts: number[] }[] | undefined;

/** The axes, units and ellipsoids of EPSG's CRSs, with no way to transform them. */
export const EPSG_AXES: CrsSource = {
  crs(id) {
    const [type, flags, unit, heightUnit, semiMajorAxis, inverseFlattening] = fieldsOf(id);
    const flattening = Number(inverseFlattening) && 1 / Number(inverseFlattening);
    const datum = { name: id, semiMajorAxis: Number(semiMajorAxis), flattening, primeMeridian: 0, shifts: [] };
    const unsupported = 'that takes the EPSG table, which the entry point "aerogml" has';
    return crsFromFields(id, [type, flags, unit], () => datum, { heightUnit: Number(heightUnit || 1), unsupported });
  },
  heightUnit(id) {
    const [type, , , unit] = fieldsOf(id);
    return type === "v" ? Number(unit) : undefined;
  },
};

function fieldsOf(id: string): string[] {
  const code = Number(/^EPSG:(\d+)$/.exec(id)?.[1]);
  rows ??= table()
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"))
    .map((fields) => ({ fields, counts: fields[6].split(" ").map(Number) }));
  const found = rows.find(({ counts }) => {
    let end = 0;
    return counts.findIndex((count) => (end += count) > code) % 2 === 1;
  });
  return found?.fields ?? [];
}
