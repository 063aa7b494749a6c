import { wgs84 } from "../../crs/index.js";
import {
  ArcBy3Points,
  ArcByCenter,
  Circle,
  CircleBy3Points,
  RADIANS,
  strung,
  unflatten,
  WGS84,
} from "../../geometry/index.js";
import type { Curve } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import type { Geometry } from "../geometry.js";
import { kindOf } from "../kinds.js";
import { transformPoint } from "../reproject.js";
import { isSwapped } from "./axis-order.js";
import { closes } from "./dimension.js";
import { angleIn, lengthIn, required } from "./measures.js";
import { standsAlone, type Reading } from "./parts.js";
import { countFault, readPositions } from "./positions.js";
import { handedness, isRadiusOnGround, referenceOf, type SrsContext } from "./srs-context.js";

/** A full turn in radians, rounded to four decimals, overshoots by less. */
const ROUNDED_TURN = 0.01;

/** Whether angles run clockwise from north, as where the latitude comes first, and not anticlockwise from east. */
export function anglesAreAzimuths(context: SrsContext): boolean {
  return referenceOf(context.srs).geographic && isSwapped(context);
}

export function readArcString(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readPositions(node, outer, reading, 3);
  const { count, context } = positions;
  if (count % 2 === 0) throw countFault(node, count, kindOf(node) === "arc" ? "3" : "an odd number");
  if (count > 3 && kindOf(node) === "arc") {
    reading.warn(node, "position-surplus", `${node.name.local} has ${count} positions; it is read as an ArcString`);
  }
  const points = unflatten(positions);
  const reference = referenceOf(context.srs);
  const arcs: Curve[] = [];
  for (let i = 2; i < count; i += 2) {
    arcs.push(new ArcBy3Points({ start: points[i - 2], middle: points[i - 1], end: points[i], reference }));
  }
  return { kind: "curve", shape: strung(arcs), srs: context.srs, node };
}

export function readCircle(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readPositions(node, outer, reading, 3);
  const { count, context } = positions;
  if (count > 3) {
    if (count > 4 || !closes(positions)) throw countFault(node, count, "3");
    reading.warn(node, "position-surplus", `${node.name.local} repeats its first position, which is passed over`);
  }
  const [start, middle, third] = unflatten(positions);
  const shape = new CircleBy3Points({ start, middle, third, reference: referenceOf(context.srs) });
  return { kind: "curve", shape, srs: context.srs, node };
}

export function readByCenter(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readPositions(node, outer, reading, 1);
  if (positions.count > 1) throw countFault(node, positions.count, "one, its centre");
  const { context } = positions;
  const [given] = unflatten(positions);
  const whole = kindOf(node) === "centerCircle";
  const first = node.child("startAngle");
  let [start, sweep] = whole ? [first ? angleIn(first, reading) : 0, 360] : readSweep(node, reading);
  let azimuths = anglesAreAzimuths(context) || hasBearings(node);
  const srs = isRadiusOnGround(context) ? wgs84() : context.srs;
  const center = transformPoint(given, context.srs, srs);
  if (srs !== context.srs && !azimuths) {
    const azimuthOf = (angle: number): number => {
      const ahead = { x: given.x + Math.cos(angle * RADIANS), y: given.y + Math.sin(angle * RADIANS) };
      return WGS84.inverse(center, transformPoint(ahead, context.srs, srs)).startAzimuth;
    };
    const [azimuth, nominal] = [azimuthOf(start), -sweep * handedness(context.srs)];
    const turn = sweep % 360 === 0 ? 0 : WGS84.deltaX(azimuth + nominal, azimuthOf(start + sweep));
    [start, sweep, azimuths] = [azimuth, nominal + turn, true];
  }
  if (!whole && /axis=/.test(context.srs?.crs?.projection ?? "")) {
    reading.warn(node, "segment-assumed", "no axis points east; angles run from the first axis towards the second");
  }
  const radius = lengthIn(required(node, "radius"), { ...context, srs }, reading);
  const circle = { center, radius, reference: referenceOf(srs), [azimuths ? "startAzimuth" : "startAngle"]: start };
  const shape = whole
    ? new Circle({ ...circle, orientation: azimuths && sweep > 0 ? "clockwise" : "anticlockwise" })
    : new ArcByCenter({ ...circle, sweep: azimuths ? sweep : 0 - sweep });
  return { kind: "curve", shape, srs, node };
}

/** S-100's own arcs start at a bearing, and give a clockwise `angularDistance` in place of an end. */
export function hasBearings(node: DataNode): boolean {
  return node.name.local.startsWith("S100_");
}

/** The start angle and the sweep, in degrees and in the file's own sense. */
function readSweep(node: DataNode, reading: Reading): [number, number] {
  if (!node.child("startAngle") && !node.child("endAngle") && standsAlone(node)) {
    reading.warn(node, "segment-assumed", `${node.name.local} has no angles; it is read as the full circle`);
    return [0, 360];
  }
  const start = angleIn(required(node, "startAngle"), reading);
  const sweep = hasBearings(node)
    ? angleIn(required(node, "angularDistance"), reading)
    : angleIn(required(node, "endAngle"), reading) - start;
  if (Math.abs(sweep) > 360 + ROUNDED_TURN) {
    reading.warn(node, "segment-assumed", `${node.name.local} sweeps ${sweep} degrees, and so runs over itself`);
  }
  return [start, sweep === 0 && standsAlone(node) ? 360 : sweep];
}
