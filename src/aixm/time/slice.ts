import { childText, parseTimePosition, type FeatureStore, type Period, type TimeSlice } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import type { DataNode } from "../../model/index.js";

/** The time slices of one feature element, in the file's order. */
export function slicesOf(feature: DataNode, store: FeatureStore): TimeSlice[] {
  const slices: TimeSlice[] = [];
  for (const holder of feature.elements)
    if (holder.name.local === "timeSlice") for (const node of holder.elements) slices.push(readSlice(node, store));
  return slices;
}

function readSlice(node: DataNode, store: FeatureStore): TimeSlice {
  const interpretation = childText(node, "interpretation") ?? "BASELINE";
  const sequence = numberIn(node, "sequenceNumber");
  const validTime = node.child("validTime");
  const cancels = validTime?.attribute("nilReason")?.trim() === "inapplicable" && !validTime.child();
  const period = cancels ? undefined : usablePeriod(node, interpretation, store);
  const number = sequence < 0 ? "" : ` ${sequence}`;
  const time = sequence < 0 || interpretation === "SNAPSHOT" ? ` ${period?.begin} ${period?.end}` : "";
  const series = interpretation + number + time;
  return { node, interpretation, sequence, correction: numberIn(node, "correctionNumber"), period, cancels, series };
}

/** A baseline with no time holds at all times. A delta must say when it begins, and a temporary one must be a period. */
function usablePeriod(slice: DataNode, interpretation: string, store: FeatureStore): Period | undefined {
  const validTime = slice.child("validTime");
  const period = periodOf(validTime, store);
  if (!period || !interpretation.endsWith("DELTA")) return period;
  const isInstant = interpretation === "TEMPDELTA" && validTime?.child()?.child("timePosition") !== undefined;
  if (period.begin > -Infinity && !isInstant) return period;
  const lack = isInstant ? "is an instant and not a period" : "has no begin";
  store.warn(
    validTime ?? slice,
    "time-invalid",
    `the validTime of the ${interpretation} ${lack}, so it applies at no time`,
  );
  return undefined;
}

/** A whole data set has as a rule only a few times, so each store keeps those that it met last. */
const timesByStore = /* @__PURE__ */ new WeakMap<FeatureStore, Map<string, number>>();
const MOST_TIMES = 256;

function timeOf(text: string, store: FeatureStore): number | undefined {
  let times = timesByStore.get(store);
  if (!times || times.size >= MOST_TIMES) timesByStore.set(store, (times = new Map<string, number>()));
  let time = times.get(text);
  if (time === undefined && (time = parseTimePosition(text)?.getTime()) !== undefined) times.set(text, time);
  return time;
}

function numberIn(slice: DataNode, local: string): number {
  const number = Number(childText(slice, local));
  return number >= 0 ? number : -1;
}

/** As in `BASELINE 2/1`. */
export function labelOf({ interpretation, sequence, correction }: TimeSlice): string {
  return interpretation + (sequence < 0 ? "" : ` ${sequence}`) + (correction < 0 ? "" : `/${correction}`);
}

const ALWAYS: Period = { begin: -Infinity, end: Infinity };

/**
 * The time in a `validTime` or a `featureLifetime`. An instant begins a period with no end, and an empty property
 * sets no bounds. Undefined, with a warning, if it cannot be read.
 */
export function periodOf(property: DataNode | undefined, store: FeatureStore): Period | undefined {
  if (!property || (!property.child() && property.href === undefined)) return ALWAYS;
  const time = contentOf(property, store);
  if (!time) return undefined;
  const instant = time.child("timePosition");
  const begin = boundOf(instant ?? time.child("beginPosition") ?? time.child("begin"), -Infinity, store);
  const end = boundOf(time.child("endPosition") ?? time.child("end"), Infinity, store);
  if (begin === undefined || end === undefined) return undefined;
  if (end >= begin) return { begin, end };
  store.warn(time, "time-invalid", "the period ends before it begins, so it applies at no time");
  return undefined;
}

function contentOf(property: DataNode, store: FeatureStore): DataNode | undefined {
  const { href } = property;
  const time = property.child() ?? (href === undefined ? undefined : store.resolve(href, property));
  if (!time) store.warn(property, "time-invalid", `the time ${quote(href ?? "")} is not in the data`);
  return time;
}

/** An unknown end that also has a value is an estimate, and stays open until a correction fixes it. */
function boundOf(holder: DataNode | undefined, unknown: number, store: FeatureStore): number | undefined {
  if (!holder) return unknown;
  const wraps = holder.child() !== undefined || holder.href !== undefined;
  const position = wraps ? contentOf(holder, store)?.child("timePosition") : holder;
  if (!position) return undefined;
  const text = position.text.trim();
  const indeterminate = position.attribute("indeterminatePosition");
  if (text === "" || (unknown > 0 && (indeterminate === "unknown" || indeterminate === "after"))) return unknown;
  const time = timeOf(text, store);
  if (time === undefined)
    store.warn(position, "time-invalid", `${quote(text)} is not a time, so it applies at no time`);
  return time;
}

/** The properties that place a slice among the others of its feature. */
export const SLICE_HEADER: ReadonlySet<string> = new Set([
  "validTime",
  "interpretation",
  "sequenceNumber",
  "correctionNumber",
]);

/** Whether a property is what a slice says of itself, and not of its feature's state. */
export function isBookkeeping({ name: { local } }: DataNode): boolean {
  return SLICE_HEADER.has(local) || local === "timeSliceMetadata" || local === "featureLifetime";
}
