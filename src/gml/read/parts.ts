import { wgs84, type CrsNotice, type NamedCrs } from "../../crs/index.js";
import type { DiagnosticCode } from "../../diagnostics/index.js";
import type { FlatPoints } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { attemptGeometry, GeometryFault, type Geometry, type Primitive, type SingleGeometry } from "../geometry.js";
import { kindOf } from "../kinds.js";
import { toCrs } from "../reproject.js";
import { isRadiusOnGround, sameCrs, type SrsContext } from "./srs-context.js";

export type CurveGeometry = Extract<SingleGeometry, { kind: "curve" }>;

/** A border that many rings link to is transformed once, and keeps the index that cuts it. */
const transformed = /* @__PURE__ */ new WeakMap<Geometry, Geometry>();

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

/** The parts that `read` gives. One that has no content to lose is left out, with a warning. */
export function unlessEmpty<T>(node: DataNode, reading: Reading, read: () => T[]): T[] {
  const found = attemptGeometry(node, read);
  if (!(found instanceof GeometryFault)) return found;
  if (found.code !== "geometry-empty") throw found;
  reading.warn(found.node, found.code, `${found.message}; that part is left out`);
  return [];
}

/** Reads a part that the whole cannot do without, so that its being empty is no excuse for the whole. */
export function indispensable<T>(node: DataNode, read: () => T): T {
  const found = attemptGeometry(node, read);
  if (!(found instanceof GeometryFault)) return found;
  throw found.code === "geometry-empty" ? new GeometryFault("geometry-incomplete", found.message, found.node) : found;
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
    let known = transformed.get(part) as G | undefined;
    if (!known || !sameCrs(known.srs, srs)) known = toCrs(part, srs, { tolerance, maxPoints, onNotice });
    if (known !== part) transformed.set(part, known);
    return known;
  });
  return { srs, parts: moved };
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

/** What the reader of one kind of element needs of the evaluation that it is part of. Readers throw a `GeometryFault`. */
export interface Reading {
  /** In metres. */
  readonly tolerance: number;
  readonly maxPoints: number;
  /** Evaluates a geometry element. `outer` is the context around it. */
  read(node: DataNode, outer: SrsContext): Geometry;
  /** Evaluates what a property holds or links to. It gives nothing if it is empty. */
  held(property: DataNode, context: SrsContext, wanted?: Primitive): Geometry[];
  /** Whether a ring's member links to a border. */
  isBorder(member: DataNode): boolean;
  /** Notes that positions were read from `element` in `context`. */
  tally(element: DataNode, context: SrsContext, points: FlatPoints): void;
  warn(node: DataNode, code: DiagnosticCode, message: string): void;
}

/** Reads one kind of element. `context` is the context inside it. */
export type Reader = (node: DataNode, context: SrsContext, reading: Reading) => Geometry;
