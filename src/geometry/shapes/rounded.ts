import { cosDegrees, sinDegrees } from "../angles.js";
import { within } from "../arguments.js";
import { BaseCurve, CurvePart } from "../base-curve.js";
import type { Definition } from "../base-shape.js";
import { checkOrientation, enclosing } from "../base-surface.js";
import { ChainPath } from "../path/compound.js";
import { edgePath } from "../path/edge.js";
import { mix } from "../path/numerics.js";
import type { Path } from "../path/path.js";
import { localSample, type Sample } from "../path/sample.js";
import { SmoothPath } from "../path/smooth.js";
import { point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import type { ClosedCurve, Curve, EdgeInterpolation, FlatPoints, Orientation } from "../shape.js";
import { VertexCurve, type VertexOptions } from "./vertex-curve.js";

/** What defines a `RoundedPolyline` or a `RoundedPolygon`. */
export interface RoundedOptions extends Omit<VertexOptions, "storedBounds"> {
  /** From 0, the plain shape, to 1, where each corner reaches to the middles of its edges. */
  readonly roundness: number;
}

/** A list of points whose corners are parabolas that touch the edges. The option `interpolation` is the edges'. */
export abstract class RoundedCurve extends VertexCurve {
  #roundness: number;

  constructor(options: RoundedOptions) {
    super(options);
    this.#roundness = within("roundness", options?.roundness, 0, 1);
  }

  /** @ts-expect-error -- Always `mixed`, which no plain list of points is. Setting it sets `edgeInterpolation`. */
  override get interpolation(): "mixed" {
    return "mixed";
  }

  /** @ts-expect-error -- As for the getter. */
  override set interpolation(interpolation: EdgeInterpolation) {
    super.interpolation = interpolation;
  }

  /** How the edges between the corners run. */
  get edgeInterpolation(): EdgeInterpolation {
    return super.interpolation;
  }

  set edgeInterpolation(interpolation: EdgeInterpolation) {
    super.interpolation = interpolation;
  }

  /** The share of each edge that its two corners take together. */
  get roundness(): number {
    return this.#roundness;
  }

  set roundness(roundness: number) {
    this.#roundness = within("roundness", roundness, 0, 1);
    this.edited();
  }

  /** @internal */
  override get path(): Path {
    return this.derived("roundedPath", () => {
      const { reference, edgeInterpolation: interpolation, roundness, closes: closed } = this;
      const points = this.points.map((p) => ({ ...p, x: reference.wrapX(p.x) }));
      return roundedPath({ reference, points, interpolation, roundness, closed }) ?? super.path;
    });
  }

  /** What is left of the edges, and the corners between them, as copies. */
  get curves(): Curve[] {
    if (this.isEmpty) return [];
    const base = this.clone();
    return [0, ...this.path.breaks()].map((from, i, starts) => new CurvePart({ base, from, to: starts[i + 1] ?? 1 }));
  }

  /** Unlike those of a plain list, the points are not the curve's own linearisation. */
  override linearizeFlat(tolerance: number, maxPoints?: number): FlatPoints {
    return BaseCurve.prototype.linearizeFlat.call(this, tolerance, maxPoints);
  }

  protected override copyOptions(): RoundedOptions {
    return { ...super.copyOptions(), roundness: this.roundness };
  }

  protected override definition(): Definition {
    return { ...super.definition(), roundness: this.roundness };
  }
}

/**
 * A polyline with smooth corners, inside its points' convex hull. It keeps its first and last point.
 * @throws `invalid-shape` for a roundness outside [0, 1]; `option-unknown` for a misspelt option.
 */
export class RoundedPolyline extends RoundedCurve {
  readonly kind = "roundedPolyline";

  clone(): RoundedPolyline {
    return new RoundedPolyline(this.copyOptions());
  }

  override reversed(): RoundedPolyline {
    const copy = this.clone();
    copy.reverse();
    return copy;
  }

  protected get closes(): boolean {
    return false;
  }
}

/**
 * A polygon with smooth corners, inside its points' convex hull. It starts in the middle of its first corner.
 * @throws `invalid-shape` for a roundness outside [0, 1]; `option-unknown` for a misspelt option.
 */
export class RoundedPolygon extends /* @__PURE__ */ enclosing(RoundedCurve) implements ClosedCurve {
  readonly kind = "roundedPolygon";

  /** Setting it reverses the points after the first, if they run the other way. */
  override get orientation(): Orientation {
    return super.orientation;
  }

  override set orientation(orientation: Orientation) {
    if (checkOrientation(orientation) !== this.orientation) this.reverse();
  }

  override clone(): RoundedPolygon {
    return new RoundedPolygon(this.copyOptions());
  }

  override reversed(): RoundedPolygon {
    const copy = this.clone();
    copy.reverse();
    return copy;
  }

  protected override get closes(): boolean {
    return true;
  }
}

/** What is rounded, and how much. */
export interface Rounding {
  readonly reference: Reference;
  readonly points: readonly Point[];
  readonly interpolation: EdgeInterpolation;
  readonly roundness: number;
  readonly closed: boolean;
}

/**
 * The edges and corners in turn; undefined if there is no corner. A corner takes `roundness` times half of each of its
 * edges, and is the parabola that they touch. A closed path starts in the middle of its first corner.
 */
function roundedPath({ reference, points, interpolation, roundness, closed }: Rounding): Path | undefined {
  if (roundness === 0) return undefined;
  const edges = (closed ? points : points.slice(0, -1))
    .map((from, i) => edgePath(reference, from, points[(i + 1) % points.length], interpolation))
    .filter((edge) => edge.length > 0);
  if (edges.length < 2) return undefined;
  const share = roundness / 2;
  const parts = edges.flatMap((edge, i) => {
    const next = closed ? edges[(i + 1) % edges.length] : edges.at(i + 1);
    const [from, to] = [closed || i > 0 ? share : 0, next ? 1 - share : 1];
    const straight = from < to ? [edge.slice(from, to)] : [];
    return next ? [...straight, cornerPath(edge, next, share)] : straight;
  });
  if (!closed) return new ChainPath(reference, parts);
  const firstCorner = parts[parts.length - 1];
  return new ChainPath(reference, [firstCorner.slice(0.5, 1), ...parts.slice(0, -1), firstCorner.slice(0, 0.5)]);
}

/** A cubic in metres round the vertex, with the edges' own velocities: where those are geodesics, a parabola. */
function cornerPath(before: Path, after: Path, share: number): Path {
  const { reference, end: vertex } = before;
  const [first, last] = [before.sample(1 - share), after.sample(share)];
  const [from, to] = [first, last].map((at) => seenFrom(reference, vertex, at));
  const reach = (2 * share) / 3;
  const east = [from.x, from.x + reach * from.east, to.x - reach * to.east, to.x];
  const north = [from.y, from.y + reach * from.north, to.y - reach * to.north, to.y];
  const [z0, z1, z2] = [first, vertex, last].map(({ z }) => z ?? 0);
  const heights = before.hasHeights || after.hasHeights ? [z0, mix(z0, z1, 2 / 3), mix(z2, z1, 2 / 3), z2] : undefined;
  const sample = (t: number): Sample => {
    const [x, y, z] = [cubic(east, t), cubic(north, t), heights && cubic(heights, t)];
    const origin = point(vertex.x, vertex.y, z?.value);
    return { ...localSample(reference, origin, x.value, y.value, x.rate, y.rate), up: z?.rate };
  };
  const [start, end] = [first, last].map(({ x, y, z }) => point(x, y, z));
  return new SmoothPath(reference, { sample, steps: 8, start, end });
}

/** The inverse of `localSample`. */
function seenFrom(reference: Reference, origin: Point, at: Sample): Sample {
  const { distance, startAzimuth, endAzimuth, reducedLength } = reference.inverse(origin, at);
  const ahead = at.east * sinDegrees(endAzimuth) + at.north * cosDegrees(endAzimuth);
  const aside =
    (at.east * cosDegrees(endAzimuth) - at.north * sinDegrees(endAzimuth)) * (distance / reducedLength || 1);
  const [sin, cos] = [sinDegrees(startAzimuth), cosDegrees(startAzimuth)];
  return { x: distance * sin, y: distance * cos, east: ahead * sin + aside * cos, north: ahead * cos - aside * sin };
}

/** The cubic Bezier polynomial of four values. */
function cubic([a, b, c, d]: readonly number[], t: number): { value: number; rate: number } {
  const middle = mix(b, c, t);
  const [early, late] = [mix(mix(a, b, t), middle, t), mix(middle, mix(c, d, t), t)];
  return { value: mix(early, late, t), rate: 3 * (late - early) };
}
