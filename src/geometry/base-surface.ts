import { checkPoint, oneOf } from "./arguments.js";
import type { BaseCurve } from "./base-curve.js";
import { Bounds } from "./bounds.js";
import { labelPoint } from "./label.js";
import { Region } from "./path/region.js";
import type { Point } from "./point.js";
import type { ClosedCurve, Orientation, Patch } from "./shape.js";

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
