import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { AerogmlError, decode, geoJSONFeatures, toGeoJSON, type GeoJSONFeature } from "../../src/index.js";
import { corpusFiles, readTable, runTool, sharedPath } from "../support/corpus.js";
import { measure, pathsOf } from "../support/geojson.js";

const folder = mkdtempSync(join(tmpdir(), "aerogml-geojson-"));
const files = corpusFiles().filter(({ wellFormed }) => wellFormed);
const inBaseline = ({ name }: { name: string }) => name.startsWith("donlon-2025/baseline/");

afterAll(() => rmSync(folder, { recursive: true }));

/** How many features GDAL reads, and the ids of those whose geometry is invalid for GEOS. */
function askGdal(features: GeoJSONFeature[]) {
  const path = join(folder, "out.geojson");
  writeFileSync(path, JSON.stringify({ type: "FeatureCollection", features }));
  const sql = "select count(*) total, group_concat(case ST_IsValid(geometry) when 0 then id end) invalid from out";
  const { stdout } = runTool("ogrinfo", ["-q", "-dialect", "sqlite", "-sql", sql, path]);
  const field = (name: string) => new RegExp(`${name} \\(\\w+\\) = (.*)`).exec(stdout)?.[1];
  return { total: Number(field("total")), invalid: field("invalid") };
}

test("GDAL reads all of the Donlon baseline, and its airspaces have the expected areas and bounds", async () => {
  const documents = files.filter(inBaseline).map(({ name, path }) => decode(readFileSync(path), { file: name }));
  const { features } = await toGeoJSON(documents);
  expect(askGdal(features)).toEqual({ total: 1028, invalid: "(null)" });
  for (const row of readTable(sharedPath("expected", "donlon-2025-airspaces.tsv"))) {
    const geometry = features.find(({ id }) => id === row.identifier)?.geometry;
    const { area, perimeter } = measure(geometry);
    expect(Math.abs(area - Number(row.area_km2) * 1e6), row.designator).toBeLessThan(perimeter);
    const [xs, ys] = [0, 1].map((axis) => Float64Array.from(pathsOf(geometry).flat(), (p) => p[axis]).sort());
    const bounds = { west: xs[0], south: ys[0], east: xs.at(-1)!, north: ys.at(-1)! };
    for (const [side, value] of Object.entries(bounds)) {
      expect(Math.abs(value - Number(row[side])), `${row.designator} ${side}`).toBeLessThan(0.00003);
    }
  }
});

test("every other file converts, and all that is not the faces of a 3D surface is valid for GEOS", async () => {
  const flat: GeoJSONFeature[] = [];
  const refusals = new Set<string>();
  for (const { name, path } of files.filter((file) => !inBaseline(file))) {
    let hasFaces = false;
    try {
      const onDiagnostic = ({ code }: { code: string }) => (hasFaces ||= code === "faces-kept");
      for await (const { geometry, properties } of geoJSONFeatures(decode(readFileSync(path)), { onDiagnostic })) {
        const { featureType } = properties;
        if (geometry && !hasFaces) flat.push({ type: "Feature", id: name, properties: { featureType }, geometry });
        hasFaces = false;
      }
    } catch (error) {
      refusals.add(error instanceof AerogmlError ? error.code : `${name}: ${String(error)}`);
    }
  }
  expect([...refusals].filter((code) => code !== "service-error")).toEqual([]);
  expect(flat.length).toBeGreaterThan(1500);
  expect(askGdal(flat)).toEqual({ total: flat.length, invalid: "(null)" });
});
