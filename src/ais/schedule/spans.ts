import { DAY, HOUR, NO_TIME_ZONE, WEEK_CODES, type Answer, type Calendar, type SpecialDays } from "./calendar.js";
import { SUN_EVENTS, type Sun, type SunTime } from "./sun.js";
import { parseTimesheet, type ParsedTimesheet, type TimeOfDay, type Timesheet } from "./timesheet.js";

/** A stretch of time in milliseconds, with its begin and without its end. */
export interface Span {
  readonly begin: number;
  readonly end: number;
  /** Why the schedule only may hold then. */
  readonly doubt?: string;
}

/** What timesheets are evaluated with. */
export interface Surroundings {
  readonly calendar: Calendar;
  /** Undefined if the feature has no place. */
  sun(): Sun | undefined;
}

/** The times at which something holds. */
export class Schedule {
  readonly sheets: readonly ParsedTimesheet[];

  /** With no timesheets it always holds. `unknown` says why the hours cannot be told, whatever the timesheets say. */
  constructor(
    timesheets: readonly Timesheet[],
    readonly specialDays: () => SpecialDays = () => ({}),
    readonly unknown?: string,
  ) {
    this.sheets = timesheets.map(parseTimesheet);
  }

  /** When it holds or may hold, in order, and cut to the window. */
  spans(from: number, until: number, surroundings: Surroundings): Span[] {
    const always = [{ begin: from, end: until, doubt: this.unknown }];
    if (this.unknown || this.sheets.length === 0) return always;
    const spansOf = (excluded: boolean): Span[] =>
      this.sheets
        .filter((sheet) => sheet.excluded === excluded)
        .flatMap((sheet) => new SheetPeriods(sheet, this.specialDays, surroundings).within(from, until));
    return subtract(this.sheets.every((sheet) => sheet.excluded) ? always : spansOf(false), spansOf(true));
  }
}

/** An end this little before the start was probably meant to follow it, as in `1600-SS` in winter. */
const NEAR_MISS = 4 * HOUR;
const YEAR_DAYS = 370;

/** The periods of one timesheet. Days are counted from 1970 in its time reference. */
class SheetPeriods {
  constructor(
    private readonly sheet: ParsedTimesheet,
    private readonly specialDays: () => SpecialDays,
    private readonly surroundings: Surroundings,
  ) {}

  within(from: number, until: number): Span[] {
    const { sheet } = this;
    const fault = sheet.faults.length > 0 ? `a timesheet cannot be read: ${sheet.faults[0]}` : undefined;
    if (sheet.unbounded) return [{ begin: from, end: until, doubt: fault }];
    const spans: Span[] = [];
    const last = Math.floor((until + sheet.offset) / DAY) + (sheet.start.event ? 2 : 1);
    const first = Math.floor((from + sheet.offset) / DAY) - this.#longestDays - 2;
    for (let day = last; day >= first; day--) {
      const isDay = this.#isDay(sheet.day, day);
      const inSeason = isDay && this.surroundings.calendar.isBetween(sheet.dates, day);
      if (!inSeason) continue;
      const periods = this.#startingOn(day);
      // No period that starts earlier ends later.
      if (periods.length > 0 && periods.every(({ end }) => end <= from)) break;
      for (const span of periods) {
        const [begin, end] = [Math.max(span.begin, from), Math.min(span.end, until)];
        if (begin < end) spans.push({ begin, end, doubt: fault ?? doubtIn(isDay) ?? doubtIn(inSeason) ?? span.doubt });
      }
    }
    return spans;
  }

  get #longestDays(): number {
    const { dayTil = "ANY" } = this.sheet;
    return dayTil === "ANY" ? 1 : WEEK_CODES.has(dayTil) ? 7 : dayTil.endsWith("WORK_DAY") ? 31 : YEAR_DAYS;
  }

  #isDay(code: string, day: number): Answer {
    return this.surroundings.calendar.isDay(code, day, WEEK_CODES.has(code) ? {} : this.specialDays());
  }

  #startingOn(day: number): Span[] {
    const { start, end, adjusts, excluded, offset, dayTil } = this.sheet;
    const { calendar } = this.surroundings;
    if ((start.event || end.event) && !this.surroundings.sun()) {
      const days = dayTil ? Math.min(this.#longestDays, 7) + 1 : 2;
      const doubt = "the feature has no position, so sunrise and sunset are not known";
      return [{ begin: (day - 0.5) * DAY - offset, end: (day + days) * DAY - offset, doubt }];
    }
    if (!adjusts || calendar.hasZone || (start.clock ?? end.clock) === undefined)
      return this.#period(day, (time) => adjusts && calendar.isSummer(time));
    const seasons = [...this.#period(day, () => true), ...this.#period(day, () => false)];
    const either = seasons.map((span) => ({ ...span, doubt: NO_TIME_ZONE }));
    // What is taken away in both seasons is taken away for certain.
    return excluded && seasons.length === 2 ? [...either, { ...seasons[1], end: seasons[0].end }] : either;
  }

  #period(day: number, isSummer: (time: number) => boolean): Span[] {
    const { start, end, dayTil } = this.sheet;
    const [opens, closes] = [start, end].map(({ event }) => SUN_EVENTS.get(event ?? "")?.rising);
    const begin = this.#moment(start, day, isSummer);
    if (!dayTil && begin.stays === (opens ? "down" : "up") && closes === undefined) return [];
    // A day ends on the day of its sunrise and a night on the next, even where the sun leaves them no length.
    const isPaired = opens !== undefined && closes === !opens;
    const first = isPaired ? day + Number(closes) : (opens ?? closes) === undefined ? day : day - 1;
    let doubt: string | undefined;
    for (let endDay = first; endDay <= day + this.#longestDays + 1; endDay++) {
      const isDay = dayTil ? this.#isDay(dayTil, endDay) : true;
      if (!isDay) continue;
      const { time, stays } = this.#moment(end, endDay, isSummer);
      if (!dayTil && endDay >= day && stays === (closes ? "up" : "down") && opens === undefined) return [];
      // By the clock alone, the hour that summer time skips must not turn a short period into a whole day.
      const follows =
        first === day && !isPaired ? (endDay - day) * DAY + (end.clock ?? 0) > (start.clock ?? 0) : time > begin.time;
      if (isPaired || follows) return [{ begin: begin.time, end: time, doubt: doubt ?? doubtIn(isDay) }];
      if (!dayTil && (opens === undefined) !== (closes === undefined) && begin.time - time < NEAR_MISS)
        doubt = "the sun puts the end of a period just before its start";
    }
    return [
      { begin: begin.time, end: begin.time + this.#longestDays * DAY, doubt: `no ${dayTil} follows to end a period` },
    ];
  }

  #moment({ clock, event, shift, takesLatest }: TimeOfDay, day: number, isSummer: (time: number) => boolean): SunTime {
    const midnight = day * DAY - this.sheet.offset;
    const inWinter = midnight + (clock ?? 0);
    const byClock = clock !== undefined && isSummer(inWinter) ? inWinter - HOUR : inWinter;
    const sun = event ? this.surroundings.sun()?.timeOf(event, midnight + 12 * HOUR) : undefined;
    if (!sun) return { time: byClock };
    const bySun = sun.stays ? sun : { time: sun.time + shift };
    return clock === undefined || bySun.time > byClock === takesLatest ? bySun : { time: byClock };
  }
}

function doubtIn(answer: Answer): string | undefined {
  return typeof answer === "string" ? answer : undefined;
}

/** The union of `included` less that of `excluded`. What only may be excluded stays, in doubt. */
function subtract(included: readonly Span[], excluded: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const { begin, end, holding } of overlay([included, excluded])) {
    const [giver, taker] = holding;
    if (!giver || (taker && !taker.doubt)) continue;
    const doubt = giver.doubt ?? taker?.doubt;
    const last = result.at(-1);
    if (last?.end === begin && last.doubt === doubt) result[result.length - 1] = { ...last, end };
    else result.push({ begin, end, doubt });
  }
  return result;
}

/** Cuts time wherever a span begins or ends. Each piece has a span of each list that covers it, a certain one if any. */
export function overlay(
  lists: readonly (readonly Span[])[],
): { readonly begin: number; readonly end: number; readonly holding: (Span | undefined)[] }[] {
  const cuts = new Set<number>();
  for (const list of lists) for (const { begin, end } of list) cuts.add(begin).add(end);
  const times = Float64Array.from(cuts).sort();
  const places = new Map<number, number>();
  times.forEach((time, i) => places.set(time, i));
  const pieces = Array.from(times.subarray(1), (end, i) => ({ begin: times[i], end, holding: [] as Span[] }));
  lists.forEach((list, owner) => {
    for (const span of list) {
      for (let i = places.get(span.begin) ?? 0; times[i] < span.end; i++) {
        const { holding } = pieces[i];
        if (!holding[owner] || !span.doubt) holding[owner] = span;
      }
    }
  });
  return pieces;
}
