export { Calendar, DAY, MINUTE, monthDayOf, specialDaysFrom } from "./calendar.js";
export type { ScheduleOptions, SpecialDate, SpecialDays } from "./calendar.js";
export { overlay, Schedule, type Span } from "./spans.js";
export { isActive, isRestricted, joined, statusKey, StatusRules, strongest, union } from "./status.js";
export type { Activation, Status, StatusSource, StatusSpan } from "./status.js";
export { Sun } from "./sun.js";
export { describeSchedule, parseScheduleText } from "./text.js";
export { parseTimesheet, timesheetFrom, type Timesheet } from "./timesheet.js";
