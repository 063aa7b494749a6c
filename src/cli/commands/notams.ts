import type { Notam, NotamQuery } from "../../index.js";
import type { Command } from "../command.js";
import { flag, ID_FLAG, INPUT_FLAGS, JSON_FLAG, timeFlag, TYPE_FLAG, type InputFlags } from "../flags.js";
import { openData } from "../open.js";
import { counted, printJson, printLines } from "../print.js";
import { checkQuery, PLACE_FLAGS, placeOf, WINDOW_FLAGS } from "../query-flags.js";

interface NotamsFlags extends InputFlags, NotamQuery {
  readonly type?: readonly string[];
  readonly id?: readonly string[];
  readonly json?: boolean;
}

export const notamsCommand: Command<NotamsFlags> = {
  name: "notams",
  summary: "give a briefing of Digital NOTAM, for a period and a place or route",
  example: "baseline/ notams/ --from 2026-01-13 --until 2026-01-14 --point -31.9,52.4 --within 25NM",
  flags: [
    ...WINDOW_FLAGS,
    timeFlag("--at <time>", "one moment, in place of a window"),
    ...PLACE_FLAGS,
    flag("--superseded", "keep those that are replaced or cancelled too"),
    JSON_FLAG,
    TYPE_FLAG,
    ID_FLAG,
    ...INPUT_FLAGS,
  ],
  async run(names, flags, log) {
    const { from, until, at, superseded, type, id } = flags;
    const query = { ...placeOf(flags), from, until, at, superseded };
    checkQuery((nothing) => nothing.notams(query));
    const data = await openData(names, flags, log);
    const namesOf = (notam: Notam): unknown[] => [
      notam.id,
      notam.number,
      notam.location,
      ...notam.changes.flatMap((each) => [each.id, each.designator]),
    ];
    const notams = data
      .notams(query)
      .filter(
        (notam) =>
          !type || type.includes("Event") || notam.changes.some(({ featureType }) => type.includes(featureType)),
      )
      .filter((notam) => !id || id.some((name) => namesOf(notam).includes(name)));
    await (flags.json ? printJson(notams.map(rowOf)) : printLines(linesOf(notams)));
    return 0;
  },
};

function rowOf(notam: Notam): object {
  const { number = null, begin = null, end = null } = notam;
  return { ...notam, number, begin, end, source: undefined };
}

function* linesOf(notams: readonly Notam[]): Generator<string> {
  for (const { text, changes, supersededBy, approximate, distanceKm, qLine, begin, end } of notams) {
    yield* text.split(/\r?\n/);
    if (!qLine)
      yield `  from ${begin?.toISOString() ?? "an unknown time"} until ${end?.toISOString() ?? "further notice"}`;
    yield* changeLines(changes);
    if (distanceKm) yield `  ${distanceKm.toFixed(1)} km away`;
    if (supersededBy) yield `  superseded: ${supersededBy}`;
    if (approximate) yield "  ~ approximate: its place or its end is not known for certain";
    yield "";
  }
  yield counted(notams.length, "NOTAM");
}

/** A line for all features of one type that change alike. */
function changeLines(changes: Notam["changes"]): string[] {
  const groups = new Map<string, { type: string; what: string; names: (string | undefined)[] }>();
  for (const { featureType: type, designator, interpretation, properties, statuses } of changes) {
    const others = properties.filter((name) => statuses.length === 0 || !/^activation$|availability$/i.test(name));
    const what = [...statuses, ...(interpretation === "BASELINE" ? ["new or restated"] : others)].join("; ");
    groups.set(type + what, { type, what, names: [...(groups.get(type + what)?.names ?? []), designator] });
  }
  return [...groups.values()].map(
    ({ type, what, names }) =>
      `  > ${names.every(Boolean) ? `${type} ${names.join(", ")}` : counted(names.length, type)}: ${what}`,
  );
}
