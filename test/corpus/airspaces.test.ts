import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { DataSet, toGeoJSON, type GeoJSONFeature } from "../../src/index.js";
import { useFolder } from "../support/cli.js";
import { corpusFiles, readTable, sharedPath } from "../support/corpus.js";
import { openAll, xmlFilesIn } from "../support/donlon.js";
import { measure, pathsOf } from "../support/geojson.js";
import { invalidForGeos } from "../support/geos.js";

const scratch = useFolder();
const airspacesOf = async (data: DataSet) => (await toGeoJSON(data, { types: ["Airspace"] })).features;

describe.each([
  ["donlon-2025-airspaces.tsv", "donlon-2025/baseline", 60],
  ["donlon-2014-airspaces.tsv", "donlon-2014-aixm51", 13],
])("%s", (table, folder, count) => {
  const rows = readTable(sharedPath("expected", table));
  const data = new DataSet(openAll(xmlFilesIn(folder)));

  it("agrees with every footprint, and each is valid for GEOS", async () => {
    const features = await airspacesOf(data);
    expect([features.length, rows.length]).toEqual([count, count]);
    for (const { identifier, designator, area_km2, west, south, east, north } of rows) {
      const { geometry } = features.find(({ id }) => id === identifier)!;
      const { area, perimeter } = measure(geometry);
      expect(Math.abs(area - Number(area_km2) * 1e6), designator).toBeLessThan(perimeter);
      const [xs, ys] = [0, 1].map((axis) =>
        pathsOf(geometry).flatMap((path) => path.map((position) => position[axis])),
      );
      const bounds = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
      [west, south, east, north].forEach((bound, i) =>
        expect(Math.abs(bounds[i] - Number(bound)), designator).toBeLessThan(3e-5),
      );
    }
    expect(
      invalidForGeos(
        features.filter(({ geometry }) => geometry),
        scratch("areas.geojson"),
      ),
    ).toEqual([]);
  });

  it("answers point queries as the footprints are drawn", async () => {
    const features = (await airspacesOf(data)).filter(({ geometry }) => geometry);
    const rings = features.map(({ geometry }) => pathsOf(geometry));
    const encloses = (ring: number[][], [x, y]: number[]) =>
      ring.slice(1).filter((b, i) => {
        const a = ring[i];
        return a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
      }).length % 2;
    let hits = 0;
    for (const { west, south, east, north } of rows) {
      for (const [u, v] of [
        [0.513, 0.487],
        [0.171, 0.233],
        [0.829, 0.611],
      ]) {
        const point = [+west + u * (+east - +west), +south + v * (+north - +south)] as const;
        const drawn = features.filter(
          (_, i) => rings[i].reduce((sum, ring) => sum + encloses(ring, [...point]), 0) % 2,
        );
        expect(data.airspaces({ point }).map(({ identifier }) => identifier)).toEqual(drawn.map(({ id }) => id));
        hits += drawn.length;
      }
    }
    expect(hits).toBeGreaterThan(rows.length);
  });
});

it("places the features of the Donlon baseline", () => {
  const data = new DataSet(openAll(xmlFilesIn("donlon-2025/baseline")));
  expect(data.features()).toHaveLength(1028);
  const kinds = {
    AirportHeliport: "point",
    Navaid: "point",
    DesignatedPoint: "point",
    RouteSegment: "curve",
    ApronElement: "surface",
  };
  for (const [type, kind] of Object.entries(kinds)) {
    const found = data.states({ types: [type] }).map((state) =>
      state
        .geometry()
        .parts.map((part) => part.kind)
        .join(),
    );
    expect(new Set(found), type).toEqual(new Set([kind]));
  }
  for (const state of data.states({ types: ["VerticalStructure"] })) {
    expect(state.geometry().parts).toHaveLength((state.get("part") as unknown[]).length);
  }
  const conflicts = data.documents.flatMap(({ diagnostics }) =>
    diagnostics.filter(({ code }) => code === "feature-conflict"),
  );
  expect(conflicts.map(({ file }) => file)).toEqual([expect.stringMatching(/Donlon_EADD_RunwayProtectArea.xml$/)]);
});

it("gives each airspace of the FAA's charts and the 2018 AIP a valid polygon, or the reason why not", async () => {
  const drawn: GeoJSONFeature[] = [];
  const files = corpusFiles().filter(({ name, wellFormed }) => wellFormed && /^(faa-mva|donlon-aip-2018)\//.test(name));
  for (const { path } of files) {
    const text = readFileSync(path, "utf8").replace(/<!--[^]*?-->/g, "");
    const count = text.match(/<\w+:Airspace\s/g)?.length ?? 0;
    if (count === 0) continue;
    const [document] = openAll([path]);
    const features = await airspacesOf(new DataSet([document]));
    expect(features, path).toHaveLength(count);
    drawn.push(...features.filter(({ geometry }) => geometry));
    for (const { id, properties } of features.filter(({ geometry }) => !geometry)) {
      expect(document.diagnostics).toContainEqual(
        expect.objectContaining({ code: "geometry-absent", message: expect.stringContaining(`${id}`) }),
      );
      expect(properties).toMatchObject({ interpretation: "TEMPDELTA" });
      expect(properties).not.toHaveProperty("geometryComponent");
    }
  }
  expect(drawn.length).toBeGreaterThan(96 + 4 * 15);
  expect(invalidForGeos(drawn, scratch("areas.geojson"))).toEqual([]);
});
