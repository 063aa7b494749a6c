import { AerogmlError } from "../diagnostics/index.js";
import { point, type Point } from "./point.js";
import type { Reference } from "./reference/reference.js";

/** The error for an argument that breaks a rule, as in `invalid("radius", "must not be negative", -1)`. */
export function invalid(name: string, rule: string, found?: unknown): AerogmlError {
  return new AerogmlError("invalid-shape", `${name} ${rule}${found === undefined ? "" : `, but is ${String(found)}`}`);
}

/** `value`, if it is a finite number. */
export function finite(name: string, value: number | undefined): number {
  if (value === undefined || !Number.isFinite(value)) throw invalid(name, "must be a finite number", String(value));
  return value;
}

/** `value`, if it is finite and 0 or more. */
export function notNegative(name: string, value: number): number {
  if (finite(name, value) < 0) throw invalid(name, "must not be negative", value);
  return value;
}

/** `value`, if it is finite and more than 0. */
export function positive(name: string, value: number): number {
  if (finite(name, value) <= 0) throw invalid(name, "must be positive", value);
  return value;
}

/** `value`, if it lies in [low, high]. */
export function within(name: string, value: number | undefined, low: number, high: number): number {
  const checked = finite(name, value);
  if (checked < low || checked > high) throw invalid(name, `must be in [${low}, ${high}]`, checked);
  return checked;
}

/** `index`, if it is a whole number in [0, count). */
export function indexBelow(index: number, count: number): number {
  if (!Number.isInteger(index) || index < 0 || index >= count) {
    throw invalid("index", `must be a whole number in [0, ${count})`, String(index));
  }
  return index;
}

/** `value`, if it is one of `choices`. */
export function oneOf<T extends string | number>(name: string, value: T, choices: readonly T[]): T {
  if (!choices.includes(value)) throw invalid(name, `must be one of ${choices.join(", ")}`, String(value));
  return value;
}

/** Throws unless `p` is a point of `reference`. */
export function checkPoint(name: string, p: Point, reference: Reference): void {
  if (typeof p !== "object" || p === null) throw invalid(name, "must be a point { x, y }", String(p));
  if (!Number.isFinite(p.x)) finite(`${name}.x`, p.x);
  if (!Number.isFinite(p.y)) finite(`${name}.y`, p.y);
  if (p.z !== undefined && !Number.isFinite(p.z)) finite(`${name}.z`, p.z);
  if (Math.abs(p.y) > 90 && reference.geographic) throw invalid(`${name}.y`, "must be a latitude in [-90, 90]", p.y);
}

/** A checked, frozen copy of `p` for a shape to keep, with its longitude in [-180, 180]. */
export function ownPoint(name: string, p: Point, reference: Reference): Point {
  checkPoint(name, p, reference);
  return Object.freeze(point(reference.wrapX(p.x), p.y, p.z));
}

/** The x and y of the argument `p`, at the height of `old`. */
export function movedTo(old: Point, p: Point, reference: Reference): Point {
  checkPoint("p", p, reference);
  return point(p.x, p.y, old.z);
}

/** `p` translated, as by `ownPoint`. With no `dz` its height stays as it is, absent or not. */
export function shifted(p: Point, dx: number, dy: number, dz: number | undefined, reference: Reference): Point {
  const [x, y] = [p.x + finite("dx", dx), p.y + finite("dy", dy)];
  if (reference.geographic && Math.abs(y) > 90) throw invalid("dy", "must not carry a point past a pole", dy);
  return ownPoint("the moved point", point(x, y, dz === undefined ? p.z : (p.z ?? 0) + dz), reference);
}

/** Throws unless the argument `name`, which lies on `found`, lies on `expected`. */
export function checkSameReference(name: string, found: Reference, expected: Reference): void {
  if (found !== expected && !found.equals(expected)) {
    throw invalid(name, `must have the reference ${expected.name}, not ${found.name}: references cannot be mixed`);
  }
}

/** `reference`, if it is one. */
export function checkReference(reference: Reference): Reference {
  if (typeof reference?.inverse !== "function") {
    throw invalid("reference", "must be PLANE, WGS84 or an Ellipsoid", String(reference));
  }
  return reference;
}
