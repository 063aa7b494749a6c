import type { CodeTable } from "./table.js";

export const FORMATS_CODES = {} satisfies CodeTable;
