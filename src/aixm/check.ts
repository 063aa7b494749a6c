import { limitFaults } from "../ais/index.js";
import type { DataNode } from "../model/index.js";
import type { Feature } from "./features/feature.js";
import { limitsIn } from "./geometry/components.js";
import { periodOf } from "./time/period.js";

/** Warns of what is wrong with an AIXM 5 feature's times and vertical limits, in every slice that is in force. */
export function checkFeature({ timeline }: Feature): void {
  timeline.reportOverlaps();
  for (const { node } of timeline.slices) {
    periodOf(node.child("featureLifetime"));
    checkLimits(node);
  }
}

/** Any object with limits: a volume, a layer, a route segment. */
function checkLimits(node: DataNode): void {
  const place = node.child("lowerLimit");
  const inversion = place && limitFaults(limitsIn(node)).find(({ code }) => code === "limits-inverted");
  if (inversion) place.report(inversion.code, inversion.message);
  for (const child of node.children) checkLimits(child);
}
