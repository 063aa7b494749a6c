import type { Point } from "../point.js";

const MESSAGES = {
  "not-finite": "a coordinate is not a finite number",
  "too-few-points": "a ring has fewer than three distinct points",
  "self-crossing": "a ring crosses or runs along itself",
  "self-touching": "a ring passes twice through one point",
  "rings-cross": "two rings cross or run along each other",
  "hole-outside": "a hole lies outside its exterior",
  nested: "a hole lies inside a hole, or a polygon inside a polygon",
  "split-interior": "holes cut a polygon into pieces",
};

/** The ways in which polygons can be invalid. */
export type FaultKind = keyof typeof MESSAGES;

/** Why polygons are invalid, and where. */
export interface Fault {
  readonly kind: FaultKind;
  readonly at: Point;
  /** The kind in words, without the place. */
  readonly message: string;
}

export function fault(kind: FaultKind, at: Point): Fault {
  return { kind, at, message: MESSAGES[kind] };
}
