import type { CodeTable } from "./table.js";

export const CLI_CODES = {
  "read-failed": {
    cause: "A file, folder or archive is missing, unreadable or damaged, or holds no data file.",
    cure: "Check the path and its permissions, or download the archive again.",
  },
  "write-failed": {
    cause: "The output cannot be written. A file that was there is left whole.",
    cure: "Check the folder, its permissions and the free space.",
  },
  "model-missing": {
    cause: "A reader of `aerogml/models` met a document of a standard whose model it was not given.",
    cure: "Add the model that the message names to `createReader`.",
  },
  "file-skipped": {
    cause: "A file in a folder or archive does not look like data.",
    cure: "To read it all the same, name it on the command line.",
  },
  "files-combined": {
    cause: "Several files were written as one document, which keeps the envelope and metadata of the first.",
    cure: "Check that they hold for all members, or convert the files one by one.",
  },
  "files-differ": {
    cause: "Several files cannot be written as one document: they are not collections of one kind with one CRS.",
    cure: "Convert them one by one.",
  },
  "type-absent": {
    cause: "`--type` names an element that no feature has.",
    cure: "`aerogml info` lists the types. Capitals count.",
  },
} satisfies CodeTable;
