import { formatLimit, heightOf, type VerticalLimit } from "../../ais/index.js";
import type { FeatureState } from "../../dataset/index.js";
import type { GeoJSONFeature } from "../geojson.js";
import type { MapFeature } from "./data.js";

const METRES_PER_FOOT = 0.3048;

/** What the page needs of a feature. The names are those of AIXM 5, of AIXM 4.5 and OFMX, and of most GML. */
export function mapFeature({ id, geometry, properties }: GeoJSONFeature, state: FeatureState | undefined): MapFeature {
  const { featureType } = properties;
  const uid = properties[`${featureType}Uid`];
  const fields: Record<string, unknown> = { ...(typeof uid === "object" && uid), ...properties };
  const text = (...names: string[]): string | undefined => names.map((name) => textOf(fields[name])).find(Boolean);
  const { lower, upper } = state?.limits ?? {};
  const airspace = {
    type: text("type", "codeType") ?? "untyped",
    lower: formatLimit(lower),
    upper: formatLimit(upper),
    lowerFeet: feetOf(lower),
    upperFeet: feetOf(upper),
  };
  const [designator, name] = [text("designator", "codeId"), text("name", "txtName", "label")];
  return {
    id,
    featureType,
    designator,
    name,
    airspace: state?.isAirspace ? airspace : undefined,
    geometry,
    properties,
  };
}

function textOf(value: unknown): string | undefined {
  if (Array.isArray(value)) return textOf(value[0]);
  if (typeof value === "object" && value !== null) return "value" in value ? textOf(value.value) : undefined;
  return typeof value === "string" ? value : undefined;
}

function feetOf(limit: VerticalLimit | undefined): number | null {
  const metres = heightOf(limit);
  return metres === undefined || !Number.isFinite(metres) ? null : Math.round(metres / METRES_PER_FOOT);
}
