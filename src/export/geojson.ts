import { DataSet } from "../aixm/index.js";
import { withProjections } from "../crs/index.js";
import { DataDocument } from "../model/index.js";
import { GeoJSONConverter, type ExportOptions } from "./converter.js";
import type { GeoJSONCollection, GeoJSONFeature } from "./geojson-types.js";
import { drawSVG } from "./svg.js";

/** What can be exported. Several documents are one data set: links cross them, and AIXM features merge. */
export type ExportSource = DataDocument | Iterable<DataDocument> | DataSet;

/** The features as GeoJSON, each converted when it is asked for. */
export function geoJSONFeatures(source: ExportSource, options: ExportOptions = {}): AsyncGenerator<GeoJSONFeature> {
  return convertAll(source, new GeoJSONConverter(options), options);
}

/** All features as one collection of RFC 7946. A feature whose geometry fails has `null`, and a warning says why. */
export async function toGeoJSON(source: ExportSource, options: ExportOptions = {}): Promise<GeoJSONCollection> {
  const converter = new GeoJSONConverter(options);
  const features = await collect(convertAll(source, converter, options));
  const { crs } = converter;
  return { type: "FeatureCollection", ...(crs && { crs }), features };
}

/** All features as one SVG picture, with a legend. */
export async function toSVG(source: ExportSource, options: ExportOptions = {}): Promise<string> {
  const converter = new GeoJSONConverter(options);
  const features = await collect(convertAll(source, converter, options));
  return drawSVG(features, converter.geographic);
}

async function* convertAll(
  source: ExportSource,
  converter: GeoJSONConverter,
  { types }: ExportOptions,
): AsyncGenerator<GeoJSONFeature> {
  const dataSet = source instanceof DataSet ? source : new DataSet(source instanceof DataDocument ? [source] : source);
  for (const feature of dataSet.features({ types })) {
    const converted = await withProjections(() => converter.convert(feature));
    if (converted) yield converted;
  }
}

async function collect(features: AsyncIterable<GeoJSONFeature>): Promise<GeoJSONFeature[]> {
  const all: GeoJSONFeature[] = [];
  for await (const feature of features) all.push(feature);
  return all;
}
