import type { ModelDefinition } from "../../model/index.js";

/** Any value that JSON can hold. */
export type JsonValue = string | number | boolean | null | readonly JsonValue[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: JsonValue;
}

/** A document in the JSON form. */
export interface JsonDocument {
  readonly format: "aerogml";
  readonly version: 1;
  /** The namespaces whose schemas gave the keys their meaning. */
  readonly schemas?: readonly string[];
  /** What the file holds besides its root: declaration, encoding, DOCTYPE, comments and instructions. */
  readonly xml?: JsonObject;
  /** The root element, under its local name. */
  readonly root: JsonObject;
  /** The application schemas that the document was read with, so that it opens without them. */
  readonly models?: readonly ModelDefinition[];
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is readonly JsonValue[] {
  return Array.isArray(value);
}
