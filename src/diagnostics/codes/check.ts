import type { CodeTable } from "./table.js";

export const CHECK_CODES = {} satisfies CodeTable;
