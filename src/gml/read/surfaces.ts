import { ComplexPolygon, isSurface, type ClosedCurve, type Surface } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { GeometryFault, membersOf } from "../geometry.js";
import type { Geometry, GeometryCollection, Primitive, SingleGeometry } from "../geometry.js";
import { toCrs } from "../reproject.js";
import { closed, isReversed } from "./curves.js";
import { required } from "./measures.js";
import { curveIn, curvesIn, heldIn, indispensable, inOneCrs, misplaced, unlessEmpty } from "./parts.js";
import type { CurveGeometry, Reading } from "./parts.js";
import type { SrsContext } from "./srs-context.js";

export const EXTERIORS = ["exterior", "outerBoundaryIs"];
export const INTERIORS = ["interior", "innerBoundaryIs"];
export const PATCHES = ["patches", "polygonPatches", "trianglePatches"];

/** The children of these names. */
export function childrenAmong(node: DataNode, names: readonly string[]): DataNode[] {
  return node.elements.filter(({ name }) => names.includes(name.local));
}

export function readPolygon(node: DataNode, context: SrsContext, reading: Reading): Geometry {
  const [exteriors, interiors] = [childrenAmong(node, EXTERIORS), childrenAmong(node, INTERIORS)];
  if (exteriors.length !== 1) {
    const code =
      exteriors.length > 0 ? "geometry-misplaced" : interiors.length > 0 ? "geometry-incomplete" : "geometry-empty";
    throw new GeometryFault(
      code,
      `${node.name.local} has ${exteriors.length || "no"} exterior rings, and needs one`,
      node,
    );
  }
  const outline = (): CurveGeometry => curveIn(exteriors[0], context, reading);
  const rings = [interiors.length > 0 ? indispensable(node, outline) : outline()].concat(
    interiors.flatMap((interior) => unlessEmpty(node, reading, () => curvesIn(interior, context, reading))),
  );
  const { srs, parts } = inOneCrs(rings, context, reading);
  const [exterior, ...holes] = parts.map((ring) => closed(ring, reading));
  return { kind: "surface", shape: surfaceOf(exterior, holes), srs, node };
}

export function readSurface(node: DataNode, context: SrsContext, reading: Reading): Geometry {
  const properties = childrenAmong(node, PATCHES);
  if (!properties.some((property) => property.child())) {
    if (node.child("controlPoint") ?? node.child("tinElement")) {
      throw new GeometryFault(
        "geometry-unsupported",
        `${node.name.local} lists no triangles, and none are computed`,
        node,
      );
    }
    throw new GeometryFault("geometry-empty", `${node.name.local} has no patches`, node);
  }
  const patches = properties.flatMap(({ children }) => children);
  const loose = patches.length > 1 ? patches.filter(holdsOnlyHoles) : [];
  const whole = collect(node, properties, "surface", context, reading, new Set(loose));
  const members = [...whole.members];
  for (const patch of loose) {
    const rings = childrenAmong(patch, INTERIORS).flatMap((interior) => curvesIn(interior, context, reading));
    for (const ring of rings) {
      const hole = closed(toCrs(ring, whole.srs, reading), reading);
      const at = members.findIndex(({ shape }) => [0.1, 0.4, 0.7].every((t) => shape.contains2D(hole.pointAt(t))));
      if (at < 0)
        throw new GeometryFault("geometry-incomplete", `${patch.name.local} has a hole that lies in no patch`, patch);
      const { exterior, holes } = members[at].shape as Surface;
      members[at] = { ...members[at], kind: "surface", shape: surfaceOf(exterior, [...holes, hole]) };
    }
    reading.warn(
      patch,
      "geometry-assumed",
      `${patch.name.local} has no exterior; its holes go to the patch around them`,
    );
  }
  return single({ ...whole, members });
}

function holdsOnlyHoles(patch: DataNode): boolean {
  return childrenAmong(patch, INTERIORS).length > 0 && childrenAmong(patch, EXTERIORS).length === 0;
}

export function readOrientableSurface(node: DataNode, context: SrsContext, reading: Reading): Geometry {
  const base = collect(node, [required(node, "baseSurface")], "surface", context, reading);
  if (!isReversed(node)) return single(base);
  const reversed = (ring: ClosedCurve): ClosedCurve => ring.reversed();
  const members = base.members.map((member) => {
    const { exterior, holes } = member.shape as Surface;
    const shape = surfaceOf(exterior.reversed(), holes.map(reversed));
    return { ...member, kind: "surface", shape } as const;
  });
  return single({ ...base, members });
}

/** Whether a child of an aggregate, a composite or a solid holds some of its parts. */
export function isMemberProperty({ name: { local } }: DataNode): boolean {
  return local.endsWith("Member") || local.endsWith("Members") || ["element", "exterior", "interior"].includes(local);
}

/** An aggregate, a composite surface or a solid. */
export function readAggregate(
  node: DataNode,
  of: Primitive | "mixed",
  context: SrsContext,
  reading: Reading,
): Geometry {
  return collect(node, node.elements.filter(isMemberProperty), of, context, reading);
}

/** A property that holds several geometries. */
export function readArray(property: DataNode, context: SrsContext, reading: Reading): Geometry {
  return collect(property, [property], "mixed", context, reading);
}

function collect(
  node: DataNode,
  properties: readonly DataNode[],
  of: Primitive | "mixed",
  context: SrsContext,
  reading: Reading,
  except?: ReadonlySet<DataNode>,
): GeometryCollection {
  const wanted = of === "mixed" ? undefined : of;
  const members: SingleGeometry[] = [];
  const add = (property: DataNode, read: () => Geometry[]): void => {
    for (const found of unlessEmpty(node, reading, read)) {
      for (const member of membersOf(found)) members.push(asMember(member, wanted, property));
    }
  };
  for (const property of properties) {
    const children = property.elements;
    for (const child of children) if (!except?.has(child)) add(property, () => [reading.read(child, context)]);
    if (children.length === 0 && !property.name.local.endsWith("s")) {
      add(property, () => heldIn(property, context, reading, wanted));
    }
  }
  const { srs, parts } = inOneCrs(members, context, reading);
  return { kind: "collection", of, members: parts, srs, node };
}

/** Real files put a bare ring where a surface belongs. */
function asMember(member: SingleGeometry, wanted: Primitive | undefined, property: DataNode): SingleGeometry {
  if (!wanted || member.kind === wanted) return member;
  if (wanted === "surface" && member.kind === "curve" && isSurface(member.shape)) {
    return { ...member, kind: "surface", shape: member.shape };
  }
  throw misplaced(property, member, wanted);
}

/** A surface of one patch is that patch. */
function single(collection: GeometryCollection): Geometry {
  const { members, node } = collection;
  if (members.length === 0) throw new GeometryFault("geometry-empty", `${node.name.local} has no patches`, node);
  return members.length === 1 ? { ...members[0], node } : collection;
}

function surfaceOf(exterior: ClosedCurve, holes: ClosedCurve[]): Surface {
  return holes.length === 0 ? exterior : new ComplexPolygon({ exterior, holes });
}
