import type { Point } from "../point.js";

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
