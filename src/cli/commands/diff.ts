import {
  diff,
  diffToGeoJSON,
  jsonText,
  type Difference,
  type FeatureDifference,
  type OutlineChange,
  type PropertyChange,
} from "../../index.js";
import { FILE_HELP, UsageError, type Command } from "../command.js";
import { flag, INPUT_FLAGS, JSON_FLAG, positiveNumber, timeFlag, TYPE_FLAG, type SelectionFlags } from "../flags.js";
import { openData } from "../open.js";
import { printJson, printLines, writeOutput } from "../print.js";

const SHOWN_LENGTH = 100;

interface DiffFlags extends SelectionFlags {
  readonly json?: boolean;
  readonly oldAt?: Date;
  readonly newAt?: Date;
  readonly output?: string;
}

export const diffCommand: Command<DiffFlags> = {
  name: "diff",
  summary: "list the features added, removed and changed",
  example: "old.xml new.xml",
  arguments: { "<old>": FILE_HELP, "[new]": "likewise; leave it out to compare OLD at two times" },
  flags: [
    JSON_FLAG,
    timeFlag("--old-at <time>", "compare states: that of OLD at this time"),
    timeFlag("--new-at <time>", "compare states: that of NEW at this time"),
    timeFlag("--at <time>", "compare the states of both at this time"),
    flag("-o, --output <file>", "write the changes as GeoJSON too; with -, in place of the list"),
    flag("--tolerance <metres>", "a shape that has moved no more than this is the same", positiveNumber),
    TYPE_FLAG,
    ...INPUT_FLAGS,
  ],
  async run([oldName, newName], flags, log) {
    const { at, oldAt, newAt, tolerance, type: types, output } = flags;
    if (newName === undefined && !oldAt && !newAt) throw new UsageError("give NEW, or --old-at and --new-at");
    const old = await openData([oldName], flags, log);
    const next = newName === undefined || newName === oldName ? old : await openData([newName], flags, log);
    const options = { at, oldAt, newAt, tolerance, types };
    const difference = diff(old, next, { ...options, onDiagnostic: log.add });
    if (output !== undefined) await writeOutput(output, jsonText(await diffToGeoJSON(old, next, options)));
    if (output !== "-") await (flags.json ? printJson(difference) : printLines(linesOf(difference)));
    return difference.added.length + difference.removed.length + difference.changed.length > 0 ? 1 : 0;
  },
};

function* linesOf({ added, removed, changed }: Difference): Generator<string> {
  const heading = (mark: string, { featureType, id, file, line }: FeatureDifference): string =>
    `${mark} ${featureType} ${id === undefined ? "" : `${id} `}(${file}:${line})`;
  for (const feature of removed) yield heading("-", feature);
  for (const feature of added) yield heading("+", feature);
  for (const feature of changed) {
    yield heading("~", feature);
    if (feature.outline) yield `    ${describeOutline(feature.outline)}`;
    for (const change of feature.changes) yield `    ${describe(change)}`;
  }
  yield `${added.length} added, ${removed.length} removed, ${changed.length} changed`;
}

function describeOutline({ areaGained, areaLost, shift }: OutlineChange): string {
  const area = (value: number): string => (value < 1e5 ? `${Math.round(value)} m2` : `${(value / 1e6).toFixed(2)} km2`);
  const areas = areaGained + areaLost > 0 ? `, ${area(areaGained)} gained, ${area(areaLost)} lost` : "";
  return `geometry: moved by up to ${shift < 100 ? shift : Math.round(shift)} m${areas}`;
}

function describe({ kind, timeSlice, path, old, new: next }: PropertyChange): string {
  const subject = [timeSlice && `[${timeSlice}]`, path].filter(Boolean).join(" ");
  if (old === undefined || next === undefined) return `${subject}: ${kind} ${excerpt(old ?? next, 0)}`.trimEnd();
  let same = 0;
  while (same < old.length && old[same] === next[same]) same++;
  return `${subject}: ${excerpt(old, same)} -> ${excerpt(next, same)}`;
}

/** A long value, such as a list of coordinates, is shown around the place `at`. */
function excerpt(text: string | undefined, at: number): string {
  if (text === undefined) return "";
  const start = text.length > SHOWN_LENGTH ? Math.max(0, at - SHOWN_LENGTH / 2) : 0;
  const end = start + SHOWN_LENGTH;
  return `"${start > 0 ? "..." : ""}${text.slice(start, end)}${end < text.length ? "..." : ""}"`;
}
