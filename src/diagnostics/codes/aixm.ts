import type { CodeTable } from "./table.js";

export const AIXM_CODES = {} satisfies CodeTable;
