import { argumentError } from "../../diagnostics/index.js";
import { azimuthOf, cosDegrees, sinDegrees } from "../angles.js";
import { checkReference } from "../arguments.js";
import { isNumber, isPoint, type Point } from "../point.js";

/** The end of a walk along a geodesic. */
export interface Arrival {
  readonly x: number;
  readonly y: number;
  /** The direction of travel on arrival. */
  readonly azimuth: number;
  /** How far sideways the end moves for each radian that the starting azimuth turns. */
  readonly reducedLength: number;
  /** @internal How far sideways the end moves for each unit that the start does, parallel to itself. */
  readonly geodesicScale: number;
}

/** The shortest way between two points. Azimuths are in [-180, 180]. */
export interface Separation {
  readonly distance: number;
  readonly startAzimuth: number;
  /** The direction of travel on arrival. */
  readonly endAzimuth: number;
  /** How far sideways the end moves for each radian that the starting azimuth turns. */
  readonly reducedLength: number;
}

/** A way at a constant azimuth. */
export interface Course {
  readonly distance: number;
  readonly azimuth: number;
}

/** The surface on which shapes lie, and its metric. Azimuths are degrees clockwise from north. Heights play no part. */
export interface Reference {
  readonly name: string;
  /** True on an ellipsoid, where x and y are degrees and lengths are metres. */
  readonly geographic: boolean;
  /** The area of the whole surface; infinite for the plane. */
  readonly totalArea: number;
  /** @internal The longest distance up to which every geodesic is a shortest way; infinite for the plane. */
  readonly reach: number;
  /** Whether the two have the same metric. */
  equals(other: Reference): boolean;
  /**
   * The length of the shortest way.
   * @param from - The start.
   * @param to - The end.
   * @throws `argument-invalid` for what is no point, or no number.
   */
  distance(from: Point, to: Point): number;
  /**
   * The inverse geodesic problem.
   * @param from - The start.
   * @param to - The end.
   * @throws `argument-invalid` for what is no point, or no number.
   */
  inverse(from: Point, to: Point): Separation;
  /**
   * The direct geodesic problem. A negative distance walks backwards.
   * @param from - The start.
   * @param azimuth - The direction there.
   * @param distance - How far to go.
   * @throws `argument-invalid` for what is no point, or no number.
   */
  direct(from: Point, azimuth: number, distance: number): Arrival;
  /** The direct problem for many distances along one geodesic. */
  geodesic(from: Point, azimuth: number): (distance: number) => Arrival;
  /**
   * The rhumb line between two points, the short way round.
   * @param from - The start.
   * @param to - The end.
   * @throws `argument-invalid` for what is no point, or no number.
   */
  rhumbInverse(from: Point, to: Point): Course;
  /**
   * The end of a walk at a constant azimuth. It stops at a pole.
   * @param from - The start.
   * @param azimuth - The direction there.
   * @param distance - How far to go.
   * @throws `argument-invalid` for what is no point, or no number.
   */
  rhumbDirect(from: Point, azimuth: number, distance: number): Point;
  /** @internal The length of the straight line through space: a cheap lower bound of `distance`. */
  chord(from: Point, to: Point): number;
  /** @internal The length of one unit of x at `y`. */
  scaleX(y: number): number;
  /** @internal The length of one unit of y at `y`. */
  scaleY(y: number): number;
  /** @internal The signed area between two values of y, for each unit of x. */
  band(fromY: number, toY: number): number;
  /** @internal The signed area between a geodesic and the line y = 0: positive where it runs east above that line. */
  areaUnder(from: Point, to: Point): number;
  /** @internal `x`, brought into [-180, 180] on an ellipsoid. */
  wrapX(x: number): number;
  /** @internal `toX - fromX`, the short way round on an ellipsoid. */
  deltaX(fromX: number, toX: number): number;
}

/** Throws unless the arguments suit an inverse problem. */
export function checkEnds(call: string, from: Point, to: Point): void {
  if (!isPoint(from)) throw argumentError(call, "from", "a point { x, y }", from);
  if (!isPoint(to)) throw argumentError(call, "to", "a point { x, y }", to);
}

/** Throws unless the arguments suit a direct problem. */
export function checkWalk(call: string, from: Point, azimuth: number, distance: number): void {
  checkEnds(call, from, from);
  if (!isNumber(azimuth)) throw argumentError(call, "azimuth", "a number", azimuth);
  if (!isNumber(distance)) throw argumentError(call, "distance", "a number", distance);
}

function distance(from: Point, to: Point): number {
  checkEnds("distance", from, to);
  return Math.hypot(to.x - from.x, to.y - from.y);
}

function direct(from: Point, azimuth: number, length: number): Arrival {
  checkWalk("direct", from, azimuth, length);
  const x = from.x + length * sinDegrees(azimuth);
  return { x, y: from.y + length * cosDegrees(azimuth), azimuth, reducedLength: length, geodesicScale: 1 };
}

/** The Cartesian plane. North is the direction of y, and geodesics and rhumb lines are straight. */
export const PLANE: Reference = {
  name: "PLANE",
  geographic: false,
  totalArea: Infinity,
  reach: Infinity,
  equals: (other) => !checkReference(other).geographic,
  distance,
  inverse(from, to) {
    const length = distance(from, to);
    const azimuth = azimuthOf(to.x - from.x, to.y - from.y);
    return { distance: length, startAzimuth: azimuth, endAzimuth: azimuth, reducedLength: length };
  },
  direct,
  geodesic: (from, azimuth) => (length) => direct(from, azimuth, length),
  rhumbInverse: (from, to) => ({ distance: distance(from, to), azimuth: azimuthOf(to.x - from.x, to.y - from.y) }),
  rhumbDirect(from, azimuth, length) {
    const { x, y } = direct(from, azimuth, length);
    return { x, y };
  },
  chord: distance,
  scaleX: () => 1,
  scaleY: () => 1,
  band: (fromY, toY) => toY - fromY,
  areaUnder: (from, to) => ((to.x - from.x) * (from.y + to.y)) / 2,
  wrapX: (x) => x,
  deltaX: (fromX, toX) => toX - fromX,
};
