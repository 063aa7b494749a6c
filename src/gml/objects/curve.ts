import type {
  ClosedCurve,
  ClosestPoint,
  Curve,
  FlatPoints,
  Interpolation,
  Orientation,
  Patch,
  Path,
  Point,
} from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { GmlShape } from "./shape.js";

/** A GML curve or curve segment. */
export class GmlCurve<S extends Curve = Curve> extends GmlShape<S> implements Curve {
  get start(): Point {
    return this.shape.start;
  }

  get end(): Point {
    return this.shape.end;
  }

  /** How the shape runs. `get("interpolation")` gives GML's attribute. */
  get interpolation(): Interpolation {
    return this.shape.interpolation;
  }

  /** @internal */
  get path(): Path {
    return this.shape.path;
  }

  pointAt(t: number): Point {
    return this.shape.pointAt(t);
  }

  tangentAt(t: number): number {
    return this.shape.tangentAt(t);
  }

  length(t0?: number, t1?: number): number {
    return this.shape.length(t0, t1);
  }

  crossings(a: Point, b: Point): number {
    return this.shape.crossings(a, b);
  }

  closestPoint(p: Point): ClosestPoint {
    return this.shape.closestPoint(p);
  }

  /** A plain shape that runs the other way. */
  reversed(): ReturnType<S["reversed"]> {
    return this.shape.reversed() as ReturnType<S["reversed"]>;
  }

  subCurve(t0: number, t1: number): Curve {
    return this.shape.subCurve(t0, t1);
  }

  linearize(tolerance: number, maxPoints = this.dataNode.document?.limits.maxPoints): Point[] {
    return this.shape.linearize(tolerance, maxPoints);
  }

  linearizeFlat(tolerance: number, maxPoints = this.dataNode.document?.limits.maxPoints): FlatPoints {
    return this.shape.linearizeFlat(tolerance, maxPoints);
  }
}

/** What a GML curve gains by being closed. */
export interface GmlEnclosure {
  get orientation(): Orientation;
  get exterior(): ClosedCurve;
  get holes(): readonly ClosedCurve[];
  get patches(): readonly Patch[];
  area(): number;
}

/** Extends a class of curves whose shapes are closed, so that each is also the surface inside. */
export function enclosing<Open extends GmlCurve<ClosedCurve>>(
  openClass: new (node: DataNode) => Open,
): new (node: DataNode) => Open & GmlEnclosure {
  class Closed extends (openClass as typeof GmlCurve<ClosedCurve>) implements GmlEnclosure {
    get orientation(): Orientation {
      return this.shape.orientation;
    }

    get exterior(): ClosedCurve {
      return this;
    }

    get holes(): readonly ClosedCurve[] {
      return [];
    }

    get patches(): readonly Patch[] {
      return [{ exterior: this, holes: [] }];
    }

    area(): number {
      return this.shape.area();
    }
  }
  return Closed as unknown as new (node: DataNode) => Open & GmlEnclosure;
}

/** A `Ring` of curves. */
export class GmlRing extends /* @__PURE__ */ enclosing(GmlCurve<ClosedCurve>) implements ClosedCurve {}
