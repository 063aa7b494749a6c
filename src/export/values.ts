import { parseValue, type DataNode, type SimpleValue, type ValueType } from "../model/index.js";
import { XLINK, XMLNS, XSI, isGmlNamespace, type NodeAttribute } from "../model/index.js";
import type { JsonObject, JsonValue } from "./geojson-types.js";

/** Text as the JSON value of its type. Text that does not fit, and a number that JSON cannot hold, stay text. */
export function jsonValue(text: string, type: ValueType | undefined): JsonValue {
  const value = type && parseValue(text, type);
  if (value === undefined) return text;
  if (typeof value !== "object") return isHeld(value, text) ? value : text.trim();
  const items = text.trim().split(/\s+/);
  return value.map((item, i) => (isHeld(item, items[i]) ? item : items[i]));
}

function isHeld(value: SimpleValue, text: string): boolean {
  if (typeof value !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return true;
  return Number.isFinite(value) && /e/i.test(text);
}

/** Adds a member under `key`, or with `mark` in front if that is taken. `__proto__` is an ordinary key. */
export function addMember(target: JsonObject, key: string, value: JsonValue, mark = "_"): void {
  let free = key;
  while (Object.hasOwn(target, free)) free = mark + free;
  if (free !== "__proto__") target[free] = value;
  else Object.defineProperty(target, free, { value, enumerable: true, writable: true, configurable: true });
}

/** Whether an attribute is data, and not XML's own machinery. A `nilReason` is reported apart. */
export function isData({ name: { namespace, local }, value }: NodeAttribute): boolean {
  if (namespace === XMLNS || namespace === XSI || local === "nilReason") return false;
  return !(namespace === XLINK && local === "type" && value === "simple");
}

/** Adds a node's attributes by their local names, with `@` in front where an element has that name. */
export function addAttributes(
  target: JsonObject,
  node: DataNode,
  except?: (attribute: NodeAttribute) => boolean,
): void {
  for (const attribute of node.attributes) {
    if (!isData(attribute) || except?.(attribute)) continue;
    const { namespace, local } = attribute.name;
    const key = local === "id" && isGmlNamespace(namespace) ? "gml:id" : local;
    addMember(target, key, jsonValue(attribute.value, node.type.attribute(namespace, local)?.type.valueType), "@");
  }
}
