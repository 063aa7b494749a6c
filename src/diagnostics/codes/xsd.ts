import type { CodeTable } from "./table.js";

export const XSD_CODES = {} satisfies CodeTable;
