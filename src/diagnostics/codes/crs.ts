import type { CodeTable } from "./table.js";

export const CRS_CODES = {} satisfies CodeTable;
