import type { CodeTable } from "./table.js";

export const AIS_CODES = {
  "altitude-unreadable": {
    cause: "An altitude is not a flight level, a height with its unit, or `GND`.",
    cure: "Write it as `FL120`, `3500FT`, `1000M` or `500FT AGL`.",
  },
  "airspace-empty": {
    cause: "An airspace has no volume, or its intersections and subtractions leave nothing.",
    cure: "Check the operations, their sequence and the limits of their volumes.",
  },
  "airspace-limit-unknown": {
    cause: "What an intersection or a subtraction leaves depends on a limit that is absent, unreadable or inverted.",
    cure: "Give both volumes their limits. `FLOOR` to `CEILING` cuts right through.",
  },
  "airspace-limits-absent": {
    cause: "Neither volume of an intersection or a subtraction has limits, so they were taken as flat areas.",
    cure: "Give both volumes their limits.",
  },
  "airspace-limits-approximate": {
    cause: "An intersection or a subtraction compared heights above different references.",
    cure: "None for the footprint. A query takes the real ground and pressure as its conditions.",
  },
} satisfies CodeTable;
