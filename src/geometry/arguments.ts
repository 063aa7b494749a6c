import { AerogmlError, argumentError, checkOptions, describeValue } from "../diagnostics/index.js";
import { point, type Point } from "./point.js";
import type { Reference } from "./reference/reference.js";
import type { Shape } from "./shape.js";

/** The error for an argument that breaks a rule, as in `invalid("radius", "must not be negative", -1)`. */
export function invalid(name: string, rule: string, found?: unknown): AerogmlError {
  return new AerogmlError("invalid-shape", `${name} ${rule}${found === undefined ? "" : `, but is ${shown(found)}`}`);
}

function shown(value: unknown): string {
  return typeof value === "string" ? value : describeValue(value);
}

/** `options`, if they are an object with no near miss of one of `names`. */
export function checkNames<T>(call: string, options: T, names: readonly string[]): T {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw argumentError(call, "the options", `an object with ${names.join(", ")}`, options);
  }
  for (const name in options) {
    if (names.includes(name)) continue;
    checkOptions(call, options, Object.fromEntries(names.map((each) => [each, "any"])));
    break;
  }
  return options;
}

/** The items of `list`, if it is an array or another iterable. */
export function listOf<T>(name: string, list: Iterable<T>): readonly T[] {
  if (Array.isArray(list)) return list as T[];
  if (typeof list !== "object" || typeof list?.[Symbol.iterator] !== "function") {
    throw invalid(name, "must be a list", describeValue(list));
  }
  return [...list];
}

/** `shape`, if it is one. */
export function checkShape<T extends Shape>(name: string, shape: T): T {
  if (typeof shape?.translate2D !== "function") throw invalid(name, "must be a shape", describeValue(shape));
  return shape;
}

/** `value`, if it is a finite number. */
export function finite(name: string, value: number | undefined): number {
  if (value === undefined || !Number.isFinite(value))
    throw invalid(name, "must be a finite number", describeValue(value));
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
    throw invalid("index", `must be a whole number in [0, ${count})`, describeValue(index));
  }
  return index;
}

/** `value`, if it is one of `choices`. */
export function oneOf<T extends string | number>(name: string, value: T, choices: readonly T[]): T {
  if (!choices.includes(value)) throw invalid(name, `must be one of ${choices.join(", ")}`, describeValue(value));
  return value;
}

/** Throws unless `p` is a point of `reference`. */
export function checkPoint(name: string, p: Point, reference: Reference): void {
  if (typeof p !== "object" || p === null) throw invalid(name, "must be a point { x, y }", describeValue(p));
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
  if (found !== expected && !checkReference(found).equals(expected)) {
    throw invalid(name, `must have the reference ${expected.name}, not ${found.name}: references cannot be mixed`);
  }
}

/** `reference`, if it is one. */
export function checkReference(reference: Reference): Reference {
  if (typeof reference?.inverse !== "function") {
    throw invalid("reference", "must be PLANE, WGS84 or an Ellipsoid", describeValue(reference));
  }
  return reference;
}
