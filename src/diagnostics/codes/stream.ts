import type { CodeTable } from "./table.js";

export const STREAM_CODES = {
  "input-changed": {
    cause: "A large file is read twice, and it was not the same the second time.",
    cure: "Wait until whatever writes the file has finished.",
  },
  "stream-unwritable": {
    cause: "So much content that is no feature came before the first written feature that the reader let it go.",
    cure: "Pass the reader to `writeFeatures` as `from`.",
  },
  "crs-left-behind": {
    cause:
      "A feature took its CRS from its collection, and was written into another that names a different one or none.",
    cure: "Set `srsName` on the feature's geometry before you write it.",
  },
} satisfies CodeTable;
