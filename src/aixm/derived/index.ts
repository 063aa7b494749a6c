import type { DerivedGeometry, EvaluationContext, FeatureState } from "../../dataset/index.js";
import { attemptGeometry, GeometryFault } from "../../gml/index.js";
import { Derivation } from "./derivation.js";
import { placingProperties } from "../geometry/placement.js";
import { holdingOf, legOf, sectorsOf } from "./procedures.js";
import { runwayDirectionOf, runwayOf } from "./runways.js";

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
