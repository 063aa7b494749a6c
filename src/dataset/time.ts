import { AerogmlError, argumentError, quote } from "../diagnostics/index.js";
import type { DataNode } from "../model/index.js";

/** In milliseconds. It includes its begin and excludes its end; what is unknown is infinite. */
export interface Period {
  readonly begin: number;
  readonly end: number;
}

export function covers({ begin, end }: Period, at: number): boolean {
  return begin <= at && at < end;
}

export function overlaps(a: Period, b: Period): boolean {
  return a.begin < b.end && b.begin < a.end;
}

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

/** A feature through time. */
export interface Timeline {
  /** Every slice that no correction has replaced or cancelled. */
  readonly slices: readonly TimeSlice[];
  /** The times at which the state may change, in order. */
  readonly changes: readonly number[];
  /** When the feature's life ends, by all that the data says. */
  readonly endOfLife: number | undefined;
  /** The slice that cancels the feature, if it is left with a state at no time. */
  readonly cancellation: TimeSlice | undefined;
  /**
   * The slices that make the state at a time, in the order in which they apply; none if the feature does not exist.
   * With no time, those of the last state that the data gives it.
   */
  at(time: number | undefined): readonly TimeSlice[];
  /** The property elements that are in force once these slices have applied. */
  propertiesOf(slices: readonly TimeSlice[]): readonly DataNode[];
}

const INSTANT =
  /^(-?\d{4,6})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?)?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?)?$/;

const AIRAC = /^AIRAC ?(\d\d)(\d\d)$/i;
/** In milliseconds. */
export const AIRAC_CYCLE = 28 * 86_400_000;
/** The start of cycle 2001. */
const AIRAC_EPOCH = Date.UTC(2020, 0, 2);

/** The first cycle of a year is the first to begin in it. Most years have 13, and some 14. */
function airacStart(year: number, cycle: number): Date | undefined {
  const first = Math.ceil((Date.UTC(year, 0, 1) - AIRAC_EPOCH) / AIRAC_CYCLE);
  const start = new Date(AIRAC_EPOCH + (first + cycle - 1) * AIRAC_CYCLE);
  return start.getUTCFullYear() === year ? start : undefined;
}

/**
 * Reads a time as every function and flag does. With no zone it is UTC, and a date, month or year means its start.
 * @param text A time in ISO 8601, or an AIRAC cycle such as `AIRAC2613`.
 * @returns Undefined if the text is no such time.
 * @throws `argument-invalid` for what is no string.
 */
export function parseInstant(text: string): Date | undefined {
  if (typeof text !== "string") throw argumentError("parseInstant", "text", "a string", text);
  const cycle = AIRAC.exec(text.trim());
  return cycle ? airacStart(2000 + Number(cycle[1]), Number(cycle[2])) : parseTimePosition(text);
}

/**
 * Reads an ISO 8601 time as GML has it: with no zone it is UTC, `24:00` is the next midnight, and a date, month or
 * year means its start. Undefined if the text is no such time.
 */
export function parseTimePosition(text: string): Date | undefined {
  const found = INSTANT.exec(text.trim());
  if (!found) return undefined;
  const field = (index: number, absent = 0): number => Number(found[index] ?? absent);
  const [month, day, hour, minute, second] = [field(2, 1), field(3, 1), field(4), field(5), field(6)];
  const date = new Date(0);
  date.setUTCFullYear(field(1), month - 1, day);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  const seconds = (hour * 60 + minute) * 60 + second;
  if (minute > 59 || second >= 60 || seconds > 86_400 || field(8) > 14 || field(9) > 59) return undefined;
  const offset = (found[7] === "-" ? -1 : 1) * (field(8) * 60 + field(9)) * 60;
  return new Date(date.getTime() + Math.round((seconds - offset) * 1000));
}

/** A caller's time in milliseconds. Throws `time-invalid` for what is no time. */
export function millisecondsOf(at: Date | string | undefined): number | undefined {
  if (at === undefined || at === null) return undefined;
  const date = typeof at === "string" ? parseInstant(at) : at;
  if (date instanceof Date && !Number.isNaN(date.getTime())) return date.getTime();
  throw new AerogmlError(
    "time-invalid",
    `${quote(String(at))} is not a time such as 2026-01-13T05:00:00Z or AIRAC2613`,
  );
}

/** ISO 8601 in UTC, with milliseconds only where it has some. */
export function timeText(time: number | Date): string {
  return new Date(time).toISOString().replace(".000Z", "Z");
}
