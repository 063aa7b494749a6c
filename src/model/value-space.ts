import { builtInValueType, stepsOf, type ValueType } from "./value-type.js";

/** Gives the namespace of a prefix, where a value may be a QName. */
export type PrefixScope = (prefix: string) => string | undefined;

/** A decimal number, exactly: `digits` divided by ten to the power of `scale`. */
interface Exact {
  readonly digits: bigint;
  readonly scale: number;
}

const DAY = 86_400n;
/** A time with no zone may lie this far from UTC. */
const ZONE_RANGE = 14n * 3600n;
/** One duration is longer than another if it is so from each of these months: XML Schema, part 2, 3.2.6.2. */
const REFERENCE_MONTHS = [1696n * 12n + 8n, 1697n * 12n + 1n, 1903n * 12n + 2n, 1903n * 12n + 6n];

/** What stands before and after each kind of value in a whole date and time. */
const COMPLETIONS: Readonly<Record<string, readonly [skipped: number, before: string, after: string]>> = {
  dateTime: [0, "", ""],
  date: [0, "", "T00:00:00"],
  time: [0, "1972-12-15T", ""],
  gYearMonth: [0, "", "-01T00:00:00"],
  gYear: [0, "", "-01-01T00:00:00"],
  gMonthDay: [1, "1972", "T00:00:00"],
  gDay: [2, "1972-12", "T00:00:00"],
  gMonth: [1, "1972", "-01T00:00:00"],
};

/** The primitive type that an atomic type derives from. Values of different ones are never equal. */
export function primitiveOf(type: ValueType): string {
  return stepsOf(builtInValueType(type.builtIn) ?? type).at(-2)?.name ?? "string";
}

/** The same text for all spellings of one value. `text` is in the lexical space, with its white space normalised. */
export function canonicalForm(text: string, primitive: string, scope?: PrefixScope): string {
  if (Object.hasOwn(COMPLETIONS, primitive)) {
    const { seconds, zoned } = instantOf(text, primitive);
    return `${seconds.digits}e-${seconds.scale}${zoned ? "Z" : ""}`;
  }
  switch (primitive) {
    case "boolean":
      return String(text === "true" || text === "1");
    case "decimal": {
      const [whole, fraction] = significantDigits(text);
      return `${text[0] === "-" && whole + fraction ? "-" : ""}${whole || "0"}${fraction && `.${fraction}`}`;
    }
    case "float":
    case "double":
      return String(floatOf(text, primitive));
    case "duration": {
      const { months, seconds } = durationOf(text);
      return `${months} ${seconds.digits}e-${seconds.scale}`;
    }
    case "hexBinary":
      return text.toUpperCase();
    case "base64Binary":
      return text.replaceAll(" ", "");
    case "QName":
    case "NOTATION": {
      const colon = text.indexOf(":");
      return `{${scope?.(text.slice(0, Math.max(colon, 0))) ?? ""}}${text.slice(colon + 1)}`;
    }
    default:
      return text;
  }
}

/** Negative if `a` comes before `b`, positive if after, 0 if they are equal, and NaN if they have no order. */
export function compareValues(a: string, b: string, primitive: string): number {
  if (primitive === "decimal") return Number(a) - Number(b) || compareExact(exactOf(a), exactOf(b));
  if (primitive === "float" || primitive === "double") {
    const [x, y] = [floatOf(a, primitive), floatOf(b, primitive)];
    return x === y || a === b ? 0 : x - y;
  }
  if (primitive === "duration") {
    const [x, y] = [durationOf(a), durationOf(b)];
    const end = ({ months, seconds }: typeof x, start: bigint): Exact => plus(seconds, daysTo(start + months) * DAY);
    return agreed(REFERENCE_MONTHS.map((start) => compareExact(end(x, start), end(y, start))));
  }
  if (!Object.hasOwn(COMPLETIONS, primitive)) return NaN;
  const [x, y] = [instantOf(a, primitive), instantOf(b, primitive)];
  const shifts = x.zoned === y.zoned ? [0n] : [-ZONE_RANGE, ZONE_RANGE];
  return agreed(shifts.map((shift) => compareExact(plus(x.seconds, shift), y.seconds)));
}

/** A decimal's digits before and after the point, without leading and trailing zeros. */
export function significantDigits(text: string): [whole: string, fraction: string] {
  const [whole, fraction = ""] = text.replace(/^[+-]?0*/, "").split(".");
  let end = fraction.length;
  while (fraction[end - 1] === "0") end--;
  return [whole, fraction.slice(0, end)];
}

function agreed(orders: readonly number[]): number {
  return orders.every((order) => order === orders[0]) ? orders[0] : NaN;
}

function floatOf(text: string, primitive: string): number {
  const value = Number(text.replace("INF", "Infinity"));
  return primitive === "float" ? Math.fround(value) : value;
}

function exactOf(text: string): Exact {
  const [whole, fraction] = significantDigits(text);
  return { digits: BigInt(whole + fraction) * (text[0] === "-" ? -1n : 1n), scale: fraction.length };
}

function plus({ digits, scale }: Exact, whole: bigint): Exact {
  return { digits: digits + whole * 10n ** BigInt(scale), scale };
}

function compareExact(a: Exact, b: Exact): number {
  return Math.sign(Number(a.digits * 10n ** BigInt(b.scale) - b.digits * 10n ** BigInt(a.scale)));
}

/** The days from a fixed one to the first of a month, which is counted from January of the year 0. */
function daysTo(month: bigint): bigint {
  const cycle = 400n * 12n;
  const rest = ((month % cycle) + cycle) % cycle;
  return ((month - rest) / cycle) * 146_097n + BigInt(Date.UTC(2000, Number(rest)) / 86_400_000);
}

function instantOf(text: string, primitive: string): { seconds: Exact; zoned: boolean } {
  const [skipped, before, after] = COMPLETIONS[primitive];
  const [zone = "", sign, hours = "0", minutes = "0"] = /Z$|([+-])(\d\d):(\d\d)$/.exec(text) ?? [];
  const own = text.slice(skipped, text.length - zone.length);
  const whole = before + (primitive === "time" ? own.replace(/^24/, "00") : own) + after;
  const parts = /^(-?\d+)-(\d+)-(\d+)T(\d+):(\d+):(.*)/.exec(whole) ?? [];
  const [year, month, day, hour, minute] = parts.slice(1, 6).map(BigInt);
  const offset = (BigInt(hours) * 60n + BigInt(minutes)) * (sign === "-" ? -1n : 1n);
  const start = (daysTo(year * 12n + month - 1n) + day) * DAY + (hour * 60n + minute - offset) * 60n;
  return { seconds: plus(exactOf(parts[6]), start), zoned: zone !== "" };
}

function durationOf(text: string): { months: bigint; seconds: Exact } {
  const [date, time = ""] = text.split("T");
  const field = (part: string, letter: string): string =>
    new RegExp(`(?<![\\d.])[\\d.]+(?=${letter})`).exec(part)?.[0] ?? "0";
  const count = (part: string, letter: string): bigint => BigInt(field(part, letter));
  const sign = text[0] === "-" ? -1n : 1n;
  const whole = count(date, "D") * DAY + (count(time, "H") * 60n + count(time, "M")) * 60n;
  const { digits, scale } = plus(exactOf(field(time, "S")), whole);
  return { months: (count(date, "Y") * 12n + count(date, "M")) * sign, seconds: { digits: digits * sign, scale } };
}
