import { AerogmlError, argumentError, checkOptions, quote } from "../diagnostics/index.js";
import { builtInCrs } from "./built-in.js";
import type { Crs, NamedCrs } from "./crs.js";
import { METRIC_HEIGHT, parseCrsName, type ParsedName } from "./names.js";
import { crsFromDefinition, type CrsDefinition } from "./proj-string.js";

/** @internal CRSs by short name, such as `EPSG:25832`. */
export interface CrsSource {
  crs(id: string): Crs | undefined;
  /** The unit of a vertical CRS in metres; negative for a depth. */
  heightUnit(id: string): number | undefined;
}

/** @internal What users have registered. It is replaced, and never changed, so that tables can share the holder. */
export interface Registrations {
  entries?: ReadonlyMap<string, Omit<NamedCrs, "name">>;
}

/** Bounds the memory that a stream of ever new names can take. */
const MOST_CACHED = 10_000;

/** The CRSs that names stand for. `createCrsTable` makes one, and the option `crsTable` takes it. */
export class CrsTable {
  readonly #source: CrsSource | undefined;
  readonly #registrations: Registrations;
  readonly #resolved = new Map<string, NamedCrs>();
  #resolvedWith: Registrations["entries"];

  /** @internal */
  constructor(source?: CrsSource, registrations: Registrations = {}) {
    this.#source = source;
    this.#registrations = registrations;
  }

  /**
   * Adds a CRS, which comes before the known ones.
   * @param name - As files spell it. One with an authority, such as `ESRI:54009`, holds for all its spellings.
   * @param definition - The name of a known CRS, or a PROJ string.
   * @throws `crs-unknown` for a name that is not known, and `crs-bad-definition` for a PROJ string that is not read in full.
   */
  register(name: string, definition: string | CrsDefinition): this {
    if (typeof name !== "string" || !name.trim()) throw argumentError("registerCrs", "name", "a CRS's name", name);
    const full = typeof definition === "string" ? { proj: definition } : definition;
    checkOptions("registerCrs", full, { proj: "string", northFirst: "boolean", dimension: "number" });
    if (!full?.proj) throw argumentError("registerCrs", "definition", "a CRS's name or a PROJ string", definition);
    if (![2, 3].includes(full.dimension ?? 2))
      throw argumentError("registerCrs", "dimension", "2 or 3", full.dimension);
    const id = parseCrsName(name)?.ids.join("+");
    const entry =
      typeof definition === "string" && !definition.includes("=")
        ? this.resolve(definition)
        : ({ crs: crsFromDefinition(id ?? name, full), order: "authority" } as const);
    if (!entry.crs) throw unknownCrsError(full.proj);
    this.#registrations.entries = new Map(this.#registrations.entries).set(id ?? name.trim().toUpperCase(), entry);
    return this;
  }

  /**
   * What a name stands for. Its `crs` is undefined if the name is not known.
   * @throws `argument-invalid` if `name` is no string.
   */
  resolve(name: string): NamedCrs {
    const { entries } = this.#registrations;
    if (this.#resolvedWith !== entries || this.#resolved.size >= MOST_CACHED) this.#resolved.clear();
    this.#resolvedWith = entries;
    let named = this.#resolved.get(name);
    if (!named) this.#resolved.set(name, (named = this.#lookUp(name)));
    return named;
  }

  #lookUp(name: string): NamedCrs {
    if (typeof name !== "string") throw argumentError("resolve", "name", "a CRS's name", name);
    const parsed = parseCrsName(name);
    if (!parsed) return { order: "xy", ...this.#registered(name.trim().toUpperCase()), name };
    const crs = this.#compound(parsed);
    const { repair } = parsed;
    const order = crs?.definition?.includes("axis=") ? "authority" : parsed.order;
    if (!repair) return { name, crs, order };
    return { name, crs, order, notice: { code: "crs-misspelt", message: `in the CRS ${quote(name)}, ${repair}` } };
  }

  /** Another name for an EPSG code may have been registered through a table that knows less of it. */
  #registered(key: string): Omit<NamedCrs, "name"> | undefined {
    const entry = this.#registrations.entries?.get(key);
    return entry?.crs?.unsupported ? { ...entry, crs: this.#source?.crs(entry.crs.id) ?? entry.crs } : entry;
  }

  #compound({ ids }: ParsedName): Crs | undefined {
    const whole = this.#registered(ids.join("+"))?.crs;
    if (whole) return whole;
    const [first, second] = ids;
    const horizontal = this.#registered(first)?.crs ?? builtInCrs(first) ?? this.#source?.crs(first);
    if (ids.length === 1 || !horizontal) return horizontal;
    const heightUnit = second === METRIC_HEIGHT ? 1 : this.#source?.heightUnit(second);
    if (ids.length > 2 || horizontal.dimension === 3 || heightUnit === undefined) return undefined;
    return { ...horizontal, id: `${horizontal.id}+${second.replace("EPSG:", "")}`, dimension: 3, heightUnit };
  }
}

/** The refusal to transform from a CRS that is not known. */
export function unknownCrsError(name: string): AerogmlError {
  return new AerogmlError(
    "crs-unknown",
    `the CRS ${quote(name)} is not known; register it, or keep the CRS (--keep-crs)`,
  );
}
