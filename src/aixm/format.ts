import { limitFaults } from "../ais/index.js";
import type { Comparison } from "../dataset/format.js";
import { childText, type Feature, type FeatureStore, type Format } from "../dataset/index.js";
import type { DataNode } from "../model/index.js";
import { aixm5Basics } from "./basics.js";
import { aixm5Needs, snapshotOf } from "./extract.js";
import { limitsIn } from "./geometry/components.js";
import { deriveGeometry } from "./derived/index.js";
import { geometryOf } from "./geometry/feature-geometry.js";
import { volumeOf } from "./geometry/volume.js";
import { metresIn } from "./rules/states.js";
import { aixm5Schedules, checkTimesheets, eventGeometry, isEvent } from "./schedule/index.js";
import { aviationRules } from "./rules/index.js";
import { aixm5Airspace } from "./segments/airspace.js";
import { AIXM5_TABLE } from "./table.js";
import { isBookkeeping, periodOf } from "./time/slice.js";
import { SliceTimeline } from "./time/timeline.js";

const aixm5Comparison: Comparison = {
  familyOf: (namespace) => /^http:\/\/www\.aixm\.aero\/schema\/5[\d.]*(.*)/.exec(namespace)?.[1].replace(/^/, "AIXM 5"),
  sliceIn(property) {
    const slice = property.name.local === "timeSlice" ? property.child() : undefined;
    const kind = slice && childText(slice, "interpretation");
    if (!slice || !kind) return undefined;
    const [sequence, correction = 0] = [childText(slice, "sequenceNumber"), childText(slice, "correctionNumber")];
    return { kind, label: sequence ? `${kind} ${Number(sequence)}.${Number(correction)}` : kind };
  },
  isBookkeeping,
  drawsSame: (old, next) =>
    old.name.local === "width" &&
    old.attribute("uom") !== next.attribute("uom") &&
    old.parent?.name.local === "AirspaceVolume" &&
    Math.abs(metresIn(old) - metresIn(next)) < 1e-6,
};

export { registerAixm } from "./basics.js";

/** AIXM 5.1, 5.1.1 and 5.2. */
export const aixm5Format: Format = {
  ...aixm5Basics,
  geometry: (state, context) =>
    isEvent(state) ? context.place(state, () => eventGeometry(state, context)) : geometryOf(state, context),
  needs: aixm5Needs,
  snapshot: snapshotOf,
  airspaces: { type: "Airspace", volume: volumeOf, bind: aixm5Airspace },
  schedules: aixm5Schedules,
  derive: deriveGeometry,
  table: AIXM5_TABLE,
  check: checkFeature,
  rules: aviationRules,
  comparison: aixm5Comparison,
};

/** Warns of what is wrong with a feature's times and vertical limits, in every slice that is in force. */
function checkFeature({ timeline, store }: Feature): void {
  if (!(timeline instanceof SliceTimeline)) return;
  timeline.reportOverlaps();
  for (const { node } of timeline.slices) {
    periodOf(node.child("featureLifetime"), store);
    checkLimits(node, store);
    checkTimesheets(node, store);
  }
}

/** Any object with limits: a volume, a layer, a route segment. */
function checkLimits(node: DataNode, store: FeatureStore): void {
  const place = node.child("lowerLimit");
  const inversion = place && limitFaults(limitsIn(node)).find(({ code }) => code === "limits-inverted");
  if (inversion) store.warn(place, inversion.code, inversion.message);
  for (const child of node.children) checkLimits(child, store);
}
