import {
  formatLimit,
  heightOf,
  isGround,
  METRES_PER_FOOT,
  type VerticalLimit,
  type VerticalLimits,
} from "../../ais/index.js";
import { describeSchedule, type Activation } from "../../ais/schedule/index.js";
import { follow, LruCache, parseInstant, targetOf } from "../../dataset/index.js";
import type { EvaluationContext, FeatureState, Reached, TableRules } from "../../dataset/index.js";
import { isGeometryNode } from "../../gml/index.js";
import { isGmlNamespace, XLINK, type DataNode, type ValueType } from "../../model/index.js";
import { besideCoordinates, groupByName, isData, isWrapper, jsonValue, type GeometryUse } from "../properties.js";
import { isTopology } from "../topology.js";
import { wktOf } from "./well-known.js";

export type ColumnType = "text" | "integer" | "real" | "boolean" | "date" | "dateTime";

/** One value of a flat table. Its type comes from the schema, so that a column has one. */
export interface Cell {
  readonly value: string | number | boolean;
  readonly type: ColumnType;
}

/** The cells that are not empty, by the names of their columns. */
export type Row = Map<string, Cell>;

/** What stands for `UNL` in feet, as FL 999 does in a NOTAM. */
const UNLIMITED_FEET = 99_900;
const DATUMS: Readonly<Record<string, string>> = { SFC: "AGL", MSL: "AMSL" };
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const DATE = /^\d{4}-\d\d-\d\d$/;
const DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?$/;
const PLAIN: TableRules = {
  names: ["name", "label"],
  lookups: {},
  words: {},
  shownOfAirspace: [],
  topOf: () => undefined,
  timesheet: () => undefined,
};

/** A limit as people write it: `FL 195`, `2000 FT AGL`, `GND`. */
export function describeLimit(limit: VerticalLimit): string {
  if (isGround(limit)) return "GND";
  if (limit.uom === "FL" && typeof limit.value === "number") return `FL ${limit.value}`;
  const { reference = "" } = limit;
  return formatLimit(Object.hasOwn(DATUMS, reference) ? { ...limit, reference: DATUMS[reference] } : limit);
}

/** Under the standard atmosphere, with the ground at sea level. */
export function feetOf(limit: VerticalLimit | undefined): number | undefined {
  const metres = heightOf(limit);
  return metres === undefined ? undefined : metres === Infinity ? UNLIMITED_FEET : Math.round(metres / METRES_PER_FOOT);
}

/** Sets a cell, unless the text is empty. A name that is taken gets a number. */
export function addText(row: Row, name: string, text: string | undefined): void {
  if (text) addCell(row, name, { value: text, type: "text" });
}

/** `name`, or it with the first number that makes it free. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let n = 2; isTaken(free); n++) free = `${name}_${n}`;
  return free;
}

function addCell(row: Row, name: string, cell: Cell): void {
  row.set(row.has(name) ? freeName(name, (each) => row.has(each)) : name, cell);
}

/** The ids and names of the features that links lead to, which many rows share. */
class LinkLabels {
  readonly known = new LruCache<string, readonly [id: string, name: string | undefined]>(20_000, 0);
}

/** Makes the flat row of one feature from its descriptors, and from the rules of its format. */
export class RowBuilder {
  /** Whether repeated objects have been turned into text. */
  summedUp = false;

  readonly #rules: TableRules;

  /** With no state and no context, links stay as they are written. */
  constructor(
    private readonly use: GeometryUse,
    private readonly state?: FeatureState,
    private readonly context?: EvaluationContext,
  ) {
    this.#rules = state?.feature.adapter.table ?? PLAIN;
  }

  /** `limits` are those of an airspace, or of one of its layers. */
  rowOf(properties: readonly DataNode[], limits?: VerticalLimits): Row {
    const row: Row = new Map();
    const { state, context } = this;
    const shown = limits ? this.#rules.shownOfAirspace : [];
    this.addProperties(row, "", limits ? properties.filter(({ name }) => !shown.includes(name.local)) : properties);
    if (!state || !context) return row;
    if (limits) addAirspace(row, state, limits);
    const { lookups } = this.#rules;
    const { featureType } = state.feature;
    for (const [name, paths] of Object.hasOwn(lookups, featureType) ? Object.entries(lookups[featureType]) : []) {
      const found = paths.map((path) => follow(state, path, context)).find((each) => each.length > 0) ?? [];
      const distinct = new Map(found.map(({ node }) => [`${node.text.trim()} ${node.attribute("uom")}`, node]));
      const rows = row.has(name)
        ? []
        : [...distinct.values()].map((node) => this.#rowWith((each) => this.#addValue(each, name, node)));
      addJoined(row, rows, !name.endsWith("s"));
    }
    return row;
  }

  addProperties(row: Row, prefix: string, nodes: readonly DataNode[]): void {
    for (const [key, all] of groupByName(nodes, this.use)) {
      const name = prefix + key.replace(":", "_");
      const holders = all.length === 1 && !all[0].nil ? all : all.filter((each) => !each.nil || each.href);
      const isRepeated = all.length > 1 || (all[0].property?.repeated ?? false);
      if (holders.some((holder) => holder.hasChildren)) this.#addObjects(row, name, holders, isRepeated);
      else this.#addValues(row, name, holders, isRepeated);
    }
  }

  /** Ids are left out, for nothing in a table can refer to them. */
  addAttributes(row: Row, prefix: string, node: DataNode): void {
    if (!node.hasAttributes) return;
    for (const attribute of node.attributes) {
      const { namespace, local } = attribute.name;
      const isId = local === "id" ? isGmlNamespace(namespace) : local === "fid" || local === "gid";
      if (!isData(attribute) || isId || namespace === XLINK) continue;
      addTyped(row, prefix + local, attribute.value, node.type.attribute(namespace, local)?.type.valueType, false);
    }
  }

  #addValues(row: Row, name: string, holders: readonly DataNode[], isRepeated: boolean): void {
    if (holders.length === 1 && (!isRepeated || holders[0].href !== undefined))
      return this.#addValue(row, name, holders[0]);
    const rows = holders.map((holder) => this.#rowWith((each) => this.#addValue(each, name, holder)));
    addJoined(row, rows, false);
  }

  #addValue(row: Row, name: string, node: DataNode): void {
    const { type, href } = node;
    const text = node.text || (node.property?.declaration.defaultText ?? "");
    if (href !== undefined) {
      const [id, label] = this.#labelsOf(href, node);
      addText(row, name, id);
      addText(row, `${name}_name`, label ?? (node.attribute("title", XLINK) || text.trim()));
    } else
      addTyped(row, name, text, type.valueType, (type.attribute("", "uom") ?? node.attribute("uom")) !== undefined);
    this.addAttributes(row, `${name}_`, node);
  }

  #addObjects(row: Row, name: string, holders: readonly DataNode[], isRepeated: boolean): void {
    const objects: DataNode[] = [];
    for (const holder of holders)
      for (const node of holder.hasChildren && isWrapper(holder) ? holder.elements : [holder]) objects.push(node);
    const addOne = (target: Row, node: DataNode): void => {
      this.#addObject(target, name, node);
      if (node.parent && holders.includes(node.parent)) this.addAttributes(target, `${name}_`, node.parent);
    };
    if (objects.length === 1 && (!isRepeated || holdsGeometry(objects[0]))) addOne(row, objects[0]);
    else if (objects.some((node) => !node.hasChildren || holdsGeometry(node)))
      addJoined(
        row,
        objects.map((node) => this.#rowWith((each) => addOne(each, node))),
        true,
      );
    else addText(row, name, this.#summaryOf(objects));
  }

  #addObject(row: Row, name: string, node: DataNode): void {
    if (!node.hasChildren) return this.#addValue(row, name, node);
    if (isGeometryNode(node) || isTopology(node)) {
      const other = this.use.isShown(node) || isTopology(node) ? undefined : this.use.convert(node);
      addText(row, name, other && wktOf(other));
      return this.addProperties(row, `${name}_`, besideCoordinates(node));
    }
    addText(row, name, node.text.trim());
    this.addProperties(row, `${name}_`, node.elements);
    this.addAttributes(row, `${name}_`, node);
  }

  /** Notes by their words, timesheets as a schedule, and any other object by its values with their names. */
  #summaryOf(objects: readonly DataNode[]): string {
    const { state, context } = this;
    this.summedUp = true;
    const sheets = objects.flatMap((node) => this.#rules.timesheet(node) ?? []);
    if (sheets.length === objects.length) return describeSchedule(sheets);
    const texts = objects.map((node) => {
      const { words } = this.#rules;
      if (state && context && Object.hasOwn(words, node.name.local))
        return textsOf(follow({ node, state }, words[node.name.local], context)).join(" / ");
      const cells = this.#rowWith((each) => this.#addObject(each, "", node));
      const said = [...cells].filter(
        ([key]) => !/_(uom|name)$/.test(key) || !cells.has(key.replace(/_(uom|name)$/, "")),
      );
      const valueOf = ([key, { value }]: [string, Cell]): string =>
        [cells.get(`${key}_name`)?.value ?? value, cells.get(`${key}_uom`)?.value].join(" ").trim();
      return said.map((cell) => (said.length > 1 ? `${cell[0].slice(1)}: ${valueOf(cell)}` : valueOf(cell))).join(", ");
    });
    return texts.filter(Boolean).join("; ");
  }

  #labelsOf(href: string, link: DataNode): readonly [id: string, name: string | undefined] {
    const { context } = this;
    if (!context) return [href, undefined];
    // What `#id` means depends on where it stands.
    const cache = href.includes("#") ? undefined : context.instanceOf(LinkLabels).known;
    const known = cache?.get(href);
    if (known) return known;
    const target = targetOf(link, context);
    const isFeature = target !== undefined && target.node === target.state.node;
    const id = isFeature ? target.state.feature.id : target?.node.id;
    const labels = [
      id ?? href.replace(/^urn:uuid:/, ""),
      isFeature ? nameOf(target.state, context) : undefined,
    ] as const;
    return cache?.add(href, labels, 1) ?? labels;
  }

  #rowWith(fill: (row: Row) => void): Row {
    const row: Row = new Map();
    fill(row);
    return row;
  }
}

/** A feature's designator, or else its name. */
export function nameOf(state: FeatureState, context: EvaluationContext): string | undefined {
  for (const path of state.designator ? [] : (state.feature.adapter.table ?? PLAIN).names) {
    const [name] = textsOf(follow(state, path, context));
    if (name) return name;
  }
  return state.designator;
}

function textsOf(values: readonly Reached[]): string[] {
  return values.map(({ node }) => node.text.trim());
}

/** Text that is no value of a column of numbers, such as `UNL`, stands in a column beside it. */
function addTyped(row: Row, name: string, text: string, valueType: ValueType | undefined, isMeasure: boolean): void {
  const trimmed = text.trim();
  if (trimmed === "") return;
  if (isMeasure && valueType?.kind !== "list") {
    const isNumber = DECIMAL.test(trimmed) && Number.isFinite(Number(trimmed));
    return isNumber
      ? addCell(row, name, { value: Number(trimmed), type: "real" })
      : addText(row, `${name}_text`, trimmed);
  }
  const type = valueType ? columnTypeOf(valueType) : "text";
  if (type === "text") return addText(row, name, valueType?.whiteSpace === "collapse" ? trimmed : text);
  if (type === "date" || type === "dateTime") {
    const fits = (type === "date" ? DATE : DATE_TIME).test(trimmed) && parseInstant(trimmed) !== undefined;
    return addCell(row, name, { value: trimmed, type: fits ? type : "text" });
  }
  const value = jsonValue(text, valueType);
  if (typeof value === "number" || typeof value === "boolean") addCell(row, name, { value, type });
  else addText(row, `${name}_text`, trimmed);
}

function columnTypeOf({ kind, builtIn, members = [] }: ValueType): ColumnType {
  if (kind === "integer" || kind === "boolean") return kind;
  if (kind === "decimal" || kind === "double") return "real";
  if (builtIn === "date" || builtIn === "dateTime") return builtIn;
  const types = members.map(columnTypeOf);
  if (types.includes("dateTime")) return "dateTime";
  return types.length > 0 && types.every((type) => type === "integer" || type === "real") ? "real" : "text";
}

/**
 * Joins each column of several rows, with an empty place for a row that lacks it. A unit that all share is said once.
 * With `keepsTypes` so is any value, and numbers that differ go into the column of text beside theirs.
 */
function addJoined(row: Row, rows: readonly Row[], keepsTypes: boolean): void {
  for (const [name, cell] of new Map(rows.flatMap((each) => [...each]))) {
    const values = rows.map((each) => each.get(name)?.value ?? "");
    const isShared = (keepsTypes || /_(uom|codeSpace)$/.test(name)) && values.every((value) => value === cell.value);
    if (isShared) addCell(row, name, cell);
    else addText(row, keepsTypes && cell.type !== "text" ? `${name}_text` : name, values.join("; "));
  }
}

function holdsGeometry(node: DataNode): boolean {
  return isGeometryNode(node) || node.elements.some(holdsGeometry);
}

function addAirspace(row: Row, state: FeatureState, { lower, upper, minimum, maximum }: VerticalLimits): void {
  const sides = [
    ["lower", lower ?? minimum, lower && minimum],
    ["upper", upper ?? maximum, upper && maximum],
  ] as const;
  for (const [name, limit, other] of sides) {
    addText(row, name, limit && describeLimit(limit) + (other ? ` or ${describeLimit(other)}, if higher` : ""));
    const feet = feetOf(limit);
    if (feet !== undefined)
      addCell(row, `${name}_ft`, { value: Math.max(feet, feetOf(other) ?? feet), type: "integer" });
  }
  const { classes, activations } = state;
  const joined = (texts: readonly (string | undefined)[]): string => [...new Set(texts.filter(Boolean))].join("; ");
  addText(row, "class", joined(classes.map(({ status }) => (status === "UNSPECIFIED" ? "" : status))));
  addText(row, "activity", joined(activations.map(({ activity }) => activity)));
  addText(row, "hours", joined(activations.map(hoursOf)));
}

function hoursOf({ status, timesheets, note }: Activation): string {
  const hours = timesheets.length > 0 ? describeSchedule(timesheets) : (note ?? "H24");
  if (status === "UNSPECIFIED") return timesheets.length > 0 || note ? hours : "";
  return status === "ACTIVE" ? hours : `${status} ${hours}`;
}
