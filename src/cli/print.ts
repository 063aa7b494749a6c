import { jsonText, printable } from "../index.js";
import { writeFile, type FileData } from "../node/index.js";
import { clearProgress } from "./progress.js";

const WIDEST_COLUMN = 60;

/**
 * Writes a command's data to OUT, whole or not at all, or with no OUT to standard output. A closed pipe is no error. It
 * ends the work, unless the status depends on what the rest would find: then give `finish`.
 */
export async function writeOutput(path: string | undefined, data: FileData, finish = false): Promise<void> {
  const rest =
    finish && typeof data === "object" && Symbol.asyncIterator in data ? data[Symbol.asyncIterator]() : undefined;
  try {
    const pieces = rest ? { [Symbol.asyncIterator]: () => ({ next: () => rest.next() }) } : data;
    await writeFile(path === undefined || path === "/dev/stdout" ? "-" : path, pieces);
  } catch (error) {
    if (((error as Error).cause as NodeJS.ErrnoException | undefined)?.code !== "EPIPE") throw error;
    while (rest && !(await rest.next()).done);
  } finally {
    await rest?.return?.();
  }
}

export function printJson(value: unknown): Promise<void> {
  clearProgress();
  return writeOutput(undefined, jsonText(value));
}

/** Control characters are spelt out, so the lines may hold users' text. */
export function printLines(lines: Iterable<string>): Promise<void> {
  clearProgress();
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
