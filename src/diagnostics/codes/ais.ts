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
  "airspace-composite": {
    cause: "Segments were asked of an airspace that is not one ring: it has several volumes, a hole or a centre line.",
    cure: "Use its `footprint()` or `layers()`, or edit the airspaces that it is made of.",
  },
  "airspace-edit-refused": {
    cause: "An edit of an airspace has no form in the XML that it was read from.",
    cure: "Edit the XML's own objects through `source`, or edit a clone and write it with `toAixm511`.",
  },
  "segment-invalid": {
    cause: "A segment lacks a value that its kind needs, or the segments together enclose no area.",
    cure: "Give the value that the message names. `update` changes several properties of a segment at once.",
  },
  "legacy-value-invalid": {
    cause:
      "In AIXM 4.5 or OFMX, a coordinate, a length, a unit or a code that a geometry needs is absent or unreadable.",
    cure: "Correct the element that the message names.",
  },
  "legacy-link-broken": {
    cause: "In AIXM 4.5 or OFMX, a `Uid` names an airspace or a border that the data lacks, or has more than once.",
    cure: "Add the file that holds it, or tell the namesakes apart with `mid`.",
  },
  "legacy-outline-missing": {
    cause: "An `Ase` has no `Abd`, `Acr` or `Adg`, or has several of one kind that differ.",
    cure: "Give it exactly one.",
  },
  "legacy-outline-twice": {
    cause: "An `Ase` has a border of its own, and a corridor or a derived geometry too. The first of these was used.",
    cure: "Remove the one that is out of date.",
  },
  "legacy-limits-differ": {
    cause: "An `Ase` that is put together from others has limits that are not theirs. Its own were used throughout.",
    cure: "Remove its limits, so that it has the layers of its components.",
  },
  "legacy-vertex-missed": {
    cause:
      "An arc or a border does not pass through its vertex. A small miss is bridged, and a gross one costs the geometry.",
    cure: "Check the vertex against the centre and the radius, or against the border.",
  },
  "legacy-update-ignored": {
    cause: "An `AIXM-update` takes effect before the snapshot beside it does, so it is not applied.",
    cure: "None, if the snapshot has the update in it. Else check the `effective` of both.",
  },
  "legacy-datum": {
    cause: "A position is not on WGS 84. It was shifted, or taken as it is where the datum is unknown, or given up.",
    cure: "Publish it on WGS 84, with the `codeDatum` `WGE`.",
  },
  "aixm511-left-out": {
    cause: "A feature, a property or a value has no form in AIXM 5.1.1, or none that the conversion knows.",
    cure: "Keep the source beside the result, or add the property to the result.",
  },
  "aixm511-changed": {
    cause:
      "A text or an id was changed to fit AIXM 5.1.1, whose names are capitals without accents, of limited length.",
    cure: "None. A name as it was given is kept in a note.",
  },
} satisfies CodeTable;
