import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

type Schema = boolean | { readonly [keyword: string]: unknown };

const SOURCE = "schemas/json";
/** The keywords of draft 7 whose value is a schema or a list of them, and those whose value is a table of them. */
const DIRECT = new Set(
  "if then else not items additionalItems additionalProperties propertyNames contains allOf anyOf oneOf".split(" "),
);
const TABLES = new Set(["properties", "patternProperties", "definitions"]);
const REFERENCE_LENGTH = '{"$ref":"#/$defs/00"}'.length;

/** Writes the JSON Schemas of the JSON form, with each part that repeats stated once. They accept the same documents. */
export function writeJsonSchemas(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(SOURCE)) {
    const schema = JSON.parse(readFileSync(join(SOURCE, name), "utf8")) as Schema;
    writeFileSync(join(folder, name), `${JSON.stringify(withoutRepeats(schema))}\n`);
  }
}

/** Every definition keeps its name. What repeats goes under `$defs`. */
export function withoutRepeats(root: Schema): Schema {
  const counts = new Map<string, number>();
  // What lies within a repeat is counted once, as it will be written once.
  const count = (schema: Schema): Schema => {
    const text = JSON.stringify(schema);
    counts.set(text, (counts.get(text) ?? 0) + 1);
    return counts.get(text) === 1 ? mapParts(schema, count) : schema;
  };
  mapParts(root, count);

  const names = new Map<string, string>();
  const shared: Record<string, Schema> = {};
  const share = (schema: Schema): Schema => {
    const text = JSON.stringify(schema);
    const uses = counts.get(text) ?? 1;
    if (typeof schema === "boolean" || (uses - 1) * text.length <= uses * REFERENCE_LENGTH + '"00":,'.length)
      return mapParts(schema, share);
    if (!names.has(text)) {
      const name = names.size.toString(36);
      names.set(text, name);
      shared[name] = mapParts(schema, share);
    }
    return { $ref: `#/$defs/${names.get(text)}` };
  };
  return { ...(mapParts(root, share) as object), $defs: shared };
}

function mapParts(schema: Schema, change: (part: Schema) => Schema): Schema {
  if (typeof schema === "boolean") return schema;
  const mapped = Object.entries(schema).map(([keyword, value]) => {
    if (DIRECT.has(keyword))
      return [keyword, Array.isArray(value) ? value.map((each) => change(each)) : change(value as Schema)];
    if (!TABLES.has(keyword)) return [keyword, value];
    return [keyword, Object.fromEntries(Object.entries(value as object).map(([name, part]) => [name, change(part)]))];
  });
  return Object.fromEntries(mapped) as Schema;
}
