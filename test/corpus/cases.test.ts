import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { AerogmlError, DataSet, decode, formatDiagnostic, toGeoJSON } from "../../src/index.js";
import { sharedPath } from "../support/corpus.js";
import { distanceToPaths, measure, pathsOf } from "../support/geojson.js";

interface Case {
  file: string;
  why: string;
  id?: string;
  through?: number[][];
  start?: number[];
  areaKm2?: number;
  plane?: boolean;
  properties?: Record<string, unknown>;
  probes?: { point: [number, number]; altitude?: string; inside: boolean }[];
  count?: number;
  warns?: boolean;
  noGeometry?: boolean;
  refused?: boolean;
  says?: string;
}

const cases: Case[] = ["expected.json", "input.json"].flatMap((list) =>
  JSON.parse(readFileSync(sharedPath("cases", list), "utf8")),
);
const open = (file: string) => decode(readFileSync(sharedPath("cases", file)), { file });

test.each(cases.filter(({ refused }) => refused))("$file: $why", ({ file, says = "" }) => {
  const read = () => open(file).diagnostics;
  expect(read).toThrow(AerogmlError);
  expect(read).toThrow(new RegExp(`^${file}:\\d+:\\d+: .*${says}`));
});

test.each(cases.filter(({ refused }) => !refused))("$file: $why", async (expected) => {
  const document = open(expected.file);
  const { features } = await toGeoJSON(document, { tolerance: expected.plane ? 0.001 : 1 });
  const candidates = features.filter(({ id }) => expected.id === undefined || id === expected.id);
  expect(features).toHaveLength(expected.count ?? features.length);
  expect(candidates).toHaveLength(expected.id === undefined ? (expected.count ?? 1) : 1);
  const [{ id, geometry, properties }] = candidates;
  // A report has no place of its own, and a position far outside its CRS may have none.
  if (!/root-is-a-report|far-outside/.test(expected.file)) expect(geometry === null).toBe(expected.noGeometry ?? false);
  expect(properties).toMatchObject(expected.properties ?? {});

  const paths = pathsOf(geometry);
  const near = expected.plane ? 0.0015 : 1.5;
  for (const position of expected.through ?? []) {
    expect(distanceToPaths(position, paths, expected.plane), `through ${position}`).toBeLessThan(near);
  }
  if (expected.start) expect(distanceToPaths(expected.start, [[paths[0][0]]], expected.plane)).toBeLessThan(near);
  if (expected.areaKm2 !== undefined) {
    const { area, perimeter } = measure(geometry);
    expect(Math.abs(area - expected.areaKm2 * 1e6)).toBeLessThan(perimeter);
  }
  for (const { point, altitude, inside } of expected.probes ?? []) {
    const found = new DataSet([document]).airspaces({ point, altitude });
    expect(
      found.some((airspace) => airspace.identifier === id),
      `${point} at ${altitude}`,
    ).toBe(inside);
  }

  const said = document.diagnostics.filter(({ severity }) => severity !== "info").map(formatDiagnostic);
  if (expected.warns) expect(said).not.toEqual([]);
  if (expected.says) expect(said.join("\n")).toContain(expected.says);
});
