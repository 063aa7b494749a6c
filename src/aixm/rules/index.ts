import type { FormatRules } from "../../dataset/format.js";
import { checkCoverage, checkOverlaps } from "./activity.js";
import { checkArcs, checkDisplacement, checkRouteSegment, checkSite, RunwayRule } from "./positions.js";
import { checkLinks, checkMeasures, checkSequences, DesignatorRule } from "./records.js";

/** The checks of AIXM 5 that a schema cannot make. Each is silent where the data lacks what it needs. */
export const aviationRules: FormatRules = (store, { rules }) => {
  if (!rules) return undefined;
  const [designators, runways] = [new DesignatorRule(), new RunwayRule(store)];
  return (feature) => {
    checkSequences(feature);
    designators.check(feature);
    checkOverlaps(feature);
    checkCoverage(feature);
    for (const slice of feature.timeline?.slices ?? []) {
      checkLinks(slice, feature);
      checkMeasures(slice, feature);
      checkArcs(slice, feature);
      checkDisplacement(slice, feature);
      checkSite(slice, feature);
    }
    if (feature.featureType === "RouteSegment") checkRouteSegment(feature);
    if (feature.featureType === "Runway") runways.check(feature);
  };
};
