import { printable } from "../diagnostics/index.js";
import { jsonText } from "./json-text.js";
import { ClosedPipe, withOutput } from "./output.js";

const WIDEST_COLUMN = 60;

/** Writes a command's data to OUT, whole or not at all, or with no OUT to standard output. A closed pipe is no error. */
export async function writeOutput(
  path: string | undefined,
  data: string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
): Promise<void> {
  try {
    await withOutput(path, async (write) => {
      for await (const chunk of typeof data === "string" || data instanceof Uint8Array ? [data] : data) write(chunk);
    });
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
}

export function printJson(value: unknown): Promise<void> {
  return writeOutput(undefined, jsonText(value));
}

/** Control characters are spelt out, so the lines may hold users' text. */
export function printLines(lines: Iterable<string>): Promise<void> {
  return writeOutput(undefined, Array.from(lines, (line) => `${printable(line)}\n`).join(""));
}

/** The lines of a table. The columns whose headings are in `numeric` are set to the right. */
export function tableLines(
  head: readonly string[],
  rows: readonly (readonly string[])[],
  numeric: readonly string[] = [],
): string[] {
  const table = [head, ...rows.map((row) => row.map(printable))];
  const widths = head.map((_, i) =>
    table.reduce((most, row) => Math.min(Math.max(most, row[i].length), WIDEST_COLUMN), 0),
  );
  const pad = (cell: string, i: number): string =>
    numeric.includes(head[i]) ? cell.padStart(widths[i]) : cell.padEnd(widths[i]);
  return table.map((row) => row.map(pad).join("  ").trimEnd());
}

/** As in `1 file` and `2 files`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
