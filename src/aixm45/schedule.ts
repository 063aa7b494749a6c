import { Schedule, specialDaysFrom, timesheetFrom } from "../ais/schedule/index.js";
import type { Activation, SpecialDays, Timesheet } from "../ais/schedule/index.js";
import { childText, type FeatureState, type FeatureStore } from "../dataset/index.js";
import { reportTimesheet, type ScheduleHooks } from "../dataset/query/index.js";
import { quote } from "../diagnostics/index.js";
import { objectOf, type DataNode } from "../model/index.js";

/** The element of a `Timsh` for each field of a timesheet. */
const FIELDS: Readonly<Record<string, string>> = {
  startDate: "dateValidWef",
  endDate: "dateValidTil",
  day: "codeDay",
  dayTil: "codeDayTil",
  startTime: "timeWef",
  startEvent: "codeEventWef",
  startTimeRelativeEvent: "timeRelEventWef",
  startEventInterpretation: "codeCombWef",
  endTime: "timeTil",
  endEvent: "codeEventTil",
  endTimeRelativeEvent: "timeRelEventTil",
  endEventInterpretation: "codeCombTil",
  timeReference: "codeTimeRef",
};
const CODES = new Map(
  Object.entries({
    ...{ WD: "WORK_DAY", PWD: "BEF_WORK_DAY", AWD: "AFT_WORK_DAY", LH: "HOL", PLH: "BEF_HOL", ALH: "AFT_HOL" },
    ...{ MOFRI: "MON_FRI", E: "EARLIEST", L: "LATEST", UTCW: "UTC" },
  }),
);
const DAILY = { timeReference: "UTC", day: "ANY" };
const FIXED_HOURS = new Map<string | undefined, Timesheet>([
  ["H24", { ...DAILY, startTime: "00:00", endTime: "24:00" }],
  ["HJ", { ...DAILY, startEvent: "SR", endEvent: "SS" }],
  ["HN", { ...DAILY, startEvent: "SS", endEvent: "SR" }],
]);
const NAVAIDS = /^(Vor|Dme|Ndb|Tcn|Mkr|Ils|Mls)$/;

/** Timetables are activations of an airspace, and working hours of anything else. */
export const aixm45Schedules: ScheduleHooks = {
  status(state) {
    const { node, feature, isAirspace } = state;
    const status = isAirspace ? "ACTIVE" : NAVAIDS.test(feature.featureType) ? "OPERATIONAL" : "NORMAL";
    const activations = timetablesOf(state).map((timetable) => activationOf(timetable, status, feature.store));
    const code = isAirspace ? childText(node, "codeClass") : undefined;
    const always = { timesheets: [], levels: [], source: objectOf(node), schedule: new Schedule([]) };
    return {
      activations: activations.map((each) => ({ ...each, activity: childText(node, "codeActivity") })),
      classes: code ? [{ status: code, ...always }] : [],
    };
  },
};

/** An ILS has the hours of its localizer. */
function timetablesOf({ node }: FeatureState): DataNode[] {
  return (node.child("Ilz") ?? node).children.filter((child) => child.child("codeWorkHr") ?? child.child("Timsh"));
}

function activationOf(timetable: DataNode, status: string, store: FeatureStore): Activation {
  const code = childText(timetable, "codeWorkHr");
  const given = timetable.childrenNamed("Timsh").map((node) => {
    const sheet = timesheetIn(node);
    reportTimesheet(sheet, node, store);
    return sheet;
  });
  const fixed = FIXED_HOURS.get(code);
  const isKnown = fixed !== undefined || ((code ?? "TIMSH") === "TIMSH" && given.length > 0);
  const unknown = isKnown ? undefined : `the hours are given as ${quote(code ?? "")}`;
  if (given.length > 0 && (unknown ?? fixed))
    store.warn(
      timetable,
      "timetable-unknown",
      `the hours are given as ${quote(code ?? "")}, so its timesheets do not decide`,
      "info",
    );
  const timesheets = fixed ? [fixed] : given;
  let days: SpecialDays | undefined;
  const schedule = new Schedule(timesheets, () => (days ??= specialDaysIn(store)), unknown);
  const note = childText(timetable, "txtRmkWorkHr") ?? (isKnown ? undefined : code);
  return { status, timesheets, note, levels: [], source: objectOf(timetable), schedule };
}

/** Of a `Timsh`. */
export function timesheetIn(node: DataNode): Timesheet {
  return timesheetFrom((field) => {
    if (field === "daylightSavingAdjust") return childText(node, "codeTimeRef") === "UTCW";
    const text = FIELDS[field] && childText(node, FIELDS[field]);
    return CODES.get(text ?? "") ?? text;
  });
}

/** A timetable names no authority, so the special dates serve only if all are of one. */
function specialDaysIn(store: FeatureStore): SpecialDays {
  const uids = [...store.placesOf("Spd")].flatMap((place) => store.member(place).child("SpdUid") ?? []);
  if (new Set(uids.map((uid) => uid.child("OrgUid")?.child("txtName")?.text)).size > 1) return {};
  return specialDaysFrom(
    uids.map((uid) => ({
      type: childText(uid, "codeType")?.replace("BFRI", "BUSY_FRI") ?? "",
      day: childText(uid, "dateDay") ?? "",
      year: childText(uid, "dateYear"),
    })),
  );
}
