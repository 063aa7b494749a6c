import { differences, type DiffOptions } from "../check/diff/diff.js";
import type { CheckSource } from "../check/input.js";
import type { GeoJSONCollection, GeoJSONFeature } from "../export/index.js";
import { defaultCrsTable } from "./crs-tables.js";
import { toGeoJSON } from "./export.js";
import { toGml } from "./gml-geometry.js";

export type { PropertyChange } from "../check/diff/compare.js";
export { diff, type Difference, type FeatureDifference } from "../check/diff/diff.js";
export type { OutlineChange } from "../check/diff/outline.js";
export { validate, type Rule, type RuleContext, type ValidateOptions } from "../check/validate.js";
export type { CheckSource, DiffOptions };

/**
 * What `diff` finds, to be drawn. The property `change` of each feature is `added`, `removed` or `changed`; a changed
 * outline is followed by the areas that it has `gained` and `lost`.
 * @param old A data set, documents, or one object.
 * @param next Likewise.
 * @param options Those of `diff`.
 * @throws What `diff` does.
 */
export async function diffToGeoJSON(
  old: CheckSource,
  next: CheckSource,
  options: DiffOptions = {},
): Promise<GeoJSONCollection> {
  const features: GeoJSONFeature[] = [];
  for (const { kind, difference, state, shapes } of differences(old, next, options)) {
    const { id, featureType, changes, outline } = difference;
    const add = async (source: Parameters<typeof toGeoJSON>[0], more: object, ownId?: string): Promise<void> => {
      const [drawn] = (await toGeoJSON(source, { onDiagnostic: options?.onDiagnostic ?? ((): void => undefined) }))
        .features;
      const properties = JSON.parse(
        JSON.stringify({ featureType, featureId: id, designator: state?.designator, ...more }),
      );
      features.push({ type: "Feature", ...(ownId && { id: ownId }), geometry: drawn?.geometry ?? null, properties });
    };
    await add(state ?? [], { change: kind, changes, ...outline }, id);
    for (const [change, area] of Object.entries(shapes?.areas() ?? {}))
      if (area) await add(toGml(area, { srsName: shapes?.srs?.name, crsTable: defaultCrsTable() }), { change });
  }
  return { type: "FeatureCollection", features };
}
