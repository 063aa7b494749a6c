import type { CodeTable } from "./table.js";

export const CHECK_CODES = {
  "value-not-listed": {
    cause: "A value is not in its code list, or is not the one that the schema fixes.",
    cure: "Use one of the values that the message names. AIXM takes a code of your own as `OTHER:MY_CODE`.",
  },
  "value-pattern": {
    cause: "A value does not match its type's pattern.",
    cure: "Compare it with the pattern. Lower case, accents and white space at the ends are the usual causes.",
  },
  "value-length": {
    cause: "A text or a list is longer or shorter than its type allows.",
    cure: "Shorten or complete it. For no value, remove the element or make it nil.",
  },
  "value-out-of-range": {
    cause: "A number or a time is outside its type's bounds, or has too many digits.",
    cure: "Mend or round the value.",
  },
  "nil-invalid": {
    cause: "An element that is not nillable has `xsi:nil`, or a nil element has content.",
    cure: "Remove `xsi:nil`, or the content.",
  },
  "type-invalid": {
    cause:
      "An element or its type is abstract, or its `xsi:type` does not derive from the declared type, or the schema blocks it.",
    cure: "Use a concrete element, or a type that derives from the declared one.",
  },
  "key-repeated": {
    cause: "Two elements have the same value where the schema's `key` or `unique` allows it once.",
    cure: "Change one of the values, or remove the element that is there twice.",
  },
  "key-invalid": {
    cause:
      "A field of a `key`, `keyref` or `unique` has several values or no simple type, or that of a `key` has none.",
    cure: "Give the element just one value for each field.",
  },
  "reference-broken": {
    cause: "An `IDREF`, a `keyref` or an `ENTITY` names something that the document does not have.",
    cure: "Mend the value, or add what it refers to.",
  },
  unchecked: {
    cause: "There is no schema for a namespace, so its elements are not checked. The GML inside them is.",
    cure: "Give the application schema with `--schema` or the option `schemas`.",
  },
  "link-broken": {
    cause:
      "A link of the form `#id` leads to nothing in the data set; with `--complete`, a link of any form. Also given when a program removes what a link leads to.",
    cure: "Mend the link, or validate together with the file that holds its target.",
  },
  "ring-invalid": {
    cause: "A surface's ring crosses or touches itself, crosses another, or has no area; or a hole lies outside.",
    cure: "Look at the place that the message gives. The usual causes are swapped points and an arc's direction.",
  },
  "link-wrong-type": {
    cause: "Rule: a link leads to another type of feature than its property asks for.",
    cure: "Point it at the feature that was meant.",
  },
  "link-outlives": {
    cause: "Rule: a link holds at a time when its target does not exist, by the target's `featureLifetime`.",
    cure: "End or change the slice that has the link, or correct the lifetime.",
  },
  "sequence-gap": {
    cause: "Rule: a feature's slices of one interpretation skip a sequence number.",
    cure: "Add the message that has the missing slice, or number the slices in a row.",
  },
  "sequence-disorder": {
    cause: "Rule: a baseline or permanent delta begins before one with a lower sequence number.",
    cure: "Cancel the later slice and publish it again under a new number, or mend its time.",
  },
  "unit-missing": {
    cause: "Rule: a limit or another measure is a number with no `uom`.",
    cure: "Add the `uom`.",
  },
  "reference-missing": {
    cause: "Rule: a height that is no flight level does not say what it is measured from.",
    cure: "Add its reference: `SFC`, `MSL` or `W84`.",
  },
  "designator-repeated": {
    cause: "Rule: two features of one type are live with one designator, where that must be unique.",
    cure: "If they are one thing, give them one `gml:identifier`. Else rename or withdraw one.",
  },
  "runway-length": {
    cause: "Rule: a runway's `nominalLength` is not the distance between its centre line points.",
    cure: "Check the length and its unit, then the coordinates and roles of the points.",
  },
  "runway-bearing": {
    cause: "Rule: a runway direction's `trueBearing` is not that from its first centre line point to its last.",
    cure: "Check that the bearing is true and not magnetic, and that each point is on the right direction.",
  },
  "route-length": {
    cause: "Rule: a route segment's `length` is not the distance between its points.",
    cure: "Check the length and its unit, and whether a point has moved.",
  },
  "route-track": {
    cause: "Rule: a route segment's `trueTrack` or `reverseTrueTrack` is not the one between its points.",
    cure: "Check that the track is true and not magnetic, and that `start` and `end` are not exchanged.",
  },
  "route-extent": {
    cause: "Rule: a route segment's `curveExtent` does not join the points at its ends.",
    cure: "Draw the curve again from the points, or mend the links to them.",
  },
  "arc-radius": {
    cause: "Rule: the point before or after an arc is not at the arc's radius from its centre.",
    cure: "Check the radius and its unit, the centre, and that point.",
  },
  "position-far": {
    cause:
      "Rule: a part of an aerodrome is over 20 km from its reference point, or a navaid over 200 km from all that it serves.",
    cure: "Look for a wrong sign or exchanged coordinates, or a link to the wrong aerodrome.",
  },
  "position-moved": {
    cause: "Rule: a time slice puts a feature over 10 km clear of where it was the moment before.",
    cure: "Look for a wrong sign or exchanged coordinates. A feature that is somewhere else is usually a new one.",
  },
  "notam-coverage": {
    cause: "Rule: the circle or the flight levels of a NOTAM's Q line do not hold what its event changes.",
    cure: "Work the Q line out again from the feature, or mend the feature's position. Briefings filter by it.",
  },
  "schedule-overlap": {
    cause: "Rule: two activations or availabilities give different statuses to the same time and levels.",
    cure: "Narrow one of them, or take the common time out of it with an `excluded` timesheet.",
  },
  "user-rule": {
    cause: "A rule that the program gave to `validate` found this.",
    cure: "See the message.",
  },
  "eval-forbidden": {
    cause: "Never given, as nothing needs `eval`. The code stays for programs that name it.",
    cure: "None is needed.",
  },
} satisfies CodeTable;
