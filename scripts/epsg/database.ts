import { execFileSync } from "node:child_process";

/** Rows of PROJ's database, which `PROJ_DATA` locates if it is not in Debian's place. Needs `sqlite3`. */
export function query<Row>(sql: string): Row[] {
  const database = `${process.env.PROJ_DATA ?? "/usr/share/proj"}/proj.db`;
  const json = execFileSync("sqlite3", ["-readonly", "-json", database, sql], { encoding: "utf8", maxBuffer: 1 << 28 });
  return JSON.parse(json || "[]") as Row[];
}

const SEXAGESIMAL = 9110;

let units: Map<number, { type: string; factor: number | null }> | undefined;

/** A value in metres, degrees or a plain ratio. NaN for a unit that is no multiple of those. */
export function inBaseUnit(value: number, code: number): number {
  units ??= new Map(
    query<{ code: number; type: string; factor: number | null }>(
      "select code, type, conv_factor factor from unit_of_measure where auth_name = 'EPSG'",
    ).map((unit) => [Number(unit.code), unit]),
  );
  if (code === SEXAGESIMAL) {
    const [degrees, digits] = Math.abs(value).toFixed(11).split(".");
    const seconds = Number(`${digits.slice(2, 4)}.${digits.slice(4)}`);
    return rounded(Math.sign(value) * (Number(degrees) + Number(digits.slice(0, 2)) / 60 + seconds / 3600));
  }
  const unit = units.get(code);
  return rounded(value * (unit?.factor ?? NaN) * (unit?.type === "angle" ? 180 / Math.PI : 1));
}

/** Drops the noise of the database's 15-digit factors. */
export function rounded(value: number): number {
  return Number(value.toPrecision(13));
}
