import type { FeatureCollection, MultiPolygon, Position } from "geojson";
import { feature } from "topojson-client";
import type { Topology } from "topojson-specification";
import { fixedFigure, mercator, type Figure } from "./figure.js";

/** One figure for each land mass of Natural Earth. */
export function landFigures(topology: Topology): Figure[] {
  const { features } = feature(topology, topology.objects.land) as FeatureCollection<MultiPolygon>;
  const path = (ring: Position[]): Float64Array =>
    Float64Array.from(unwrapped(ring).flatMap(([x, y]) => mercator(x, y)));
  return features
    .flatMap(({ geometry }) => geometry.coordinates)
    .map((rings) => fixedFigure({ polygons: [rings.map(path)], lines: [], points: [] }));
}

/** The data is spherical: a ring may cross the antimeridian, and Antarctica's goes round the pole. */
function unwrapped(ring: Position[]): Position[] {
  let previous = ring[0][0];
  const flat = ring.map(([x, y]) => [(previous = x + 360 * Math.round((previous - x) / 360)), y]);
  return Math.abs(previous - ring[0][0]) < 180 ? flat : [...flat, [previous, -90], [ring[0][0], -90], ring[0]];
}
