import type { Shape, ShapeCollection } from "../../geometry/index.js";
import { membersOf } from "../geometry.js";
import { ownObject } from "./own-object.js";
import { GmlShape } from "./shape.js";

/** An aggregate of points, of curves or of anything; a complex; or a solid, as the faces of its shells. */
export class GmlAggregate extends GmlShape<ShapeCollection> {
  /** Its single shapes, with those of nested aggregates. Each is a data object where there is one for it. */
  get shapes(): readonly Shape[] {
    return membersOf(this.geometry).map(({ node, shape }) => ownObject<Shape>(node, shape));
  }
}
