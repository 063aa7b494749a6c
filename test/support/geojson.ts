import type { GeoJSONGeometry } from "../../src/index.js";

type Geometry = GeoJSONGeometry | null | undefined;

const A = 6378137;
const E2 = (2 - 1 / 298.257223563) / 298.257223563;
const RADIAN = Math.PI / 180;

export function polygonsOf(geometry: Geometry): number[][][][] {
  if (geometry?.type === "GeometryCollection") return geometry.geometries.flatMap(polygonsOf);
  return geometry?.type === "Polygon"
    ? [geometry.coordinates]
    : geometry?.type === "MultiPolygon"
      ? geometry.coordinates
      : [];
}

/** Every ring and line, and each point as a line of one position. */
export function pathsOf(geometry: Geometry): number[][][] {
  if (geometry?.type === "GeometryCollection") return geometry.geometries.flatMap(pathsOf);
  if (geometry?.type === "Point") return [[geometry.coordinates]];
  if (geometry?.type === "MultiPoint") return geometry.coordinates.map((position) => [position]);
  if (geometry?.type === "LineString") return [geometry.coordinates];
  return geometry?.type === "MultiLineString" ? geometry.coordinates : polygonsOf(geometry).flat();
}

/** Metres in a degree of longitude and of latitude on WGS 84. */
function scalesAt(latitude: number) {
  const w = Math.sqrt(1 - E2 * Math.sin(latitude * RADIAN) ** 2);
  return [(A * RADIAN * Math.cos(latitude * RADIAN)) / w, (A * RADIAN * (1 - E2)) / w ** 3];
}

/** From a position to the nearest edge as it is drawn: in metres, or in coordinates on the plane. */
export function distanceToPaths([x, y]: number[], paths: number[][][], plane = false) {
  const [sx, sy] = plane ? [1, 1] : scalesAt(y);
  let least = Infinity;
  for (const path of paths) {
    for (let i = 0; i < path.length; i++) {
      const [a, b] = [path[i], path[i + 1] ?? path[i]];
      const [px, py, dx, dy] = [(x - a[0]) * sx, (y - a[1]) * sy, (b[0] - a[0]) * sx, (b[1] - a[1]) * sy];
      const t = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      least = Math.min(least, Math.hypot(px - t * dx, py - t * dy));
    }
  }
  return least;
}

/**
 * Area and perimeter on WGS 84, with edges straight in longitude and latitude. The area is signed by the winding, so
 * it is right only if exteriors run anticlockwise and holes clockwise.
 */
export function measure(geometry: Geometry) {
  const e = Math.sqrt(E2);
  const band = (latitude: number) => {
    const sin = Math.sin(latitude * RADIAN);
    return ((A * A * (1 - E2)) / 2) * (sin / (1 - E2 * sin * sin) + Math.atanh(e * sin) / e);
  };
  let area = 0;
  let perimeter = 0;
  for (const ring of polygonsOf(geometry).flat()) {
    for (let i = 1; i < ring.length; i++) {
      const [[, y], dx, dy] = [ring[i - 1], ring[i][0] - ring[i - 1][0], ring[i][1] - ring[i - 1][1]];
      const steps = 1 + Math.ceil(Math.abs(dy) * 100);
      for (let step = 0.5; step < steps; step++) {
        const [sx, sy] = scalesAt(y + (dy * step) / steps);
        area -= (dx / steps) * RADIAN * (band(y + (dy * step) / steps) - band(ring[0][1]));
        perimeter += Math.hypot(dx * sx, dy * sy) / steps;
      }
    }
  }
  return { area, perimeter };
}
