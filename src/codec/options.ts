import { argumentError, checkOptions, DEFAULT_LIMITS, type OptionKind } from "../diagnostics/index.js";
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
