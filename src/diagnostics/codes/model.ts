import type { CodeTable } from "./table.js";

export const MODEL_CODES = {} satisfies CodeTable;
