import type { DataNode } from "../../model/index.js";
import { childText } from "../nodes.js";
import { periodOf, type Period } from "./period.js";

/** What a time slice says of itself. */
export interface TimeSlice {
  readonly node: DataNode;
  /** As written; `BASELINE` if it has none. */
  readonly interpretation: string;
  /** -1 if it has none. */
  readonly sequence: number;
  /** -1 if it has none, so that a numbered correction replaces it. */
  readonly correction: number;
  /** Undefined if it cancels its sequence, or its time cannot be read. */
  readonly period: Period | undefined;
  readonly cancels: boolean;
  /** Equal for a slice and its corrections. Slices with no sequence number are told apart by their time. */
  readonly series: string;
}

/** The time slices of one feature element, in the file's order. */
export function slicesOf(feature: DataNode): TimeSlice[] {
  return feature.childrenNamed("timeSlice").flatMap((holder) => holder.children.map(readSlice));
}

function readSlice(node: DataNode): TimeSlice {
  const interpretation = childText(node, "interpretation") ?? "BASELINE";
  const sequence = numberIn(node, "sequenceNumber");
  const validTime = node.child("validTime");
  const cancels = validTime?.attribute("nilReason")?.trim() === "inapplicable" && !validTime.child();
  const period = cancels ? undefined : periodOf(validTime);
  const number = sequence < 0 ? "" : ` ${sequence}`;
  const time = sequence < 0 || interpretation === "SNAPSHOT" ? ` ${period?.begin} ${period?.end}` : "";
  const series = interpretation + number + time;
  return { node, interpretation, sequence, correction: numberIn(node, "correctionNumber"), period, cancels, series };
}

function numberIn(slice: DataNode, local: string): number {
  const number = Number(childText(slice, local));
  return number >= 0 ? number : -1;
}

/** As in `BASELINE 2/1`. */
export function labelOf({ interpretation, sequence, correction }: TimeSlice): string {
  return interpretation + (sequence < 0 ? "" : ` ${sequence}`) + (correction < 0 ? "" : `/${correction}`);
}
