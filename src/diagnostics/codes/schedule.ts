import type { CodeTable } from "./table.js";

export const SCHEDULE_CODES = {} satisfies CodeTable;
