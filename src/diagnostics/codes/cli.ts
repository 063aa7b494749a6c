import type { CodeTable } from "./table.js";

export const CLI_CODES = {} satisfies CodeTable;
