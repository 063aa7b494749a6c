import { cutPolygonFlat, linearizeSurface, type FlatPoints, type Surface } from "../../../geometry/index.js";
import { STEPS_PER_DEGREE, type MapPaths } from "../data.js";

/** A geometry in world units, in which the whole map is 1 wide and y runs down. Paths are flat `x, y` arrays. */
export interface Paths {
  readonly points: Float64Array[];
  readonly lines: Float64Array[];
  /** Each polygon's rings. */
  readonly polygons: Float64Array[][];
}

/** Something to draw. Across the antimeridian it goes on beyond 1. */
export interface Figure {
  readonly box: Box;
  readonly kind: "area" | "line" | "point";
  /** As fine as is needed at `scale` pixels for each world unit. */
  pathsAt(scale: number): Paths;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export type Projection = (x: number, y: number) => [x: number, y: number];

/** Where the square Mercator map ends. */
const LAST_LATITUDE = 85.0511287798;
const EQUATOR_METRES = 40_075_017;
/** In degrees. A slanting edge of this length is as good as straight on the map too. */
const LONGEST_EDGE = 0.05;

export const mercator: Projection = (longitude, latitude) => {
  const radians = (Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, latitude)) * Math.PI) / 180;
  return [longitude / 360 + 0.5, 0.5 - Math.asinh(Math.tan(radians)) / (2 * Math.PI)];
};

export function boxOf(paths: Iterable<ArrayLike<number>>): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const path of paths) {
    for (let i = 0; i < path.length; i += 2) {
      box.left = Math.min(box.left, path[i]);
      box.right = Math.max(box.right, path[i]);
      box.top = Math.min(box.top, path[i + 1]);
      box.bottom = Math.max(box.bottom, path[i + 1]);
    }
  }
  return box;
}

/** The narrowest box round them all, which may go on across the antimeridian: it leaves out the widest gap. */
export function narrowestAround(boxes: readonly Box[]): Box {
  const union = boxOf(boxes.map(({ left, top, right, bottom }) => [left, top, right, bottom]));
  if (!(union.right - union.left > 0.5)) return union;
  let [widest, reached] = [0, union.right - 1];
  for (const { left, right } of boxes.toSorted((a, b) => a.left - b.left)) {
    if (left - reached > widest) [widest, union.left, union.right] = [left - reached, left, reached + 1];
    reached = Math.max(reached, right);
  }
  return union;
}

export function overlap(a: Box, b: Box): boolean {
  return a.left <= b.right && a.right >= b.left && a.top <= b.bottom && a.bottom >= b.top;
}

/** A figure of paths that are projected already. */
export function fixedFigure(paths: Paths): Figure {
  const { polygons, lines, points } = paths;
  const box = narrowestAround([...polygons.flat(), ...lines, ...points].map((path) => boxOf([path])));
  joinAcross(paths, box);
  return { box, kind: polygons.length > 0 ? "area" : lines.length > 0 ? "line" : "point", pathsAt: () => paths };
}

/** `plane` projects coordinates that are not on the Earth. */
export function pathFigure({ polygons, lines, points }: MapPaths, plane: Projection | undefined): Figure {
  const path = (values: number[]): Float64Array => {
    const coordinates = Float64Array.from(values);
    if (plane) {
      for (let i = 0; i < values.length; i += 2) coordinates.set(plane(values[i], values[i + 1]), i);
      return coordinates;
    }
    for (let i = 2; i < coordinates.length; i++) coordinates[i] += coordinates[i - 2];
    return projected({ coordinates: coordinates.map((steps) => steps / STEPS_PER_DEGREE), dimension: 2 });
  };
  return fixedFigure({
    polygons: polygons.map((rings) => rings.map(path)),
    lines: lines.map(path),
    points: points.map(path),
  });
}

/** A surface on WGS 84, which is traced anew as the map zooms in. With `outline` it has no inside. */
export function shapeFigure(shape: Surface, outline = false): Figure {
  const { minX, minY, maxX, maxY } = shape.bounds;
  const box = boxOf([mercator(minX, minY), mercator(maxX, maxY)]);
  const metresPerUnit = EQUATOR_METRES * Math.cos((Math.min(LAST_LATITUDE, Math.max(-minY, maxY)) * Math.PI) / 180);
  let traced: { readonly tolerance: number; readonly paths: Paths } | undefined;
  const pathsAt = (scale: number): Paths => {
    const tolerance = Math.max(0.25, 4 ** Math.floor(Math.log2(metresPerUnit / scale / 2) / 2));
    if (traced && traced.tolerance <= tolerance) return traced.paths;
    const polygons = linearizeSurface(shape, tolerance)
      .flatMap(cutPolygonFlat)
      .map((rings) => rings.map(projected));
    const paths = { polygons: outline ? [] : polygons, lines: outline ? polygons.flat() : [], points: [] };
    joinAcross(paths, box);
    return (traced = { tolerance, paths }).paths;
  };
  return { box, kind: outline ? "line" : "area", pathsAt };
}

/** Moves what was cut off at the antimeridian next to the rest. */
function joinAcross({ polygons, lines, points }: Paths, box: Box): void {
  for (const path of box.right > 1 ? [...polygons.flat(), ...lines, ...points] : [])
    if (boxOf([path]).right < box.left) for (let i = 0; i < path.length; i += 2) path[i] += 1;
}

/** Edges are straight in longitude and latitude, so a long one is a curve on the map. */
function projected({ coordinates: c, dimension }: FlatPoints): Float64Array {
  const path = mercator(c[0], c[1]) as number[];
  for (let i = dimension; i < c.length; i += dimension) {
    const [dx, dy] = [c[i] - c[i - dimension], c[i + 1] - c[i + 1 - dimension]];
    const steps = Math.min(64, Math.ceil(Math.sqrt(Math.abs(dx * dy)) / LONGEST_EDGE)) || 1;
    for (let back = steps - 1; back >= 0; back--)
      path.push(...mercator(c[i] - (dx * back) / steps, c[i + 1] - (dy * back) / steps));
  }
  return Float64Array.from(path);
}

/** A place in the copy of the world in which a box is within `reach` of it; undefined if there is none. */
export function nearBox(box: Box, x: number, y: number, reach: number): number | undefined {
  if (y < box.top - reach || y > box.bottom + reach) return undefined;
  return [x, x + 1, x - 1].find((each) => each >= box.left - reach && each <= box.right + reach);
}

/** Whether a place is inside one of its polygons, or within `reach` of a point or a line. */
export function touches(figure: Figure, place: number, y: number, reach: number, scale: number): boolean {
  const x = nearBox(figure.box, place, y, reach);
  if (x === undefined) return false;
  const { points, lines, polygons } = figure.pathsAt(scale);
  return (
    points.some((point) => Math.hypot(point[0] - x, point[1] - y) <= reach) ||
    lines.some((line) => distanceToPath(line, x, y) <= reach) ||
    polygons.some((rings) => rings.filter((ring) => encloses(ring, x, y)).length % 2 === 1)
  );
}

function encloses(ring: Float64Array, x: number, y: number): boolean {
  let inside = false;
  for (let i = 2; i < ring.length; i += 2) {
    const [x0, y0, x1, y1] = [ring[i - 2], ring[i - 1], ring[i], ring[i + 1]];
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) inside = !inside;
  }
  return inside;
}

function distanceToPath(path: Float64Array, x: number, y: number): number {
  let least = Infinity;
  for (let i = 2; i < path.length; i += 2) {
    const [dx, dy, px, py] = [path[i] - path[i - 2], path[i + 1] - path[i - 1], x - path[i - 2], y - path[i - 1]];
    const t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, Math.hypot(px - t * dx, py - t * dy));
  }
  return least;
}
