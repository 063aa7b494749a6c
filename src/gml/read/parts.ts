import { wgs84, type CrsNotice, type NamedCrs } from "../../crs/index.js";
import type { DataNode } from "../../model/index.js";
import type { GapListener } from "../borders.js";
import { GeometryFault, type Geometry, type Primitive, type SingleGeometry } from "../geometry.js";
import { kindOf } from "../kinds.js";
import { toCrs } from "../reproject.js";
import { isRadiusOnGround, metresPerLength, sameCrs, type SrsContext } from "./srs-context.js";
import type { Reading } from "./reading.js";

export type CurveGeometry = Extract<SingleGeometry, { kind: "curve" }>;

/** What a property holds, which must be something. */
export function heldIn(property: DataNode, context: SrsContext, reading: Reading, wanted?: Primitive): Geometry[] {
  const found = reading.held(property, context, wanted);
  if (found.length > 0) return found;
  throw new GeometryFault("geometry-empty", `${property.name.local} is empty`, property);
}

/** The curves that a property holds. */
export function curvesIn(property: DataNode, context: SrsContext, reading: Reading): CurveGeometry[] {
  return heldIn(property, context, reading, "curve").map((found) => {
    if (found.kind === "curve") return found;
    throw misplaced(property, found, "curve");
  });
}

/** The one curve that a property holds. */
export function curveIn(property: DataNode, context: SrsContext, reading: Reading): CurveGeometry {
  const curves = curvesIn(property, context, reading);
  if (curves.length === 1) return curves[0];
  throw new GeometryFault("geometry-misplaced", `${property.name.local} holds more than one curve`, property);
}

export function misplaced(property: DataNode, found: Geometry, wanted: string): GeometryFault {
  const message = `${property.name.local} needs a ${wanted}, but gives a ${found.node.name.local}`;
  return new GeometryFault("geometry-misplaced", message, property);
}

/** Runs `read`, and gives nothing, with a warning, for a part that has no content to lose. */
export function unlessEmpty<T>(reading: Reading, read: () => T[]): T[] {
  try {
    return read();
  } catch (fault) {
    if (!(fault instanceof GeometryFault && fault.code === "geometry-empty")) throw fault;
    reading.warn(fault.node, fault.code, `${fault.message}; that part is left out`);
    return [];
  }
}

/** Runs `read` for a part that the whole cannot do without, so that its being empty is no excuse for the whole. */
export function indispensable<T>(read: () => T): T {
  try {
    return read();
  } catch (fault) {
    if (!(fault instanceof GeometryFault && fault.code === "geometry-empty")) throw fault;
    throw new GeometryFault("geometry-incomplete", fault.message, fault.node);
  }
}

/** The parts of one geometry in one CRS: the one that it names, or else the one that its parts share. */
export function inOneCrs<G extends Geometry>(
  parts: G[],
  context: SrsContext,
  reading: Reading,
): { srs: NamedCrs | undefined; parts: G[] } {
  const first = parts.length > 0 ? parts[0].srs : context.srs;
  const shared = parts.every((part) => sameCrs(part.srs, first));
  const binding = context.origin === "named" || (first === wgs84() && isRadiusOnGround(context));
  if (shared && (!binding || sameCrs(first, context.srs))) return { srs: first, parts };
  const srs = context.srs ?? first;
  const { tolerance, maxPoints } = reading;
  const said = new Set<string>();
  const moved = parts.map((part) => {
    const onNotice = ({ code, message }: CrsNotice): void => {
      if (said.size < said.add(message).size) reading.warn(part.node, code, message);
    };
    return toCrs(part, srs, { tolerance, maxPoints, onNotice });
  });
  return { srs, parts: moved };
}

/** Reports each gap beyond the tolerance, on the part before it. */
export function gapReporter(
  whole: DataNode,
  parts: readonly DataNode[],
  srs: NamedCrs | undefined,
  reading: Reading,
): GapListener {
  return (size, index) => {
    const metres = size * metresPerLength(srs);
    if (metres <= reading.tolerance) return;
    const gap = `${Number(metres.toPrecision(4))} ${srs?.crs ? "m" : "units"}`;
    if (index === parts.length - 1) {
      reading.warn(whole, "ring-open", `${whole.name.local} ends ${gap} from its start; it is closed`);
    } else {
      const { local } = parts[index].name;
      reading.warn(
        parts[index],
        "curve-gap",
        `${local} ends ${gap} from the start of the next part; the gap is bridged`,
      );
    }
  };
}

/** Whether a segment is all that there is of its curve, and of any ring or composite around that. */
export function standsAlone(segment: DataNode): boolean {
  for (let part = segment; part.parent?.parent; part = part.parent.parent) {
    const [property, whole] = [part.parent, part.parent.parent];
    const kind = kindOf(whole);
    if (kind !== "curve" && kind !== "ring" && kind !== "compositeCurve" && kind !== "orientableCurve") break;
    if (hasOther(property, part) || hasOther(whole, property, property.name.local)) return false;
  }
  return true;
}

function hasOther(parent: DataNode, child: DataNode, local?: string): boolean {
  return parent.elements.some((each) => each !== child && (local === undefined || each.name.local === local));
}
