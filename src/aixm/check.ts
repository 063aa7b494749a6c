import { compareLimits, formatLimit } from "../ais/index.js";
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

/** Heights above different references may well cross on paper, so only a certain inversion counts. */
function checkLimits(node: DataNode): void {
  const place = node.child("lowerLimit");
  if (place) {
    const { lower, upper, maximum } = limitsIn(node);
    const above = [upper, maximum ?? upper].map((top) => compareLimits(lower, top));
    if (above.every((comparison) => comparison?.order === 1 && !comparison.approximate)) {
      place.report(
        "limits-inverted",
        `the lower limit ${formatLimit(lower)} is above the upper, ${formatLimit(upper)}`,
      );
    }
  }
  for (const child of node.children) checkLimits(child);
}
