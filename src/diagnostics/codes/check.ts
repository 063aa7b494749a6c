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
    cause: "An element or its type is abstract, or its `xsi:type` does not derive from the declared type.",
    cure: "Use a concrete element, or a type that derives from the declared one.",
  },
  unchecked: {
    cause: "There is no schema for a namespace, so its elements are not checked. The GML inside them is.",
    cure: "Give the application schema with `--schema` or the option `schemas`.",
  },
  "link-broken": {
    cause: "A link of the form `#id` leads to nothing in the data set.",
    cure: "Mend the link, or validate together with the file that holds its target.",
  },
  "ring-invalid": {
    cause: "A surface's ring crosses or touches itself, crosses another, or has no area; or a hole lies outside.",
    cure: "Look at the place that the message gives. The usual causes are swapped points and an arc's direction.",
  },
  "eval-forbidden": {
    cause: "No longer given: earlier releases needed `eval` in order to validate.",
    cure: "None is needed.",
  },
} satisfies CodeTable;
