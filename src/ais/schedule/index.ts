export { Calendar, DAY, MINUTE, monthDayAt, WEEKDAYS, weekdayOf } from "./calendar.js";
export type { ScheduleOptions, SpecialDays } from "./calendar.js";
export { overlay, Schedule, type Span } from "./spans.js";
export { isActive, joined, statusKey, StatusRules, strongest, union } from "./status.js";
export type { Activation, Status, StatusSource, StatusSpan } from "./status.js";
export { describeSchedule, parseScheduleText } from "./text.js";
export { monthDayOf, timesheetFrom, type Timesheet } from "./timesheet.js";
