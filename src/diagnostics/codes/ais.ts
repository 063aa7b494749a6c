import type { CodeTable } from "./table.js";

export const AIS_CODES = {} satisfies CodeTable;
