import { argumentError } from "../../diagnostics/index.js";
import { isNumber, isPoint, type Point } from "../point.js";

/** A circular arc. Angles are degrees anticlockwise from east; an `arcAngle` of 360 is the full circle. */
export interface ArcFigure {
  readonly center: Point;
  readonly radius: number;
  readonly startAngle: number;
  readonly arcAngle: number;
}

/** An ellipse whose semi-axis `a` points `rotation` degrees anticlockwise from east. */
export interface EllipseFigure {
  readonly center: Point;
  readonly a: number;
  readonly b: number;
  readonly rotation: number;
}

/** A rectangle along the axes, from its lower left corner. */
export interface RectangleFigure {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A kind of argument: its description, and its test. */
type Kind = readonly [expected: string, fits: (value: unknown) => boolean];

function hasNumbers(value: unknown, ...names: string[]): boolean {
  return names.every((name) => isNumber((value as Record<string, unknown> | undefined)?.[name]));
}

function isPoints(value: unknown): boolean {
  return Array.isArray(value) && value.every(isPoint);
}

export const NUMBER: Kind = ["a number", isNumber];
export const POINT: Kind = ["a point { x, y }", isPoint];
export const POINTS: Kind = ["an array of points", isPoints];
export const RINGS: Kind = ["an array of arrays of points", (value) => Array.isArray(value) && value.every(isPoints)];
export const BORDERS: Kind = ["closed or half-open", (value) => value === "closed" || value === "half-open"];
export const RECTANGLE: Kind = ["{ x, y, width, height }", (value) => hasNumbers(value, "x", "y", "width", "height")];
export const ARC: Kind = [
  "{ center, radius, startAngle, arcAngle }",
  (value) => hasNumbers(value, "radius", "startAngle", "arcAngle") && isPoint((value as ArcFigure).center),
];
export const ELLIPSE: Kind = [
  "{ center, a, b, rotation }",
  (value) => hasNumbers(value, "a", "b", "rotation") && isPoint((value as EllipseFigure).center),
];

/** Throws unless each of the named arguments of `call` is of that kind. */
export function check(call: string, kind: Kind, values: Readonly<Record<string, unknown>>): void {
  for (const name in values) if (!kind[1](values[name])) throw argumentError(call, name, kind[0], values[name]);
}
