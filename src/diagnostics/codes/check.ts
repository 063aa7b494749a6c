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
