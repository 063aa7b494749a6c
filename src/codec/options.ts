import { argumentError, checkOptions, DEFAULT_LIMITS, limitError } from "../diagnostics/index.js";
import type { Location, OptionKind } from "../diagnostics/index.js";
import type { DocumentOptions, ModelDefinition } from "../model/index.js";

/** How to read a document, and with which schemas besides the bundled ones. */
export interface DecodeOptions extends DocumentOptions {
  /** Compiled application schemas. They come before the bundled models. */
  readonly schemas?: readonly ModelDefinition[];
}

const KINDS = {
  file: "string",
  crs: "string",
  axisOrder: ["auto", "authority", "xy"],
  crsTable: "object",
  limits: "object",
  schemas: "object",
  onDiagnostic: "function",
} as const;

/** Checks the options of a call that decodes, which may have `more`. Gives them without those that are null. */
export function checkDecodeOptions<Options extends DecodeOptions>(
  call: string,
  given: Options | undefined,
  more: Readonly<Record<string, OptionKind>> = {},
): Options {
  checkOptions(call, given, { ...KINDS, ...more });
  const options = withoutNulls(given ?? ({} as Options));
  const { limits, schemas = [], crsTable } = options;
  checkOptions(
    `${call}: limits`,
    limits,
    Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, "number"])),
  );
  for (const [name, value] of Object.entries(limits ?? {})) {
    if (name in DEFAULT_LIMITS && value < 0) throw argumentError(call, `limits.${name}`, "a number from 0", value);
  }
  if (!Array.isArray(schemas)) throw argumentError(call, "schemas", "an array of compiled models", schemas);
  if (crsTable && typeof crsTable.resolve !== "function") {
    throw argumentError(call, "crsTable", "a table from createCrsTable", crsTable);
  }
  return limits ? { ...options, limits: withoutNulls(limits) } : options;
}

function withoutNulls<Options extends object>(options: Options): Options {
  const isGiven = ([, value]: [string, unknown]): boolean => value !== undefined && value !== null;
  const entries = Object.entries(options);
  return entries.every(isGiven) ? options : (Object.fromEntries(entries.filter(isGiven)) as Options);
}

/** What an element that is held as an object is taken to cost, in bytes of `maxBytes`. By default that allows 4 million. */
const ELEMENT_BYTES = 128;

/** Refuses more elements than can be held as objects at once, before the engine runs out of memory. */
export function checkElementCount(count: number, maxBytes: number, at: () => Partial<Location>): void {
  // A lower limit is meant for bytes, and must not refuse a file that is below it.
  const most = Math.max(maxBytes, DEFAULT_LIMITS.maxBytes);
  if (count * ELEMENT_BYTES <= most) return;
  throw limitError("maxBytes", most, `what is held at once, at ${ELEMENT_BYTES} bytes an element,`, at());
}
