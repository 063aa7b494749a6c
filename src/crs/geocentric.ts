import type { Datum } from "./crs.js";

const RADIAN = Math.PI / 180;
const ARC_SECOND = RADIAN / 3600;

/** A position that each step of a transformation changes in place, so that no point costs an object. */
export interface Position {
  x: number;
  y: number;
  z: number;
}

/** From degrees and an ellipsoidal height to metres from the ellipsoid's centre. */
export function toGeocentric(p: Position, { semiMajorAxis, flattening }: Datum): void {
  const e2 = flattening * (2 - flattening);
  const longitude = p.x * RADIAN;
  const sin = Math.sin(p.y * RADIAN);
  const normal = semiMajorAxis / Math.sqrt(1 - e2 * sin * sin);
  const fromAxis = (normal + p.z) * Math.cos(p.y * RADIAN);
  p.x = fromAxis * Math.cos(longitude);
  p.y = fromAxis * Math.sin(longitude);
  p.z = (normal * (1 - e2) + p.z) * sin;
}

/** The inverse of `toGeocentric` by Bowring's formula, good to a millimetre up to the heights of aircraft. */
export function fromGeocentric(p: Position, { semiMajorAxis: a, flattening }: Datum): void {
  const e2 = flattening * (2 - flattening);
  const b = a * (1 - flattening);
  const fromAxis = Math.sqrt(p.x * p.x + p.y * p.y);
  const reduced = Math.atan2(p.z * a, fromAxis * b);
  const latitude = Math.atan2(
    p.z + (e2 / (1 - e2)) * b * Math.sin(reduced) ** 3,
    fromAxis - e2 * a * Math.cos(reduced) ** 3,
  );
  const sin = Math.sin(latitude);
  p.x = Math.atan2(p.y, p.x) / RADIAN;
  p.y = latitude / RADIAN;
  p.z = fromAxis * Math.cos(latitude) + p.z * sin - a * Math.sqrt(1 - e2 * sin * sin);
}

/** Applies a Helmert transformation of 3 or 7 parameters to a geocentric position; `sign` -1 undoes it. */
export function applyHelmert(p: Position, helmert: readonly number[], sign: 1 | -1): void {
  if (sign < 0) translate(p, helmert, sign);
  if (helmert.length > 7) turnExactly(p, helmert, sign);
  else if (helmert.length > 3) {
    const { x, y, z } = p;
    const rx = sign * helmert[3] * ARC_SECOND;
    const ry = sign * helmert[4] * ARC_SECOND;
    const rz = sign * helmert[5] * ARC_SECOND;
    const scale = (1 + helmert[6] * 1e-6) ** sign;
    p.x = scale * (x - rz * y + ry * z);
    p.y = scale * (rz * x + y - rx * z);
    p.z = scale * (rx * y - ry * x + z);
  }
  if (sign > 0) translate(p, helmert, sign);
}

function turnExactly(p: Position, helmert: readonly number[], sign: number): void {
  const v = [p.x, p.y, p.z];
  for (const axis of sign > 0 ? [0, 1, 2] : [2, 1, 0]) {
    const [i, j, angle] = [(axis + 1) % 3, (axis + 2) % 3, sign * helmert[3 + axis] * ARC_SECOND];
    [v[i], v[j]] = [v[i] * Math.cos(angle) - v[j] * Math.sin(angle), v[i] * Math.sin(angle) + v[j] * Math.cos(angle)];
  }
  [p.x, p.y, p.z] = v.map((each) => each * (1 + helmert[6] * 1e-6) ** sign);
}

function translate(p: Position, by: readonly number[], sign: number): void {
  p.x += sign * by[0];
  p.y += sign * by[1];
  p.z += sign * by[2];
}
