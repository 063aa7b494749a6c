import type { CodeTable } from "./table.js";

export const JSON_CODES = {} satisfies CodeTable;
