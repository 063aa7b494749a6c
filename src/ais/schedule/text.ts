import { argumentError } from "../../diagnostics/index.js";
import { DataObject } from "../../model/index.js";
import { monthDayOf, WEEK_CODES, WEEKDAYS } from "./calendar.js";
import { isWholeDay, parseTimesheet, timesheetFrom, type Timesheet } from "./timesheet.js";

const MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];

/**
 * Timesheets as the text of a NOTAM: `MON-FRI 0800-1600`, `SR-SS`, `FRI 1100-SUN 1800`. No timesheets are `H24`.
 * The times of summer stand in brackets, as in an AIP.
 *
 * @param timesheets Those of an activation, the `Timesheet` objects of AIXM 5, or plain objects with their fields.
 * @throws `argument-invalid` if it is not an array of objects.
 * @example
 * ```ts
 * import { describeSchedule } from "aerogml";
 *
 * const days = ["MON", "TUE", "WED", "THU", "FRI"];
 * console.log(describeSchedule(days.map((day) => ({ day, startTime: "08:00", endTime: "16:00" }))));
 * ```
 */
export function describeSchedule(timesheets: readonly (Timesheet | DataObject | null)[]): string {
  if (!Array.isArray(timesheets) || timesheets.some((each) => typeof each !== "object"))
    throw argumentError("describeSchedule", "timesheets", "an array of timesheets", timesheets);
  const sheets = timesheets.flatMap((each: Record<string, unknown> | null) =>
    each ? timesheetFrom((field) => (each instanceof DataObject ? each.get(field) : each[field])) : [],
  );
  const [held, excluded] = [false, true].map((wanted) =>
    describeAll(
      sheets.filter((sheet) => (sheet.excluded === "YES") === wanted),
      wanted,
    ),
  );
  return `${held || "H24"}${excluded && ` EXC ${excluded}`}`;
}

/** Joins the hours of equal days, and then the days of equal hours. */
function describeAll(sheets: readonly Timesheet[], isExclusion: boolean): string {
  const lines = sheets.map((sheet) => {
    const { day = "ANY", dayTil = day, timeReference = "UTC" } = sheet;
    const { start, end } = parseTimesheet(sheet);
    const spansDays =
      dayTil !== day || (day !== "ANY" && !!sheet.dayTil && (end.clock ?? Infinity) <= (start.clock ?? 0));
    const range = (hours: number): string =>
      `${timeText(sheet, "start", hours)}-${spansDays ? `${dayTil} ` : ""}${timeText(sheet, "end", hours)}`;
    const summer = sheet.daylightSavingAdjust === "YES" && range(1) !== range(0) ? ` (${range(1)})` : "";
    const isWhole = !spansDays && isWholeDay(start, end) && (sheet.startTime ?? sheet.endTime) !== undefined;
    const hours = isWhole ? (isExclusion ? "" : "H24") : range(0) + summer;
    const zone = timeReference === "UTC" ? "" : timeReference;
    return { dates: datesText(sheet), days: [day], hours: [hours], zone, alone: spansDays ? day : "" };
  });
  type Line = (typeof lines)[number];
  const join = (all: readonly Line[], same: "days" | "hours", other: "days" | "hours"): Line[] => {
    const groups = new Map<string, Line>();
    for (const line of all) {
      const key = JSON.stringify([line.dates, line.zone, line.alone, line[same]]);
      groups.set(key, { ...line, [other]: [...new Set([...(groups.get(key)?.[other] ?? []), ...line[other]])] });
    }
    return [...groups.values()];
  };
  return join(join(lines, "days", "hours"), "hours", "days")
    .map(({ dates, days, hours, zone }) => {
      const isDaily = days.includes("ANY") || WEEKDAYS.every((day) => days.includes(day));
      const daily = !dates && /^\d/.test(hours[0]) ? "DAILY" : "";
      return [dates, isDaily ? daily : daysText(days), ...hours, zone].filter(Boolean).join(" ") || "H24";
    })
    .join(", ");
}

function timeText(sheet: Timesheet, side: "start" | "end", hoursEarlier: number): string {
  const [time, event, shift] = [sheet[`${side}Time`], sheet[`${side}Event`], sheet[`${side}TimeRelativeEvent`]];
  const clock = time?.replace(/^(\d\d):(\d\d)$/, (_, hours: string, minutes: string) => {
    const hour = hoursEarlier ? (Number(hours) + 24 - hoursEarlier) % 24 : Number(hours);
    return String(side === "end" && hour === 0 && minutes === "00" ? 24 : hour).padStart(2, "0") + minutes;
  });
  const sun = event && event + (shift ? ` ${shift < 0 ? "MINUS" : "PLUS"}${Math.abs(shift)}` : "");
  return clock && sun ? `${sheet[`${side}EventInterpretation`] ?? "EITHER"}(${clock}, ${sun})` : (clock ?? sun ?? "?");
}

function datesText({ startDate, endDate }: Timesheet): string {
  if ((startDate ?? "01-01") === "01-01" && (endDate ?? "31-12") === "31-12") return "";
  const [first, last] = [startDate, endDate].map((date = "?") =>
    monthDayOf(date) ? `${MONTHS[Number(date.slice(3)) - 1]} ${date.slice(0, 2)}` : date,
  );
  return first === last
    ? first
    : `${first}-${first.slice(0, 4) === last.slice(0, 4) && first < last ? last.slice(4) : last}`;
}

function daysText(days: readonly string[]): string {
  const given = new Set(days.flatMap((day) => WEEK_CODES.get(day) ?? []));
  const runs: number[][] = [];
  for (const day of [...given].sort()) {
    if (given.has(day - 1)) runs[runs.length - 1].push(day);
    else runs.push([day]);
  }
  const named = runs.map((run) => run.map((day) => WEEKDAYS[day]));
  const weekdays = named.map((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join(" ")));
  return [...weekdays, ...days.filter((day) => !WEEK_CODES.has(day))].join(" ");
}

const WEEKDAY = `(${WEEKDAYS.join("|")})`;
const MONTH = `(${MONTHS.join("|")})`;
const TIME = String.raw`(\d{4}|S[RS](?: ?(?:MINUS|PLUS) ?\d+)?)`;

/** The timesheets that the text of a NOTAM's item D stands for; undefined unless all of it is understood. */
export function parseScheduleText(text: string): Timesheet[] | undefined {
  const sheets: Timesheet[] = [];
  let rest = text
    .toUpperCase()
    .replace(/[\s,;.]+|\bAND\b/g, " ")
    .replace(/ *- */g, "-")
    .trim();
  let days: Timesheet[] = [];
  let [month, excluded, used] = ["", "NO", true];
  const take = (pattern: string): string[] | undefined => {
    const found = new RegExp(`^(?:${pattern})(?: +|$)`).exec(rest);
    rest = rest.slice(found?.[0].length);
    return found?.slice(1);
  };
  const addDays = (more: Timesheet[]): void => {
    [days, used] = [used ? more : [...days, ...more], false];
  };
  const addHours = (from: string, until: string): void => {
    const hours = { timeReference: "UTC", day: "ANY", ...timeFields("start", from), ...timeFields("end", until) };
    for (const day of days.length > 0 ? days : [{}]) sheets.push({ ...hours, ...day, excluded });
    used = true;
  };
  const dateOf = (day: string, name = month): string =>
    `${day.padStart(2, "0")}-${String(MONTHS.indexOf((month = name)) + 1).padStart(2, "0")}`;
  while (rest !== "") {
    let found: string[] | undefined;
    if (take("DAILY|DLY|EVERY DAY")) addDays([]);
    else if (take("EXC|EXCEPT")) excluded = "YES";
    else if ((found = take(`${WEEKDAY} ${TIME}-${WEEKDAY} ${TIME}`))) {
      if (!used) return undefined;
      days = [{ day: found[0], dayTil: found[2] }];
      addHours(found[1], found[3]);
    } else if ((found = take(`${TIME}-${TIME}`))) addHours(found[0], found[1]);
    else if ((found = take("(H24|HJ|HN)")))
      addHours(
        ...((found[0] === "H24" ? ["0000", "2400"] : found[0] === "HJ" ? ["SR", "SS"] : ["SS", "SR"]) as [
          string,
          string,
        ]),
      );
    else if ((found = take(`${WEEKDAY}(?:-${WEEKDAY})?`))) {
      const [first, last] = [found[0], found[1] ?? found[0]].map((day) => WEEKDAYS.indexOf(day));
      addDays(Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, i) => ({ day: WEEKDAYS[(first + i) % 7] })));
    } else if ((found = take(String.raw`(?:${MONTH} )?(\d\d?)(?:-(?:${MONTH} )?(\d\d?))?`)))
      addDays([{ startDate: dateOf(found[1], found[0]), endDate: dateOf(found[3] ?? found[1], found[2]) }]);
    else return undefined;
    // Dates with weekdays may mean either all of them or what they share.
    if (days.some(({ day }) => day) && days.some(({ startDate }) => startDate)) return undefined;
  }
  if (!used && excluded === "NO") return undefined;
  if (!used) addHours("0000", "2400");
  return sheets.length > 0 && sheets.every((sheet) => parseTimesheet(sheet).faults.length === 0) ? sheets : undefined;
}

function timeFields(side: "start" | "end", text: string): Timesheet {
  if (/^\d/.test(text)) return { [`${side}Time`]: `${text.slice(0, 2)}:${text.slice(2)}` };
  const minutes = Number(/\d+/.exec(text)?.[0] ?? 0) * (text.includes("MINUS") ? -1 : 1);
  return { [`${side}Event`]: text.slice(0, 2), [`${side}TimeRelativeEvent`]: minutes };
}
