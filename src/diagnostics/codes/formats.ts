import type { CodeTable } from "./table.js";

export const FORMATS_CODES = {
  "format-limited": {
    cause: "The output's format has no place for some of the data. It is said once for each kind.",
    cure: "Where that matters, convert to `json` or `xml`, which keep everything.",
  },
  "airspace-left-out": {
    cause: "An airspace has no outline, or none with a CRS, and OpenAir has no place for one without.",
    cure: "Mend what the warning before it names. Until then, an instrument will not know of the airspace.",
  },
  "limit-widened": {
    cause:
      "A vertical limit is missing or has no form in OpenAir, so the airspace reaches from the ground or is unlimited. Limits that are upside down are exchanged.",
    cure: "Give the limit a value, a unit and a reference.",
  },
  "name-absent": {
    cause: "No feature has the column that `--select` names, or the geometry that `--geometry` names.",
    cure: "Check the spelling. `aerogml info` lists the geometries of each type.",
  },
  "geometry-not-chosen": {
    cause: "A feature has none of the geometries that `--geometry` names, so it shows the one that it would without.",
    cure: "Name more of them, separated by commas, or choose types with `--type`.",
  },
  "derived-geometry-assumed": {
    cause:
      "A holding or a sector lacks a magnetic variation or a speed, so its drawing may be turned or scaled a little.",
    cure: "Give the fix's navaid its `magneticVariation`, or the holding its `speedLimit`. The drawing is for a map only.",
  },
  "derived-geometry-incomplete": {
    cause:
      "A feature's geometry lies in others, and some of those are missing or have none. A part would pass for the whole.",
    cure: "Convert it together with the files that hold them.",
  },
} satisfies CodeTable;
