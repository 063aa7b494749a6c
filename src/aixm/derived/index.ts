import type { DerivedGeometry, EvaluationContext, FeatureState, Reached } from "../../dataset/index.js";
import type { Point } from "../../geometry/index.js";
import { attemptGeometry, GeometryFault } from "../../gml/index.js";
import { Derivation, geodesic } from "./derivation.js";
import { placingProperties } from "../geometry/placement.js";
import { holdingOf, legOf, sectorsOf } from "./procedures.js";

export { Derivation };

const DERIVERS = new Map<string, (work: Derivation) => DerivedGeometry>([
  ["Runway", runwayOf],
  ["RunwayDirection", runwayDirectionOf],
  ["Taxiway", (work) => work.unionOf("<TaxiwayElement.associatedTaxiway")],
  ["Apron", (work) => work.unionOf("<ApronElement.associatedApron")],
  ["Route", (work) => work.chainOf("<RouteSegment.routeFormed")],
  ["HoldingPattern", holdingOf],
  ["SafeAltitudeArea", sectorsOf],
  ["ObstacleArea", () => ({ reason: "no extent" })],
]);

/** The geometry that AIXM 5 leaves to be worked out. Undefined for a feature that has its own, or can have none. */
export function deriveGeometry(state: FeatureState, context: EvaluationContext): DerivedGeometry | undefined {
  const { featureType } = state.feature;
  const derive = DERIVERS.get(featureType) ?? (featureType.endsWith("Leg") ? legOf : undefined);
  if (!derive || placingProperties(state.propertyNodes).length > 0) return undefined;
  const result = attemptGeometry(state.node, () => derive(new Derivation(state, context)));
  return result instanceof GeometryFault ? { reason: "its values make no shape" } : result;
}

/** The union of its elements, or else the strip between its ends. */
function runwayOf(work: Derivation): DerivedGeometry {
  const elements = work.unionOf("<RunwayElement.associatedRunway");
  if ("parts" in elements) return elements;
  const directions = work.all("<RunwayDirection.usedRunway");
  const ends = directions.map((direction) => [pointOn(work, direction, "START"), farEnd(work, direction, directions)]);
  const thresholds = directions.map((direction) => pointOn(work, direction, "START", "THR"));
  return work.strip(ends.find((pair) => pair.every(Boolean)) ?? thresholds, work.measure("nominalWidth"));
}

/** The line from its threshold to the other end. */
function runwayDirectionOf(work: Derivation): DerivedGeometry {
  const own = { node: work.state.node, state: work.state };
  const from = pointOn(work, own, "DISTHR", "THR", "START");
  const to = farEnd(work, own, work.all("usedRunway/<RunwayDirection.usedRunway"));
  return from && to ? work.curves(geodesic(from, to)) : { reason: from ? "no other end" : "no threshold" };
}

/** Its own end, or else the start of the opposite direction. */
function farEnd(work: Derivation, direction: Reached, both: readonly Reached[]): Point | undefined {
  const others = both.filter(({ state }) => state.feature.id !== direction.state.feature.id);
  return (
    pointOn(work, direction, "END") ?? (others.length === 1 ? pointOn(work, others[0], "START", "THR") : undefined)
  );
}

/** The centreline point with the first of these roles that a direction has. */
function pointOn(work: Derivation, direction: Reached, ...roles: string[]): Point | undefined {
  const points = work.all("<RunwayCentrelinePoint.onRunway", direction);
  return work.point(roles.flatMap((role) => points.filter((point) => work.text("role", point) === role)).at(0));
}
