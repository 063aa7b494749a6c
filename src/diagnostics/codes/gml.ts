import type { CodeTable } from "./table.js";

export const GML_CODES = {} satisfies CodeTable;
