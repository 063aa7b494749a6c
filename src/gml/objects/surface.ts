import { AerogmlError } from "../../diagnostics/index.js";
import { isSurface } from "../../geometry/index.js";
import type { ClosedCurve, Orientation, Patch, Shape, ShapeCollection, Surface } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { membersOf } from "../geometry.js";
import { childrenAmong, EXTERIORS, INTERIORS, PATCHES } from "../read/surfaces.js";
import { GmlShape, ownObject } from "./shape.js";

/** A polygon, a patch, a surface of patches, or an aggregate of them. */
export class GmlSurface extends GmlShape implements Surface {
  /** Its connected pieces. Those that it holds itself are data objects, as `get("patches")` gives them. */
  get patches(): readonly Patch[] {
    const node = this.dataNode;
    if (childrenAmong(node, EXTERIORS).length > 0) return [this];
    const members = membersOf(this.geometry);
    const only = members.length === 1 ? childrenAmong(node, PATCHES).at(0)?.child() : undefined;
    return members.map((member) => {
      const own = ownObject(only ?? (member.node === node ? undefined : member.node), member.shape as Surface);
      return isSurface(own) ? own : (member.shape as Surface);
    });
  }

  /** The outer ring of its first piece: a data object, if it holds that itself. */
  get exterior(): ClosedCurve {
    const [piece] = this.patches;
    if (!piece) throw new AerogmlError("geometry-empty", `${this.elementName} is empty`, this.dataNode.location);
    return piece === this ? ringsOf(this.dataNode, EXTERIORS, [(this.shape as Surface).exterior])[0] : piece.exterior;
  }

  get holes(): readonly ClosedCurve[] {
    const { patches } = this;
    if (patches[0] !== this) return patches.flatMap(({ holes }) => holes);
    return ringsOf(this.dataNode, INTERIORS, (this.shape as Surface).holes);
  }

  get orientation(): Orientation {
    return this.exterior.orientation;
  }

  /** The sum over its pieces, each seen from above. */
  area(): number {
    return membersOf(this.geometry).reduce((sum, { shape }) => sum + (shape as Surface).area(), 0);
  }
}

/** The rings in a polygon's properties of these names, as data objects where they can be. */
export function ringsOf(polygon: DataNode, names: readonly string[], rings: readonly ClosedCurve[]): ClosedCurve[] {
  const nodes = childrenAmong(polygon, names).flatMap(({ children }) => children);
  return rings.map((ring, i) => {
    const own = ownObject(nodes.at(i), ring);
    return isSurface(own) ? own : ring;
  });
}

/** An aggregate of points, of curves or of anything; a complex; or a solid, as the faces of its shells. */
export class GmlAggregate extends GmlShape<ShapeCollection> {
  /** Its single shapes, with those of nested aggregates. Each is a data object where there is one for it. */
  get shapes(): readonly Shape[] {
    return membersOf(this.geometry).map(({ node, shape }) => ownObject<Shape>(node, shape));
  }
}
