import type { CodeTable } from "./table.js";

export const FORMATS_CODES = {
  "format-limited": {
    cause: "The output's format has no place for some of the data. It is said once for each kind.",
    cure: "Where that matters, convert to `json` or `xml`, which keep everything.",
  },
  "name-absent": {
    cause: "No feature has the column that `--select` names, or the geometry that `--geometry` names.",
    cure: "Check the spelling. `aerogml info` lists the geometries of each type.",
  },
  "geometry-not-chosen": {
    cause: "A feature has none of the geometries that `--geometry` names, so it shows the one that it would without.",
    cure: "Name more of them, separated by commas, or choose types with `--type`.",
  },
  "derived-geometry-incomplete": {
    cause:
      "A feature's geometry lies in others, and some of those are missing or have none. A part would pass for the whole.",
    cure: "Convert it together with the files that hold them.",
  },
} satisfies CodeTable;
