import type { CodeTable } from "./table.js";

export const MODEL_CODES = {
  "service-error": {
    cause: "The file is a web service's error report, saved in place of the data.",
    cure: "Read the quoted text, mend the request, and download again.",
  },
  "unknown-element": {
    cause: "The schema has no such element at this place. It is kept, and written back.",
    cure: "Mend its name or place, or supply the schema that declares it.",
  },
  "unknown-attribute": {
    cause: "The schema has no such attribute on this element. It is kept, and written back.",
    cure: "Mend its name, or supply the schema that declares it.",
  },
  "unknown-type": {
    cause: "`xsi:type` names a type that no schema at hand defines. The declared type is used.",
    cure: "Supply the schema that defines it.",
  },
  "element-order": {
    cause: "An element stands after one that the schema puts later. It is read all the same.",
    cure: "Move it.",
  },
  "element-repeated": {
    cause: "An element occurs more often than the schema allows. All are kept; `get` gives the first.",
    cure: "Remove the others.",
  },
  "content-missing": {
    cause: "An element or attribute that the schema requires is absent. The rest is read.",
    cure: "Add it.",
  },
  "text-unexpected": {
    cause: "There is text where the schema allows only elements. It is kept, and written back.",
    cure: "Remove it, or put it into its element.",
  },
  "value-mistyped": {
    cause: "Text does not spell a value of its type. It is kept, and read as a string.",
    cure: "Mend the value.",
  },
  "id-invalid": {
    cause: "A `gml:id` is not an XML name: it starts with a digit, say. Links to it still resolve.",
    cure: "Start it with a letter.",
  },
  "id-repeated": {
    cause: "Two elements have the same `gml:id`. A link goes to the nearest.",
    cure: "Make the ids unique.",
  },
  "link-misspelt": {
    cause: "A link begins with `urn:uuid.`, and is read as `urn:uuid:`.",
    cure: "Write the colon.",
  },
  "link-left-behind": {
    cause: "An object was copied or written without the target of its `#id` link, which has no identifier to link by.",
    cure: "Take the target along, give it a `gml:identifier`, or set the link anew.",
  },
  "count-outdated": {
    cause:
      "`writeFeatures` wrote a WFS collection's start tag, with its count, before it knew how many features would follow.",
    cure: "Decode the file, and use `document.add` and `document.remove`, which keep the count true.",
  },
  "property-unknown": {
    cause: "A program named a property that the object's type does not have.",
    cure: "See `dataType.properties` for the names.",
  },
  "value-refused": {
    cause: "A program set a value of the wrong type, or text that XML cannot hold. Nothing was changed.",
    cure: "Give a value of the type that the message names.",
  },
  "element-unknown": {
    cause: "A program asked a vocabulary for an element that is abstract, or not in its schema.",
    cure: "Name a concrete element of that schema.",
  },
  "model-unreadable": {
    cause: "A schema model is not one, or is of a later version than this release reads.",
    cure: "Compile the schema again, or upgrade.",
  },
} satisfies CodeTable;
