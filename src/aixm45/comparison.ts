import { metresPerUnit } from "../crs/index.js";
import type { Comparison } from "../dataset/format.js";
import { childText } from "../dataset/index.js";
import type { DataNode } from "../model/index.js";
import { naturalKey, uidOf } from "./identity.js";

export const legacyComparison: Comparison = {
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
