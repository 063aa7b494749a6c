import { ArcByBulge, point, samePlace, unflatten, type Point } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { bulgeFactor, leftOf, type Chord } from "../bulge.js";
import { GeometryFault, type Geometry } from "../geometry.js";
import { strung } from "./arcs.js";
import { numbersIn } from "./tuples.js";
import { degreesPerCoordinate, handedness, referenceOf, type SrsContext } from "./srs-context.js";
import { numberIn, vectorIn } from "./measures.js";
import { readPositions } from "./positions.js";
import type { Reading } from "./reading.js";

/** The sine of the angle by which a normal may miss the perpendicular in silence. */
const ROUNDED_NORMAL = 0.01;

export function readBulges(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readPositions(node, outer, reading, 2);
  const { count, context } = positions;
  const [bulges, normals] = [node.childrenNamed("bulge"), node.childrenNamed("normal")];
  if (bulges.length !== count - 1 || normals.length !== count - 1) {
    const found = `${count} positions, ${bulges.length} bulges and ${normals.length} normals`;
    throw new GeometryFault("position-count", `${node.name.local} has ${found}; each arc needs one of both`, node);
  }
  const points = unflatten(positions);
  const arcs = bulges.map((bulge, i) => {
    const chord = { start: points[i], end: points[i + 1], reference: referenceOf(context.srs) };
    const size = numberIn(bulge) * degreesPerCoordinate(context.srs);
    return new ArcByBulge({ ...chord, bulge: size === 0 ? 0 : factorOf(chord, size, normals[i], context, reading) });
  });
  return { kind: "curve", shape: strung(arcs), srs: context.srs, node };
}

function factorOf(chord: Chord, size: number, normal: DataNode, context: SrsContext, reading: Reading): number {
  if (samePlace(chord.start, chord.end)) {
    throw new GeometryFault(
      "geometry-invalid",
      "an arc with a bulge must not end where it starts",
      normal.parent ?? normal,
    );
  }
  const left = leftOf(chord);
  const scaled = (vector: Point, by: number): Point => point(vector.x * by, vector.y * by);
  const { values } = numbersIn(normal);
  if (values.length === 1) return bulgeFactor(chord, scaled(left, size * values[0] * handedness(context.srs)));
  const vector = vectorIn(normal, context);
  const [across, along] = [vector.x * left.x + vector.y * left.y, vector.x * left.y - vector.y * left.x];
  if (across === 0 && (along !== 0 || vector.z)) {
    throw new GeometryFault("geometry-invalid", "normal points to neither side of the chord", normal);
  }
  if (Math.abs(along) > ROUNDED_NORMAL * Math.abs(across)) {
    const message = "normal is not perpendicular to the chord; the arc is led through the point that it gives";
    reading.warn(normal, "segment-assumed", message);
  }
  return bulgeFactor(chord, scaled(vector, size));
}
