import type { Shape } from "../../geometry/index.js";
import { objectOf, type DataNode } from "../../model/index.js";
import { GmlShape } from "./shape.js";

/**
 * The data object of a part, so that edits of it reach the XML. Where that is not the same shape, as for a part that
 * is linked, reversed or in another CRS, it is the plain shape.
 */
export function ownObject<Part extends Shape>(node: DataNode | undefined, part: Part): Part {
  const object = node && objectOf(node);
  return object instanceof GmlShape && object.evaluate() && object.equals(part) ? (object as unknown as Part) : part;
}
