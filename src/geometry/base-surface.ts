import { checkPoint, oneOf } from "./arguments.js";
import type { BaseCurve } from "./base-curve.js";
import { Bounds } from "./bounds.js";
import { interiorPoint } from "./cartesian/construct.js";
import { Region } from "./path/region.js";
import { point, type Point } from "./point.js";
import { ringsOf, type ClosedCurve, type Orientation, type Patch, type Surface } from "./shape.js";

/** `orientation`, if it is one. */
export function checkOrientation(orientation: Orientation): Orientation {
  return oneOf("orientation", orientation, ["clockwise", "anticlockwise"]);
}

/** What a curve gains by being closed. */
export interface Enclosing {
  /** Anticlockwise where there is no area. */
  get orientation(): Orientation;
  get exterior(): ClosedCurve;
  get holes(): readonly ClosedCurve[];
  get patches(): readonly Patch[];
  /** The area inside the true outline; never negative. */
  area(): number;
}

/**
 * Extends a class of curves whose paths end where they start, so that each is also the surface inside.
 * That is the smaller side, unless `insideByOrientation` says that the curve's own `orientation` decides.
 */
export function enclosing<Arguments extends unknown[], Base extends BaseCurve>(
  Open: abstract new (...values: Arguments) => Base,
  insideByOrientation?: (curve: Base) => boolean,
): abstract new (...values: Arguments) => Base & Enclosing {
  abstract class Closed extends (Open as unknown as typeof BaseCurve) implements Enclosing {
    abstract override clone(): ClosedCurve;
    abstract override reversed(): ClosedCurve;

    override get focus(): Point {
      return this.derived("focus", () => labelPoint(this));
    }

    get orientation(): Orientation {
      return !this.isEmpty && this.#region.signedArea < 0 ? "clockwise" : "anticlockwise";
    }

    get exterior(): ClosedCurve {
      return this;
    }

    get holes(): readonly ClosedCurve[] {
      return [];
    }

    get patches(): readonly Patch[] {
      return this.isEmpty ? [] : [{ exterior: this, holes: [] }];
    }

    get #region(): Region {
      return this.derived("region", () => {
        return new Region(this.path, insideByOrientation?.(this as unknown as Base) ? this.orientation : undefined);
      });
    }

    area(): number {
      return this.isEmpty ? 0 : Math.abs(this.#region.signedArea);
    }

    override contains2D(p: Point): boolean {
      checkPoint("p", p, this.reference);
      return !this.isEmpty && this.#region.holds(p);
    }

    override contains3D(p: Point): boolean {
      return this.contains2D(p) && this.spansHeight(p);
    }

    protected override measureBounds(): Bounds {
      const { holdsNorthPole, holdsSouthPole } = this.#region;
      if (!holdsNorthPole && !holdsSouthPole) return super.measureBounds();
      const { minY, maxY, minZ, maxZ } = this.path.extent;
      const latitudes = { minY: holdsSouthPole ? -90 : minY, maxY: holdsNorthPole ? 90 : maxY };
      return Bounds.ofRange({ minX: -180, maxX: 180, ...latitudes, minZ, maxZ }, this.reference);
    }
  }
  return Closed as unknown as abstract new (...values: Arguments) => Base & Enclosing;
}

/** Steps that spread points evenly over a square, with no symmetry that a shape could share. */
const [STEP_X, STEP_Y] = [0.7548776662466927, 0.5698402909980532];
const TRIALS = 24;

/** Of some fixed places within the bounds, the one that is deepest inside. It moves with the shape. */
function deepestTrial(surface: Surface): Point | undefined {
  const { x, y, width, height } = surface.bounds;
  const rings = ringsOf(surface.patches);
  let best: { p?: Point; depth: number } = { depth: 0 };
  for (let i = 1; i <= TRIALS; i++) {
    const p = { x: x + width * ((i * STEP_X) % 1), y: y + height * ((i * STEP_Y) % 1) };
    if (!surface.contains2D(p)) continue;
    const depth = rings.reduce((least, ring) => Math.min(least, ring.closestPoint(p).distance), Infinity);
    if (depth > best.depth * 1.000001) best = { p, depth };
  }
  return best.p;
}

/** A point inside the first patch, however thin that is. */
function scanned(surface: Surface): Point | undefined {
  const { bounds, reference, exterior } = surface;
  const { center } = bounds;
  const size = Math.max(bounds.width * reference.scaleX(center.y), bounds.height * reference.scaleY(center.y));
  for (const share of size > 0 ? [1e-4, 1e-7] : []) {
    const rings = [exterior, ...surface.patches[0].holes].map((ring) =>
      ring.linearize(size * share).map(({ x, y }) => ({ x: center.x + reference.deltaX(center.x, x), y })),
    );
    const inner = interiorPoint(rings);
    if (inner && surface.contains2D(inner)) return inner;
  }
  return undefined;
}

/**
 * A point of a surface for a label, halfway up its heights: a pole that it surrounds, else the centre of its bounds
 * if that is inside, else another point inside. A surface with no area gives the start of its outline.
 */
export function labelPoint(surface: Surface): Point {
  const { bounds, reference, exterior } = surface;
  const poles = reference.geographic && bounds.width === 360 ? [90, -90].map((y) => ({ x: 0, y })) : [];
  const middle = [...poles, bounds.center].find((p) => surface.contains2D(p));
  const { x, y } = middle ?? deepestTrial(surface) ?? scanned(surface) ?? exterior.start;
  return Object.freeze(point(reference.wrapX(x), y, exterior.path.hasHeights ? bounds.center.z : undefined));
}
