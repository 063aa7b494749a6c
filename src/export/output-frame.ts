import {
  checkAxes,
  crs84,
  transformation,
  transformLine,
  unknownCrsError,
  type CrsNotice,
  type NamedCrs,
} from "../crs/index.js";
import type { Curve, FlatPoints, Point } from "../geometry/index.js";

/** How shapes in one CRS become coordinates of the output. */
export interface OutputFrame {
  /** Whether the output is longitude and latitude in degrees. */
  readonly geographic: boolean;
  /** Whether shapes keep their coordinates. */
  readonly isIdentity: boolean;
  /** How far a chord may lie from its curve, in the lengths of the shapes' reference. */
  readonly tolerance: number;
  /** A curve's points in the output. They may be the shape's own storage. */
  trace(curve: Curve): FlatPoints;
  /** One position in the output. */
  place(point: Point): number[];
}

/** What is the same for every frame of one geometry. */
export interface FrameOptions {
  readonly tolerance: number;
  readonly keepCrs: boolean;
  readonly maxPoints: number;
  notify(notice: CrsNotice): void;
}

/** The frame for shapes in `srs`. Throws an `AerogmlError` if they must be transformed and cannot be. */
export function outputFrame(srs: NamedCrs | undefined, options: FrameOptions): OutputFrame {
  const { tolerance, keepCrs, maxPoints, notify } = options;
  if (srs && !srs.crs && !keepCrs) throw unknownCrsError(srs.name);
  const crs = srs?.crs;
  const geographic = crs?.kind === "geographic";
  const inOwnUnits = crs && !geographic ? tolerance / crs.unit : tolerance;
  const toWgs84 = crs && !keepCrs ? transformation(crs, crs84()) : undefined;
  const check = (given: ArrayLike<number>, placed: ArrayLike<number>): void => {
    const notice = crs && toWgs84 && checkAxes(crs, given, placed);
    if (notice) notify(notice);
  };
  if (!crs || !toWgs84 || toWgs84.isIdentity) {
    // Shapes hold degrees, whatever the angular unit of their CRS.
    const unit = geographic && keepCrs ? crs.unit : 1;
    return {
      geographic: (geographic || toWgs84 !== undefined) && unit === 1,
      isIdentity: unit === 1,
      tolerance: inOwnUnits,
      trace(curve) {
        const points = inUnit(curve.linearizeFlat(inOwnUnits, maxPoints), unit);
        check(points.coordinates, points.coordinates);
        return points;
      },
      place(point) {
        const position = positionOf({ ...point, x: point.x / unit, y: point.y / unit });
        check(position, position);
        return position;
      },
    };
  }
  return {
    geographic: true,
    isIdentity: false,
    tolerance: inOwnUnits / 2,
    trace(curve) {
      // Half the tolerance goes to the chords of the curve, and half to their bending.
      const chords = curve.linearizeFlat(inOwnUnits / 2, maxPoints);
      const result = transformLine(chords, crs, crs84(), tolerance / 2, maxPoints);
      if (result.notice) notify(result.notice);
      check(chords.coordinates, result.coordinates);
      return result;
    },
    place(point) {
      const position = positionOf(point);
      const notice = toWgs84.apply(position, position.length);
      if (notice) notify(notice);
      check([point.x, point.y], position);
      return position;
    },
  };
}

/** A point as a GeoJSON position. */
export function positionOf({ x, y, z }: Point): number[] {
  return z === undefined ? [x, y] : [x, y, z];
}

function inUnit(points: FlatPoints, unit: number): FlatPoints {
  const { coordinates, dimension } = points;
  return unit === 1
    ? points
    : { dimension, coordinates: coordinates.map((c, i) => (i % dimension < 2 ? c / unit : c)) };
}
