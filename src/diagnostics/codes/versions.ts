import type { CodeTable } from "./table.js";

export const VERSIONS_CODES = {
  "version-left-out": {
    cause: "A feature, a property or a value has no form in AIXM 5.1 or 5.2, or none that the conversion knows.",
    cure: "Keep the source beside the result, or add the property to the result.",
  },
  "version-changed": {
    cause: "A code, a text, a link or an id was changed to fit AIXM 5.1 or 5.2.",
    cure: "None. What cannot be worked out from the new form is kept in a note.",
  },
  "version-noted": {
    cause:
      "The target version of AIXM has no place for a property or a feature, so a note or the description holds it.",
    cure: "None. Converting back restores it. Other programs see it only as text.",
  },
  "version-note-in-delta": {
    cause:
      "A delta got a mapping note and had no notes. While it is in force, its notes replace those of the baseline.",
    cure: "Copy the baseline's notes into the delta, if they must show during it.",
  },
  "version-note-stale": {
    cause: "A mapping note holds a property in full, but the simpler form beside it was edited after the conversion.",
    cure: "None. The edited value is converted, and the note stays a note. Delete it if it is out of date.",
  },
  "version-empty": {
    cause: "Nothing was chosen or could be converted. A message of AIXM 5 with no member is not valid.",
    cure: "See the other diagnostics, and the types and the time that were asked for.",
  },
  "version-link-open": {
    cause:
      "A member of AIXM 4.5 or OFMX names another that is not in the data. The link has the id that this would get.",
    cure: "Add the file that has it, or convert that file too.",
  },
  "legacy-update-unmatched": {
    cause: "An `AIXM-update` changes or withdraws a member that the snapshot lacks, or adds one that it has.",
    cure: "Check that the update is for this snapshot, and that no update between them is missing.",
  },
  "legacy-update-early": {
    cause:
      "The time that is asked for is before an `AIXM-update` of the data set takes effect. Updates hold at all times.",
    cure: "Leave the update out to see the data as it was.",
  },
} satisfies CodeTable;
