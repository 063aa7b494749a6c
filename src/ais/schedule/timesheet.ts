import { quote } from "../../diagnostics/index.js";
import { DAY_CODES, MINUTE, monthDayOf, SUMMER_DATES } from "./calendar.js";
import { SUN_EVENTS } from "./sun.js";

/** One line of a schedule, with the fields and codes of AIXM 5, whatever the format that it came from. */
export interface Timesheet {
  /** `UTC` or `UTC±n`. Days and dates are counted in it too. */
  readonly timeReference?: string;
  /** `DD-MM`, `SDLST` or `EDLST`: the first day of every year on which a period starts. */
  readonly startDate?: string;
  /** The last such day. */
  readonly endDate?: string;
  /** `MON` to `SUN`, `ANY`, `WORK_DAY`, `HOL`, `BUSY_FRI`, or `BEF_` or `AFT_` a work day or holiday. */
  readonly day?: string;
  /** The day on which the period ends. */
  readonly dayTil?: string;
  /** `HH:MM`. */
  readonly startTime?: string;
  /** `SR` or `SS`; in AIXM 5.2 also `BMCT` or `EECT`, for civil twilight. */
  readonly startEvent?: string;
  /** Minutes after the event. */
  readonly startTimeRelativeEvent?: number;
  /** `EARLIEST` or `LATEST` of the time and the event. */
  readonly startEventInterpretation?: string;
  readonly endTime?: string;
  readonly endEvent?: string;
  readonly endTimeRelativeEvent?: number;
  readonly endEventInterpretation?: string;
  /** With `YES`, the times are one hour earlier in summer time. */
  readonly daylightSavingAdjust?: string;
  /** With `YES`, its periods are taken away from the others of its list. */
  readonly excluded?: string;
}

/** One end of a period. */
export interface TimeOfDay {
  /** Milliseconds after midnight. */
  readonly clock?: number;
  readonly event?: string;
  /** Milliseconds after the event. */
  readonly shift: number;
  readonly takesLatest: boolean;
}

/** A timesheet in numbers. */
export interface ParsedTimesheet {
  /** Of the time reference from UTC, in milliseconds. */
  readonly offset: number;
  /** `MMDD` as a number, or a code of summer time. */
  readonly dates: readonly [number | string, number | string];
  readonly day: string;
  readonly dayTil?: string;
  readonly start: TimeOfDay;
  readonly end: TimeOfDay;
  readonly adjusts: boolean;
  readonly excluded: boolean;
  /** What was filled in by the rule for a missing field. */
  readonly defaults: readonly string[];
  /** What could not be read. The periods are then the widest that the rest allows, and approximate. */
  readonly faults: readonly string[];
  /** Whether a fault leaves no bound at all. */
  readonly unbounded: boolean;
}

const TEXT_FIELDS = [
  ...["timeReference", "startDate", "endDate", "day", "dayTil", "daylightSavingAdjust", "excluded"],
  ...["start", "end"].flatMap((side) => [`${side}Time`, `${side}Event`, `${side}EventInterpretation`]),
];
const MINUTES_IN: Readonly<Record<string, number>> = { HR: 60, MIN: 1, SEC: 1 / 60 };

/** A timesheet from the values of its fields: texts, numbers, booleans, or measures with a unit. */
export function timesheetFrom(valueOf: (field: string) => unknown): Timesheet {
  const fields: Record<string, string | number> = {};
  for (const field of TEXT_FIELDS) {
    const value = valueOf(field) ?? "";
    const text = typeof value === "boolean" ? (value ? "YES" : "NO") : String(value).trim();
    if (text !== "") fields[field] = text;
  }
  for (const field of ["startTimeRelativeEvent", "endTimeRelativeEvent"]) {
    const given = valueOf(field);
    if (given === undefined || given === null) continue;
    const { value, uom }: { value?: unknown; uom?: string } = typeof given === "object" ? given : { value: given };
    fields[field] = Number(value) * MINUTES_IN[uom ?? "MIN"];
  }
  return fields;
}

/** Never fails: what it cannot read is among the result's `faults`. */
export function parseTimesheet(sheet: Timesheet): ParsedTimesheet {
  const defaults: string[] = [];
  const faults: string[] = [];
  let unbounded = false;
  const unreadable = <Value>(field: keyof Timesheet, widest: Value, bounds = true): Value => {
    faults.push(`its ${field} ${quote(String(sheet[field]))} has no known meaning`);
    unbounded ||= !bounds;
    return widest;
  };
  const isYes = (field: "daylightSavingAdjust" | "excluded"): boolean =>
    sheet[field] === "YES" || ((sheet[field] ?? "NO") !== "NO" && unreadable(field, false, field === "excluded"));
  const timeOfDay = (side: "start" | "end"): TimeOfDay => {
    const [time, event, rule] = [sheet[`${side}Time`], sheet[`${side}Event`], sheet[`${side}EventInterpretation`]];
    const clock = time === undefined ? undefined : (clockOf(time) ?? unreadable(`${side}Time`, 0, false));
    const shift = (sheet[`${side}TimeRelativeEvent`] ?? 0) * MINUTE;
    if (event !== undefined && !SUN_EVENTS.has(event)) unreadable(`${side}Event`, 0, false);
    if (!(Math.abs(shift) <= 1440 * MINUTE)) unreadable(`${side}TimeRelativeEvent`, 0, false);
    if (time === undefined && event === undefined) {
      faults.push(`it has no ${side}Time and no ${side}Event`);
      return { clock: side === "start" ? 0 : 1440 * MINUTE, shift: 0, takesLatest: false };
    }
    const isRuled = rule === "EARLIEST" || rule === "LATEST";
    if (time && event && !isRuled) faults.push(`it does not say whether ${side}Time or ${side}Event counts`);
    return { clock, event, shift, takesLatest: isRuled ? rule === "LATEST" : side === "end" };
  };

  const [first, last] = (["startDate", "endDate"] as const).map((field) => {
    const text = sheet[field];
    return text === undefined || SUMMER_DATES.includes(text)
      ? text
      : (monthDayOf(text) ?? unreadable(field, undefined));
  });
  if (!sheet.startDate !== !sheet.endDate) faults.push("it has only one of startDate and endDate");
  const dates = first === undefined || last === undefined ? ([101, 1231] as const) : ([first, last] as const);
  if (!sheet.timeReference) defaults.push("it has no timeReference, so UTC is taken");
  if (!sheet.day) defaults.push("it has no day, so every day is taken");
  const day = DAY_CODES.has(sheet.day ?? "ANY") ? (sheet.day ?? "ANY") : unreadable("day", "ANY");
  const dayTil = DAY_CODES.has(sheet.dayTil ?? "ANY") ? sheet.dayTil : unreadable("dayTil", undefined, false);
  const [start, end] = [timeOfDay("start"), timeOfDay("end")];
  // Round the clock on every day is the same in any zone and season.
  const isAlways =
    day === "ANY" && (dayTil ?? day) === day && dates[0] === 101 && dates[1] === 1231 && isWholeDay(start, end);
  const offset = offsetOf(sheet.timeReference ?? "UTC") ?? (isAlways ? 0 : unreadable("timeReference", 0, false));
  const [adjusts, excluded] = [!isAlways && isYes("daylightSavingAdjust"), isYes("excluded")];
  return { offset, dates, day, dayTil, start, end, adjusts, excluded, defaults, faults, unbounded };
}

export function isWholeDay(start: TimeOfDay, end: TimeOfDay): boolean {
  return !start.event && !end.event && start.clock === 0 && (end.clock ?? 0) % (1440 * MINUTE) === 0;
}

function clockOf(text: string): number | undefined {
  const found = /^(\d\d?):?([0-5]\d)(?::00)?$/.exec(text);
  const minutes = found ? Number(found[1]) * 60 + Number(found[2]) : NaN;
  return minutes <= 1440 ? minutes * MINUTE : undefined;
}

function offsetOf(reference: string): number | undefined {
  const found = /^UTC(?:([+-])(0?\d|1[0-4])(?::([0-5]\d))?)?$/.exec(reference);
  if (!found) return undefined;
  return (found[1] === "-" ? -MINUTE : MINUTE) * (Number(found[2] ?? 0) * 60 + Number(found[3] ?? 0));
}
