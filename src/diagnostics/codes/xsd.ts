import type { CodeTable } from "./table.js";

export const XSD_CODES = {
  "schema-not-found": {
    cause: "An XSD or a catalog cannot be read. aerogml never fetches a URL.",
    cure: "Put the file where its location points, or map its URL to a local copy in a catalog (`--catalog`).",
  },
  "schema-invalid": {
    cause: "The file is no XSD, or breaks a rule of XML Schema.",
    cure: "Correct it at the place given.",
  },
  "schema-unresolved": {
    cause: "An XSD names a type, element, attribute or group that nothing defines.",
    cure: "Correct the name, or import the schema that defines it in the version that has it.",
  },
  "schema-wrong-namespace": {
    cause: "An imported or included XSD defines another namespace than the one asked for.",
    cure: "Correct the import's `namespace` or its `schemaLocation`.",
  },
  "schema-duplicate": {
    cause: "A name is declared twice in one namespace, often because two copies of a schema are imported.",
    cure: "Remove one, or map both locations to one file in a catalog.",
  },
  "schema-unsupported": {
    cause: "An XSD uses something that XML Schema 1.0 does not have, such as the assertions of 1.1.",
    cure: "None is needed to read data; the construct is not checked by validation.",
  },
  "schema-circular": {
    cause: "A type derives from itself, a group contains itself, or an element substitutes for itself.",
    cure: "Break the circle in the XSD.",
  },
  "schema-too-large": {
    cause: "The XSDs nest or expand far beyond any real schema.",
    cure: "Look for groups that repeat one another, or for includes that never end.",
  },
} satisfies CodeTable;
