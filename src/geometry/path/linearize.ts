import { limitError, type AerogmlError } from "../../diagnostics/index.js";
import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import type { FlatPoints } from "../shape.js";
import type { Path } from "./path.js";
import { speedOf, type Sample } from "./sample.js";

/** The refusal to make more than `maxPoints` points. */
export function tooManyPoints(maxPoints: number): AerogmlError {
  return limitError("maxPoints", maxPoints, "the number of points in a linearised curve");
}

/** Whether `a` comes before `b` in the order that decides from which end a piece is linearised. */
export function precedes(a: Point, b: Point): boolean {
  return a.y === b.y ? a.x < b.x : a.y < b.y;
}

/** After this many points it is worth asking whether all can fit. */
const FORECAST_AT = 32_768;

/**
 * Each line of paths as points. The limit is on all together, and a count far beyond it is refused early: it grows
 * with the root of the precision, so a much coarser linearisation foretells it.
 */
export function linearizePaths(
  lines: readonly (readonly Path[])[],
  tolerance: number,
  maxPoints: number,
  dimension: 2 | 3,
  capacity = maxPoints,
): FlatPoints[] {
  const traceAll = (out: CoordinateList): number[] =>
    lines.map((paths) => {
      out.add(paths[0].start.x, paths[0].start.y, paths[0].start.z);
      for (const path of paths) path.trace(out);
      return out.count;
    });
  const forecast = (): void => {
    const ratio = capacity / FORECAST_AT;
    if (ratio < 8 || ratio === Infinity) return;
    const corners = traceAll(new CoordinateList(Number.MAX_VALUE, maxPoints, 2))[lines.length - 1];
    traceAll(new CoordinateList(tolerance * ratio ** 2, maxPoints, 2, 2 * corners + 1.1 * FORECAST_AT));
  };
  const out = new CoordinateList(tolerance, maxPoints, dimension, capacity, forecast);
  const ends = traceAll(out);
  return ends.map((end, i) => out.slice(ends[i - 1] ?? 0, end));
}

/** Collects the points of one linearisation. */
export class CoordinateList {
  readonly #values: number[] = [];

  /** It refuses more than `capacity` points in the name of `maxPoints`, and calls `onLarge` once when it has many. */
  constructor(
    readonly tolerance: number,
    readonly maxPoints: number,
    readonly dimension: 2 | 3,
    private readonly capacity = maxPoints,
    private onLarge?: () => void,
  ) {}

  get count(): number {
    return this.#values.length / this.dimension;
  }

  /** How many more points may be added. */
  get room(): number {
    return this.capacity - this.count;
  }

  add(x: number, y: number, z = 0): void {
    if (this.room < 1) throw tooManyPoints(this.maxPoints);
    if (this.count === FORECAST_AT) this.onLarge = void this.onLarge?.();
    if (this.dimension === 3) this.#values.push(x, y, z);
    else this.#values.push(x, y);
  }

  /**
   * Adds the points of `path` from its end, which is there already, to its start.
   * Tracing a piece from the same end whichever way it runs gives neighbours the same points along their border.
   */
  addBackwards(path: Path): void {
    const values = this.#values;
    const size = this.dimension;
    const first = values.length;
    path.trace(this);
    values.length -= size;
    for (let low = first, high = values.length - size; low < high; low += size, high -= size) {
      for (let k = 0; k < size; k++) {
        const value = values[low + k];
        values[low + k] = values[high + k];
        values[high + k] = value;
      }
    }
    this.add(path.start.x, path.start.y, path.start.z);
  }

  slice(from: number, to: number): FlatPoints {
    const { dimension } = this;
    const values = to - from === this.count ? this.#values : this.#values.slice(from * dimension, to * dimension);
    return { coordinates: new Float64Array(values), dimension };
  }
}

/** A smooth curve, and the number of even steps within which it does not wiggle. */
export interface Sampled {
  readonly reference: Reference;
  readonly steps: number;
  sample(t: number): Sample;
}

/** The shares of the tolerance that a step aims at, and may use. The rest covers the error of the estimate. */
const AIM = 0.88;
const ACCEPT = 0.96;
const SHORTEST_STEP = 1e-14;
/** After this many points it is worth asking whether the rest can fit. */
const FORECAST_AFTER = 2048;

function squaredToChord(x: number, y: number, chordX: number, chordY: number): number {
  const u = Math.max(0, Math.min(1, (x * chordX + y * chordY) / (chordX * chordX + chordY * chordY) || 0));
  const east = x - u * chordX;
  const north = y - u * chordY;
  return east * east + north * north;
}

/**
 * How far, in metres, the curve strays between two samples from their chord in x and y. The cubic that has the
 * samples' velocities stands in for the curve; where that may not do, or if `probe` is set, the curve is sampled too.
 */
function deviation(curve: Sampled, t: number, step: number, a: Sample, b: Sample, probe: boolean): number {
  const { reference } = curve;
  const scaleA = reference.scaleX(a.y);
  const scaleB = reference.scaleX(b.y);
  const scaleX = a.y * b.y < 0 ? reference.scaleX(0) : Math.max(scaleA, scaleB);
  const scaleY = reference.scaleY((a.y + b.y) / 2);
  const dx = reference.deltaX(a.x, b.x);
  if (reference.geographic && Math.abs(dx) > 90) return Infinity;
  const chordX = dx * scaleX;
  const chordY = (b.y - a.y) * scaleY;
  const ax = (scaleA && (a.east * step * scaleX) / scaleA) - chordX;
  const bx = (scaleB && (b.east * step * scaleX) / scaleB) - chordX;
  const ay = (a.north * step * scaleY) / reference.scaleY(a.y) - chordY;
  const by = (b.north * step * scaleY) / reference.scaleY(b.y) - chordY;
  let worst = 0;
  for (let u = 1 / 12; u < 0.99; u += 1 / 12) {
    const early = u * (1 - u) * (1 - u);
    const late = u * u * (1 - u);
    const x = u * chordX + early * ax - late * bx;
    worst = Math.max(worst, squaredToChord(x, u * chordY + early * ay - late * by, chordX, chordY));
  }
  const gentle = 16 * Math.max(ax * ax + ay * ay, bx * bx + by * by) <= chordX * chordX + chordY * chordY;
  if (gentle && !probe) return Math.sqrt(worst);
  for (let u = 0.25; u < 1; u += 0.25) {
    const p = curve.sample(t + u * step);
    const scale = Math.max(scaleX, reference.scaleX(p.y));
    const x = reference.deltaX(a.x, p.x) * scale;
    worst = Math.max(worst, squaredToChord(x, (p.y - a.y) * scaleY, dx * scale, chordY));
  }
  return (gentle ? 1 : 1.1) * Math.sqrt(worst);
}

/** Whether a step is too short to stray, whatever its longitudes do. This is what carries a curve over a pole. */
function negligible(reference: Reference, step: number, a: Sample, b: Sample, tolerance: number): boolean {
  const most = tolerance / 2;
  return Math.max(speedOf(a), speedOf(b)) * step <= most && reference.chord(a, b) <= most;
}

/** Throws if most of the curve after `from` needs shorter steps than the room that is left allows. */
function forecast(curve: Sampled, from: number, out: CoordinateList): void {
  const probes = 16;
  const step = Math.max(SHORTEST_STEP, (0.7 * (1 - from)) / Math.max(out.room, probes));
  let misses = 0;
  for (let i = 0; i < probes; i++) {
    const t = from + ((1 - from) * (i + 0.25)) / probes;
    if (deviation(curve, t, step, curve.sample(t), curve.sample(t + step), false) > out.tolerance) misses++;
  }
  if (misses > 0.75 * probes) throw tooManyPoints(out.maxPoints);
}

/**
 * Adds the points of a smooth curve after its first. Each step is sized from the deviation of the one before,
 * so that most points cost one sample, and few more are made than the tolerance needs.
 */
export function march(curve: Sampled, out: CoordinateList): void {
  const longest = Math.min(1, 4 / curve.steps);
  let from = curve.sample(0);
  let wanted = longest;
  for (let t = 0, added = 0; t < 1;) {
    const remaining = Math.max(1, Math.ceil((1 - t) / wanted - 1e-9));
    const step = (1 - t) / remaining;
    const next = remaining === 1 ? 1 : t + step;
    const to = curve.sample(next);
    const strays = negligible(curve.reference, step, from, to, out.tolerance)
      ? 0
      : deviation(curve, t, step, from, to, t === 0 || step * curve.steps > 1.01);
    const factor = strays === Infinity ? 0.5 : Math.sqrt((AIM * out.tolerance) / strays) || 0.5;
    wanted = Math.max(SHORTEST_STEP, Math.min(longest, step * Math.max(0.02, Math.min(2, factor))));
    if (strays > ACCEPT * out.tolerance && step > 2 * SHORTEST_STEP) continue;
    out.add(to.x, to.y, to.z);
    t = next;
    from = to;
    if (++added % FORECAST_AFTER === 0 && t < 1) forecast(curve, t, out);
  }
}
