import { childText, type FeatureStore, type Period, type TimeSlice } from "../../dataset/index.js";
import type { DataNode } from "../../model/index.js";
import { periodOf } from "./period.js";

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

function numberIn(slice: DataNode, local: string): number {
  const number = Number(childText(slice, local));
  return number >= 0 ? number : -1;
}

/** As in `BASELINE 2/1`. */
export function labelOf({ interpretation, sequence, correction }: TimeSlice): string {
  return interpretation + (sequence < 0 ? "" : ` ${sequence}`) + (correction < 0 ? "" : `/${correction}`);
}
