import { beforeAll, expect, test } from "vitest";
import { EPSG } from "../../src/crs/epsg-table.js";
import { runProj } from "../../scripts/epsg/database.js";
import { crs84, isNorthFirst, loadProjections, CrsTable, transformation } from "../../src/crs/index.js";
import { WGS84 } from "../../src/geometry/index.js";

/** An EPSG code, what it tries, and a place in its area. */
const SYSTEMS: [number, string, number, number][] = [
  [2180, "Poland, north first", 52.2, 21],
  [3035, "Europe's equal-area grid, north first", 62, -3],
  [31467, "Gauss-Krüger, north first", 48.8, 9.2],
  [3006, "Sweden, north first", 65, 19],
  [2193, "New Zealand, north first", -41.3, 174.8],
  [6677, "Tokyo, north first", 35.7, 139.7],
  [32661, "the north pole, north first", 85, -120],
  [3031, "Antarctica", -78, 166],
  [27700, "Britain", 57.1, -2.1],
  [28992, "oblique stereographic", 53.2, 6.6],
  [2056, "Swiss oblique Mercator", 46.2, 6.1],
  [23700, "Hungary", 47.5, 19],
  [5514, "Krovak, east and north", 50.1, 14.4],
  [2065, "Krovak, south and west, from Ferro", 49.2, 16.6],
  [2154, "Lambert conic", 43.3, 5.4],
  [27572, "Lambert conic from Paris", 48.4, -4.4],
  [4802, "degrees from Bogotá", 4.6, -74.1],
  [2263, "US survey feet", 40.7, -74],
  [3338, "Albers, Alaska", 64.8, -147.7],
  [2053, "west and south", -26.2, 28.1],
  [3375, "Hotine, Malaysia", 3.1, 101.7],
  [29101, "polyconic, Brazil", -15.8, -47.9],
  [28356, "Australia", -33.9, 151.2],
  [3460, "Fiji, across the antimeridian", -16.8, -179.9],
  [4230, "ED50 in Spain", 40.4, -3.7],
  [4230, "ED50 in Denmark", 56.2, 9.5],
  [4120, "an offset, then a Helmert shift", 38, 23.7],
  [3395, "World Mercator", -70, 100],
];

beforeAll(async () => {
  await loadProjections();
});

test.each(SYSTEMS)("EPSG:%i agrees with cs2cs to 1 m: %s", (code, _, latitude, longitude) => {
  const stdout = runProj("cs2cs", ["-f", "%.10f", "EPSG:4326", `EPSG:${code}`], `${latitude} ${longitude}\n`);
  const named = new CrsTable(EPSG).resolve(`urn:ogc:def:crs:EPSG::${code}`);
  const crs = named.crs!;
  const numbers = stdout.split(/\s+/, 2).map(Number);
  const position = isNorthFirst(named, false) ? numbers.reverse() : numbers;
  transformation(crs, crs84()).apply(position, 2);
  expect(WGS84.distance({ x: position[0], y: position[1] }, { x: longitude, y: latitude })).toBeLessThan(1);
});

test.each([32633, 3395, 2154, 3035, 3413, 3031])(
  "EPSG:%i is projected as PROJ does it, to two millimetres, far and wide",
  (code) => {
    const { crs } = new CrsTable(EPSG).resolve(`EPSG:${code}`);
    const places = [0.5, 20, 45, 70, 89].flatMap((y) => [-15, 3, 14, 45].map((x) => [x, code === 3031 ? -y : y]));
    const input = places.map(([x, y]) => `${y} ${x}\n`).join("");
    const lines = runProj("cs2cs", ["-f", "%.5f", "EPSG:4326", `EPSG:${code}`], input)
      .trim()
      .split("\n");
    places.forEach(([x, y], i) => {
      const given = lines[i].split(/\s+/, 2).map(Number);
      const [there, back] = [[x, y], crs!.northFirst ? given.reverse() : given];
      transformation(crs84(), crs!).apply(there, 2);
      expect(Math.hypot(there[0] - back[0], there[1] - back[1])).toBeLessThan(2e-3);
      transformation(crs!, crs84()).apply(back, 2);
      expect(WGS84.distance({ x, y }, { x: back[0], y: back[1] })).toBeLessThan(2e-3);
    });
  },
);
