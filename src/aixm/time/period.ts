import { parseTimePosition, type FeatureStore, type Period } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import type { DataNode } from "../../model/index.js";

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
  const time = parseTimePosition(text)?.getTime();
  if (time === undefined)
    store.warn(position, "time-invalid", `${quote(text)} is not a time, so it applies at no time`);
  return time;
}
