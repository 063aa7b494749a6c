import { formatLimit, type Feature, type ScheduleOptions, type StatusPeriod } from "../../index.js";
import { UsageError, type Command } from "../command.js";
import { ID_FLAG, INPUT_FLAGS, JSON_FLAG, TYPE_FLAG, type InputFlags } from "../flags.js";
import { openData } from "../open.js";
import { printJson, printLines } from "../print.js";
import { CALENDAR_FLAGS, checkQuery, timeText, WINDOW_FLAGS } from "../query-flags.js";

interface ScheduleFlags extends InputFlags, ScheduleOptions {
  readonly from?: Date;
  readonly until?: Date;
  readonly type?: readonly string[];
  readonly id?: readonly string[];
  readonly json?: boolean;
}

/** One feature with its periods. */
interface Entry {
  readonly labels: {
    readonly id: string | null;
    readonly featureType: string;
    readonly designator: string | null;
    readonly name: string | null;
  };
  readonly periods: readonly Omit<StatusPeriod, "activations">[];
}

const DAY = 86_400_000;
const CELLS = 24;

/** The marks of the strip, the first that fits an hour being drawn. Statuses that are not listed have `+`. */
const MARKS: readonly [mark: string, statuses: RegExp, meaning: string][] = [
  ["#", /^(ACTIVE|IN_USE)$/, "active"],
  ["X", /^(CLOSED|CLSD|UNSERVICEABLE)$/, "closed"],
  ["+", /^(?!(AVBL_FOR_ACTIVATION|NORMAL|OPERATIONAL|OPEN|INACTIVE|UNSPECIFIED)$)/, "intermittent, limited or other"],
  ["=", /^(NORMAL|OPERATIONAL|OPEN)$/, "open"],
  ["-", /^AVBL_FOR_ACTIVATION$/, "available for activation"],
  [".", /^/, "inactive or unspecified"],
];

export const scheduleCommand: Command<ScheduleFlags> = {
  name: "schedule",
  summary: "show when airspaces are active, and aerodromes, navaids and routes available",
  example: "airspaces.xml --from 2026-12-21 --until 2026-12-28 --time-zone Europe/London",
  flags: [...WINDOW_FLAGS, ...CALENDAR_FLAGS, JSON_FLAG, TYPE_FLAG, ID_FLAG, ...INPUT_FLAGS],
  async run(names, flags, log) {
    const { from, until, timeZone, holidays } = flags;
    if (!from || !until) throw new UsageError("schedule needs a window: give --from and --until");
    if (until.getUTCFullYear() - from.getUTCFullYear() > 99) throw new UsageError("the window must be under 100 years");
    checkQuery((nothing) => [nothing.notams({ from, until }), nothing.airspaces({ timeZone, holidays })]);
    const data = await openData(names, flags, log);
    const entries: Entry[] = [];
    for (const feature of data.walk({ types: flags.type, ids: flags.id })) {
      const periods = feature.periods({ from, until, timeZone, holidays });
      if (flags.id ? periods.length > 0 : periods.some(({ status }) => status !== "UNSPECIFIED"))
        entries.push(entryOf(feature, periods));
    }
    const rows = (): unknown[] =>
      entries.flatMap(({ labels, periods }) => periods.map((period) => ({ ...labels, ...period })));
    await (flags.json ? printJson(rows()) : printLines(linesOf(entries, from, until)));
    return 0;
  },
};

function entryOf(feature: Feature, periods: readonly StatusPeriod[]): Entry {
  const state = feature.stateAt(periods[0].begin) ?? feature.stateAt();
  const name = state.get(feature.format === "legacy" ? "txtName" : "name");
  const { id = null, featureType } = feature;
  return {
    labels: { id, featureType, designator: state.designator ?? null, name: typeof name === "string" ? name : null },
    periods: periods.map((period) => ({ ...period, activations: undefined })),
  };
}

function* linesOf(entries: readonly Entry[], from: Date, until: Date): Generator<string> {
  if (entries.length === 0) return yield "no feature has a status in that window";
  yield `From ${timeText(from)} until ${timeText(until)}. All times are UTC; ~ marks what is approximate.`;
  yield MARKS.map(([mark, , meaning]) => `${mark} ${meaning}`).join("   ");
  for (const { labels, periods } of entries) {
    yield "";
    yield `${[labels.featureType, labels.designator, labels.name].filter(Boolean).join(" ")}  (${labels.id ?? "no id"})`;
    const isLayered = new Set(periods.map(levelsOf)).size > 1;
    const wordsOf = (period: Entry["periods"][number]): string =>
      [
        (period.approximate ? "~" : "") + period.status,
        period.class && `class ${period.class}`,
        isLayered && levelsOf(period),
      ]
        .filter(Boolean)
        .join(" ");
    if (periods.every(({ begin, end }) => begin <= from && end >= until))
      yield `  ${periods.map(wordsOf).join(", ")} throughout`;
    else {
      yield `${" ".repeat(18)}0     6     12    18`;
      for (let day = Math.floor(+from / DAY) * DAY; day < +until; day += DAY) yield dayLine(periods, day, wordsOf);
    }
    for (const reason of new Set(periods.flatMap(({ reasons }) => reasons))) yield `  ~ ${reason}`;
    for (const event of new Set(periods.flatMap(({ events }) => events))) yield `  changed by the event ${event}`;
  }
}

function dayLine(
  periods: Entry["periods"],
  day: number,
  wordsOf: (period: Entry["periods"][number]) => string,
): string {
  const during = (list: Entry["periods"], begin: number, length: number): Entry["periods"] =>
    list.filter((period) => +period.begin < begin + length && +period.end > begin);
  const today = during(periods, day, DAY);
  const strip = Array.from({ length: CELLS }, (_, i) => {
    const statuses = during(today, day + (i * DAY) / CELLS, DAY / CELLS).map(({ status }) => status);
    return MARKS.find(([, pattern]) => statuses.some((status) => pattern.test(status)))?.[0] ?? " ";
  });
  const clock = (time: Date): string =>
    +time <= day ? "0000" : +time >= day + DAY ? "2400" : timeText(time).slice(-5).replace(":", "");
  const hours = new Map<string, string[]>();
  for (const period of today.filter(({ status }) => status !== "INACTIVE" && status !== "UNSPECIFIED"))
    hours.set(wordsOf(period), [...(hours.get(wordsOf(period)) ?? []), `${clock(period.begin)}-${clock(period.end)}`]);
  const date = new Date(day);
  const words = [...hours].map(([status, ranges]) => `${status} ${ranges.join(" ")}`).join(", ");
  return `  ${date.toUTCString().slice(0, 3)} ${timeText(date).slice(0, 10)}  ${strip.join("")}  ${words}`.trimEnd();
}

function levelsOf({ lowerLimit, upperLimit }: Entry["periods"][number]): string {
  return (lowerLimit ?? upperLimit) ? `${formatLimit(lowerLimit)} to ${formatLimit(upperLimit)}` : "";
}
