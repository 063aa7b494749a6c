import type { CodeTable } from "./table.js";

export const XML_CODES = {
  "not-xml": {
    cause: "The input is empty, or is HTML, JSON, an archive or another format.",
    cure: "Check the download or the path. A server may have sent an error page in the place of the data.",
  },
  "xml-malformed": {
    cause: "The input breaks a rule of XML itself, such as that tags must match.",
    cure: "Mend the file at the place given, or ask its producer to.",
  },
  "xml-cut-short": {
    cause: "The input ends before its root element does.",
    cure: "Download or export the file again.",
  },
  "encoding-unknown": {
    cause: "The document is in an encoding that the JavaScript runtime cannot decode.",
    cure: "Save it as UTF-8, and make its declaration say so.",
  },
  "encoding-invalid": {
    cause: "Some bytes are not valid in the document's multi-byte encoding.",
    cure: "Make the declaration name the encoding that the file really has.",
  },
  "encoding-mismatch": {
    cause: "The bytes are not in the encoding that is declared or implied. The message says how they are read.",
    cure: "Check the letters beyond ASCII, and make the declaration name the encoding that the file really has.",
  },
  "declaration-misplaced": {
    cause: "White space comes before the XML declaration. Most other parsers refuse that.",
    cure: "Remove it.",
  },
  "entity-unread": {
    cause: "An entity is external, or is declared in an external DTD. Neither is ever read, so it stands for no text.",
    cure: "Put its text into the document, for instance with `xmllint --noent --loaddtd`.",
  },
  "prefix-undeclared": {
    cause: "A name has a prefix that no `xmlns` attribute declares.",
    cure: "Declare the prefix on the root element.",
  },
  "name-malformed": {
    cause: "A name has an empty prefix, as in `:srsName`, or another stray colon.",
    cure: "Remove the colon.",
  },
  "namespace-misused": {
    cause: "A prefix is bound to nothing, a reserved one is bound again, or two prefixes give one attribute twice.",
    cure: "Remove the declaration or the second attribute.",
  },
  "text-unwritable": {
    cause:
      "A value has a control character or half a surrogate pair, or a comment has `--`. XML has no way to write it.",
    cure: "Remove it from the value.",
  },
  "limit-exceeded": {
    cause: "The input is past one of the limits.",
    cure: "If you trust the input, raise the option that the message names.",
  },
} satisfies CodeTable;
