import type { GeoJSONGeometry, GeoJSONPosition } from "./geojson-types.js";

/** A geometry taken apart for drawing. */
export interface Drawing {
  readonly rings: GeoJSONPosition[][];
  readonly lines: GeoJSONPosition[][];
  readonly points: GeoJSONPosition[];
}

/** Maps positions into a picture whose origin is at the top left. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
  /** One ring, line or point as pixels. It stays in one piece, on whichever side of the antimeridian it is. */
  pixels(positions: readonly GeoJSONPosition[]): [number, number][];
}

const LONGER_SIDE = 1000;
const SHORTEST_SIDE = 200;

/** The rings, lines and points of a geometry. */
export function drawingOf(geometry: GeoJSONGeometry): Drawing {
  if (geometry.type === "GeometryCollection") {
    const parts = geometry.geometries.map(drawingOf);
    return {
      rings: parts.flatMap(({ rings }) => rings),
      lines: parts.flatMap(({ lines }) => lines),
      points: parts.flatMap(({ points }) => points),
    };
  }
  const { type, coordinates } = geometry;
  return {
    rings: type === "Polygon" ? coordinates : type === "MultiPolygon" ? coordinates.flat() : [],
    lines: type === "LineString" ? [coordinates] : type === "MultiLineString" ? coordinates : [],
    points: type === "Point" ? [coordinates] : type === "MultiPoint" ? coordinates : [],
  };
}

/**
 * The view that just holds the drawings. Longitudes are scaled to be true at the middle latitude, and the view is
 * centred on the antimeridian if that makes it narrower.
 */
export function fitViewport(drawings: readonly Drawing[], geographic: boolean): Viewport {
  const pieces = drawings.flatMap(({ rings, lines, points }) => [...rings, ...lines, ...points.map((p) => [p])]);
  const eastwards = (piece: readonly GeoJSONPosition[]): number => (piece.every(([x]) => x < 0) ? 360 : 0);
  const [south, north] = rangeOf(pieces, 1, () => 0);
  const plain = rangeOf(pieces, 0, () => 0);
  const turned = geographic ? rangeOf(pieces, 0, eastwards) : plain;
  const isTurned = turned[1] - turned[0] < plain[1] - plain[0] - 1;
  const [west, east] = isTurned ? turned : plain;
  const squeeze = geographic ? Math.max(0.1, Math.cos(((south + north) * Math.PI) / 360)) : 1;
  const scale = LONGER_SIDE / (Math.max((east - west) * squeeze, north - south) || Infinity);
  const width = Math.max(SHORTEST_SIDE, Math.round((east - west) * squeeze * scale));
  const height = Math.max(SHORTEST_SIDE, Math.round((north - south) * scale));
  return {
    width,
    height,
    pixels(positions) {
      const centre = (west + east) / 2 - (isTurned ? eastwards(positions) : 0);
      return positions.map(([x, y]) => [
        width / 2 + (x - centre) * squeeze * scale,
        height / 2 - (y - (south + north) / 2) * scale,
      ]);
    },
  };
}

function rangeOf(
  pieces: readonly GeoJSONPosition[][],
  axis: number,
  shiftOf: (piece: readonly GeoJSONPosition[]) => number,
): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const piece of pieces) {
    const shift = shiftOf(piece);
    for (const position of piece) {
      least = Math.min(least, position[axis] + shift);
      most = Math.max(most, position[axis] + shift);
    }
  }
  return least <= most ? [least, most] : [0, 0];
}
