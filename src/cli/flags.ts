import { InvalidArgumentError, Option, type Command } from "commander";
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/index.js";

/** The flags of every command that reads data. */
export interface InputFlags extends Partial<Limits> {
  readonly crs?: string;
  readonly axisOrder?: "auto" | "authority" | "xy";
  readonly schema?: readonly string[];
  readonly catalog?: string;
  readonly strict?: boolean;
  readonly verbose?: boolean;
}

/** The flags of every command that picks features and evaluates their geometry. */
export interface SelectionFlags extends InputFlags {
  readonly type?: readonly string[];
  /** As typed: an ISO 8601 time, or `now`. */
  readonly at?: string;
  readonly tolerance?: number;
}

/** Wrong usage that only a command can see. It ends with exit status 2. */
export class UsageError extends Error {}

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

export function addInputFlags(command: Command): Command {
  command
    .option("--crs <name>", "the CRS of geometry that names none")
    .addOption(
      new Option("--axis-order <order>", "override the rule for axis order").choices(["auto", "authority", "xy"]),
    )
    .option("--schema <xsd-or-model>", "an application schema; may be given more than once", collect)
    .option("--catalog <file>", "an XML catalog that maps the schemas' URLs to files")
    .option("--strict", "a warning makes the exit status 1")
    .option("--verbose", "print every diagnostic, not only the first few of each kind");
  for (const name of LIMIT_NAMES) {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} <n>`;
    const help = `${LIMIT_HELP[name]} (default: ${DEFAULT_LIMITS[name]})`;
    command.addOption(new Option(flag, help).argParser(positiveNumber).helpGroup("Limits:"));
  }
  return command;
}

export function addSelectionFlags(command: Command): Command {
  command
    .option("--type <names>", "only features with these element names, separated by commas", collectNames)
    .option("--at <time>", "the state at an ISO 8601 time, or now")
    .option("--tolerance <metres>", "greatest distance of the output from the true curve (default: 1)", positiveNumber);
  return addInputFlags(command);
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
  if (names.includes("")) throw new InvalidArgumentError("It must be element names, as in Airspace,Navaid.");
  return [...earlier, ...names];
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError("It must be a positive number.");
  return value;
}
