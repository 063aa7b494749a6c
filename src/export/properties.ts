import { isGeometryNode } from "../gml/index.js";
import { formOf, isGmlNamespace, isNode, leavesOf, parseValue, XLINK, XMLNS, XSI } from "../model/index.js";
import type { DataNode, DataType, NodeAttribute, SimpleValue, ValueType } from "../model/index.js";
import { geoJSONGeometry, type JsonObject, type JsonValue } from "./geojson.js";
import type { SimpleGeometry } from "./simple-geometry.js";
import { isTopology } from "./topology.js";

/** What the properties need to know of a feature's geometry. */
export interface GeometryUse {
  /** Whether `gml:boundedBy` is left out, because the feature's geometry implies it. */
  readonly skipsBounds: boolean;
  /** Whether the feature's own geometry shows this geometry element. */
  isShown(node: DataNode): boolean;
  /** Any other geometry element in the output's coordinates; undefined to write it as plain properties. */
  convert(node: DataNode): SimpleGeometry | undefined;
}

/** What is the same for each element of a type. */
interface Plan {
  /** Its value is `{ value, uom }` even without a unit, so that a property has one form. */
  readonly isMeasure: boolean;
  /** As a wrapper, it allows only one element, whose name goes without saying. */
  readonly impliedChild: string | undefined;
}

/** The value of an element that holds nothing but geometry which the feature shows. */
const SHOWN = Symbol("shown");

const GML_METADATA = new Set(["name", "description", "descriptionReference", "identifier", "metaDataProperty"]);

const plans = new WeakMap<DataType, Plan>();

function planOf(type: DataType): Plan {
  let plan = plans.get(type);
  if (!plan) {
    const [only, ...others] = leavesOf(type.content);
    const impliedChild = only?.kind === "element" && others.length === 0 ? only.declaration.name.local : undefined;
    plans.set(type, (plan = { isMeasure: type.attribute("", "uom") !== undefined, impliedChild }));
  }
  return plan;
}

/** Adds property elements to `target` by their local names. Gives true if one was left out as shown geometry. */
export function addProperties(target: JsonObject, nodes: readonly DataNode[], use: GeometryUse): boolean {
  let nilReasons: JsonObject | undefined;
  let leftOut = false;
  for (const [key, holders] of groupByName(nodes, use)) {
    const values: JsonValue[] = [];
    let shown = false;
    let nilReason: string | undefined;
    for (const holder of holders) {
      shown = addValues(values, holder, use) || shown;
      nilReason ??= holder.attribute("nilReason");
    }
    leftOut ||= shown;
    if (shown && values.length === 0) continue;
    const [first] = holders;
    const isList = holders.length > 1 || values.length > 1 || first.property?.repeated;
    addMember(target, key, isList ? values : (values[0] ?? null), first.name.prefix ? `${first.name.prefix}:` : "_");
    if (nilReason !== undefined) addMember((nilReasons ??= {}), key, nilReason);
  }
  if (nilReasons) addMember(target, "nilReasons", nilReasons);
  return leftOut;
}

/** Of two namespaces that share a local name, GML's, or else the later, goes by its prefix too. */
export function groupByName(nodes: readonly DataNode[], use: GeometryUse): Map<string, DataNode[]> {
  const groups = new Map<string, DataNode[]>();
  for (const node of nodes) {
    const { namespace, local, prefix } = node.name;
    if (use.skipsBounds && local === "boundedBy" && isGmlNamespace(namespace)) continue;
    let key = node.property?.declaration.name.local === local ? node.property.name : local;
    const rivals = groups.get(key);
    if (rivals && rivals[0].name.namespace !== namespace) {
      if (isGmlNamespace(rivals[0].name.namespace) && !groups.has(`gml:${key}`)) {
        groups.delete(key);
        groups.set(`gml:${key}`, rivals);
      } else key = `${isGmlNamespace(namespace) ? "gml" : prefix || namespace}:${local}`;
    }
    const group = groups.get(key);
    if (group) group.push(node);
    else groups.set(key, [node]);
  }
  return groups;
}

/** Adds what one occurrence of a property holds: nothing if it is nil. Gives true if it holds shown geometry. */
function addValues(values: JsonValue[], holder: DataNode, use: GeometryUse): boolean {
  if (!holder.child()) {
    const value = leafValue(holder);
    if (value !== null) values.push(value);
    return false;
  }
  const wraps = isWrapper(holder);
  let shown = false;
  for (const node of wraps ? holder.children : [holder]) {
    const named = wraps && node.name.local !== planOf(holder.type).impliedChild;
    const value = node.child() || !node.type.valueType ? objectValue(node, named, use) : leafValue(node);
    if (wraps && holder.attributes.some(isData)) values.push(withAttributes(value === SHOWN ? {} : value, holder));
    else if (value === SHOWN) shown = true;
    else values.push(value);
  }
  return shown;
}

/** With no schema, `<address><Street>…</Street></address>` is an object with a street, not a wrapper round one. */
export function isWrapper(holder: DataNode): boolean {
  const form = formOf(holder);
  if ((form !== "wrapper" && form !== "array") || holder.text.trim() !== "" || isGeometryNode(holder)) return false;
  return !holder.type.generic || holder.children.every((node) => !node.type.generic || node.child() || node.id);
}

function withAttributes(value: JsonValue, node: DataNode): JsonObject {
  const object = typeof value === "object" && value !== null && !Array.isArray(value) ? value : { value };
  addAttributes(object, node);
  return object;
}

/** An element with no elements inside: its text, a link, or either with attributes. Null if it has no value. */
function leafValue(node: DataNode): JsonValue {
  const { type, nil } = node;
  const text = nil ? "" : node.text || (node.property?.declaration.defaultText ?? "");
  const qualified = node.attributes.some(isData);
  if (!qualified && type.generic && text !== "") return text;
  if (text.trim() === "") {
    if (qualified && (!nil || node.href !== undefined)) return withAttributes({}, node);
    const mayBeEmpty = type.generic ? node.attribute("nilReason") === undefined : type.valueType?.kind === "string";
    if (nil || !mayBeEmpty) return null;
  }
  const value = jsonValue(text, type.valueType);
  return qualified || planOf(type).isMeasure ? withAttributes({ value }, node) : value;
}

/** An element as a nested object, with its own name as `objectType` if `named`. */
function objectValue(node: DataNode, named: boolean, use: GeometryUse): JsonObject | typeof SHOWN {
  if (isGeometryNode(node) || isTopology(node)) {
    const shown = use.isShown(node);
    const other = shown || isTopology(node) ? undefined : use.convert(node);
    const geometry = shown ? {} : other && geoJSONGeometry(other);
    if (geometry) {
      addProperties(geometry, besideCoordinates(node), use);
      return shown && Object.keys(geometry).length === 0 ? SHOWN : geometry;
    }
  }
  const object: JsonObject = {};
  if (named) object[node.child("objectType") ? "_objectType" : "objectType"] = node.name.local;
  const leftOut = addProperties(object, node.children, use);
  addAttributes(object, node);
  const { text } = node;
  if (text.trim() !== "") addMember(object, "value", text);
  return leftOut && Object.keys(object).length === 0 ? SHOWN : object;
}

/** The properties of a geometry element that its coordinates do not show, such as an AIXM point's elevation. */
export function besideCoordinates(geometry: DataNode): DataNode[] {
  return geometry.content.filter(
    (item): item is DataNode =>
      isNode(item) &&
      (GML_METADATA.has(item.name.local) || !item.name.namespace.startsWith("http://www.opengis.net/gml")),
  );
}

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
export function addAttributes(target: JsonObject, node: DataNode, shownId?: string): void {
  for (const attribute of node.attributes) {
    const { namespace, local } = attribute.name;
    if (!isData(attribute) || (attribute.value === shownId && /^[fg]?id$/.test(local))) continue;
    const key = local === "id" && isGmlNamespace(namespace) ? "gml:id" : local;
    addMember(target, key, jsonValue(attribute.value, node.type.attribute(namespace, local)?.type.valueType), "@");
  }
}
