import type { CodeTable } from "./table.js";

export const SCHEDULE_CODES = {
  "timesheet-unreadable": {
    cause:
      "A field of a timesheet is missing or has no known meaning. Its periods are the widest that the rest allows, and approximate.",
    cure: "Write days, dates and times with the codes of AIXM, as in `MON`, `24-12` and `08:00`.",
  },
  "timesheet-incomplete": {
    cause: "A timesheet has no time reference or no day. UTC, or every day, is taken.",
    cure: "Add `timeReference` and `day`.",
  },
  "timesheet-ambiguous": {
    cause:
      "A NOTAM excludes whole days from one date until the next, with `dayTil`. That is read as one day, and not as two.",
    cure: "To exclude one day, give it as both dates.",
  },
  "timetable-unknown": {
    cause:
      "A timetable of AIXM 4.5 or OFMX has no fixed hours, as with `HX`. It counts as always in force, and approximate.",
    cure: "Read its remark. Timesheets are evaluated under the code `TIMSH`.",
  },
  "special-date-unreadable": {
    cause: "A special date names no day that exists. It is left out of the holidays.",
    cure: "Write its day as in `25-12`.",
  },
  "notam-schedule-differs": {
    cause:
      "The schedule in a NOTAM's text gives other periods than the timesheets of what it changes. The timesheets count.",
    cure: "Ask the publisher which is meant.",
  },
  "notam-unreadable": {
    cause: "A time, position or radius of a NOTAM cannot be read, or its type is at odds with its reference.",
    cure: "Write them as in `2601171200`, `5241N03318W` and `002`. One that refers to another has the type R or C.",
  },
  "notam-unplaced": {
    cause:
      "An event has no geometry and no Q line with a position. It is in the briefing for every place, as approximate.",
    cure: "Add the baseline of the features that it changes.",
  },
} satisfies CodeTable;
