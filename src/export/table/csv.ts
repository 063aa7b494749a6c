import { AerogmlError } from "../../diagnostics/index.js";
import { exportedFeatures } from "../feature-converter.js";
import { ExportInput, type ExportSetup, type Exportable } from "../input.js";
import type { ExportOptions } from "../options.js";
import { ByteWriter } from "../byte-writer.js";
import { Columns, type Column } from "./columns.js";
import { wktOf } from "./well-known.js";

/** The table of one feature type. */
export interface CsvTable {
  readonly featureType: string;
  /** RFC 4180 text, in pieces. */
  readonly text: AsyncIterable<string>;
}

const ROWS_AT_ONCE = 200;
/** What a spreadsheet takes for the start of a formula. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

/** A table for each type. A first pass finds the columns and reports the diagnostics, and each table is a pass of its own. */
export async function csvTables(setup: ExportSetup, source: Exportable, given: ExportOptions): Promise<CsvTable[]> {
  const options = { ...given, flat: true };
  const byType = new Map<string, Columns>();
  const first = new ExportInput(setup, source, options);
  for await (const { state, row } of exportedFeatures(first)) {
    const { featureType } = state.feature;
    if (!byType.has(featureType)) byType.set(featureType, new Columns(["WKT", "id"]));
    byType.get(featureType)?.add(row());
  }
  return Array.from(byType, ([featureType, { list }]) => {
    const input = (): ExportInput =>
      new ExportInput(setup, first.items ?? first.data, { ...options, types: [featureType] }, () => {});
    return { featureType, text: linesOf(input, featureType, list) };
  });
}

/** The one table of a source that has one type. */
export async function* writeCsv(
  setup: ExportSetup,
  source: Exportable,
  options: ExportOptions,
): AsyncGenerator<string> {
  const tables = await csvTables(setup, source, options);
  if (tables.length > 1) {
    const types = tables.map(({ featureType }) => featureType).sort();
    const cure = "choose one with --type (the option types), or name a folder for -o (csvTables in a program)";
    throw new AerogmlError(
      "argument-invalid",
      `a CSV file holds one type, and the data has ${types.join(", ")}; ${cure}`,
    );
  }
  yield* tables[0]?.text ?? ["WKT,id\r\n"];
}

async function* linesOf(
  input: () => ExportInput,
  featureType: string,
  columns: readonly Column[],
): AsyncGenerator<string> {
  const { default: papa } = await import("papaparse");
  const bytes = new ByteWriter();
  const rows: unknown[][] = [["WKT", "id", ...columns.map(({ name }) => name)]];
  const taken = (): string => `${papa.unparse(rows.splice(0), { escapeFormulae: FORMULA })}\r\n`;
  for await (const { state, geometry, row } of exportedFeatures(input())) {
    if (state.feature.featureType !== featureType) continue;
    const cells = row();
    if (rows.length === ROWS_AT_ONCE) yield taken();
    rows.push([
      geometry && wktOf(geometry, bytes),
      state.feature.id,
      ...columns.map(({ key }) => cells.get(key)?.value),
    ]);
  }
  yield taken();
}
