import { isGeometryNode } from "../gml/index.js";
import { formOf, GML, isGmlNamespace, leavesOf, parseValue, XLINK, XMLNS, XSI } from "../model/index.js";
import type { DataNode, DataProperty, DataType, NodeAttribute, SimpleValue, ValueType } from "../model/index.js";
import type { JsonValue } from "./geojson.js";
import type { JsonWriter } from "./json-writer.js";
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
  /** Its value is its text, as written. */
  readonly isText: boolean;
  /** The last short text that was read, and its value. Times and codes come again and again. */
  text: string | undefined;
  value: JsonValue;
  /** As a wrapper, it allows only one element, whose name goes without saying. */
  readonly impliedChild: string | undefined;
}

/** The occurrences of one property. */
type Group = readonly [key: string, holders: DataNode[]];

/** Up to this many names, a search of the list is quicker than a table. */
const FEW_NAMES = 40;

const LONGEST_KEPT = 100;

const GML_METADATA = new Set(["name", "description", "descriptionReference", "identifier", "metaDataProperty"]);

const plans = new WeakMap<DataType, Plan>();

function planOf(type: DataType): Plan {
  let plan = plans.get(type);
  if (!plan) {
    const [only, ...others] = leavesOf(type.content);
    const impliedChild = only?.kind === "element" && others.length === 0 ? only.declaration.name.local : undefined;
    const isMeasure = type.attribute("", "uom") !== undefined;
    plans.set(
      type,
      (plan = {
        isMeasure,
        isText: !type.valueType || isText(type.valueType),
        impliedChild,
        text: undefined,
        value: null,
      }),
    );
  }
  return plan;
}

function isText({ members, kind, whiteSpace }: ValueType): boolean {
  return members ? members.length > 0 && members.every(isText) : kind === "string" && whiteSpace === "preserve";
}

/** Writes property elements into the open object by their local names. Gives true if one was left out as shown geometry. */
export function writeProperties(json: JsonWriter, nodes: readonly DataNode[], use: GeometryUse): boolean {
  if (nodes.length === 0) return false;
  let nilReasons: [string, string][] | undefined;
  let leftOut = false;
  for (const { 0: key, 1: holders } of groupByName(nodes, use)) {
    const { name, property } = holders[0];
    const start = json.length;
    const member = json.key(key, name.prefix ? `${name.prefix}:` : "_");
    const isList = holders.length > 1 || property?.repeated === true;
    const first = json.length;
    const bracketed = isList || holders[0].elements.length > 1;
    if (bracketed) json.ascii("[");
    let count = 0;
    let shown = false;
    let nilReason: string | undefined;
    for (const holder of holders) {
      const { hasChildren } = holder;
      const wrapped = hasChildren && isWrapper(holder) ? holder.elements : undefined;
      for (let i = 0; i < (wrapped?.length ?? 1); i++) {
        const before = json.length;
        if (count > 0) json.ascii(",");
        if (wrapped ? writeValue(json, wrapped[i], holder, use) : writeValue(json, holder, undefined, use)) count++;
        else {
          json.remove(before, json.length);
          shown ||= hasChildren;
        }
      }
      nilReason ??= holder.attribute("nilReason");
    }
    leftOut ||= shown;
    if (shown && count === 0) {
      json.dropMember(member, start);
      continue;
    }
    if (isList || count > 1) json.ascii("]");
    else if (bracketed) json.remove(first, first + 1);
    if (!isList && count === 0) json.ascii("null");
    if (nilReason !== undefined) (nilReasons ??= []).push([key, nilReason]);
  }
  if (nilReasons) {
    json.key("nilReasons");
    json.open();
    for (const [key, reason] of nilReasons) json.member(key, reason);
    json.close();
  }
  return leftOut;
}

/** Of two namespaces that share a local name, GML's, or else the later, goes by its prefix too. */
export function groupByName(nodes: readonly DataNode[], use: GeometryUse): Group[] {
  const groups: Group[] = [];
  const table = nodes.length > FEW_NAMES ? new Map<string, Group>() : undefined;
  const find = (key: string): Group | undefined => {
    if (table) return table.get(key);
    for (let i = groups.length - 1; i >= 0; i--) if (groups[i][0] === key) return groups[i];
    return undefined;
  };
  const add = (group: Group): void => {
    groups.push(group);
    table?.set(group[0], group);
  };
  // So long as each is a later property of one type, its name is new.
  let last: DataProperty | undefined;
  let inOrder = true;
  for (const node of nodes) {
    const { namespace, local, prefix } = node.name;
    if (use.skipsBounds && local === "boundedBy" && isGmlNamespace(namespace)) continue;
    const own = node.property?.declaration.name.local === local ? node.property : undefined;
    let key = own?.name ?? local;
    inOrder &&= own !== undefined && (!last || (own.owner === last.owner && own.index >= last.index));
    let group = inOrder && own !== last ? undefined : find(key);
    last = own;
    if (group && group[1][0].name.namespace !== namespace) {
      if (isGmlNamespace(group[1][0].name.namespace) && !find(`gml:${key}`)) {
        groups.splice(groups.indexOf(group), 1);
        table?.delete(key);
        add([`gml:${key}`, group[1]]);
      } else key = `${isGmlNamespace(namespace) ? "gml" : prefix || namespace}:${local}`;
      group = find(key);
    }
    if (group) group[1].push(node);
    else add([key, [node]]);
  }
  return groups;
}

/** With no schema, `<address><Street>…</Street></address>` is an object with a street, not a wrapper round one. */
export function isWrapper(holder: DataNode): boolean {
  const form = formOf(holder);
  if ((form !== "wrapper" && form !== "array") || holder.text.trim() !== "" || isGeometryNode(holder)) return false;
  return !holder.type.generic || holder.elements.every((node) => !node.type.generic || node.hasChildren || node.id);
}

/** False if it has no value, or holds only geometry that the feature shows: what was written is then to be taken back. */
function writeValue(json: JsonWriter, node: DataNode, wrapper: DataNode | undefined, use: GeometryUse): boolean {
  const qualifier = wrapper && hasData(wrapper) ? wrapper : undefined;
  let holdsMore = true;
  if (node.hasChildren || (wrapper && !node.type.valueType)) {
    json.open();
    const named = wrapper !== undefined && node.name.local !== planOf(wrapper.type).impliedChild;
    holdsMore = !writeObject(json, node, named, use) || !json.isEmpty;
  } else {
    const plan = planOf(node.type);
    const { isText, isMeasure } = plan;
    const { tape, ordinal } = node;
    const isBare = isText && !isMeasure && !qualifier && tape !== undefined && tape.hasOnlyText(ordinal);
    if (isBare && json.quotedBytes(tape.bytes, tape.contentStart(ordinal), tape.contentEnd(ordinal))) return true;
    const hasOwn = hasData(node);
    const value = leafValue(node, plan, hasOwn);
    const qualified = value !== null && (hasOwn || isMeasure);
    if (!qualified && !qualifier) {
      json.value(value ?? null);
      return value !== null || wrapper !== undefined;
    }
    json.open();
    if (value !== undefined) json.member("value", value);
    if (qualified) writeAttributes(json, node);
  }
  if (qualifier) writeAttributes(json, qualifier);
  json.close();
  return holdsMore || qualifier !== undefined;
}

/** The text of an element with no elements inside. Undefined if its attributes are all, as of a link; null if it has no value. */
function leafValue(node: DataNode, plan: Plan, qualified: boolean): JsonValue | undefined {
  const { type, nil } = node;
  const text = nil ? "" : node.text || (node.property?.declaration.defaultText ?? "");
  if (text.trim() === "") {
    if (!qualified && type.generic && text !== "") return text;
    if (qualified && (!nil || node.href !== undefined)) return undefined;
    const mayBeEmpty = type.generic ? node.attribute("nilReason") === undefined : type.valueType?.kind === "string";
    if (nil || !mayBeEmpty) return null;
  }
  if (plan.isText) return text;
  if (text.length > LONGEST_KEPT) return jsonValue(text, type.valueType);
  if (text !== plan.text) plan.value = jsonValue((plan.text = text), type.valueType);
  return plan.value;
}

/** The members of a nested object, with its own name as `objectType` if `named`. Gives true if shown geometry was left out. */
function writeObject(json: JsonWriter, node: DataNode, named: boolean, use: GeometryUse): boolean {
  if (isGeometryNode(node) || isTopology(node)) {
    const shown = use.isShown(node);
    const other = shown || isTopology(node) ? undefined : use.convert(node);
    if (other) json.geometry(other);
    if (shown || other) {
      writeProperties(json, besideCoordinates(node), use);
      return shown;
    }
  }
  if (named) json.member(node.child("objectType") ? "_objectType" : "objectType", node.name.local);
  const leftOut = writeProperties(json, node.elements, use);
  writeAttributes(json, node);
  const { text } = node;
  if (text.trim() !== "") json.member("value", text);
  return leftOut;
}

/** The properties of a geometry element that its coordinates do not show, such as an AIXM point's elevation. */
export function besideCoordinates(geometry: DataNode): DataNode[] {
  return geometry.elements.filter(
    ({ name }) => (!isGmlNamespace(name.namespace) && !name.namespace.startsWith(GML)) || GML_METADATA.has(name.local),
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

/** Whether an attribute is data, and not XML's own machinery. A `nilReason` is reported apart. */
export function isData({ name: { namespace, local }, value }: NodeAttribute): boolean {
  if (namespace === XMLNS || namespace === XSI || local === "nilReason") return false;
  return !(namespace === XLINK && local === "type" && value === "simple");
}

function hasData(node: DataNode): boolean {
  if (node.hasAttributes) for (const attribute of node.attributes) if (isData(attribute)) return true;
  return false;
}

/** Writes a node's attributes by their local names, with `@` in front where an element has that name. */
export function writeAttributes(json: JsonWriter, node: DataNode, shownId?: string): void {
  if (!node.hasAttributes) return;
  for (const attribute of node.attributes) {
    const { namespace, local } = attribute.name;
    const isId = local === "id" || local === "fid" || local === "gid";
    if (!isData(attribute) || (isId && attribute.value === shownId)) continue;
    const key = local === "id" && isGmlNamespace(namespace) ? "gml:id" : local;
    json.member(key, jsonValue(attribute.value, node.type.attribute(namespace, local)?.type.valueType), "@");
  }
}
