import { Derivation } from "../aixm/derived/index.js";
import { metresPerUnit } from "../crs/index.js";
import type { DerivedGeometry, EvaluationContext, FeatureState } from "../dataset/index.js";

/** A runway is the strip between its thresholds, and a route its segments. */
export function deriveLegacyGeometry(state: FeatureState, context: EvaluationContext): DerivedGeometry | undefined {
  const { featureType } = state.feature;
  if (featureType !== "Rwy" && featureType !== "Rte") return undefined;
  const work = new Derivation(state, context);
  if (featureType === "Rte") return work.chainOf("RteUid/<Rsg.RsgUid.RteUid");
  const ends = work.all("RwyUid/<Rdn.RdnUid.RwyUid").map((direction) => work.point(direction));
  return work.strip(ends, work.number("valWid") * (metresPerUnit(work.text("uomDimRwy") ?? "") ?? NaN));
}
