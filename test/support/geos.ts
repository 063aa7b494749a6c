import { writeFileSync } from "node:fs";
import { expect } from "vitest";
import type { GeoJSONFeature } from "../../src/index.js";
import { runTool } from "./corpus.js";

/** The ids of the features whose geometry GEOS does not take for a valid area. They go to GDAL in the file `path`. */
export function invalidForGeos(features: GeoJSONFeature[], path: string) {
  const bare = features.map(({ id, geometry }) => ({ type: "Feature", properties: { label: id }, geometry }));
  writeFileSync(path, JSON.stringify({ type: "FeatureCollection", name: "areas", features: bare }));
  const sql = "select label, ST_IsValid(geometry) = 1 and ST_Area(geometry) > 0 as sound from areas";
  const args = ["-f", "CSV", "/vsistdout/", path, "-dialect", "sqlite", "-sql", sql];
  const rows = runTool("ogr2ogr", args).stdout.trim().split(/\r?\n/).slice(1);
  expect(rows).toHaveLength(features.length);
  return rows.filter((row) => !/,"?1"?$/.test(row));
}
