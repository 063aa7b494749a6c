import type { CodeTable } from "./table.js";

export const ARGUMENT_CODES = {
  "argument-invalid": {
    cause: "A function was given an argument or an option of the wrong kind.",
    cure: "Pass what the message asks for. Nothing was changed.",
  },
  "option-unknown": {
    cause: "The name of an option is a near miss of a real one. Names that resemble none are ignored.",
    cure: "Use the name that the message suggests.",
  },
} satisfies CodeTable;
