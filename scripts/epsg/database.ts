import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** Where conda-forge's `proj` is installed. That package has no grids. */
export const PROJ_PREFIX = process.env.AEROGML_PROJ ?? join(homedir(), ".cache/aerogml/proj");
const DATA = join(PROJ_PREFIX, "share/proj");

/** The output of that installation's `projinfo` or `cs2cs`, or of another program that is to read its data. */
export function runProj(program: string, args: readonly string[], input = ""): string {
  if (!existsSync(DATA)) {
    throw new Error(`PROJ is missing: micromamba create -y -p ${PROJ_PREFIX} -c conda-forge proj, or set AEROGML_PROJ`);
  }
  const env = { ...process.env, PROJ_DATA: DATA, PROJ_NETWORK: "OFF", PROJ_USER_WRITABLE_DIRECTORY: DATA };
  const own = program === "projinfo" || program === "cs2cs";
  const path = own ? join(PROJ_PREFIX, "bin", program) : program;
  return execFileSync(path, args, { encoding: "utf8", env, input, maxBuffer: 1 << 28, stdio: "pipe" });
}

/** Rows of PROJ's database. Needs `sqlite3`. */
export function query<Row>(sql: string): Row[] {
  return JSON.parse(runProj("sqlite3", ["-readonly", "-json", join(DATA, "proj.db"), sql]) || "[]") as Row[];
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
