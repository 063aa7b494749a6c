import { limitFaults } from "../ais/index.js";
import { childText, EvaluationContext, FeatureStore } from "../dataset/index.js";
import type { Feature, Format, TimeSlice } from "../dataset/index.js";
import { registerGeometryContext } from "../gml/index.js";
import type { DataNode, ObjectRegistry } from "../model/index.js";
import { aixm5Needs, snapshotOf } from "./extract.js";
import { aixm5Comparison } from "./comparison.js";
import { limitsIn } from "./geometry/components.js";
import { geometryOf } from "./geometry/feature-geometry.js";
import { isInBorder, standIn } from "./geometry/links.js";
import { volumeOf } from "./geometry/volume.js";
import { aixm5Schedules, checkTimesheets, eventGeometry, isEvent } from "./schedule/index.js";
import { aviationRules } from "./rules/index.js";
import { aixm5Airspace } from "./segments/airspace.js";
import { AIXM5_TABLE } from "./table.js";
import { separateConflicts } from "./time/conflicts.js";
import { periodOf } from "./time/period.js";
import { slicesOf } from "./time/slice.js";
import { SliceTimeline } from "./time/timeline.js";

const AIXM5 = "http://www.aixm.aero/schema/5";

/** AIXM 5.1, 5.1.1 and 5.2. */
export const aixm5Format: Format = {
  name: "aixm5",
  claims: isAixm5Feature,
  merge: (members, store) =>
    separateConflicts(members, store).map((elements) => ({
      members: elements.map(({ node }) => node),
      timeline: timelineOf(
        elements.flatMap(({ slices }) => slices),
        store,
      ),
    })),
  isWhole: (member) =>
    member
      .childrenNamed("timeSlice")
      .some(({ children: [slice] }) => slice && /^(BASELINE|SNAPSHOT)$/.test(childText(slice, "interpretation") ?? "")),
  timeline: (members, store) =>
    timelineOf(
      members.flatMap((member) => slicesOf(member, store)),
      store,
    ),
  geometry: (state, context) =>
    isEvent(state) ? context.place(state, () => eventGeometry(state, context)) : geometryOf(state, context),
  needs: aixm5Needs,
  snapshot: snapshotOf,
  standIn,
  isBorder: isInBorder,
  airspaces: { type: "Airspace", volume: volumeOf, bind: aixm5Airspace },
  schedules: aixm5Schedules,
  table: AIXM5_TABLE,
  check: checkFeature,
  rules: aviationRules,
  comparison: aixm5Comparison,
};

/** Lets the data objects of geometry follow AIXM's links to points and borders, each to its last state. */
export function registerAixm(registry: ObjectRegistry): void {
  registerGeometryContext(registry, {
    standIn: (target, wanted) =>
      target.document &&
      standIn(target, wanted, target, EvaluationContext.of(FeatureStore.of(target.document), undefined)),
    isBorder: (_, target) => isInBorder(target),
  });
}

/** Also a feature of an extension that no model covers, which is known by its time slices. */
function isAixm5Feature(node: DataNode): boolean {
  const { type, name } = node;
  if (!type.generic && !type.isGml("DynamicFeatureType")) return false;
  if (name.namespace.startsWith(AIXM5)) return !type.generic || node.child("timeSlice")?.child() !== undefined;
  return node.child("timeSlice")?.child()?.child("interpretation") !== undefined;
}

function timelineOf(slices: readonly TimeSlice[], store: FeatureStore): SliceTimeline | undefined {
  return slices.length > 0 ? new SliceTimeline(slices, store) : undefined;
}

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
