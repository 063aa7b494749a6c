import { holdsAt, timeText, type MapDiagnostic, type MapNotam } from "../data.js";
import { hoursStrip, toneOf } from "./charts.js";
import { button, disclosure, element, grouped, paged, type Child } from "./dom.js";
import { NOTAM } from "./layers.js";
import type { Item, MapModel } from "./model.js";
import {
  airspaceTypeInWords,
  cellInWords,
  codeInWords,
  featureTypeInWords,
  limitsInWords,
  nameInWords,
} from "./words.js";

/** What a card can ask of the page. */
export interface Navigator {
  readonly model: MapModel;
  /** Shows one feature's card, and its place. */
  open(index: number): void;
  zoomTo(item: Item): void;
  highlight(item: Item | undefined): void;
  goToTime(time: number): void;
}

/** Columns that only keep the books, or that the card says in another way. They are in the full data. */
const UNSHOWN =
  /^(validTime|featureLifetime|timeSliceMetadata)_|^(interpretation|(sequence|correction)Number|identifier|events|(low|upp)er_ft)$|Accuracy|_(uom|mid|codeSpace|geoidUndulation)$/;
const UNSHOWN_OF_AIRSPACE =
  /^(type|activation|AseUid_\w+|codeClass|(code|val)DistVer\w+|uomDistVer\w+|designatorICAO)$/;
const UNSHOWN_OF_NOTAM = /^(notification|textNOTAM)/;
const FIRST = [
  "type",
  "class",
  "lower",
  "upper",
  "activity",
  "hours",
  "frequency",
  "channel",
  "services",
  "frequencies",
];
const LABELS = new Map([
  ["lower", "Lower limit"],
  ["upper", "Upper limit"],
  ["annotation", "Notes"],
  ["txtRmk", "Notes"],
  ["geometrySource", "Geometry"],
]);
/** Steps of a column's path that tell a reader nothing. */
const WRAPPERS = /surfaceProperties_|horizontalProjection_|pointChoice_/g;
const UNITS = new Map(["m", "km", "ft", "MHz", "kHz"].map((unit) => [unit.toUpperCase(), unit]));
const FACTS_AT_FIRST = 12;
/** A longer value has a line of its own. */
const LONGEST_CELL = 70;

/** A feature in a list, which opens to what people want to know of it. `note` is about its place in that list. */
export function card(item: Item, page: Navigator, open = false, note?: string): HTMLDetailsElement {
  const { state, feature, layer } = item;
  const { model } = page;
  const status = model.statusOf(item);
  const code = status?.status === "UNSPECIFIED" ? undefined : status?.status;
  const airspaceClass = status?.class ?? state.row.class;
  const kind = state.airspace
    ? [
        airspaceTypeInWords(layer.type),
        airspaceClass && `Class ${airspaceClass}`,
        note ?? limitsInWords(state.airspace.limits),
      ]
    : [
        featureTypeInWords(feature.featureType),
        layer.group === NOTAM && model.mentionsOf(item.index).notams.at(0)?.period,
      ];
  const remarks = [
    status?.reasons.length && code && "status approximate",
    !item.figure && "not drawn",
    !model.isCurrent(item) && "not at this time",
    state.row.endOfLife && `ends ${String(state.row.endOfLife).slice(0, 10)}`,
  ];
  const summary = [
    code && element("span", `badge ${toneOf(code, item)}`, codeInWords(code).replace(" for activation", "")),
    element("strong", "", item.title),
    element("span", "faint", [...kind, ...remarks].filter(Boolean).join(" · ")),
  ];
  const details = disclosure("feature", summary, () => bodyOf(item, page), open);
  details.style.borderLeftColor = layer.colour;
  Object.assign(details.dataset, { index: item.index, id: feature.id ?? "", type: feature.featureType });
  if (status) details.dataset.status = status.status;
  for (const event of ["mouseenter", "focusin"]) details.addEventListener(event, () => page.highlight(item));
  return details;
}

function bodyOf(item: Item, page: Navigator): Child[] {
  const { model } = page;
  const { state, feature, index } = item;
  const { notams, diagnostics, referrers } = model.mentionsOf(index);
  const doubts = model.statusOf(item)?.reasons ?? [];
  const facts = factsOf(item, model);
  const rest = facts.slice(FACTS_AT_FIRST);
  // A link to an event is shown as its NOTAM.
  const targets = grouped(
    state.links.filter(([, to]) => !notams.some(({ event }) => event === to)),
    ([property]) => nameInWords(property),
  );
  const sources = referrers.filter((other) => other === model.itemOf(other.index));
  return [
    !item.figure && element("p", "notice", `Not drawn: ${state.cause ?? "the data gives it no geometry"}.`),
    doubts.length > 0 && element("p", "notice", `The status is approximate: ${doubts.join("; ")}.`),
    factList(facts.slice(0, FACTS_AT_FIRST)),
    rest.length > 0 && disclosure("faint", [`${rest.length} more`], () => [factList(rest)]),
    hoursStrip(item, model, (time) => page.goToTime(time)),
    ...paged(notams, (notam) => notamCard(notam, page), 5),
    linkList(
      "Links to",
      targets.map(([name, links]) => [name, links.map(([, to]) => to)]),
      page,
    ),
    linkList(
      "Linked from",
      grouped(sources, (other) => featureTypeInWords(other.feature.featureType)).map(([name, all]) => [
        name,
        all.map((other) => other.index),
      ]),
      page,
    ),
    diagnostics.length > 0 && element("h3", "", "Problems"),
    ...paged(diagnostics, (found) => diagnosticLine(found), 5),
    disclosure("full faint", ["Full data"], () => [tree({ id: feature.id, ...state.properties })]),
    item.figure && button("", "Zoom to it", () => page.zoomTo(item)),
  ];
}

/** The row of the flat table in words: a measure with its unit, and a link by name unless it can be followed. */
function factsOf({ state, layer }: Item, model: MapModel): [string, string][] {
  const { row, airspace, links } = state;
  const isLinked = (column: string): boolean =>
    links.some(
      ([property, index]) =>
        column.startsWith(property) &&
        (`${column}_name` in row || property.includes("Uid") || row[column] === model.data.features[index].id),
    );
  const isShown = (column: string): boolean =>
    !UNSHOWN.test(column) &&
    !(airspace && UNSHOWN_OF_AIRSPACE.test(column)) &&
    !(layer.group === NOTAM && model.data.notams.length > 0 && UNSHOWN_OF_NOTAM.test(column)) &&
    !(/^(designator|name|txtName)$/.test(column) && [state.name, state.designator].includes(String(row[column]))) &&
    !(column.endsWith("_name") && column.slice(0, -5) in row) &&
    !isLinked(column);
  const rank = (column: string): number => (FIRST.includes(column) ? FIRST.indexOf(column) : FIRST.length);
  const facts = Object.keys(row)
    .filter(isShown)
    .sort((a, b) => rank(a) - rank(b))
    .map((column): [string, string] => {
      const name = column.replace(/_text$/, "");
      const value = row[`${column}_name`] ?? cellInWords(column, row[column]);
      return [LABELS.get(name) ?? nameInWords(name.replace(WRAPPERS, "")), withUnit(value, row[`${name}_uom`])];
    });
  if (airspace) facts.unshift(["Type", `${airspaceTypeInWords(airspace.type)} (${airspace.type})`]);
  const layers = [...new Set(airspace?.layers.map(limitsInWords))];
  if (layers.length > 1)
    facts.splice(facts.findIndex(([name]) => name === "Upper limit") + 1 || 1, 0, ["Its parts", layers.join("; ")]);
  const { begin, end } = state;
  if (begin !== undefined) facts.push(["As shown from", `${timeText(begin)} UTC`]);
  if (end !== undefined) facts.push(["As shown until", `${timeText(end)} UTC`]);
  return facts;
}

function withUnit(value: unknown, uom: unknown = ""): string {
  const unit = String(uom);
  if (unit === "FL" && /^\d+$/.test(String(value))) return `FL${value}`;
  return `${value} ${UNITS.get(unit) ?? unit}`.trim();
}

export function factList(facts: readonly (readonly [string, string])[]): HTMLElement {
  const cells = facts.flatMap(([name, value]) => {
    const width = value.length > LONGEST_CELL ? "wide" : "";
    return [element("dt", width, name), element("dd", width, value)];
  });
  return element("dl", "", ...cells);
}

function linkList(heading: string, groups: readonly [string, number[]][], page: Navigator): Child {
  const cells = groups.flatMap(([name, indexes]) => [
    element("dt", "", name),
    element("dd", "", ...paged(indexes, (index) => link(index, page), 4)),
  ]);
  return groups.length > 0 && element("div", "links", element("h3", "", heading), element("dl", "", ...cells));
}

export function link(index: number, page: Navigator): HTMLElement {
  return button("link", page.model.itemOf(index).title, () => page.open(index));
}

export function notamCard(notam: MapNotam, page: Navigator): HTMLElement {
  const { title, period, message, text, event, features, begin } = notam;
  const { time, data } = page.model;
  const isOff = !holdsAt(notam, time);
  const summary = [
    element("strong", "", title),
    isOff && " not in force at this time",
    element("span", "faint", period),
    message && element("span", "message", message),
  ];
  return disclosure("notam", summary, () => [
    element("pre", "", text),
    ...paged([event ?? [], features].flat(), (index) => link(index, page), 6),
    isOff && data.window && button("", "Go to its begin", () => page.goToTime(begin ?? 0)),
  ]);
}

/** With `page`, it leads to its features. */
export function diagnosticLine(
  { message, file, line, column, features }: MapDiagnostic,
  page?: Navigator,
): HTMLElement {
  const place = element("span", "faint", line > 0 ? `${file}:${line}:${column}` : file);
  return element(
    "p",
    "problem",
    ...(page ? paged(features, (index) => link(index, page), 3) : []),
    message,
    " ",
    place,
  );
}

function tree(value: object): HTMLElement {
  const list = element("dl", "");
  for (const [key, each] of Object.entries(value) as [string, unknown][]) {
    const name = Array.isArray(value) ? String(Number(key) + 1) : key;
    const text = inOneLine(each);
    if (text === undefined) list.append(disclosure("", [name], () => [tree(sole(each as object))]));
    else if (text !== "") list.append(element("dt", "", name), element("dd", "", text));
  }
  return list;
}

function sole(value: object): object {
  return Array.isArray(value) && value.length === 1 && typeof value[0] === "object" ? (value[0] as object) : value;
}

/** A value that fits one line; empty for none, and undefined for one that needs a tree. */
function inOneLine(value: unknown): string | undefined {
  if (value === null || value === undefined) return "";
  if (typeof value !== "object") return String(value);
  const parts: unknown[] = Object.values(value);
  if (parts.some((part) => typeof part === "object" && part !== null)) return undefined;
  if (Array.isArray(value)) return parts.filter((part) => part !== null).join(", ");
  return "value" in value || parts.length < 2 ? parts.join(" ") : undefined;
}
