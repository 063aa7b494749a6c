import { cutLine, cutPolygon, type Bounds, type Curve, type FlatPoints, type Point } from "../geometry/index.js";
import { Polygon, unflatten, type MultiRings, type Surface } from "../geometry/index.js";
import type { GeoJSONPosition } from "./geojson-types.js";
import { positionOf, type OutputFrame } from "./output-frame.js";

/** A curve as lines of the output: one, unless it crosses the antimeridian. */
export function linesOf(curve: Curve, frame: OutputFrame): GeoJSONPosition[][] {
  const flat = frame.trace(curve);
  if (frame.geographic && leavesMap(flat)) return cutLine(unflatten(flat)).map((line) => line.map(positionOf));
  const { coordinates: c, dimension } = flat;
  const line: GeoJSONPosition[] = [];
  for (let i = 0; i < c.length; i += dimension)
    line.push(dimension > 2 ? [c[i], c[i + 1], c[i + 2]] : [c[i], c[i + 1]]);
  return [line];
}

/** A surface as polygons of the output, cut at the antimeridian and closed round a pole, but not yet checked. */
export function polygonsOf(surface: Surface, frame: OutputFrame): MultiRings {
  const { plain } = surface;
  // A buffer's own patches are far finer than any tolerance asks for.
  const { patches } = plain.kind === "geoBuffer" ? plain.contour(frame.tolerance) : surface;
  return patches.flatMap(({ exterior, holes }) => {
    const traced = [exterior, ...holes].map((ring) => frame.trace(ring));
    const rings = traced.map(unflatten);
    // On the globe a ring holds its smaller side; on a map it holds its inside, even if that is most of the world.
    const isAsDrawn = !frame.geographic || (!surface.reference.geographic && !traced.some(leavesMap));
    return isAsDrawn ? [rings] : cutPolygon(rings);
  });
}

/** A box as polygons of the output. One of longitudes and latitudes holds what it spans, even if that is most of the globe. */
export function polygonsOfBox(box: Bounds, frame: OutputFrame): MultiRings {
  const { minX, minY, maxX, maxY, reference } = box;
  const corners = (west: number, east: number): Point[] =>
    [west, east, east, west, west].map((x, i) => ({ x, y: i === 2 || i === 3 ? maxY : minY }));
  if (frame.geographic && frame.isIdentity) {
    return maxX > 180 ? [[corners(minX, 180)], [corners(-180, box.east)]] : [[corners(minX, maxX)]];
  }
  // An edge takes the short way round, so a wide box needs points along its parallels.
  const steps = reference.geographic && box.width >= 180 ? [0, 1 / 3, 2 / 3, 1] : [0, 1];
  const xs = steps.map((t) => reference.wrapX(minX + t * box.width));
  const points = [...xs.map((x) => ({ x, y: minY })), ...xs.reverse().map((x) => ({ x, y: maxY }))];
  return polygonsOf(new Polygon({ points, interpolation: "linear", reference }), frame);
}

function leavesMap({ coordinates: c, dimension }: FlatPoints): boolean {
  for (let i = 0; i < c.length; i += dimension) {
    if (Math.abs(c[i]) > 180 || (i > 0 && Math.abs(c[i] - c[i - dimension]) > 180)) return true;
  }
  return false;
}
