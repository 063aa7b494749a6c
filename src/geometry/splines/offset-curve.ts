import Flatbush from "flatbush";
import { cosDegrees, sinDegrees } from "../angles.js";
import { checkNames, finite, invalid } from "../arguments.js";
import { BaseCurve, isEmptyCurve } from "../base-curve.js";
import type { Definition } from "../base-shape.js";
import { joinPaths } from "../path/chain.js";
import { checkSideDistance, headingAt, isClosed, sideOf, smoothPieces, stepsOf } from "../path/parallel.js";
import type { Stretch } from "../path/parallel.js";
import type { Path } from "../path/path.js";
import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { isCurve, type Curve, type Interpolation, type Shape } from "../shape.js";

/** What defines an `OffsetCurve`. */
export interface OffsetCurveOptions {
  readonly base: Curve;
  /** Positive to the left. */
  readonly distance: number;
}

/**
 * The curve at a constant distance beside another, whose reference it has and whose edits it follows. It goes round
 * the outside of a corner in an arc. Inside a corner or a tight bend its loop is cut off, unless nothing would be left.
 */
export class OffsetCurve extends BaseCurve {
  readonly kind = "offsetCurve";
  #parts: readonly Curve[];
  #distance: number;

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for a base that is no curve; `option-unknown` for a misspelt option.
   */
  constructor({ base, distance }: OffsetCurveOptions);
  constructor(options: OffsetCurveOptions) {
    const { base, distance } = checkNames("OffsetCurve", options, ["base", "distance"]);
    super(base?.reference);
    this.#parts = this.#adoptBase(base);
    this.#distance = checkSideDistance("distance", finite("distance", distance), this.reference);
  }

  get interpolation(): Interpolation {
    return "mixed";
  }

  override get isEmpty(): boolean {
    return isEmptyCurve(this.base);
  }

  /** The curve beside which this one runs. If it has no length it has no sides, and the two coincide. */
  get base(): Curve {
    return this.#parts[0];
  }

  set base(base: Curve) {
    this.#parts = this.#adoptBase(base);
  }

  /** The distance to the left; negative to the right. */
  get distance(): number {
    return this.#distance;
  }

  set distance(distance: number) {
    this.#distance = checkSideDistance("distance", finite("distance", distance), this.reference);
    this.edited();
  }

  clone(): OffsetCurve {
    return new OffsetCurve({ base: this.base.clone(), distance: this.distance });
  }

  protected definition(): Definition {
    return { base: this.base, distance: this.distance };
  }

  protected override parts(): readonly Shape[] {
    return this.#parts;
  }

  protected override checkFits(reference: Reference): void {
    checkSideDistance("distance", this.distance, reference);
  }

  protected buildPath(): Path {
    const { path } = this.base;
    const pieces = smoothPieces(path);
    if (this.distance === 0 || pieces.length === 0) return path;
    const closed = isClosed(path);
    const side = sideOf(pieces, this.distance, closed);
    const trimmed = withoutLoops(side, pieces, this.distance);
    return joinPaths(path.reference, trimmed.length > 0 ? trimmed : side.map((stretch) => stretch.path), closed);
  }

  #adoptBase(base: Curve): readonly Curve[] {
    if (!base?.reference || !isCurve(base)) throw invalid("base", "must be a curve");
    return this.adopt("base", [base]);
  }
}

/** Enough halvings to bring a station to the last bit of t. */
const HALVINGS = 50;

interface Station {
  readonly stretch: Stretch;
  readonly t: number;
}

/**
 * The side of a path without its loops. A loop forms inside a corner, or a bend that is too tight, and is all round
 * that place which lies nearer to the path than `distance`. Empty if the whole side is such a loop.
 */
function withoutLoops(side: readonly Stretch[], pieces: readonly Path[], distance: number): Path[] {
  const stations = side.flatMap((stretch) => {
    const steps = 4 * stepsOf(stretch.path);
    return Array.from({ length: steps + 1 }, (_, i): Station => ({ stretch, t: i / steps }));
  });
  const isTooNear = nearnessTest(pieces, Math.abs(distance));
  const isDropped = ({ stretch, t }: Station): boolean => isTooNear(stretch.path.sample(t));
  const dropped = stations.map(() => false);
  const spread = (from: number, step: number): void => {
    for (let i = from; stations[i] && !dropped[i] && isDropped(stations[i]); i += step) dropped[i] = true;
  };
  stations.forEach((station, i) => {
    if (!startsLoop(station)) return;
    spread(i, -1);
    spread((i + 1) % stations.length, 1);
  });
  const border = (kept: number, other: number): number => {
    let [inside, outside] = [stations[kept].t, stations[other]?.t];
    if (stations[other]?.stretch !== stations[kept].stretch) return inside;
    for (let i = 0; i < HALVINGS; i++) {
      const t = (inside + outside) / 2;
      if (isDropped({ ...stations[kept], t })) outside = t;
      else inside = t;
    }
    return inside;
  };
  const kept: Path[] = [];
  for (let first = 0, last = 0; first < stations.length; first = ++last) {
    if (dropped[first]) continue;
    const { stretch } = stations[first];
    while (stations[last + 1]?.stretch === stretch && !dropped[last + 1]) last++;
    const [from, to] = [border(first, first - 1), border(last, last + 1)];
    if (to > from) kept.push(from === 0 && to === 1 ? stretch.path : stretch.path.slice(from, to));
  }
  return kept;
}

function startsLoop({ stretch: { path, piece, innerCorner }, t }: Station): boolean {
  if (innerCorner && t === 1) return true;
  if (!piece) return false;
  const { east, north } = path.sample(t);
  const foot = headingAt(piece, t);
  const { startAzimuth, endAzimuth } = path.reference.inverse(foot.at, path.sample(t));
  const forwards = foot.azimuth + endAzimuth - startAzimuth;
  return east * sinDegrees(forwards) + north * cosDegrees(forwards) < 0;
}

/** Tells whether a point is nearer than `distance` to any piece, by more than rounding. */
function nearnessTest(pieces: readonly Path[], distance: number): (p: Point) => boolean {
  const { reference } = pieces[0];
  const index = new Flatbush(pieces.length);
  for (const { extent } of pieces) index.add(extent.minX, extent.minY, extent.maxX, extent.maxY);
  index.finish();
  const reachY = distance / reference.scaleY(0);
  return (p) => {
    const reachX = distance / reference.scaleX(Math.min(90, Math.abs(p.y) + reachY));
    const isNear = (piece: Path): boolean =>
      piece.nearest(p).distance < distance * (1 - 1e-12) - piece.extent.margin / 10;
    return (reference.geographic ? [p.x, p.x - 360, p.x + 360] : [p.x]).some((x) =>
      index.search(x - reachX, p.y - reachY, x + reachX, p.y + reachY).some((i) => isNear(pieces[i])),
    );
  };
}
