import type { CodeTable } from "./table.js";

export const AMEND_CODES = {} satisfies CodeTable;
