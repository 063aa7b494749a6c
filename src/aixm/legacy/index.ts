export { legacyAirspace } from "./airspace.js";
export { legacyGeometry } from "./geometry.js";
export { isLegacy, isLegacyPart, legacyId, legacyKeys } from "./identity.js";
export { legacyVolume } from "./volume.js";
