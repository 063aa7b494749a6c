import { matchesTypes, type Feature } from "../aixm/index.js";
import { loadProjections, ProjectionsNotLoadedError } from "../crs/index.js";
import { diagnostic, quote } from "../diagnostics/index.js";
import type { ExportOptions, GeoJSONConverter, GeoJSONFeature } from "../export/index.js";
import type { DataDocument, QualifiedName } from "../model/index.js";
import { timeOf } from "./documents.js";
import type { SelectionFlags } from "./flags.js";
import type { DiagnosticLog } from "./log.js";
import { Progress } from "./progress.js";
import { breathe } from "./temporary.js";

/** The chosen features of all inputs, at numbered places. */
export interface FeatureSource {
  readonly size: number;
  readonly documents: readonly DataDocument[];
  /** None at an element that `--type` excludes, or that was merged into an earlier one. */
  featuresAt(place: number): readonly Feature[];
}

/** Takes a feature as GeoJSON, and as it was before. */
export type FeatureSink = (converted: GeoJSONFeature, feature: Feature) => void;

export function exportOptionsOf(flags: SelectionFlags & { readonly keepCrs?: boolean }): ExportOptions {
  return { types: flags.type, at: timeOf(flags), tolerance: flags.tolerance, keepCrs: flags.keepCrs };
}

/** Warns of each `--type` that matches none of these names, which is most likely a slip. */
export function checkTypes(names: readonly QualifiedName[], flags: SelectionFlags, log: DiagnosticLog): void {
  for (const type of flags.type ?? []) {
    if (names.some((name) => matchesTypes({ name }, [type]))) continue;
    log.add(diagnostic("warning", "type-absent", `no feature is of the type ${quote(type)}`));
  }
}

export function featureNames(documents: readonly DataDocument[]): QualifiedName[] {
  return documents.flatMap(({ features }) => features.map(({ dataNode }) => dataNode.name));
}

/** Converts the features at the places from `start` up to `end` that exist at the chosen time. */
export async function convertRange(
  source: FeatureSource,
  [start, end]: readonly [number, number],
  converter: GeoJSONConverter,
  take: FeatureSink,
  progress?: Progress,
): Promise<void> {
  for (let place = start; place < end; place++) {
    for (const feature of source.featuresAt(place)) {
      let converted: GeoJSONFeature | undefined;
      try {
        converted = converter.convert(feature);
      } catch (error) {
        // Awaiting only here keeps a promise for each feature off the common path.
        if (!(error instanceof ProjectionsNotLoadedError)) throw error;
        await loadProjections();
        converted = converter.convert(feature);
      }
      if (converted) take(converted, feature);
    }
    if (progress?.update(place)) await breathe();
  }
}

export function convertAll(source: FeatureSource, converter: GeoJSONConverter, take: FeatureSink): Promise<void> {
  return convertRange(source, [0, source.size], converter, take, new Progress("converting", source.size));
}
