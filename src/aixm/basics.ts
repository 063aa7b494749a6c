import {
  childText,
  EvaluationContext,
  FeatureStore,
  namedText,
  type FeatureState,
  type Format,
  type TimeSlice,
} from "../dataset/index.js";
import { quote } from "../diagnostics/index.js";
import { registerGeometryContext } from "../gml/index.js";
import type { DataNode, ObjectRegistry } from "../model/index.js";
import { isInBorder, standIn } from "./geometry/links.js";
import { separateConflicts } from "./time/conflicts.js";
import { slicesOf } from "./time/slice.js";
import { SliceTimeline } from "./time/timeline.js";

const AIXM5 = "http://www.aixm.aero/schema/5";

/** What the data objects of AIXM 5 need of their format: identity, time and links. A small bundle takes only this. */
export const aixm5Basics: Omit<Format, "geometry"> = {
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
  designatorOf: routeDesignator,
  standIn,
  isBorder: isInBorder,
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

/** A route has its designator in parts, as in `U`, `A` and `4`. */
function routeDesignator({ feature, propertyNodes }: FeatureState): string | undefined {
  if (feature.featureType !== "Route") return undefined;
  const parts = ["designatorPrefix", "designatorSecondLetter", "designatorNumber", "multipleIdentifier"];
  return parts.map((name) => namedText(propertyNodes, name) ?? "").join("") || undefined;
}

function timelineOf(slices: readonly TimeSlice[], store: FeatureStore): SliceTimeline | undefined {
  if (slices.length === 0) return undefined;
  if (slices.every(({ interpretation }) => interpretation.endsWith("DELTA"))) checkAttached(slices[0].node, store);
  return new SliceTimeline(slices, store);
}

/** A delta finds its baseline only by the identifier. Without it, a closed runway would pass for an open one. */
function checkAttached(delta: DataNode, store: FeatureStore): void {
  const feature = delta.parent?.parent;
  const identifier = feature?.identifier;
  if (!feature || (identifier !== undefined && !identifier.startsWith("uuid."))) return;
  const fault = identifier
    ? `the gml:identifier ${quote(identifier)}, which is spelt as a gml:id`
    : "no gml:identifier";
  const message = `this ${feature.name.local} has only deltas and ${fault}, so they may miss the feature that they are to change`;
  store.warn(feature, "delta-unattached", message);
}
