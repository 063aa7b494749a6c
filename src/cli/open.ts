import type { DataSet } from "../index.js";
import { openDataSet, type OpenDataSetOptions } from "../node/index.js";
import { limitsOf, type InputFlags } from "./flags.js";
import type { DiagnosticLog } from "./log.js";
import { showProgress } from "./progress.js";

/** The FILE arguments as one data set, whose diagnostics go to the log. It lasts until the process ends. */
export function openData(
  names: readonly string[],
  flags: InputFlags,
  log: DiagnosticLog,
  more?: OpenDataSetOptions,
): Promise<DataSet> {
  const { crs, axisOrder, schema: schemas, catalog, skipUnreadable } = flags;
  const options = { crs, axisOrder, schemas, catalog, skipUnreadable, geojson: false, limits: limitsOf(flags) };
  // Only a first pass can tell which files to skip.
  const lazy = more?.lazy && !skipUnreadable;
  return openDataSet(names, { ...options, onDiagnostic: log.add, onProgress: showProgress, ...more, lazy });
}
