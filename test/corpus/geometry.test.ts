import fc from "fast-check";
import { expect, test } from "vitest";
import {
  ArcBy3Points,
  ArcByCenter,
  Circle,
  Ellipse,
  Polygon,
  Polyline,
  Ring,
  WGS84,
  type Ellipsoid,
  type Point,
} from "../../src/geometry/index.js";
import { between, corners, globeSites, MARS, site, type Site } from "../geometry/sites.js";
import { runTool } from "../support/corpus.js";

const MILLIMETRE = 0.001;

/** Runs one of GeographicLib's tools on rows of numbers; an empty row ends a polygon. */
function solve(tool: string, { a, f }: Ellipsoid, flags: string[], rows: number[][]) {
  const input = rows.map((row) => row.map((value) => value.toFixed(16)).join(" ")).join("\n");
  const { stdout, status } = runTool(tool, ["-e", String(a), String(f), "-p", "10", ...flags], `${input}\n`);
  expect(status).toBe(0);
  return stdout
    .trim()
    .split("\n")
    .map((row) => row.trim().split(/\s+/).map(Number));
}

function placesOf(rows: number[][]): Point[] {
  return rows.map(([y, x]) => ({ x, y }));
}

function worst(errors: number[]) {
  expect(errors.length).toBeGreaterThan(20);
  return errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
}

const shares = [0, 0.13, 0.5, 0.77, 1];

for (const reference of [WGS84, MARS]) {
  const sites = globeSites.map(({ center, size }) =>
    site(reference, center, reference === MARS ? Math.max(1, size / 2) : size),
  );
  const cases = <T>(count: number, extra: fc.Arbitrary<T>) =>
    fc.sample(fc.tuple(sites, extra), { numRuns: count, seed: 19107 });
  const ringOf = ({ at }: Site, offsets: [number, number][]) => offsets.map(([east, north]) => at(east, north));
  const apart = (ours: Point[], theirs: Point[]) => worst(ours.map((p, i) => reference.chord(p, theirs[i])));

  test(`points on circles and arcs agree with GeodSolve on ${reference.name}`, () => {
    const curves = cases(200, fc.tuple(between(0, 360), between(-500, 500))).flatMap(
      ([{ center, size }, [startAzimuth, sweep]]) => [
        new ArcByCenter({ center, radius: size, startAzimuth, sweep, reference }),
        new Circle({ center, radius: size, startAzimuth, reference }),
      ],
    );
    const rows = curves.flatMap(({ center, radius, startAzimuth, sweep }) =>
      shares.map((t) => [center.y, center.x, startAzimuth + sweep * t, radius]),
    );
    const ours = curves.flatMap((curve) => shares.map((t) => curve.pointAt(t)));
    expect(apart(ours, placesOf(solve("GeodSolve", reference, ["-E"], rows)))).toBeLessThan(MILLIMETRE);
  });

  test(`an arc through three of GeodSolve's points has their centre on ${reference.name}`, () => {
    const circles = cases(200, fc.tuple(between(0, 360), between(10, 170), between(10, 170)));
    const rows = circles.flatMap(([{ center, size }, [from, first, second]]) =>
      [from, from + first, from + first + second].map((azimuth) => [center.y, center.x, azimuth, size]),
    );
    const points = placesOf(solve("GeodSolve", reference, ["-E"], rows));
    const arcs = circles.map(
      (_, i) =>
        new ArcBy3Points({ start: points[3 * i], middle: points[3 * i + 1], end: points[3 * i + 2], reference }),
    );
    expect(
      apart(
        arcs.map((arc) => arc.center),
        circles.map(([{ center }]) => center),
      ),
    ).toBeLessThan(MILLIMETRE);
    expect(worst(arcs.map((arc, i) => arc.radius - circles[i][0].size))).toBeLessThan(MILLIMETRE);
  });

  test.each([
    ["geodesic", "GeodSolve", ["-E"], 2],
    ["rhumb", "RhumbSolve", [], 1],
  ] as const)(`%s edges agree with %s on ${reference.name}`, (interpolation, tool, flags, distanceColumn) => {
    const ends = cases(300, corners(2, 2)).map(([place, offsets]) => ringOf(place, offsets));
    ends.push(
      [
        { x: 170, y: 50 },
        { x: -100, y: 50 + 1e-9 },
      ],
      [
        { x: 0, y: -80 },
        { x: 179, y: 85 },
      ],
    );
    const lines = ends.map((points) => new Polyline({ points, interpolation, reference }));
    const courses = solve(
      tool,
      reference,
      ["-i", ...flags],
      ends.map(([a, b]) => [a.y, a.x, b.y, b.x]),
    );
    expect(worst(lines.map((line, i) => line.length() - courses[i][distanceColumn]))).toBeLessThan(MILLIMETRE);
    const rows = ends.flatMap(([a], i) => shares.map((t) => [a.y, a.x, courses[i][0], courses[i][distanceColumn] * t]));
    const ours = lines.flatMap((line) => shares.map((t) => line.pointAt(t)));
    expect(apart(ours, placesOf(solve(tool, reference, [...flags], rows)))).toBeLessThan(MILLIMETRE);
  });

  /** Planimeter's own rounding is up to 0.1 m², and it prints five decimals, so it is asked only about larger areas. */
  const planimeter = (flags: string[], rings: readonly (readonly Point[])[]) =>
    solve(
      "Planimeter",
      reference,
      flags,
      rings.flatMap((ring) => [...ring.map(({ x, y }) => [y, x]), []]),
    ).map(([, length, area]) => ({ length, area }));

  test.each([
    ["geodesic", []],
    ["rhumb", ["-R"]],
  ] as const)(`areas of %s polygons agree with Planimeter on ${reference.name}`, (interpolation, flags) => {
    const rings = cases(300, fc.tuple(corners(4, 9), fc.boolean()))
      .filter(([{ size, center }]) => size > (Math.abs(center.y) > 85 ? 3000 : 100))
      .map(([place, [offsets, backwards]]) => ringOf(place, backwards ? offsets.reverse() : offsets));
    const expected = planimeter([...flags], rings);
    const ours = rings.map((points) => new Polygon({ points, interpolation, reference }));
    const signed = ours.map((ring) => ring.area() * (ring.orientation === "clockwise" ? -1 : 1));
    expect(worst(signed.map((area, i) => area / expected[i].area - 1))).toBeLessThan(1e-6);
    expect(worst(ours.map((ring, i) => ring.length() - expected[i].length))).toBeLessThan(MILLIMETRE);
  });

  test(`areas of circles, sectors and ellipses agree with Planimeter on ${reference.name}`, () => {
    const shapes = cases(50, between(20, 340))
      .filter(([{ size }]) => size > 3000)
      .flatMap(([{ center, size }, sweep]) => {
        const arc = new ArcByCenter({ center, radius: size / 2, startAzimuth: 30, sweep, reference });
        const sector = new Ring({ curves: [arc, new Polyline({ points: [center], reference })] });
        const circle = new Circle({ center, radius: size / 2, reference });
        const ellipse = new Ellipse({ center, a: size / 2, b: size / 5, rotation: sweep, reference });
        return [
          { shape: sector, rim: arc, hub: [center] },
          { shape: circle, rim: circle, hub: [] },
          { shape: ellipse, rim: ellipse, hub: [] },
        ];
      });
    // An inscribed polygon misses an area that falls with the square of its count of sides, so two give the limit.
    const [coarse, fine] = [200, 400].map((count) =>
      planimeter(
        [],
        shapes.map(({ rim, hub }) => [...Array.from({ length: count + 1 }, (_, i) => rim.pointAt(i / count)), ...hub]),
      ),
    );
    expect(
      worst(shapes.map(({ shape }, i) => (3 * shape.area()) / Math.abs(4 * fine[i].area - coarse[i].area) - 1)),
    ).toBeLessThan(1e-6);
    expect(
      worst(shapes.map(({ shape }, i) => (3 * shape.length()) / (4 * fine[i].length - coarse[i].length) - 1)),
    ).toBeLessThan(1e-6);
  });
}
