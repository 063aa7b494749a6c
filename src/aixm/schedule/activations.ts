import {
  Calendar,
  DAY,
  MINUTE,
  monthDayOf,
  parseScheduleText,
  Schedule,
  specialDaysFrom,
  Sun,
  timesheetFrom,
  type SpecialDate,
  type SpecialDays,
} from "../../ais/schedule/index.js";
import type { Activation, Span, StatusSource, Timesheet } from "../../ais/schedule/index.js";
import { childText, givenChild, givenNamed, namedText, type FeatureStore, type Period } from "../../dataset/index.js";
import { reportTimesheet } from "../../dataset/query/index.js";
import { quote } from "../../diagnostics/index.js";
import { addTo, objectOf, type DataNode } from "../../model/index.js";
import { limitsIn } from "../geometry/components.js";
import { eventsOf, linkedId, notamNodesOf } from "../notam/links.js";
import { periodOf } from "../time/slice.js";

/** The properties whose schedules give a feature its status. An obstacle's is that of its lights. */
const STATUS_PROPERTIES = ["activation", "availability", "lightingAvailability"];

/** The activations or availabilities, and the classes, among a feature's properties. */
export function statusSourceOf(properties: readonly DataNode[], store: FeatureStore): StatusSource {
  const objects = (name: string): DataNode[] => givenNamed(properties, name).flatMap((each) => each.child() ?? []);
  const nodes = STATUS_PROPERTIES.flatMap(objects);
  const slice = nodes.at(0)?.parent?.parent;
  const events = slice ? eventsOf(slice, store) : [];
  const notam = events
    .flatMap(({ feature }) => (feature ? notamNodesOf(feature, periodOf(slice?.child("validTime"), store)) : []))
    .find((each) => givenChild(each, "schedule"));
  const text = notam && childText(notam, "schedule");
  const isUncoded = text !== undefined && !nodes.some((node) => givenChild(node, "timeInterval"));
  const activations = nodes.map((node) => activationOf(node, store, events.length > 0, isUncoded ? text : undefined));
  if (slice && text && !isUncoded) checkAgainst(text, activations, slice, store);
  return { activations, classes: objects("class").map((node) => activationOf(node, store, events.length > 0)) };
}

/** Reports what is wrong with every timesheet in an element, also where it gives no status. */
export function checkTimesheets(node: DataNode, store: FeatureStore): void {
  if (node.name.local === "Timesheet") reportTimesheet(timesheetIn(node), node, store);
  else for (const child of node.children) checkTimesheets(child, store);
}

function activationOf(node: DataNode, store: FeatureStore, isOfEvent: boolean, hoursInWords?: string): Activation {
  const sheetNodes = givenNamed(node.children, "timeInterval").flatMap((each) => each.child() ?? each);
  const timesheets = sheetNodes.map((sheetNode) => {
    const sheet = timesheetIn(sheetNode);
    reportTimesheet(sheet, sheetNode, store);
    if (!isOfEvent || !excludesOneDay(sheet)) return sheet;
    const message = `the exclusion from ${sheet.startDate} 00:00 until ${sheet.endDate} 00:00 is read as one day`;
    store.warn(sheetNode, "timesheet-ambiguous", message, "info");
    return { ...sheet, endDate: sheet.startDate };
  });
  const note = notesOf(node, "timeInterval").at(0) ?? hoursInWords;
  const unknown =
    note !== undefined && timesheets.length === 0 ? `the hours are only a note: ${quote(note)}` : undefined;
  const layers = ["levels", "associatedLevels"].flatMap((name) => givenNamed(node.children, name));
  const isActive = childText(node, "isActive");
  const code = ["status", "operationalStatus", "classification"].map((name) => childText(node, name)).find(Boolean);
  return {
    status: code ?? (isActive === "YES" ? "ACTIVE" : isActive === "NO" ? "INACTIVE" : "UNSPECIFIED"),
    activity: childText(node, "activity"),
    direction: childText(node, "direction"),
    timesheets,
    note,
    levels: layers.map((layer) => limitsIn(layer.child())).map(({ lower, upper }) => ({ lower, upper })),
    source: objectOf(node),
    schedule: new Schedule(
      timesheets,
      specialDaysOf(givenNamed(node.children, "specialDateAuthority"), store),
      unknown,
    ),
  };
}

export function timesheetIn(node: DataNode): Timesheet {
  return timesheetFrom((field) => {
    const child = givenChild(node, field);
    return child && field.endsWith("RelativeEvent") ? { value: child.text, uom: child.attribute("uom") } : child?.text;
  });
}

/** The texts of an object's notes; only of those about one property, if it is named. */
export function notesOf(node: DataNode, property?: string): string[] {
  const notes = node.childrenNamed("annotation").flatMap((each) => each.child() ?? []);
  return notes
    .filter((note) => property === undefined || childText(note, "propertyName")?.replace(/^.*:/, "") === property)
    .map((note) => {
      const text = note.child("translatedNote")?.child();
      return (text && childText(text, "note")) ?? "";
    });
}

/** Digital NOTAM codes "except on the 14th" as from the 14th at 00:00 until the 15th at 00:00. */
function excludesOneDay({ excluded, dayTil, startTime, endTime, startDate = "", endDate = "" }: Timesheet): boolean {
  if (excluded !== "YES" || dayTil !== "ANY" || startTime !== "00:00" || endTime !== "00:00") return false;
  const [first = NaN, last = NaN] = [startDate, endDate].map(monthDayOf);
  return [2000, 2001].some((year) => {
    const next = new Date(Date.UTC(year, Math.floor(first / 100) - 1, (first % 100) + 1));
    return (next.getUTCMonth() + 1) * 100 + next.getUTCDate() === last;
  });
}

/** Warns if a NOTAM's item D is understood, and no status of the slice that it publishes has those periods. */
function checkAgainst(text: string, activations: readonly Activation[], slice: DataNode, store: FeatureStore): void {
  const [told, period] = [parseScheduleText(text), periodOf(slice.child("validTime"), store)];
  if (!told || !period || !Number.isFinite(period.begin)) return;
  // Both sides have the same sun, so that any place serves.
  const sun = new Sun({ x: 0, y: 0 });
  const surroundings = { calendar: new Calendar({ timeZone: "UTC" }), sun: () => sun };
  const periodsOf = (schedules: readonly Schedule[]): Period[] =>
    joinSpans(
      schedules.flatMap((each) =>
        each.spans(period.begin, Math.min(period.end, period.begin + 366 * DAY), surroundings),
      ),
    );
  const expected = periodsOf([new Schedule(told)]);
  const agrees = (found: readonly Period[]): boolean =>
    found.length === expected.length &&
    found.every(
      ({ begin, end }, i) => Math.abs(begin - expected[i].begin) <= MINUTE && Math.abs(end - expected[i].end) <= MINUTE,
    );
  const groups = activations.flatMap((each) => [[each], activations.filter(({ status }) => status === each.status)]);
  if (groups.some((group) => agrees(periodsOf(group.map(({ schedule }) => schedule))))) return;
  const place = activations.findLast(({ timesheets }) => timesheets.length > 0)?.source.dataNode ?? slice;
  store.warn(
    place,
    "notam-schedule-differs",
    `the NOTAM's schedule is ${quote(text)}, but the timesheets give other periods`,
  );
}

/** A gap of a minute is how `2359` writes midnight. */
function joinSpans(spans: readonly Span[]): Period[] {
  const joined: { begin: number; end: number }[] = [];
  for (const { begin, end } of spans.toSorted((a, b) => a.begin - b.begin)) {
    const last = joined.at(-1);
    if (last && begin <= last.end + MINUTE) last.end = Math.max(last.end, end);
    else joined.push({ begin, end });
  }
  return joined;
}

/** The special dates of the authorities that the links lead to. They are read when first needed. */
function specialDaysOf(authorities: readonly DataNode[], store: FeatureStore): () => SpecialDays {
  let days: SpecialDays | undefined;
  return () =>
    (days ??= specialDaysFrom(
      authorities.flatMap((link) => store.cached(datesByAuthority).get(linkedId(link, store)) ?? []),
    ));
}

function datesByAuthority(store: FeatureStore): Map<string, SpecialDate[]> {
  const dates = new Map<string, SpecialDate[]>();
  for (const place of store.placesOf("SpecialDate")) {
    for (const feature of store.featuresAt(place)) {
      const { propertyNodes, node, endOfLife } = feature.stateAt();
      const text = (name: string): string | undefined => namedText(propertyNodes, name);
      const date = {
        type: text("type") ?? "HOL",
        day: text("dateDay") ?? text("weekDay") ?? "",
        year: text("dateYear"),
        lastDay: endOfLife && Math.ceil(endOfLife.getTime() / DAY) - 1,
      };
      if (Object.keys(specialDaysFrom([{ ...date, type: "HOL" }])).length === 0)
        store.warn(node, "special-date-unreadable", "the special date names no day that exists");
      for (const link of givenNamed(propertyNodes, "authority")) addTo(dates, linkedId(link, store), date);
    }
  }
  return dates;
}
