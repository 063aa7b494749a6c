import type { CodeTable } from "./table.js";

export const XML_CODES = {
  "limit-exceeded": {
    cause: "The input is past one of the limits.",
    cure: "If you trust the input, raise the option that the message names.",
  },
} satisfies CodeTable;
