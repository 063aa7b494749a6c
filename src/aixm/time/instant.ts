import { AerogmlError, quote } from "../../diagnostics/index.js";

const INSTANT =
  /^(-?\d{4,6})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?)?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?)?$/;

/**
 * Reads an ISO 8601 time as GML has it: with no zone it is UTC, `24:00` is the next midnight, and a date, month or
 * year means its start. Undefined if the text is no such time.
 */
export function parseInstant(text: string): Date | undefined {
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
  if (at === undefined) return undefined;
  const date = typeof at === "string" ? parseInstant(at) : at;
  if (date instanceof Date && !Number.isNaN(date.getTime())) return date.getTime();
  throw new AerogmlError("time-invalid", `${quote(String(at))} is not a time such as 2026-01-13T05:00:00Z`);
}
