import { checkPoint, PointShape, type Point } from "../../geometry/index.js";
import { planControlPoints, setFirstPositions, unfinishedPoints } from "../edit/control-points.js";
import { GmlShape } from "./shape.js";

/** A `Point`. It is a position too, whose x is east whatever the order in the file. */
export class GmlPoint extends GmlShape<PointShape> implements Point {
  get position(): Point {
    return this.shape.position;
  }

  set position(position: Point) {
    const empty = this.hasShape ? undefined : unfinishedPoints(this.dataNode);
    const checked = new PointShape({ position, reference: (empty ?? this).reference });
    if (empty) setFirstPositions(this.dataNode, [checked.position]);
    else this.planned((plan) => planControlPoints(plan, this.dataNode, [checked.position]));
  }

  get x(): number {
    return this.shape.x;
  }

  get y(): number {
    return this.shape.y;
  }

  get z(): number | undefined {
    return this.shape.z;
  }

  override moveTo2D(p: Point): void {
    checkPoint("p", p, this.reference);
    this.position = { x: p.x, y: p.y, z: this.z };
  }

  override moveTo3D(p: Point): void {
    checkPoint("p", p, this.reference);
    this.position = { x: p.x, y: p.y, z: p.z ?? 0 };
  }
}
