import type { ExportOptions } from "../index.js";
import { BBOX_FLAG, commaList, flag, ID_FLAG, SELECTION_FLAGS, type SelectionFlags } from "./flags.js";
import type { DiagnosticLog } from "./log.js";
import { showProgress } from "./progress.js";

/** The flags of every command that exports features. */
export interface ExportFlags extends SelectionFlags {
  readonly id?: readonly string[];
  readonly bbox?: readonly number[];
  readonly geometry?: readonly string[];
}

export const EXPORT_FLAGS = [
  ID_FLAG,
  BBOX_FLAG,
  flag("--geometry <names>", "the geometry properties to take, as `info` lists them", commaList),
  ...SELECTION_FLAGS,
];

export function exportOptionsOf(flags: ExportFlags, log: DiagnosticLog): ExportOptions {
  const { type: types, id: ids, bbox, geometry, at, tolerance } = flags;
  return { types, ids, bbox, geometry, at, tolerance, onDiagnostic: log.add, onProgress: showProgress };
}
