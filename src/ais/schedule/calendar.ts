import { AerogmlError, quote } from "../../diagnostics/index.js";

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const WEEKDAYS: readonly string[] = ["MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"];
export const SUMMER_DATES: readonly string[] = ["SDLST", "EDLST"];

/** The codes that need no list of holidays, each with its days of the week, Monday being 0. */
export const WEEK_CODES: ReadonlyMap<string, readonly number[]> = new Map([
  ...WEEKDAYS.map((code, i): [string, number[]] => [code, [i]]),
  ["ANY", [0, 1, 2, 3, 4, 5, 6]],
  ["MON_FRI", [0, 1, 2, 3, 4]],
  ["SUN_THU", [6, 0, 1, 2, 3]],
  ["SAT_WED", [5, 6, 0, 1, 2]],
  ["SAT_THU", [5, 6, 0, 1, 2, 3]],
]);

export const DAY_CODES: ReadonlySet<string> = new Set([
  ...WEEK_CODES.keys(),
  ...["WORK_DAY", "BEF_WORK_DAY", "AFT_WORK_DAY", "HOL", "BEF_HOL", "AFT_HOL", "BUSY_FRI"],
]);

/** What schedules need, and the data may lack. */
export interface ScheduleOptions {
  /** An IANA name such as `Europe/London`. It says when summer time is. */
  readonly timeZone?: string;
  /** Days as in `2026-12-25`, besides the data's own. An empty list says that there are none. */
  readonly holidays?: readonly (string | Date)[];
}

/** Whether a day, counted from 1970, is special. A test is missing where the data names no such days. */
export type SpecialDays = Partial<Record<"HOL" | "BUSY_FRI", (day: number) => boolean>>;

/** True, false, or the reason why it is not known. */
export type Answer = boolean | string;

const NO_HOLIDAYS = "the holidays are not known";
export const NO_TIME_ZONE = "the time zone is not known, and so neither is summer time";

/** Monday is 0. */
function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

/** `MMDD` as a number. */
function monthDayAt(day: number): number {
  const date = new Date(day * DAY);
  return (date.getUTCMonth() + 1) * 100 + date.getUTCDate();
}

/** `DD-MM` as the number `MMDD`; undefined if no year has that day. */
export function monthDayOf(text: string): number | undefined {
  const [day, month] = (/^(\d\d)-(\d\d)$/.exec(text) ?? []).slice(1).map(Number);
  return new Date(Date.UTC(2000, month - 1, day)).getUTCMonth() === month - 1 ? month * 100 + day : undefined;
}

/** A holiday or the like, as the data gives it. */
export interface SpecialDate {
  /** `HOL` or `BUSY_FRI`. */
  readonly type: string;
  /** `DD-MM`, or a day of every week. */
  readonly day: string;
  /** With none, it is in every year. */
  readonly year?: string;
  /** Counted from 1970, for one that is abolished. */
  readonly lastDay?: number;
}

/** Dates that name no day are left out. */
export function specialDaysFrom(dates: readonly SpecialDate[]): SpecialDays {
  const days: SpecialDays = {};
  for (const type of ["HOL", "BUSY_FRI"] as const) {
    const own = dates
      .map((date) => ({ ...date, monthDay: monthDayOf(date.day), weekdays: WEEK_CODES.get(date.day) }))
      .filter((date) => date.type === type && (date.monthDay ?? date.weekdays));
    if (own.length === 0) continue;
    days[type] = (day) => {
      const [today, thisYear] = [monthDayAt(day), new Date(day * DAY).getUTCFullYear()];
      return own.some(
        ({ monthDay, weekdays, year = thisYear, lastDay = Infinity }) =>
          (monthDay === today || weekdays?.includes(weekdayOf(day))) && Number(year) === thisYear && day <= lastDay,
      );
    };
  }
  return days;
}

/** The moments of a year at which the clocks change, and whether it starts in summer time. */
interface ClockChanges {
  readonly startsInSummer: boolean;
  readonly changes: readonly { readonly time: number; readonly localDay: number; readonly toSummer: boolean }[];
}

/** The caller's holidays and summer time. Days are counted from 1970. */
export class Calendar {
  readonly #holidays: ReadonlySet<number> | undefined;
  readonly #zone: Intl.DateTimeFormat | undefined;
  readonly #years = new Map<number, ClockChanges>();

  /** Throws `query-invalid` for a zone or a day that does not exist. */
  constructor({ timeZone, holidays }: ScheduleOptions = {}) {
    if (holidays && !Array.isArray(holidays)) throw new AerogmlError("query-invalid", "holidays must be an array");
    this.#holidays = holidays ? new Set(holidays.map(dayOf)) : undefined;
    try {
      this.#zone = timeZone ? new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }) : undefined;
    } catch {
      throw new AerogmlError("query-invalid", `${quote(String(timeZone))} is not a time zone such as Europe/London`);
    }
  }

  get hasZone(): boolean {
    return this.#zone !== undefined;
  }

  /** Whether a day is one of those that a code of `DAY_CODES` stands for. */
  isDay(code: string, day: number, special: SpecialDays): Answer {
    const weekdays = WEEK_CODES.get(code);
    if (weekdays) return weekdays.includes(weekdayOf(day));
    if (code === "BUSY_FRI")
      return special.BUSY_FRI?.(day) ?? (weekdayOf(day) === 4 && "the busy Fridays are not known");
    const meant = day + (code.startsWith("BEF_") ? 1 : code.startsWith("AFT_") ? -1 : 0);
    const wantsHoliday = code.endsWith("HOL");
    if (!wantsHoliday && weekdayOf(meant) > 4) return false;
    if (!this.#holidays && !special.HOL) return NO_HOLIDAYS;
    return wantsHoliday === (this.#holidays?.has(meant) || special.HOL?.(meant) || false);
  }

  /** Whether a day is in a yearly range, which includes its ends and may wrap the new year. */
  isBetween(dates: readonly [number | string, number | string], day: number): Answer {
    if (dates[0] === 101 && dates[1] === 1231) return true;
    if (!this.#zone && dates.some((date) => typeof date === "string")) return NO_TIME_ZONE;
    const [first, last] = dates.map((date) => (typeof date === "number" ? date : this.#changeDate(date, day)));
    // In a zone with no summer time it is always winter.
    if (first === undefined || last === undefined) return dates[0] !== "SDLST" && dates[1] !== "EDLST";
    const date = monthDayAt(day);
    return first <= last ? first <= date && date <= last : first <= date || date <= last;
  }

  /** False if there is no zone. */
  isSummer(time: number): boolean {
    const { startsInSummer, changes } = this.#changesAround(time);
    return changes.findLast((change) => change.time <= time)?.toSummer ?? startsInSummer;
  }

  #changeDate(code: string, day: number): number | undefined {
    const change = this.#changesAround(day * DAY).changes.find(({ toSummer }) => toSummer === (code === "SDLST"));
    return change && monthDayAt(change.localDay);
  }

  #changesAround(time: number): ClockChanges {
    const year = new Date(time).getUTCFullYear();
    let known = this.#years.get(year);
    if (!known) this.#years.set(year, (known = this.#findChanges(year)));
    return known;
  }

  #findChanges(year: number): ClockChanges {
    const months = Array.from({ length: 13 }, (_, month) => Date.UTC(year, month));
    const offsets = months.map((time) => this.#offsetAt(time));
    const winter = Math.min(...offsets);
    const changes = months.slice(1).flatMap((end, i) => {
      if (offsets[i] === offsets[i + 1]) return [];
      let [before, time] = [months[i], end];
      while (time - before > MINUTE) {
        const middle = before + Math.floor((time - before) / 2 / MINUTE) * MINUTE;
        if (this.#offsetAt(middle) === offsets[i]) before = middle;
        else time = middle;
      }
      return { time, localDay: Math.floor((time + winter) / DAY), toSummer: offsets[i + 1] > winter };
    });
    return { startsInSummer: offsets[0] > winter, changes };
  }

  #offsetAt(time: number): number {
    const found = /GMT([+−-])(\d+):(\d+)/.exec(this.#zone?.format(time) ?? "");
    return found ? (found[1] === "+" ? 1 : -1) * (Number(found[2]) * HOUR + Number(found[3]) * MINUTE) : 0;
  }
}

function dayOf(holiday: string | Date): number {
  const text = holiday instanceof Date ? holiday.toJSON()?.slice(0, 10) : String(holiday).trim();
  const date = new Date(`${text}T00:00:00Z`);
  if (text && date.toJSON()?.slice(0, 10) === text) return date.getTime() / DAY;
  throw new AerogmlError("query-invalid", `the holiday ${quote(String(holiday))} is not a day such as 2026-12-25`);
}
