export { airspaceKey, baselineOf, beginOf, noteOf, type Aixm511Options, type OtherFields } from "./airspaces.js";
export { heldBy } from "./build.js";
export { isUuid, uuidOf } from "./identifiers.js";
export type { AixmVersion } from "./mapping.js";
export { MessageWriter, type LegacyConverter } from "./message.js";
export { AIXM_511, Target } from "./target.js";
