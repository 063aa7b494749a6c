import { Bounds, point, unflatten } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import type { Geometry } from "../geometry.js";
import { referenceOf, type SrsContext } from "./srs-context.js";
import { countFault, readPositions } from "./positions.js";
import type { Reading } from "./reading.js";

/** On an ellipsoid, a lower corner to the east of the upper one crosses the antimeridian. */
export function readEnvelope(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readPositions(node, outer, reading, 2);
  if (positions.count > 2) throw countFault(node, positions.count, "2");
  const { srs } = positions.context;
  const reference = referenceOf(srs);
  const corners = unflatten(positions);
  let [lower, upper] = isUpperFirst(node) ? corners.reverse() : corners;
  if (lower.y > upper.y || (lower.z ?? 0) > (upper.z ?? 0) || (lower.x > upper.x && !reference.geographic)) {
    reading.warn(node, "envelope-reversed", `the corners of ${node.name.local} are not the lower and then the upper`);
    [lower, upper] = [Math.min, Math.max].map((pick) =>
      point(
        pick(lower.x, upper.x),
        pick(lower.y, upper.y),
        lower.z === undefined ? undefined : pick(lower.z, upper.z ?? 0),
      ),
    );
  }
  return { kind: "bounds", shape: Bounds.fromCorners(lower, upper, reference), srs, node };
}

export function isUpperFirst(envelope: DataNode): boolean {
  return envelope.child()?.name.local === "upperCorner";
}
