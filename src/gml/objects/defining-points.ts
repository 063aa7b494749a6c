import type { Point, Shape } from "../../geometry/index.js";

/** The points that define a shape, or its first part: those that a translation adds to. */
export function definingPoints({ plain }: Shape): readonly Point[] {
  switch (plain.kind) {
    case "point":
      return [plain.position];
    case "arcBy3Points":
      return [plain.start, plain.middle, plain.end];
    case "circleBy3Points":
      return [plain.start, plain.middle, plain.third];
    case "arcByBulge":
      return [plain.start, plain.end];
    case "clothoid":
      return [plain.origin];
    case "compositeCurve":
    case "ring":
      return definingPoints(plain.curves[0]);
    case "complexPolygon":
      return definingPoints(plain.exterior);
    case "collection":
      return definingPoints(plain.shapes[0]);
    default:
      return "base" in plain ? definingPoints(plain.base) : "points" in plain ? plain.points : [plain.focus];
  }
}
