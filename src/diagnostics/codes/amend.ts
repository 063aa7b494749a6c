import type { CodeTable } from "./table.js";

export const AMEND_CODES = {
  "amendment-refused": {
    cause:
      "The feature is not AIXM 5, has no identifier or does not exist at that time, or no message can say the change.",
    cure: "See the message. `convert` brings data sets to one version of AIXM.",
  },
  "amendment-supersedes": {
    cause: "The amendment takes back an update or a withdrawal that was published for a later date.",
    cure: "If that is still wanted, publish it again after this message.",
  },
  "amendment-empty": {
    cause: "Nothing changes. The schema asks for at least one member, so the message is not valid.",
    cure: "Publish nothing.",
  },
  "amendment-left-out": {
    cause: "A feature cannot be amended: it is not AIXM 5, or its identifier is missing or not its own.",
    cure: "Give each feature one `gml:identifier`, or convert the data to AIXM 5.",
  },
} satisfies CodeTable;
