import { metresPerUnit } from "../../crs/index.js";
import { givenNamed, type Feature, type FeatureState, type TimeSlice } from "../../dataset/index.js";
import type { FeatureStore } from "../../dataset/index.js";
import { QUIETLY } from "../../dataset/query/index.js";
import type { Point } from "../../geometry/index.js";
import { membersOf, unlessFault, type Geometry, type SingleGeometry } from "../../gml/index.js";
import type { DataNode } from "../../model/index.js";
import { onWgs84 } from "../geometry/footprint.js";

/** The state that a slice begins. */
export function stateFrom({ period }: TimeSlice, feature: Feature): FeatureState | undefined {
  return period && feature.stateWhen(Number.isFinite(period.begin) ? period.begin : undefined);
}

/** The states that baselines, snapshots and permanent deltas begin, in order of time. */
export function permanentStates(feature: Feature): FeatureState[] {
  const slices = feature.timeline?.slices.filter(({ interpretation }) => interpretation !== "TEMPDELTA") ?? [];
  const states = slices.flatMap((slice) => stateFrom(slice, feature) ?? []);
  return states.sort((a, b) => (a.time ?? -Infinity) - (b.time ?? -Infinity) || 0);
}

/** A state's property, unless it is absent, nil or empty. */
export function propertyOf(state: FeatureState, local: string): DataNode | undefined {
  return givenNamed(state.propertyNodes, local).at(0);
}

/** A length in metres; NaN, which breaks no rule, if it is not known. */
export function metresIn(property: DataNode | undefined): number {
  return Number(property?.text) * (metresPerUnit(property?.attribute("uom") ?? "") ?? NaN);
}

/** The features that a link leads to: several if they conflict. */
export function targetsOf(link: DataNode | undefined, store: FeatureStore): readonly Feature[] {
  const href = link?.href;
  return link && href !== undefined ? store.featuresAround(store.resolve(href, link)) : [];
}

/** The state, at the same time, of the one feature that a link leads to. */
export function linkedState(link: DataNode | undefined, { feature, time }: FeatureState): FeatureState | undefined {
  const targets = targetsOf(link, feature.store);
  return targets.length === 1 ? targets[0].stateWhen(time) : undefined;
}

/** Some geometry of a state on WGS 84, by default that which places it. What cannot be had is left out. */
export function shapesOf(
  state: FeatureState,
  parts: readonly Geometry[] = state.geometry(QUIETLY).parts,
): SingleGeometry[] {
  const moved = (part: Geometry): readonly SingleGeometry[] => membersOf(onWgs84(part, state.context(QUIETLY)));
  return parts.flatMap((part) => (part.srs?.crs ? unlessFault(part.node, () => moved(part)) : []));
}

export function pointOf(state: FeatureState | undefined): Point | undefined {
  const [first, other] = state ? shapesOf(state) : [];
  return first?.kind === "point" && !other ? { x: first.shape.x, y: first.shape.y } : undefined;
}

/** As in `Airspace EAR2`. */
export function nameOf({ featureType, designator, id }: Feature): string {
  return `${featureType} ${designator ?? id ?? ""}`.trim();
}

export function formatTime(time: number): string {
  return new Date(time).toISOString().replace(/(:00)?\.000Z/, "Z");
}

export function formatDistance(metres: number): string {
  return metres < 10_000 ? `${Math.round(metres)} m` : `${Number((metres / 1000).toFixed(1))} km`;
}

export function formatPoint({ x, y }: Point): string {
  return `${Math.abs(y).toFixed(3)} ${y < 0 ? "S" : "N"} ${Math.abs(x).toFixed(3)} ${x < 0 ? "W" : "E"}`;
}
