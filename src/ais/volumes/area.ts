import {
  difference,
  intersection,
  linearizeSurface,
  surfaceOf,
  unflatten,
  union,
  validationError,
} from "../../geometry/index.js";
import type { MultiRings, Reference, Surface } from "../../geometry/index.js";
import type { Algebra } from "./slabs.js";

/** A footprint as a shape and as coordinates for the booleans. The one that it was not made from is made on demand. */
export class Area {
  #surface: Surface | undefined;
  #rings: MultiRings | undefined;

  private constructor(readonly reference: Reference) {}

  static ofSurface(surface: Surface): Area {
    const area = new Area(surface.reference);
    area.#surface = surface;
    return area;
  }

  static ofRings(rings: MultiRings, reference: Reference): Area {
    const area = new Area(reference);
    area.#rings = rings;
    return area;
  }

  get surface(): Surface {
    return (this.#surface ??= surfaceOf(this.#rings ?? [], this.reference));
  }

  /** An area serves one tolerance, so the first call's result is kept. */
  rings(tolerance: number, maxPoints: number | undefined): MultiRings {
    return (this.#rings ??= linearized(this.surface, tolerance, maxPoints));
  }

  /** Whether the two are known to lie apart, by bounds that cost nothing more. */
  avoids(other: Area): boolean {
    return !!this.#surface && !!other.#surface && !this.#surface.bounds.interacts2D(other.#surface.bounds);
  }
}

function linearized(surface: Surface, tolerance: number, maxPoints: number | undefined): MultiRings {
  return linearizeSurface(surface, tolerance, maxPoints).map((rings) => rings.map(unflatten));
}

/** The square metres that a surface covers. Its own `area()` lets the loops of a ring that crosses itself cancel. */
export function coveredArea(surface: Surface, tolerance: number, maxPoints?: number): number {
  const { plain, reference } = surface;
  if (plain.kind === "circle" || plain.kind === "geoBuffer") return surface.area();
  const rings = linearized(surface, tolerance, maxPoints);
  if (!validationError(rings)) return surface.area();
  const covered = union([rings], { reference, tolerance });
  if (covered.length === 0) return 0;
  const [exact, area] = [surface.area(), surfaceOf(covered, reference).area()];
  // Where the loops are lost in the tolerance, the true outline gives the better figure.
  return Math.abs(area - exact) <= surface.exterior.length() * tolerance ? exact : area;
}

/** The booleans of areas. Where the answer is one of the operands as it stands, it keeps its exact shape. */
export function areaAlgebra(tolerance: number, maxPoints: number | undefined): Algebra<Area> {
  const ringsOf = (area: Area): MultiRings => area.rings(tolerance, maxPoints);
  const clip = (operation: typeof difference, a: Area, b: Area): Area | undefined => {
    const rings = operation(ringsOf(a), ringsOf(b), { reference: a.reference, tolerance });
    return rings.length > 0 ? Area.ofRings(rings, a.reference) : undefined;
  };
  return {
    union(areas): Area {
      const distinct = [...new Set(areas)];
      const { reference } = distinct[0];
      if (distinct.length === 1) return distinct[0];
      return Area.ofRings(union(distinct.map(ringsOf), { reference, tolerance }), reference);
    },
    intersection: (a, b) => (a === b ? a : a.avoids(b) ? undefined : clip(intersection, a, b)),
    difference: (a, b) => (a === b ? undefined : a.avoids(b) ? a : clip(difference, a, b)),
  };
}
