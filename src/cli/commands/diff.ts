import { diff, type Difference, type FeatureDifference, type PropertyChange } from "../../check/diff/index.js";
import { FILE_HELP, type Command } from "../command.js";
import { loadDocuments } from "../documents.js";
import { INPUT_FLAGS, JSON_FLAG, type InputFlags } from "../flags.js";
import { printJson, printLines } from "../print.js";

const SHOWN_LENGTH = 100;

export const diffCommand: Command<InputFlags & { readonly json?: boolean }> = {
  name: "diff",
  summary: "list the features added, removed and changed",
  example: "old.xml new.xml",
  arguments: { "<old>": FILE_HELP, "<new>": "likewise" },
  flags: [JSON_FLAG, ...INPUT_FLAGS],
  async run([old, next], flags, log) {
    const difference = diff(await loadDocuments([old], flags, log), await loadDocuments([next], flags, log));
    await (flags.json ? printJson(difference) : printLines(linesOf(difference)));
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
    for (const change of feature.changes) yield `    ${describe(change)}`;
  }
  yield `${added.length} added, ${removed.length} removed, ${changed.length} changed`;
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
