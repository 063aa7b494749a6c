import { childText, givenChild, parseTimePosition } from "../../dataset/index.js";
import type { EventMessage, Notam } from "../../dataset/query/index.js";
import type { FeatureStore, TimeSlice } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import { objectOf, type DataNode } from "../../model/index.js";

const Q_FIELDS = ["affectedFIR", "selectionCode", "traffic", "purpose", "scope"];
const POSITION = /^(\d\d)([0-5]\d)([0-5]\d)?([NS]) ?(\d{3})([0-5]\d)([0-5]\d)?([EW])(\d{3})?$/;
/** `YYMMDDhhmm`; the FAA writes the century too, and `EST` after it. */
const TIME = /^(\d\d)?(\d\d)(\d\d)(\d\d)(\d\d)(\d\d) ?(EST)?$/;

/** Reads a `NOTAM` or a `SNOWTAM` of an event's slice; with no `node`, the slice alone. */
export function readMessage(slice: TimeSlice, node: DataNode | undefined, store: FeatureStore): EventMessage {
  const field = (name: string): string | undefined => node && childText(node, name);
  const unreadable = (name: string): undefined => {
    const child = node && givenChild(node, name);
    if (child) store.warn(child, "notam-unreadable", `the ${name} ${quote(child.text.trim())} cannot be read`);
  };
  const timeIn = (name: string): number | undefined => {
    const [, century, year, month, day, hour, minute] = TIME.exec(field(name) ?? "") ?? [];
    const text = year
      ? `${century ?? (year < "70" ? 20 : 19)}${year}-${month}-${day}T${hour}:${minute}`
      : (field(name) ?? "");
    return /^(PERM|WIE|UFN)$/.test(text)
      ? undefined
      : ((text.includes("T") ? parseTimePosition(text)?.getTime() : undefined) ?? unreadable(name));
  };
  const extension = slice.node.childrenNamed("extension").flatMap((each) => each.child() ?? []);
  const faa = (name: string): string | undefined => extension.map((each) => childText(each, name)).find(Boolean);

  const estimated =
    field("estimatedEnd") === "YES" ||
    /EST$/.test(field("effectiveEnd") ?? "") ||
    givenChild(slice.node, "estimatedValidity") !== undefined;
  const [start, stop] = [timeIn("effectiveStart"), timeIn("effectiveEnd")];
  const { begin: from = -Infinity, end: until = Infinity } = slice.period ?? {};
  const begin = Number.isFinite(from) ? from : (start ?? from);
  const end = Number.isFinite(until) ? until : (stop ?? until);
  const [number, referred] = [
    numberOf(field("series"), field("number"), field("year")),
    numberOf(field("referredSeries"), field("referredNumber"), field("referredYear")),
  ];
  if (node && referred && field("type") === "N")
    store.warn(
      node,
      "notam-unreadable",
      `the NOTAM refers to ${quote(referred)}, but its type is N; it replaces and cancels nothing`,
    );
  // Numbers are a State's own, and the FAA's domestic ones an aerodrome's.
  const issuer = field("series") ? (field("affectedFIR") ?? field("location") ?? "").slice(0, 2) : field("location");
  const [minimumFL, maximumFL] = ["minimumFL", "maximumFL"].map((name) =>
    /^\d+$/.test(field(name) ?? "") ? Number(field(name)) : unreadable(name),
  );
  const circle = circleIn(field("coordinates"), field("radius")) ?? unreadable("coordinates");
  const qLine = qLineOf(field);
  const location = faa("icaoLocation") ?? field("location");
  const isSnowtam = node?.name.local === "SNOWTAM";
  const message = isSnowtam ? snowtamLines(node).join("\n") : (field("text") ?? childText(slice.node, "summary"));
  const lastDay = field("permanent") === "YES" ? "PERM" : icaoTime(field("effectiveEnd"));
  const lines = isSnowtam
    ? [`SNOWTAM ${field("number") ?? ""}`, location, message]
    : !node
      ? [["name", "scenario"].flatMap((name) => childText(slice.node, name) ?? []).join(" "), message]
      : [
          [number, `NOTAM${field("type") ?? "N"}`, referred].filter(Boolean).join(" "),
          items({ Q: qLine }),
          items({
            A: location,
            B: icaoTime(field("effectiveStart")),
            C: lastDay && estimated && lastDay !== "PERM" ? `${lastDay} EST` : lastDay,
          }),
          items({ D: field("schedule") }),
          items({ E: message }),
          items({ F: field("lowerLimit"), G: field("upperLimit") }),
        ];
  const dateOf = (time: number): Date | undefined => (Number.isFinite(time) ? new Date(time) : undefined);
  const cancelled = faa("canceled");
  return {
    fields: {
      number,
      scenario: childText(slice.node, "scenario"),
      begin: dateOf(begin),
      end: dateOf(end),
      ...{ estimated, location, schedule: field("schedule"), message, qLine, circle, minimumFL, maximumFL },
      text: lines.filter(Boolean).join("\n"),
      source: objectOf(node ?? slice.node),
    },
    period: { begin, end: estimated ? until : end },
    issued: parseTimePosition(field("issued") ?? "")?.getTime() ?? start ?? begin,
    key: number && `${node?.name.local} ${issuer} ${number}`,
    supersedes: referred && field("type") !== "N" ? `NOTAM ${issuer} ${referred}` : undefined,
    isCancellation: field("type") === "C",
    cancelled:
      cancelled === undefined || /^(false|no)$/i.test(cancelled)
        ? undefined
        : (parseTimePosition(cancelled)?.getTime() ?? -Infinity),
  };
}

/** As in `D0014/26`. A number that is written whole, as the FAA's `09/123`, stays as it is. */
function numberOf(series = "", number?: string, year?: string): string | undefined {
  if (number === undefined || !/^\d+$/.test(number)) return number && series + number;
  return `${series}${number.padStart(4, "0")}${year ? `/${year.slice(-2)}` : ""}`;
}

function icaoTime(text: string | undefined): string | undefined {
  return text?.replace(TIME, "$2$3$4$5$6");
}

function items(values: Readonly<Record<string, string | undefined>>): string {
  return Object.entries(values)
    .flatMap(([item, value]) => (value ? `${item}) ${value}` : []))
    .join(" ");
}

function qLineOf(field: (name: string) => string | undefined): string | undefined {
  const digits = (name: string): string => field(name)?.padStart(3, "0") ?? "";
  if (!field("selectionCode") && !field("coordinates")) return undefined;
  const position = field("coordinates") ?? "";
  const radius = /[EW]\d{3}$/.test(position) ? "" : digits("radius");
  return [
    ...Q_FIELDS.map((name) => field(name) ?? ""),
    digits("minimumFL"),
    digits("maximumFL"),
    position + radius,
  ].join("/");
}

function circleIn(position = "", radius?: string): Notam["circle"] {
  const found = POSITION.exec(position);
  if (!found) return undefined;
  const angle = (at: number): number =>
    (Number(found[at]) + Number(found[at + 1]) / 60 + Number(found[at + 2] ?? 0) / 3600) *
    (/[SW]/.test(found[at + 3]) ? -1 : 1);
  const [center, miles] = [{ x: angle(5), y: angle(1) }, Number(radius ?? found[9] ?? 0)];
  const fits = Math.abs(center.x) <= 180 && Math.abs(center.y) <= 90 && miles >= 0 && miles <= 999;
  return fits ? { center, radiusKm: miles * 1.852 } : undefined;
}

/** A line for each runway, and one for the rest, with the values in the order of the report. */
function snowtamLines(node: DataNode): string[] {
  const valuesIn = (each: DataNode): string[] =>
    each.name.local === "annotation"
      ? []
      : each.child()
        ? each.children.flatMap(valuesIn)
        : each.nil
          ? []
          : [each.text.trim()];
  const parts = ["runwayCondition", "situationalAwareness"].flatMap((name) => node.childrenNamed(name));
  return parts.map((part) => valuesIn(part).filter(Boolean).join(" ")).filter(Boolean);
}
