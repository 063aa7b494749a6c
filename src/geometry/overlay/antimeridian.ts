import { interpolate } from "../cartesian/construct.js";
import { flatten, leavesMap, unflatten, type FlatPolygon } from "../flat.js";
import { samePlace, type Point } from "../point.js";
import type { FlatPoints } from "../shape.js";
import { clip } from "./clip.js";
import { fillRing, regionOf, subtractHoles } from "./make-valid.js";
import { relink } from "./relink.js";
import {
  closed,
  corners,
  hasSmallerSideOnLeft,
  isNorthPoleInside,
  requireFinite,
  turnsEast,
  withFullParallels,
  withinRange,
} from "./rings.js";
import type { MultiRings, Rings, Vertices } from "./rings.js";
import { DisjointSets } from "./validity.js";

/** Cuts a line of longitudes and latitudes at the antimeridian. One that stays clear of it comes back as it is. */
export function cutLine(line: readonly Point[]): (readonly Point[])[] {
  if (staysOnMap(line, false)) return [line];
  requireFinite([[line]]);
  const pieces = splitAtSeam(line.map(withinRange));
  const drawn = pieces.filter((piece) => piece.some((point) => !samePlace(point, piece[0])));
  return drawn.length > 0 ? drawn : [line.map(() => pieces[0][0])];
}

/**
 * Cuts a polygon of longitudes and latitudes at the antimeridian, and closes it over a pole that it encloses, as
 * RFC 7946 asks. The result is valid, unless there is nothing to cut: then the polygon comes back as it is.
 */
export function cutPolygon(rings: Rings): MultiRings {
  if (rings.every(isAsDrawn)) return [rings];
  requireFinite([rings]);
  return clip("Union", regionOnMap(rings), []).map((polygon) => polygon.map(closed));
}

/** `cutLine` for a flat line. */
export function cutLineFlat(line: FlatPoints): FlatPoints[] {
  return leavesMap(line) ? cutLine(unflatten(line)).map(flatten) : [line];
}

/** `cutPolygon` for flat rings. */
export function cutPolygonFlat(polygon: FlatPolygon): FlatPolygon[] {
  if (polygon.every(isNarrow)) return [polygon];
  const rings = polygon.map(unflatten);
  return cutPolygon(rings).map((piece) => (piece === rings ? polygon : piece.map(flatten)));
}

/** Whether the ring stays within 90° of its first longitude, and in range. */
function isNarrow({ coordinates: c, dimension }: FlatPoints): boolean {
  for (let i = 0; i < c.length; i += dimension) if (Math.abs(c[i]) > 180 || Math.abs(c[i] - c[0]) > 90) return false;
  return true;
}

/** What a polygon on the globe holds, as planar rings within the map that have the inside on their left. */
export function regionOnMap(rings: Rings): Point[][] {
  return rings.every(isAsDrawn) ? regionOf(rings) : subtractHoles(rings.map(ringOnMap).map(fillRing));
}

/** Whether all longitudes are in range and no edge leaves the map. */
function staysOnMap(points: Vertices, isRing: boolean): boolean {
  let previous = points[isRing ? points.length - 1 : 0];
  for (const point of points) {
    if (Math.abs(point.x) > 180 || Math.abs(point.x - previous.x) > 180) return false;
    previous = point;
  }
  return true;
}

/** Whether the ring holds on the map what it holds on the globe. Within 180° of longitude it is the smaller side. */
function isAsDrawn(ring: Vertices): boolean {
  if (!staysOnMap(ring, true)) return false;
  return ring.every(({ x }) => Math.abs(x - ring[0].x) <= 90) || !holdsBothPoles(ring);
}

/** A ring along the map's border is meant as drawn, whatever its size. */
function holdsBothPoles(ring: Vertices): boolean {
  const spansMap = ring.some(({ x }) => x === -180) && ring.some(({ x }) => x === 180) && staysOnMap(ring, true);
  return !spansMap && isNorthPoleInside(ring);
}

/**
 * An open ring as a planar one: at each crossing it goes along the map's border by way of the pole at `poleY`. Its
 * winding number is that on the globe, less that at the other pole.
 */
export function ringByPole(ring: Vertices, poleY: number): Point[] {
  const pieces = splitAtSeam(closed(ring));
  if (pieces.length === 1) return pieces[0];
  return pieces.flatMap((piece, i) => {
    if (i + 1 === pieces.length) return piece;
    const last = piece[piece.length - 1];
    return [...piece, { ...last, y: poleY }, { ...last, x: -last.x, y: poleY }];
  });
}

/** One planar ring whose even-odd inside is the smaller side of the given one. */
function ringOnMap(given: Vertices): Point[] {
  const ring = withFullParallels(corners(given.map(withinRange)));
  if (ring.length < 3) return [];
  const path = ringByPole(ring, isNorthPoleInside(ring) ? 90 : -90);
  if (turnsEast(ring) !== 0 || !holdsBothPoles(ring)) return path;
  const west = path.reduce((a, b) => (b.x < a.x ? b : a));
  const at = path.indexOf(west);
  const border = [-180, -180, 180, 180, -180].map((x, i) => ({ ...west, x, y: i === 0 ? west.y : i < 3 ? 90 : -90 }));
  return [...path.slice(0, at + 1), ...border, border[0], ...path.slice(at)];
}

/**
 * The stretches between crossings. Each but the last ends on the antimeridian, where the next starts on the other
 * side.
 */
function splitAtSeam(line: Vertices): Point[][] {
  const pieces = [[line[0]]];
  for (let i = 1; i < line.length; i++) {
    const a = line[i - 1];
    const b = line[i];
    if (Math.abs(b.x - a.x) > 180) {
      const crossing =
        Math.abs(a.x) === 180 ? a : Math.abs(b.x) === 180 ? b : a.x > 0 ? seamPoint(a, b) : seamPoint(b, a);
      const side = Math.sign(a.x) * 180;
      const onFarSide = { ...crossing, x: -side };
      if (a.x !== side) pieces[pieces.length - 1].push({ ...crossing, x: side });
      pieces.push(samePlace(onFarSide, b) ? [] : [onFarSide]);
    }
    pieces[pieces.length - 1].push(b);
  }
  return pieces;
}

/** Its y and z are the crossing's. Always measured from the same end, so that neighbours cut a shared edge alike. */
function seamPoint(east: Point, west: Point): Point {
  return interpolate(east, west, (180 - east.x) / (west.x + 360 - east.x));
}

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
