import { footprintOf } from "../aixm/index.js";
import { metresPerUnit } from "../crs/index.js";
import type { Comparison } from "../dataset/format.js";
import { childText, type Format } from "../dataset/index.js";
import type { DataNode } from "../model/index.js";
import { legacyAirspace } from "./airspace.js";
import { aixm45Needs } from "./extract.js";
import { deriveLegacyGeometry, legacyGeometry } from "./geometry.js";
import { isLegacy, isLegacyPart, legacyId, legacyKeys, naturalKey, uidOf, uidText } from "./identity.js";
import { legacyRules } from "./rules.js";
import { aixm45Schedules } from "./schedule.js";
import { AIXM45_TABLE } from "./table.js";
import { updatesOf } from "./updates.js";
import { legacyVolume } from "./volume.js";

const legacyComparison: Comparison = {
  keyOf(member) {
    const uid = uidOf(member);
    return uid && naturalKey(uid);
  },
  drawsSame: (old, next) => old.name.local === "Circle" && circleIn(old) === circleIn(next),
};

function circleIn(circle: DataNode): string {
  const radius = Number(circle.child("valRadius")?.text) * (metresPerUnit(childText(circle, "uomRadius") ?? "") ?? NaN);
  const others = circle.children.filter(({ name }) => Number.isNaN(radius) || !name.local.endsWith("Radius"));
  return [radius.toFixed(6), ...others.map(({ name, text }) => `${name.local} ${text.trim()}`)].join();
}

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
