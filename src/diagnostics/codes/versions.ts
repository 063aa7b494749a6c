import type { CodeTable } from "./table.js";

export const VERSIONS_CODES = {} satisfies CodeTable;
