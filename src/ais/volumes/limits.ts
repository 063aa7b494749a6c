import { AerogmlError, argumentError, checkOptions, quote } from "../../diagnostics/index.js";

/** A height as aeronautical data gives it: `{ value: 120, uom: "FL" }`, or `{ value: "GND" }`. */
export interface VerticalLimit {
  /** A number, or `GND`, `UNL`, `FLOOR` or `CEILING`. Any other text is a height that is unknown. */
  readonly value: number | string;
  /** `FL`, `FT`, `M`, or `SM` (tens of metres in the standard atmosphere). */
  readonly uom?: string;
  /** What it is measured from: `SFC`, `MSL`, `W84` or `STD`. */
  readonly reference?: string;
}

/** The limits of a volume. One that is not given is absent. */
export interface VerticalLimits {
  readonly lower?: VerticalLimit;
  readonly upper?: VerticalLimit;
  /** Takes the place of `lower` wherever it is the higher of the two. */
  readonly minimum?: VerticalLimit;
  /** Takes the place of `upper` wherever it is the higher of the two. */
  readonly maximum?: VerticalLimit;
}

/** What it takes to compare heights above different references, at one place. */
export interface Conditions {
  /** The terrain, in metres above sea level. Default 0. */
  readonly ground?: number;
  /** The pressure at sea level, in hPa. Default 1013.25. */
  readonly qnh?: number;
  /** Sea level, in metres above the WGS 84 ellipsoid. Default 0. */
  readonly geoid?: number;
}

/** How one height stands to another. It is approximate if it rests on a condition that was not given. */
export interface Comparison {
  readonly order: -1 | 0 | 1;
  readonly approximate: boolean;
}

export const GROUND: VerticalLimit = { value: "GND" };
export const UNLIMITED: VerticalLimit = { value: "UNL" };

export const METRES_PER_FOOT = 0.3048;

const METRES = new Map([
  ["FL", 30.48],
  ["FT", METRES_PER_FOOT],
  ["M", 1],
  ["SM", 10],
]);
const ALTITUDE = /^(?:(FL)\s*(\d+(?:\.\d+)?)|([+-]?\d+(?:\.\d+)?)\s*(FL|FT|M|SM)\s*(SFC|AGL|GND|A?MSL|W84|STD)?)$/;
const REFERENCE_SPELLINGS: Readonly<Record<string, string>> = { AGL: "SFC", GND: "SFC", AMSL: "MSL" };

const LIMIT_KINDS = { value: "any", uom: "string", reference: "string" } as const;

/** `limit`, if it has the form of one. */
export function checkLimit(call: string, name: string, limit: VerticalLimit): VerticalLimit {
  if (typeof limit?.value !== "string" && !Number.isFinite(limit?.value)) {
    throw argumentError(call, name, 'a limit such as { value: 120, uom: "FL" } or { value: "GND" }', limit);
  }
  checkOptions(call, limit, LIMIT_KINDS);
  return limit;
}

/** Throws for a condition that is no number, or is misspelt. */
export function checkConditions(call: string, conditions: Conditions): void {
  checkOptions(call, conditions, { ground: "number", qnh: "number", geoid: "number" });
  if (!((conditions?.qnh ?? 1) > 0)) throw argumentError(call, "qnh", "a pressure in hPa", conditions.qnh);
}

/** A limit from the texts of a file. */
export function verticalLimit(text: string | number, uom?: string, reference?: string): VerticalLimit {
  const trimmed = String(text).trim();
  const value = /^[+-]?(\d+\.?\d*|\.\d+)$/.test(trimmed) ? Number(trimmed) : trimmed;
  return { value, ...(uom ? { uom: uom.trim() } : {}), ...(reference ? { reference: reference.trim() } : {}) };
}

/** Reads `FL120`, `3500FT`, `1000 M SFC`, `500 ft AGL` or `GND`. Feet and metres are above sea level by default. */
export function parseAltitude(text: string): VerticalLimit {
  if (typeof text !== "string") throw argumentError("parseAltitude", "text", "a string", text);
  const upper = text.trim().toUpperCase();
  if (upper === "GND" || upper === "SFC") return GROUND;
  if (upper === "UNL") return UNLIMITED;
  const found = ALTITUDE.exec(upper);
  if (!found || (isPressureUnit(found[4]) && (found[5] ?? "STD") !== "STD")) {
    const message = `cannot read the altitude ${quote(text)}; write it as FL120, 3500FT, 1000M or 500FT AGL`;
    throw new AerogmlError("altitude-unreadable", message);
  }
  const uom = found[1] ?? found[4];
  const reference = isPressureUnit(uom) ? "STD" : (REFERENCE_SPELLINGS[found[5]] ?? found[5] ?? "MSL");
  return { value: Number(found[2] ?? found[3]), uom, reference };
}

/**
 * A limit in words: `FL120`, `3500 FT MSL` or `GND`.
 * @param limit - One that is not given is `?`.
 * @throws `argument-invalid` for anything but a limit.
 */
export function formatLimit(limit: VerticalLimit | undefined): string {
  if (!limit) return "?";
  const { value, uom, reference } = checkLimit("formatLimit", "limit", limit);
  if (typeof value === "string") return value;
  if (uom === "FL") return `FL${String(value).padStart(value < 0 ? 0 : 3, "0")}`;
  return [value, uom, reference].filter((part) => part !== undefined).join(" ");
}

/** The reference to write: a pressure altitude that gives none has `STD`. */
export function referenceOf({ uom, reference }: VerticalLimit): string | undefined {
  return reference ?? (isPressureUnit(uom) ? "STD" : undefined);
}

/** Whether a limit is the surface itself. */
export function isGround(limit: VerticalLimit | undefined): boolean {
  return limit?.value === "GND" || (limit?.value === 0 && datumOf(limit) === "SFC");
}

/** Whether a limit is a height above the ground, and not the ground itself. */
export function isAboveTerrain(limit: VerticalLimit | undefined): boolean {
  return limit !== undefined && !isGround(limit) && ["SFC", "OTHER:QFE"].includes(datumOf(limit));
}

/** Whether a limit is `FLOOR` or `CEILING`, which stand for those of another volume. */
export function isRelative(limit: VerticalLimit | undefined): boolean {
  return limit?.value === "FLOOR" || limit?.value === "CEILING";
}

/** Metres above sea level, to the micrometre so that equal heights in two units are equal. Undefined if unknown. */
export function heightOf(limit: VerticalLimit | undefined, conditions: Conditions = {}): number | undefined {
  if (!limit) return undefined;
  if (limit.value === "UNL") return Infinity;
  if (isGround(limit)) return conditions.ground ?? 0;
  const unit = METRES.get(limit.uom?.toUpperCase() ?? "");
  const zero = zeroOf(datumOf(limit), conditions);
  if (typeof limit.value === "string" || unit === undefined || zero === undefined) return undefined;
  return Math.round((zero + limit.value * unit) * 1e6) / 1e6;
}

/** The limit `metres` higher, to the four decimals that AIXM allows. One that is no number stays. */
export function raised(limit: VerticalLimit, metres: number): VerticalLimit {
  const unit = METRES.get(limit.uom?.toUpperCase() ?? "");
  if (typeof limit.value === "string" || unit === undefined) return limit;
  return { ...limit, value: Number((limit.value + metres / unit).toFixed(4)) };
}

/** How `a` stands to `b`; undefined if either is unknown. */
export function compareLimits(
  a: VerticalLimit | undefined,
  b: VerticalLimit | undefined,
  conditions: Conditions = {},
): Comparison | undefined {
  const [first, second] = [heightOf(a, conditions), heightOf(b, conditions)];
  if (!a || !b || first === undefined || second === undefined) return undefined;
  const datums = [datumOf(a), datumOf(b)];
  const approximate =
    Number.isFinite(first + second) && datums[0] !== datums[1] && datums.some((each) => isAssumed(each, conditions));
  return { order: first < second ? -1 : first > second ? 1 : 0, approximate };
}

function isPressureUnit(uom: string | undefined): boolean {
  return /^(FL|SM)$/i.test(uom ?? "");
}

/** A flight level is a pressure altitude, whatever reference a file puts beside it. */
function datumOf({ value, uom, reference }: VerticalLimit): string {
  if (value === "GND") return "SFC";
  return isPressureUnit(uom) && !(value === 0 && reference === "SFC") ? "STD" : (reference ?? "");
}

/** The height of a datum above sea level. No reference is taken for sea level, and an aerodrome for the ground. */
function zeroOf(datum: string, { ground = 0, qnh = 1013.25, geoid = 0 }: Conditions): number | undefined {
  if (datum === "MSL" || datum === "") return 0;
  if (datum === "SFC" || datum === "OTHER:QFE") return ground;
  if (datum === "W84") return -geoid;
  // The troposphere of the ICAO standard atmosphere, which is how an altimeter turns its setting into a height.
  return datum === "STD" ? 44330.77 * ((qnh / 1013.25) ** 0.190263 - 1) : undefined;
}

function isAssumed(datum: string, { ground, qnh, geoid }: Conditions): boolean {
  if (datum === "SFC") return ground === undefined;
  if (datum === "STD") return qnh === undefined;
  return datum === "W84" ? geoid === undefined : datum !== "MSL";
}

/** From the lowest lower limit to the highest upper one. An unknown limit leaves the result unknown. */
export function enclosingLimits(all: readonly VerticalLimits[]): VerticalLimits {
  const lower = all.find((each) => isGround(each.lower)) ?? extreme(all, "lower", -1);
  const upper = all.find((each) => each.upper?.value === "UNL") ?? extreme(all, "upper", 1);
  return limitsFrom(lower, upper);
}

/** From the higher lower limit to the lower upper one. */
export function commonLimits(a: VerticalLimits, b: VerticalLimits): VerticalLimits {
  return limitsFrom(extreme([a, b], "lower", 1), extreme([a, b], "upper", -1));
}

/** The limits with `FLOOR` and `CEILING` replaced by those of `whole`; the same object if they have neither. */
export function resolveLimits(limits: VerticalLimits, whole: () => VerticalLimits): VerticalLimits {
  const resolve = (limit: VerticalLimit | undefined): VerticalLimit | undefined =>
    isRelative(limit) ? whole()[limit?.value === "FLOOR" ? "lower" : "upper"] : limit;
  if (!isRelative(limits.lower) && !isRelative(limits.upper)) return limits;
  return { ...limits, lower: resolve(limits.lower), upper: resolve(limits.upper) };
}

function extreme(
  all: readonly VerticalLimits[],
  side: "lower" | "upper",
  direction: number,
): VerticalLimits | undefined {
  let best: VerticalLimits | undefined = all[0];
  for (const each of all.slice(1)) {
    const comparison = compareLimits(each[side], best[side]);
    if (!comparison) return undefined;
    if (comparison.order === direction) best = each;
  }
  return best;
}

/** A minimum goes with its lower limit, and a maximum with its upper one. */
function limitsFrom(bottom: VerticalLimits | undefined, top: VerticalLimits | undefined): VerticalLimits {
  const limits = { lower: bottom?.lower, upper: top?.upper, minimum: bottom?.minimum, maximum: top?.maximum };
  return Object.fromEntries(Object.entries(limits).filter(([, limit]) => limit !== undefined));
}

/** What is wrong with one limit of a volume. */
export interface LimitFault {
  readonly code: "airspace-limit-unreadable" | "limits-inverted";
  readonly side: keyof VerticalLimits;
  readonly message: string;
}

const SIDES = ["lower", "upper", "minimum", "maximum"] as const;

/** Whether `lower` is above `upper`, and high terrain cannot explain it as it can `3000 FT MSL` to `2000 FT SFC`. */
export function isInverted(lower: VerticalLimit | undefined, upper: VerticalLimit | undefined): boolean {
  if (isAboveTerrain(upper) && !isAboveTerrain(lower)) return false;
  return (heightOf(lower) ?? NaN) > (heightOf(upper) ?? NaN);
}

/** The limits that no altitude can be tested against. One that is absent is no fault. */
export function limitFaults(limits: VerticalLimits): LimitFault[] {
  const faults = SIDES.flatMap((side): LimitFault[] => {
    const limit = limits[side];
    if (!limit || isRelative(limit) || heightOf(limit) !== undefined) return [];
    const given = quote(formatLimit(limit));
    const message = `the ${side} limit ${given} has no known value, unit or reference`;
    return [{ code: "airspace-limit-unreadable", side, message }];
  });
  const { lower, upper, maximum = upper } = limits;
  if (!isInverted(lower, upper) || !isInverted(lower, maximum)) return faults;
  const message = `the lower limit ${formatLimit(lower)} is above the upper, ${formatLimit(upper)}`;
  return [...faults, { code: "limits-inverted", side: "lower", message }];
}
