import type { Geometry, Position } from "geojson";

/** A geometry in world units, in which the whole map is 1 wide and y runs down. Paths are flat `x, y` arrays. */
export interface Figure {
  readonly points: Float64Array[];
  readonly lines: Float64Array[];
  /** Each polygon's rings. */
  readonly polygons: Float64Array[][];
  readonly box: Box;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export type Projection = (position: Position) => [x: number, y: number];

/** Where the square Mercator map ends. */
const LAST_LATITUDE = 85.0511287798;

export const mercator: Projection = ([longitude, latitude]) => {
  const radians = (Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, latitude)) * Math.PI) / 180;
  return [longitude / 360 + 0.5, 0.5 - Math.asinh(Math.tan(radians)) / (2 * Math.PI)];
};

export function emptyBox(): Box {
  return { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
}

export function include(box: Box, x: number, y: number): void {
  box.left = Math.min(box.left, x);
  box.right = Math.max(box.right, x);
  box.top = Math.min(box.top, y);
  box.bottom = Math.max(box.bottom, y);
}

export function unionOf(boxes: Iterable<Box>): Box {
  const union = emptyBox();
  for (const { left, top, right, bottom } of boxes) {
    if (left > right) continue;
    include(union, left, top);
    include(union, right, bottom);
  }
  return union;
}

export function overlap(a: Box, b: Box): boolean {
  return a.left <= b.right && a.right >= b.left && a.top <= b.bottom && a.bottom >= b.top;
}

export function figureOf(geometry: Geometry | null, project: Projection): Figure {
  const figure: Figure = { points: [], lines: [], polygons: [], box: emptyBox() };
  const path = (positions: Position[]): Float64Array => {
    const flat = new Float64Array(positions.length * 2);
    positions.forEach((position, i) => {
      flat.set(project(position), i * 2);
      include(figure.box, flat[i * 2], flat[i * 2 + 1]);
    });
    return flat;
  };
  const add = (part: Geometry): void => {
    if (part.type === "GeometryCollection") part.geometries.forEach(add);
    else if (part.type === "Point") figure.points.push(path([part.coordinates]));
    else if (part.type === "MultiPoint") for (const point of part.coordinates) figure.points.push(path([point]));
    else if (part.type === "LineString") figure.lines.push(path(part.coordinates));
    else if (part.type === "MultiLineString") for (const line of part.coordinates) figure.lines.push(path(line));
    else if (part.type === "Polygon") figure.polygons.push(part.coordinates.map(path));
    else for (const rings of part.coordinates) figure.polygons.push(rings.map(path));
  };
  if (geometry) add(geometry);
  return figure;
}

/** Whether a place is inside one of its polygons, or within `reach` of a point or a line. */
export function touches(figure: Figure, x: number, y: number, reach: number): boolean {
  if (!overlap(figure.box, { left: x - reach, right: x + reach, top: y - reach, bottom: y + reach })) return false;
  return (
    figure.points.some((point) => Math.hypot(point[0] - x, point[1] - y) <= reach) ||
    figure.lines.some((line) => distanceToPath(line, x, y) <= reach) ||
    figure.polygons.some((rings) => rings.filter((ring) => encloses(ring, x, y)).length % 2 === 1)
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
