import type { CodeTable } from "./table.js";

export const AIXM_CODES = {
  "time-invalid": {
    cause:
      "A time is unreadable, a period ends before it begins, a delta has no begin, or an interpretation is unknown. It applies at no time.",
    cure: "Write times as in `2026-01-13T05:00:00Z`.",
  },
  "feature-conflict": {
    cause: "Two time slices have the same identifier, interpretation and numbers, and differ. Both features are kept.",
    cure: "Give the newer one a higher correction number, or the other feature its own identifier.",
  },
  "baselines-overlap": {
    cause: "Two baselines of one feature are valid at the same time. The one with the higher sequence number prevails.",
    cure: "Add the correction that ends the earlier one.",
  },
  "lifetime-later": {
    cause: "A time slice is valid before its feature's lifetime begins. The feature does not exist until then.",
    cure: "Check the year of the `featureLifetime`.",
  },
  "time-assumed": {
    cause: "A baseline does not say when it is valid. It is taken to hold at the time asked for.",
    cure: "Give it a `validTime`.",
  },
  "delta-unattached": {
    cause:
      "A delta's feature has no `gml:identifier`, or one with `uuid.` in front. It changes no baseline whose identifier differs.",
    cure: "Give it the `gml:identifier` of its baseline.",
  },
  "feature-cancelled": {
    cause:
      "No time was given, and corrections cancel all of a feature's baselines or slices. It is in the output all the same.",
    cure: "Give `--at now` to leave it out. If only a change was cancelled, give the file with its baseline too.",
  },
  "snapshot-old": {
    cause:
      "A state rests on a snapshot that is more than 28 days older than the time asked for. It is used all the same.",
    cure: "Read a later snapshot, or the baselines.",
  },
  "snapshot-partial": {
    cause: "A snapshot is made of a feature that has only deltas at that time. It lacks what they do not give.",
    cure: "Read the feature's baseline too.",
  },
  "extract-nothing": {
    cause: "No feature of an extract has an id that was asked for, or no feature is chosen at all.",
    cure: "Check the ids, the types, the box and the time. `aerogml info` lists the types.",
  },
  "extract-links-out": {
    cause: "Links in an extract lead to features that it does not need, or that the data does not have.",
    cure: "Choose those features too, if they are wanted.",
  },
  "edit-detached": {
    cause: "An edit would not reach a data set whose members are on disk. Nothing has changed.",
    cure: "Ask the data set for the feature again. To add or remove features, use `data.documents`.",
  },
  "limits-inverted": {
    cause: "A lower limit is above its upper limit. No altitude can be tested against them.",
    cure: "Check the values and their units.",
  },
  "geometry-absent": {
    cause:
      "An airspace, one of its volumes or a linked feature lacks the geometry that is needed. There is no geometry.",
    cure: "Add it. For a Digital NOTAM, read the baseline too and give a time.",
  },
  "geometry-link-ambiguous": {
    cause: "A border, centre or contributor is in the data in versions that conflict. There is no geometry.",
    cure: "Resolve the `feature-conflict`, or leave one of the files out.",
  },
  "airspace-operation": {
    cause: "The operations of an airspace's components, or their order, are unknown. There is no geometry.",
    cure: "Give each component `BASE`, `UNION`, `INTERS` or `SUBTR`, and its own `operationSequence`.",
  },
  "airspace-dependency": {
    cause: "A contributor's dependency is unknown, which gives no geometry; or is absent, or makes the limits idle.",
    cure: "Give `FULL_GEOMETRY` with no limits, or `HORZ_PROJECTION` with them.",
  },
  "airspace-cycle": {
    cause: "An airspace contributes to itself, perhaps by way of others. There is no geometry.",
    cure: "Mend one of the links between the airspaces that the message names.",
  },
  "airspace-width": {
    cause: "A corridor's width is absent, not positive or in an unknown unit. There is no geometry.",
    cure: "Give the full width in `NM`, `KM`, `M`, `FT`, `MI` or `CM`.",
  },
  "airspace-limit-unreadable": {
    cause: "A vertical limit has an unknown value, unit or reference. No altitude can be tested against it.",
    cure: "Give a number in `FL`, `FT`, `M` or `SM`, or `GND` or `UNL`.",
  },
  "airspace-untested": {
    cause:
      "A query cannot tell whether an airspace belongs in its answer, as a vertical limit is absent, unknown or inverted.",
    cure: "Give the airspace both limits, or ask with no altitude.",
  },
  "airspace-approximate": {
    cause: "An airspace is left out of an answer on the standard atmosphere, or on ground at sea level.",
    cure: "Give `--qnh` and `--ground`.",
  },
  "query-invalid": {
    cause: "A query's point, altitude, pressure, elevation or tolerance is out of range.",
    cure: "Mend the value that the message names. A point is longitude first.",
  },
} satisfies CodeTable;
