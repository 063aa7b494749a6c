import { encodeToBytes } from "../codec/index.js";
import { documentWriter, reported, WRITERS, type OutputFormat, type Writer } from "../export/index.js";
import { toAixm511 } from "./ais.js";

/** The writer of each format. */
export function allWriters(): Record<OutputFormat, Writer> {
  const aixm511 = documentWriter(
    (input, { at, tolerance, types, reformat }) => {
      input.checkTypes();
      return [encodeToBytes(reported(toAixm511(input.data, { at, tolerance, types }), input), { reformat })];
    },
    ["bbox", "targetCrs", "ids"],
  );
  return { ...WRITERS, aixm511 };
}
