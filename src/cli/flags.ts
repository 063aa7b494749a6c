import { InvalidArgumentError, Option } from "commander";
import { DEFAULT_LIMITS, parseInstant, type Limits } from "../index.js";

/** The flags of every command that reads data. */
export interface InputFlags extends Partial<Limits> {
  readonly crs?: string;
  readonly axisOrder?: "auto" | "authority" | "xy";
  readonly schema?: readonly string[];
  readonly catalog?: string;
  readonly skipUnreadable?: boolean;
  readonly strict?: boolean;
  readonly verbose?: boolean;
}

/** The flags of every command that picks features and evaluates their geometry. */
export interface SelectionFlags extends InputFlags {
  readonly type?: readonly string[];
  readonly at?: Date;
  readonly tolerance?: number;
}

const LIMIT_HELP: Readonly<Record<keyof Limits, string>> = {
  maxDepth: "nesting depth of elements",
  maxEntityText: "characters made by entity expansion",
  maxBytes: "bytes in one member, or in a document that is not streamed",
  maxAttributes: "attributes on one element",
  maxPoints: "points from linearising one geometry",
  maxLinkDepth: "depth of links or airspace dependencies",
  maxInflation: "how many times an archive may inflate",
};
const LIMIT_NAMES = Object.keys(LIMIT_HELP) as (keyof Limits)[];

/** A flag, as in `flag("--qnh <hpa>", "the pressure at sea level", positiveNumber)`. `parse` may call `refuse`. */
export function flag<Value>(usage: string, help: string, parse?: (text: string, earlier?: Value) => Value): Option {
  const option = new Option(usage, help);
  return parse ? option.argParser(parse) : option;
}

/** The flag for one of the library's options, as `--max-depth` is for `maxDepth`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Refuses a flag's value, as in `refuse("a positive number")`. */
export function refuse(expected: string): never {
  throw new InvalidArgumentError(`It must be ${expected}.`);
}

/** A flag whose value is a `Date`: from ISO 8601, an AIRAC cycle, or `now`. */
export function timeFlag(usage: string, help: string): Option {
  const expected = "a time, as in 2026-01-13T12:00:00Z, AIRAC2613 or now";
  return flag(usage, help, (text) => (text === "now" ? new Date() : (parseInstant(text) ?? refuse(expected))));
}

export const JSON_FLAG = flag("--json", "print JSON");
export const OUTPUT_FLAG = flag("-o, --output <out>", "the file to write (default: standard output)");
export const CATALOG_FLAG = flag("--catalog <file>", "an XML catalog that maps the schemas' URLs to files");

/** For `strict` and `verbose`. */
export const LOG_FLAGS = [
  flag("--strict", "a warning makes the exit status 1"),
  flag("--verbose", "print every diagnostic, not only the first few of each kind"),
];

/** For `InputFlags`. */
export const INPUT_FLAGS = [
  flag("--crs <name>", "the CRS of geometry that names none"),
  flag("--axis-order <order>", "override the rule for axis order").choices(["auto", "authority", "xy"]),
  flag("--schema <xsd-or-model>", "an application schema; may be given more than once", collect),
  CATALOG_FLAG,
  flag("--skip-unreadable", "go on without the files that cannot be read, with a warning for each"),
  ...LOG_FLAGS,
  ...LIMIT_NAMES.map((name) =>
    flag(`${flagOf(name)} <n>`, `${LIMIT_HELP[name]} (default: ${DEFAULT_LIMITS[name]})`, positiveNumber).helpGroup(
      "Limits:",
    ),
  ),
];

export const TYPE_FLAG = flag(
  "--type <names>",
  "only features with these element names, separated by commas",
  collectNames,
);
const AT_FLAG = timeFlag(
  "--at <time>",
  "the state at an ISO 8601 time, at the start of a cycle such as AIRAC2613, or now",
);
const TOLERANCE_FLAG = flag(
  "--tolerance <metres>",
  "greatest distance of the output from the true curve (default: 1)",
  positiveNumber,
);

/** For `SelectionFlags`. */
export const SELECTION_FLAGS = [TYPE_FLAG, AT_FLAG, TOLERANCE_FLAG, ...INPUT_FLAGS];

/** For `id: string[]`. */
export const ID_FLAG = flag(
  "--id <ids>",
  "only features with these ids or designators, separated by commas",
  commaList,
);

/** For `bbox: [west, south, east, north]`. West is greater than east across the antimeridian. */
export const BBOX_FLAG = flag("--bbox <w,s,e,n>", "only features that meet this box, in degrees", (text) => {
  const box = numbersOf(text);
  const [west, south, east, north] = box;
  const fits =
    box.length === 4 && Math.abs(west) <= 360 && Math.abs(east) <= 360 && -90 <= south && south <= north && north <= 90;
  return fits ? box : refuse("west, south, east and north, as in -5,56,-3,58");
});

/** The numbers between commas. What is no decimal number is NaN. */
export function numbersOf(text: string): number[] {
  return text.split(",").map((part) => (/^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(part) ? Number(part) : NaN));
}

/** Parses values between commas, and adds them to those of the flag's earlier uses. */
export function commaList(text: string, earlier: readonly string[] = []): string[] {
  const values = text.split(",").map((value) => value.trim());
  return values.includes("") ? refuse("values with commas between them") : [...earlier, ...values];
}

export function limitsOf(flags: InputFlags): Limits {
  const given = LIMIT_NAMES.filter((name) => flags[name] !== undefined).map((name) => [name, flags[name]]);
  return { ...DEFAULT_LIMITS, ...(Object.fromEntries(given) as Partial<Limits>) };
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function collectNames(value: string, earlier: readonly string[] = []): string[] {
  const names = value.split(",").map((name) => name.trim().replace(/^.*:/, ""));
  if (names.includes("")) refuse("element names, as in Airspace,Navaid");
  return [...earlier, ...names];
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) refuse("a positive number");
  return value;
}
