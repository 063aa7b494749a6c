import type { CodeTable } from "./table.js";

export const GEOMETRY_CODES = {
  "invalid-shape": {
    cause:
      "A shape was given a value that it cannot have, such as NaN, a negative radius, a latitude past a pole or a part on another reference.",
    cure: "Correct the argument that the message names. The shape is as it was before the call.",
  },
} satisfies CodeTable;
