import { quote } from "../../diagnostics/index.js";
import { resolveHref, type DataNode } from "../../model/index.js";
import { parseInstant } from "./instant.js";

/** In milliseconds. It includes its begin and excludes its end; what is unknown is infinite. */
export interface Period {
  readonly begin: number;
  readonly end: number;
}

const ALWAYS: Period = { begin: -Infinity, end: Infinity };

export function covers({ begin, end }: Period, at: number): boolean {
  return begin <= at && at < end;
}

/**
 * The time in a `validTime` or a `featureLifetime`. An instant begins a period with no end, and an empty property
 * sets no bounds. Undefined, with a warning, if it cannot be read.
 */
export function periodOf(property: DataNode | undefined): Period | undefined {
  if (!property || (!property.child() && property.href === undefined)) return ALWAYS;
  const time = contentOf(property);
  if (!time) return undefined;
  const instant = time.child("timePosition");
  const begin = boundOf(instant ?? time.child("beginPosition") ?? time.child("begin"), -Infinity);
  const end = boundOf(time.child("endPosition") ?? time.child("end"), Infinity);
  if (begin === undefined || end === undefined) return undefined;
  if (end >= begin) return { begin, end };
  time.report("time-invalid", "the period ends before it begins, so it applies at no time");
  return undefined;
}

function contentOf(property: DataNode): DataNode | undefined {
  const { href } = property;
  const time = property.child() ?? (href === undefined ? undefined : resolveHref(href, property));
  if (!time) property.report("time-invalid", `the time ${quote(href ?? "")} is not in the data`);
  return time;
}

/** An unknown end that also has a value is an estimate, and stays open until a correction fixes it. */
function boundOf(holder: DataNode | undefined, unknown: number): number | undefined {
  if (!holder) return unknown;
  const wraps = holder.child() !== undefined || holder.href !== undefined;
  const position = wraps ? contentOf(holder)?.child("timePosition") : holder;
  if (!position) return undefined;
  const text = position.text.trim();
  const indeterminate = position.attribute("indeterminatePosition");
  if (text === "" || (unknown > 0 && (indeterminate === "unknown" || indeterminate === "after"))) return unknown;
  const time = parseInstant(text)?.getTime();
  if (time === undefined) position.report("time-invalid", `${quote(text)} is not a time, so it applies at no time`);
  return time;
}
