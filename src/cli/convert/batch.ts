import type { GeoJSONConverter } from "../../export/index.js";
import { convertRange, type FeatureSource } from "../features.js";
import { inertJson } from "../json-text.js";

/** The places from a start up to an end. */
export type Batch = readonly [start: number, end: number];

/** The features of a batch as GeoJSON texts, joined by `separator`. */
export async function batchText(
  source: FeatureSource,
  batch: Batch,
  converter: GeoJSONConverter,
  separator: string,
): Promise<string> {
  const texts: string[] = [];
  await convertRange(source, batch, converter, (feature) => texts.push(JSON.stringify(feature)));
  return inertJson(texts.join(separator));
}
