import { ArcBy3Points, ArcByBulge, point, RADIANS, samePlace, strung, unflatten } from "../../geometry/index.js";
import type { Point, Reference } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { GeometryFault, type Geometry } from "../geometry.js";
import { numberIn, vectorIn } from "./measures.js";
import type { Reading } from "./parts.js";
import { readPositions } from "./positions.js";
import { degreesPerCoordinate, handedness, referenceOf, type SrsContext } from "./srs-context.js";
import { numbersIn } from "./tuples.js";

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

/** The chord of an arc by bulge. */
interface Chord {
  readonly start: Point;
  readonly end: Point;
  readonly reference: Reference;
}

const MOST_STEPS = 60;
const CLOSE_ENOUGH = 1e-13;

/** The unit vector to the left of the chord, in raw coordinates; zero if the chord has no length. */
export function leftOf({ start, end, reference }: Chord): Point {
  const [dx, dy] = [reference.deltaX(start.x, end.x), end.y - start.y];
  const length = Math.hypot(dx, dy) || 1;
  return point(-dy / length + 0, dx / length);
}

/** The bulge factor of the arc that passes `offset` from the chord's middle, both taken in raw coordinates. */
function bulgeFactor(chord: Chord, offset: Point): number {
  const { start, end, reference } = chord;
  if (offset.x === 0 && offset.y === 0) return 0;
  const [dx, dy] = [reference.deltaX(start.x, end.x), end.y - start.y];
  if (!reference.geographic && offset.x * dx + offset.y * dy === 0) {
    return (2 * (dx * offset.y - dy * offset.x)) / (dx * dx + dy * dy);
  }
  const middle = point(start.x + dx / 2 + offset.x, start.y + dy / 2 + offset.y);
  const apex = new ArcBy3Points({ start, middle, end, reference }).pointAt(0.5);
  const { distance, startAzimuth } = reference.inverse(start, end);
  const foot = reference.direct(start, startAzimuth, distance / 2);
  const sagitta = reference.inverse(foot, apex);
  const side = Math.sign(Math.sin((foot.azimuth - sagitta.startAzimuth) * RADIANS));
  return (side * sagitta.distance) / (distance / 2);
}

/** The inverse of `bulgeFactor`: how far left of the chord's middle the arc passes, in raw coordinates; NaN if nowhere. */
export function sagittaOf(chord: Chord, factor: number): number {
  const { start, end, reference } = chord;
  const half = Math.hypot(reference.deltaX(start.x, end.x), end.y - start.y) / 2;
  if (!reference.geographic || factor === 0 || half === 0) return factor * half;
  const left = leftOf(chord);
  const latitude = (start.y + end.y) / 2;
  const inRange = (sagitta: number): number => {
    const y = latitude + sagitta * left.y;
    return Math.abs(y) < 90 ? sagitta : (Math.sign(y) * 89.999999 - latitude) / left.y;
  };
  const miss = (sagitta: number): number => bulgeFactor(chord, point(sagitta * left.x, sagitta * left.y)) - factor;
  let [before, now] = [inRange(factor * half) / 2, inRange(factor * half)];
  let [missBefore, missNow] = [miss(before), miss(now)];
  for (let step = 0; step < MOST_STEPS && Math.abs(missNow) > CLOSE_ENOUGH && missNow !== missBefore; step++) {
    [before, now] = [now, inRange(now - (missNow * (now - before)) / (missNow - missBefore))];
    [missBefore, missNow] = [missNow, miss(now)];
  }
  return Math.abs(missNow) * reference.distance(start, end) < 1e-3 ? now : NaN;
}
