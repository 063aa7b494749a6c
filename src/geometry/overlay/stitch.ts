import { interpolate } from "../cartesian/construct.js";
import type { Point } from "../point.js";
import { clip } from "./clip.js";
import { DisjointSets } from "./disjoint-sets.js";
import { hasSmallerSideOnLeft } from "./globe.js";
import { relink } from "./relink.js";

/** A stretch of one polygon's outline along the antimeridian. */
interface SeamEdge {
  readonly polygon: number;
  readonly south: number;
  readonly north: number;
}

/**
 * Undoes the cut of the map: joins valid planar polygons that meet across the antimeridian, and drops the edges that
 * only close them over a pole. In the result the smaller side of each ring is its inside.
 */
export function stitch(polygons: Point[][][]): Point[][][] {
  return groupAcrossSeam(polygons).flatMap((group) => {
    const planar = group.flat();
    const rings = planar.some((ring) => ring.some(isOnBorder)) ? withoutBorder(planar) : planar;
    const exteriors = rings.filter(hasSmallerSideOnLeft);
    if (exteriors.length === 1) return [[exteriors[0], ...rings.filter((ring) => ring !== exteriors[0])]];
    return inThirds(planar);
  });
}

function isOnBorder({ x, y }: Point): boolean {
  return Math.abs(x) === 180 || Math.abs(y) === 90;
}

function groupAcrossSeam(polygons: Point[][][]): Point[][][][] {
  const edges: SeamEdge[] = [];
  polygons.forEach(([exterior], polygon) =>
    exterior.forEach((a, i) => {
      const b = exterior[(i + 1) % exterior.length];
      if (isAlongSeam(a, b)) edges.push({ polygon, south: Math.min(a.y, b.y), north: Math.max(a.y, b.y) });
    }),
  );
  const sets = new DisjointSets();
  let reaching: SeamEdge | undefined;
  for (const edge of edges.sort((a, b) => a.south - b.south)) {
    if (reaching && edge.south < reaching.north) sets.join(reaching.polygon, edge.polygon);
    if (!reaching || edge.north > reaching.north) reaching = edge;
  }
  const groups = polygons.map((): Point[][][] => []);
  polygons.forEach((polygon, i) => groups[sets.find(i)].push(polygon));
  return groups.filter((group) => group.length > 0);
}

function isAlongSeam(a: Point, b: Point): boolean {
  return a.x === b.x && Math.abs(a.x) === 180;
}

/** Gives both sides of the antimeridian the same vertices, so that their edges cancel. */
function withoutBorder(rings: Point[][]): Point[][] {
  const stops = rings
    .flatMap((ring) => ring.filter(({ x }) => Math.abs(x) === 180))
    .sort((a, b) => a.y - b.y)
    .filter((point, i, all) => point.y !== all[i - 1]?.y);
  const places = new Map(stops.map(({ y }, i) => [y, i]));
  const noded = rings.map((ring) =>
    ring.flatMap((a, i) => {
      const b = ring[(i + 1) % ring.length];
      if (!isAlongSeam(a, b)) return [a, ...waypoints(a, b)];
      const [from, to] = [places.get(a.y) ?? 0, places.get(b.y) ?? 0];
      return [a, ...(from < to ? stops.slice(from + 1, to) : stops.slice(to + 1, from).reverse())];
    }),
  );
  return relink(noded, true).filter((ring) => ring.some(({ y }) => Math.abs(y) < 90));
}

/** The vertices that keep a long edge from being read the other way round the globe. */
function waypoints(a: Point, b: Point): Point[] {
  return Math.abs(b.x - a.x) < 180 ? [] : [interpolate(a, b, 1 / 3), interpolate(a, b, 2 / 3)];
}

/** No one ring can bound what is larger than a hemisphere, or girdles the globe; three slices of it can. */
function inThirds(rings: Point[][]): Point[][][] {
  return [-180, -60, 60].flatMap((west) => {
    const slice = [0, 120, 120, 0].map((east, i) => ({ x: west + east, y: i < 2 ? -90 : 90 }));
    return clip("Intersection", rings, [slice]);
  });
}
