import { interiorPoint } from "./cartesian/construct.js";
import { point, type Point } from "./point.js";
import type { Surface } from "./shape.js";

/**
 * A point of a surface for a label, halfway up its heights: the centre of its bounds if that is inside,
 * else a pole that it holds, else a point well inside its first patch, else the start of its outline.
 */
export function labelPoint(surface: Surface): Point {
  const { bounds, reference, exterior } = surface;
  const { center } = bounds;
  const z = exterior.path.hasHeights ? center.z : undefined;
  const poles = reference.geographic && bounds.width === 360 ? [90, -90].map((y) => ({ x: 0, y })) : [];
  let found: Point | undefined = [...poles, center].find((p) => surface.contains2D(p));
  const size = Math.max(bounds.width * reference.scaleX(center.y), bounds.height * reference.scaleY(center.y));
  for (let share = 1e-4; !found && size > 0 && share > 1e-9; share /= 1000) {
    const rings = [exterior, ...surface.patches[0].holes].map((ring) =>
      ring.linearize(size * share).map(({ x, y }) => ({ x: center.x + reference.deltaX(center.x, x), y })),
    );
    const inner = interiorPoint(rings);
    if (inner && surface.contains2D(inner)) found = inner;
  }
  const { x, y } = found ?? exterior.start;
  return Object.freeze(point(reference.wrapX(x), y, z));
}
