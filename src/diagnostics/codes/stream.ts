import type { CodeTable } from "./table.js";

export const STREAM_CODES = {} satisfies CodeTable;
