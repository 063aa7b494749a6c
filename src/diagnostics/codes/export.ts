import type { CodeTable } from "./table.js";

export const EXPORT_CODES = {} satisfies CodeTable;
