import type { CodeTable } from "./table.js";

export const JSON_CODES = {
  "json-malformed": {
    cause: "The text is not JSON, or one object has a key twice.",
    cure: "Mend it at the place given; a missing or extra comma is the usual cause.",
  },
  "json-foreign": {
    cause: "The JSON is not aerogml's JSON form (GeoJSON, say), or is of a later version than this release reads.",
    cure: "Give a file written by `convert --to json` or `toJSON`, or upgrade.",
  },
  "json-invalid": {
    cause: "A key or a value in the JSON form stands for no XML.",
    cure: "Mend it at the path given.",
  },
  "json-schema-missing": {
    cause: "The JSON form names an application schema that it does not carry, and its keys cannot be read without it.",
    cure: "Give the same schema again, with `--schema` or the option `schemas`.",
  },
} satisfies CodeTable;
