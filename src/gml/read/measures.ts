import { degreesPerUnit, metresPerUnit } from "../../crs/index.js";
import { quote } from "../../diagnostics/index.js";
import { point, type Point } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { GeometryFault } from "../geometry.js";
import { isSwapped } from "./axis-order.js";
import type { Reading } from "./parts.js";
import { contextIn, metresPerLength, type SrsContext } from "./srs-context.js";
import { numbersIn } from "./tuples.js";

/** The child without which an element has no shape. */
export function required(node: DataNode, local: string): DataNode {
  const child = node.child(local);
  if (child) return child;
  throw new GeometryFault("geometry-incomplete", `${node.name.local} has no ${local}`, node);
}

/** The one number in an element's text. */
export function numberIn(node: DataNode): number {
  const { values } = numbersIn(node);
  if (values.length === 1) return values[0];
  const message = `${node.name.local} must be one number, but is ${quote(node.text.trim())}`;
  throw new GeometryFault("position-unreadable", message, node);
}

/** A vector of two or three numbers, with x to the east. */
export function vectorIn(node: DataNode, outer: SrsContext): Point {
  const { values } = numbersIn(node);
  if (values.length < 2 || values.length > 3) {
    throw new GeometryFault("position-count", `${node.name.local} needs two or three numbers`, node);
  }
  const east = isSwapped(contextIn(node, outer)) ? 1 : 0;
  return point(values[east], values[1 - east], values.at(2));
}

/** A length in the unit of the context's shapes. */
export function lengthIn(node: DataNode, context: SrsContext, reading: Reading): number {
  return numberIn(node) * lengthScale(node, context, reading);
}

/** An angle in degrees. */
export function angleIn(node: DataNode, reading: Reading): number {
  return numberIn(node) * angleScale(node, reading);
}

/** What the number in a length is multiplied by. */
export function lengthScale(node: DataNode, { srs }: Pick<SrsContext, "srs">, reading: Reading): number {
  const uom = node.attribute("uom")?.trim();
  const { local } = node.name;
  if (!uom) {
    if (srs && (!srs.crs || srs.crs.kind === "geographic")) {
      throw new GeometryFault(
        "unit-unknown",
        `${local} has no uom, and ${quote(srs.name)} gives no unit of length`,
        node,
      );
    }
    reading.warn(node, "unit-assumed", `${local} has no uom; it is read in the unit of the coordinates`);
    return 1;
  }
  const metres = metresPerUnit(uom) ?? unknownUnit(node, uom, "length");
  if (srs?.crs) return metres / metresPerLength(srs);
  if (metres !== 1) {
    const message = `${local} is in ${quote(uom)}, and no known CRS gives the unit of the coordinates; it is taken to be the same`;
    reading.warn(node, "unit-assumed", message);
  }
  return 1;
}

/** What the number in an angle is multiplied by. */
export function angleScale(node: DataNode, reading: Reading): number {
  const uom = node.attribute("uom")?.trim();
  if (uom) return degreesPerUnit(uom) ?? unknownUnit(node, uom, "angle");
  const isBearing = node.parent?.name.local.startsWith("S100_");
  if (!isBearing) reading.warn(node, "unit-assumed", `${node.name.local} has no uom; it is read in degrees`);
  return 1;
}

function unknownUnit(node: DataNode, uom: string, quantity: string): never {
  throw new GeometryFault("unit-unknown", `${quote(uom)} in ${node.name.local} is no known unit of ${quantity}`, node);
}
