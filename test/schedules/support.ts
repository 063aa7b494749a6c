import type { DataSet, PeriodOptions } from "../../src/index.js";
import { circle, component, dataSet, feature, levels, object, text, uuid } from "../aixm/messages.js";

type Fields = Record<string, string | undefined>;

const ORDER = [
  ...["timeReference", "startDate", "endDate", "day", "dayTil"],
  ...["start", "end"].flatMap((side) =>
    ["Time", "Event", "TimeRelativeEvent", "EventInterpretation"].map((name) => side + name),
  ),
  ...["daylightSavingAdjust", "excluded"],
];

/** A timesheet from hours such as `08:00-SS`, daily and in UTC unless the fields say otherwise. */
export function sheet(hours: string, fields: Fields = {}) {
  const ends = hours
    .split("-")
    .map((value, i) => [(i ? "end" : "start") + (/^\d/.test(value) ? "Time" : "Event"), value]);
  const all: Fields = { timeReference: "UTC", day: "ANY", ...Object.fromEntries(ends), ...fields };
  const content = ORDER.map((name) => text(name, all[name], name.includes("Relative") ? 'uom="MIN"' : ""));
  return object("timeInterval", "Timesheet", content.join(""));
}

export const activation = (status: string, sheets = "", layer = "") =>
  object(
    "activation",
    "AirspaceActivation",
    sheets + text("status", status) + (layer && object("levels", "AirspaceLayer", layer)),
  );

export const availability = (name: string, status: string, sheets = "") =>
  object("availability", name, sheets + text("operationalStatus", status));

/** A circle of 10 km from FL0 to FL200. */
export const area = (n: number, body: string, centre: [number, number] = [0, 50]) =>
  feature("Airspace", n, text("designator", `A${n}`) + component(levels(0, 200) + circle(centre, 10)) + body);

/** The periods of one status of feature 1, as in `21 08:00/21 16:00~`: days of the month, and `~` if approximate. */
export function hoursOf(data: DataSet, options: PeriodOptions, wanted = "ACTIVE") {
  const short = (time: Date) => time.toISOString().slice(8, 16).replace("T", " ");
  return data
    .feature(uuid(1))!
    .periods(options)
    .filter(({ status }) => status === wanted)
    .map(({ begin, end, approximate }) => `${short(begin)}/${short(end)}${approximate ? "~" : ""}`);
}

export const activeHours = (sheets: string, options: PeriodOptions, centre?: [number, number]) =>
  hoursOf(dataSet([area(1, activation("ACTIVE", sheets), centre)]), options);
