import { wgs84 } from "../../crs/index.js";
import { Bounds, point, PointShape, Polygon, Polyline, unflatten, WGS84 } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import type { Geometry } from "../geometry.js";
import { toCrs, transformPoints } from "../reproject.js";
import { ambiguousEdge, checkLineDimension, checkRingDimension, closes, longestEdge } from "./dimension.js";
import { standsAlone, type Reading } from "./parts.js";
import { countFault, readPositions, type Positions } from "./positions.js";
import { metresPerLength, referenceOf, type SrsContext } from "./srs-context.js";

/** The map of a geodesic bends no more sharply than this, in metres, in any projection that is of use there. */
const LEAST_RADIUS = 1.5e6;

export function readPoint(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readPositions(node, outer, reading, 1);
  if (positions.count > 1) throw countFault(node, positions.count, "one");
  const { srs } = positions.context;
  return {
    kind: "point",
    shape: new PointShape({ position: unflatten(positions)[0], reference: referenceOf(srs) }),
    srs,
    node,
  };
}

export function readSimpleMultiPoint(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readPositions(node, outer, reading, 1);
  const { srs } = positions.context;
  const members = unflatten(positions).map(
    (position) =>
      ({ kind: "point", shape: new PointShape({ position, reference: referenceOf(srs) }), srs, node }) as const,
  );
  return { kind: "collection", of: "point", members, srs, node };
}

export function readLine(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  return polyline(node, straight(node, readVertices(node, outer, reading), reading), "linear");
}

export function readGeodesic(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readVertices(node, outer, reading);
  if (positions.count > 2 && node.name.local === "Geodesic") {
    reading.warn(node, "position-surplus", `Geodesic has ${positions.count} positions; it is read as a GeodesicString`);
  }
  const { srs } = positions.context;
  if (srs?.crs?.kind === "geographic") return polyline(node, positions, "geodesic");
  const longest = longestEdge(positions) * metresPerLength(srs);
  const bends = srs?.crs?.kind === "projected" && longest ** 2 / (8 * LEAST_RADIUS) > reading.tolerance;
  return bends ? projectedGeodesic(node, positions, reading) : polyline(node, positions, "linear");
}

export function readLinearRing(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readPositions(node, outer, reading, 3);
  if (!closes(positions)) {
    checkRingDimension(node, positions);
    reading.warn(node, "ring-open", `${node.name.local} does not end at its first position; it is closed`);
  } else if (positions.count < 4) throw countFault(node, positions.count, "at least 4");
  return { kind: "curve", shape: polygon(straight(node, positions, reading)), srs: positions.context.srs, node };
}

/** A compact polygon does not repeat its first position. */
export function readSimplePolygon(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readPositions(node, outer, reading, 3);
  return { kind: "surface", shape: polygon(straight(node, positions, reading)), srs: positions.context.srs, node };
}

/** Among other segments, a line of one position is a vertex that the curve passes through. */
function readVertices(node: DataNode, outer: SrsContext, reading: Reading): Positions {
  const positions = readPositions(node, outer, reading, 1);
  if (positions.count > 1) {
    checkLineDimension(node, positions);
    return positions;
  }
  if (standsAlone(node)) throw countFault(node, 1, "at least 2");
  reading.warn(node, "position-lone", `${node.name.local} has one position; the curve is led through it`);
  return { ...positions, coordinates: Float64Array.of(...positions.coordinates, ...positions.coordinates), count: 2 };
}

function straight(node: DataNode, positions: Positions, reading: Reading): Positions {
  const doubt = ambiguousEdge(positions);
  if (doubt) reading.warn(node, "edge-ambiguous", doubt);
  return positions;
}

function polyline(
  node: DataNode,
  { coordinates, dimension, context: { srs } }: Positions,
  interpolation: "linear" | "geodesic",
): Geometry {
  return {
    kind: "curve",
    shape: new Polyline({ coordinates, dimension, interpolation, reference: referenceOf(srs) }),
    srs,
    node,
  };
}

function polygon({ coordinates, dimension, context }: Positions): Polygon {
  return new Polygon({ coordinates, dimension, interpolation: "linear", reference: referenceOf(context.srs) });
}

/** Each geodesic as the map shows it, between the given vertices as they stand. */
function projectedGeodesic(node: DataNode, positions: Positions, reading: Reading): Geometry {
  const { dimension, context } = positions;
  const geographic = wgs84();
  const ends = positions.coordinates.slice();
  transformPoints({ coordinates: ends, dimension }, context.srs, geographic);
  const drawn = Array.from(positions.coordinates.subarray(0, dimension));
  for (let i = dimension; i < ends.length; i += dimension) {
    const shape = new Polyline({ coordinates: ends.slice(i - dimension, i + dimension), dimension, reference: WGS84 });
    const edge = toCrs({ kind: "curve", shape, srs: geographic, node }, context.srs, reading).shape;
    const between = edge.linearizeFlat(reading.tolerance).coordinates.subarray(dimension, -dimension);
    for (const value of between) drawn.push(value);
    drawn.push(...positions.coordinates.subarray(i, i + dimension));
  }
  return polyline(node, { ...positions, coordinates: Float64Array.from(drawn) }, "linear");
}

/** On an ellipsoid, a lower corner to the east of the upper one crosses the antimeridian. */
export function readEnvelope(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readPositions(node, outer, reading, 2);
  if (positions.count > 2) throw countFault(node, positions.count, "2");
  const { srs } = positions.context;
  const reference = referenceOf(srs);
  const corners = unflatten(positions);
  let [lower, upper] = isUpperFirst(node) ? corners.reverse() : corners;
  if (lower.y > upper.y || (lower.z ?? 0) > (upper.z ?? 0) || (lower.x > upper.x && !reference.geographic)) {
    reading.warn(node, "envelope-reversed", `the corners of ${node.name.local} are not the lower and then the upper`);
    [lower, upper] = [Math.min, Math.max].map((pick) =>
      point(
        pick(lower.x, upper.x),
        pick(lower.y, upper.y),
        lower.z === undefined ? undefined : pick(lower.z, upper.z ?? 0),
      ),
    );
  }
  return { kind: "bounds", shape: Bounds.fromCorners(lower, upper, reference), srs, node };
}

export function isUpperFirst(envelope: DataNode): boolean {
  return envelope.child()?.name.local === "upperCorner";
}
