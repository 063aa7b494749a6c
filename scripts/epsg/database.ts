import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const DATABASE = join(process.env.PROJ_DATA ?? "/usr/share/proj", "proj.db");

let bareFolder: string | undefined;

/** A value for `PROJ_DATA` under which PROJ finds its database, but none of the grids that happen to be installed. */
export function folderWithoutGrids(): string {
  if (bareFolder) return bareFolder;
  const folder = mkdtempSync(join(tmpdir(), "proj-"));
  symlinkSync(DATABASE, join(folder, "proj.db"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return (bareFolder = folder);
}

/** Rows of PROJ's database, which `PROJ_DATA` locates if it is not in Debian's place. Needs `sqlite3`. */
export function query<Row>(sql: string): Row[] {
  const json = execFileSync("sqlite3", ["-readonly", "-json", DATABASE, sql], { encoding: "utf8", maxBuffer: 1 << 28 });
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
