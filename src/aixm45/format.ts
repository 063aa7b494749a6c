import { footprintOf } from "../aixm/index.js";
import type { Format } from "../dataset/index.js";
import { legacyAirspace } from "./airspace.js";
import { aixm45Needs } from "./extract.js";
import { legacyComparison } from "./comparison.js";
import { deriveLegacyGeometry } from "./derived.js";
import { legacyGeometry } from "./geometry.js";
import { isLegacy, isLegacyPart, legacyId, legacyKeys, uidText } from "./identity.js";
import { legacyRules } from "./rules.js";
import { aixm45Schedules } from "./schedule.js";
import { AIXM45_TABLE } from "./table.js";
import { updatesOf } from "./updates.js";
import { legacyVolume } from "./volume.js";

/** AIXM 4.5 and OFMX. */
export const aixm45Format: Format = {
  name: "legacy",
  claims: isLegacy,
  describe(root) {
    const found = root.name.namespace === "" ? /^(AIXM|OFMX)-/.exec(root.name.local) : null;
    return found ? { format: found[1], version: root.attribute("version") ?? null } : undefined;
  },
  aliases: new Map([["Ase", "Airspace"]]),
  isPart: isLegacyPart,
  current(member, store) {
    const updates = updatesOf(store);
    return updates ? updates.current(member) : member;
  },
  keysOf: (member) => (isLegacy(member) ? legacyKeys(member) : []),
  idOf: legacyId,
  comparison: legacyComparison,
  rules: legacyRules,
  designatorOf: ({ node }) => uidText(node, "codeId") ?? uidText(node, "txtDesig"),
  geometry: (state, context) =>
    state.isAirspace
      ? footprintOf(state, legacyVolume(state.node, context), context)
      : context.place(state, () => legacyGeometry(state.node, context)),
  schedules: aixm45Schedules,
  derive: deriveLegacyGeometry,
  table: AIXM45_TABLE,
  needs: aixm45Needs,
  airspaces: {
    type: "Ase",
    volume: ({ node }, context) => legacyVolume(node, context),
    bind: ({ node }, context) => legacyAirspace(node, context),
  },
};
