import { AerogmlError, quote } from "../diagnostics/index.js";
import { builtInCrs } from "./built-in.js";
import type { Crs, CrsNotice } from "./crs.js";
import { METRIC_HEIGHT, parseCrsName, type ParsedName, type SpelledOrder } from "./names.js";
import { crsFromDefinition, type CrsDefinition } from "./proj-string.js";

/** `auto` goes by the spelling of the CRS's name; the others override it. */
export type AxisOrder = "auto" | "authority" | "xy";

/** A CRS as a file names it. */
export interface NamedCrs {
  /** The name as it was written. */
  readonly name: string;
  /** Absent if the CRS is unknown. */
  readonly crs?: Crs;
  readonly order: SpelledOrder;
  /** Set where the name was misspelt and read as meant. */
  readonly notice?: CrsNotice;
}

/** A source of CRSs by short name, such as `EPSG:25832`. */
export interface CrsTable {
  crs(id: string): Crs | undefined;
  /** The unit of a vertical CRS in metres; negative for a depth. */
  heightUnit(id: string): number | undefined;
}

/** Bounds the memory that a stream of ever new names can take. */
const MOST_CACHED = 10_000;

const resolved = new Map<string, NamedCrs>();
const registered = new Map<string, Omit<NamedCrs, "name">>();
let table: CrsTable | undefined;

/** Adds a table to the built-in CRSs. */
export function installCrsTable(installed: CrsTable): void {
  table = installed;
  resolved.clear();
}

/** Teaches the library a CRS for the whole process: as another name for a known one, or by a PROJ string. */
export function registerCrs(name: string, definition: string | CrsDefinition): void {
  const id = parseCrsName(name)?.ids.join("+");
  let entry: Omit<NamedCrs, "name">;
  if (typeof definition === "string" && !definition.includes("+proj=")) {
    entry = resolveCrs(definition);
    if (!entry.crs) throw unknownCrsError(definition);
  } else {
    const full = typeof definition === "string" ? { proj: definition } : definition;
    entry = { crs: crsFromDefinition(id ?? name, full), order: "authority" };
  }
  registered.set(id ?? name.trim().toUpperCase(), entry);
  resolved.clear();
}

/** What a name stands for. Never throws, and is quick for a name that it has seen. */
export function resolveCrs(name: string): NamedCrs {
  let named = resolved.get(name);
  if (!named) {
    if (resolved.size >= MOST_CACHED) resolved.clear();
    resolved.set(name, (named = lookUp(name)));
  }
  return named;
}

/** Whether the file's first coordinate is y: the latitude or northing. An unknown CRS is read as it is written. */
export function isNorthFirst({ crs, order }: NamedCrs, inAixm: boolean, axisOrder: AxisOrder = "auto"): boolean {
  if (!crs?.northFirst || axisOrder === "xy") return false;
  return axisOrder === "authority" || order === "authority" || (order === "contextual" && inAixm);
}

/** The refusal to transform from a CRS that is not known. */
export function unknownCrsError(name: string): AerogmlError {
  const cure = table ? "register it, or keep the CRS (--keep-crs)" : 'register it, or import "aerogml" for EPSG\'s';
  return new AerogmlError("crs-unknown", `the CRS ${quote(name)} is not known; ${cure}`);
}

function lookUp(name: string): NamedCrs {
  const parsed = parseCrsName(name);
  if (!parsed) return { order: "xy", ...registered.get(name.trim().toUpperCase()), name };
  const crs = compound(parsed);
  const { order, repair } = parsed;
  if (!repair) return { name, crs, order };
  return { name, crs, order, notice: { code: "crs-misspelt", message: `in the CRS ${quote(name)}, ${repair}` } };
}

function compound({ ids }: ParsedName): Crs | undefined {
  const whole = registered.get(ids.join("+"))?.crs;
  if (whole) return whole;
  const [first, second] = ids;
  const horizontal = registered.get(first)?.crs ?? builtInCrs(first) ?? table?.crs(first);
  if (ids.length === 1 || !horizontal) return horizontal;
  const heightUnit = second === METRIC_HEIGHT ? 1 : table?.heightUnit(second);
  if (ids.length > 2 || horizontal.dimension === 3 || heightUnit === undefined) return undefined;
  return { ...horizontal, id: `${horizontal.id}+${second.replace("EPSG:", "")}`, dimension: 3, heightUnit };
}
