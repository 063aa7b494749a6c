import { AerogmlError } from "../../diagnostics/index.js";
import { isCurve, isSurface, patchesWithin, point, Polygon, Polyline, WGS84 } from "../../geometry/index.js";
import type { Bounds, ClosedCurve, Curve, Patch, Point, Shape, Surface } from "../../geometry/index.js";
import type { DataFields, DataObject } from "../../model/index.js";
import { outlineOf, transformPoint } from "../reproject.js";
import type { Elements } from "./elements.js";
import { bridgedParts, isStraight, segmentOf, verticesOf } from "./segments.js";

const MERCATOR_URN = "urn:ogc:def:crs:EPSG::3395";
/** Mercator's map has no place for a pole. */
const HIGHEST_LATITUDE = 89.9;

/** The GML element that suits a shape best. A closed curve becomes a polygon. */
export function geometryElement({ plain }: Shape, elements: Elements): DataObject {
  if (plain.kind === "point") return elements.create("Point", { pos: elements.positions([plain.position]) });
  if (plain.kind === "bounds") return geometryElement(outlineOf(filled(plain)), elements);
  if (isCurve(plain) && !isSurface(plain)) return curveElement(plain, elements);
  const members =
    plain.kind === "collection"
      ? plain.shapes.map((shape) => geometryElement(shape, elements))
      : patchesOf(plain as Surface, elements, "Polygon");
  if (members.length === 1 && plain.kind !== "collection") return members[0];
  const all = (type: string): boolean => members.length > 0 && members.every(({ dataType }) => dataType.isGml(type));
  if (all("PointType")) return elements.create("MultiPoint", { pointMember: members });
  if (all("AbstractCurveType")) return elements.create("MultiCurve", { curveMember: members });
  if (all("AbstractSurfaceType")) return elements.create("MultiSurface", { surfaceMember: members });
  return elements.create("MultiGeometry", { geometryMember: members });
}

export function corners(bounds: Bounds, elements: Elements): DataFields {
  const { minX, minY, minZ, east, maxY, maxZ } = filled(bounds);
  const solid = minZ !== 0 || maxZ !== 0;
  const points = [point(minX, minY, solid ? minZ : undefined), point(east, maxY, solid ? maxZ : undefined)];
  if (elements.isGml2) return { posList: elements.positions(points) };
  return { lowerCorner: elements.positions([points[0]]), upperCorner: elements.positions([points[1]]) };
}

export function patchesOf(surface: Surface, elements: Elements, local = "PolygonPatch"): DataObject[] {
  return patchesWithin(surface, elements.shapeTolerance).map((patch) =>
    elements.create(local, boundaries(patch, elements)),
  );
}

export function boundaries({ exterior, holes }: Patch, elements: Elements): DataFields {
  return { exterior: ringElement(exterior, elements), interior: holes.map((hole) => ringElement(hole, elements)) };
}

export function segmentsOf(curve: Curve, elements: Elements): DataObject[] {
  const parts = bridgedParts(filled(curve), elements);
  return parts.map((part) => segmentOf(part, parts.length === 1, elements, curveElement));
}

/** The vertices of a curve that is straight between them; undefined for another. */
export function straightVertices({ plain }: Curve): readonly Point[] | undefined {
  return (plain instanceof Polyline || plain instanceof Polygon) && isStraight(plain)
    ? verticesOf(filled(plain))
    : undefined;
}

/** The `posList` of any curve, within the tolerance. */
export function linearized(curve: Curve, elements: Elements): DataFields {
  return { posList: elements.positions(straightVertices(curve) ?? filled(curve).linearize(elements.shapeTolerance)) };
}

/** A `LineString` or a `Curve`; or, with rhumb lines, a `CompositeCurve`. */
export function curveElement(curve: Curve, elements: Elements): DataObject {
  if (elements.isGml2 || straightVertices(curve)) return elements.create("LineString", linearized(curve, elements));
  const members = curveMembers(curve, elements);
  return members.length === 1 && !members[0].has("srsName")
    ? members[0]
    : elements.create("CompositeCurve", { curveMember: members });
}

/** A `LinearRing` or a `Ring`. */
function ringElement(ring: ClosedCurve, elements: Elements): DataObject {
  const isLinear = elements.isGml2 || (straightVertices(ring)?.length ?? 0) >= 4;
  if (isLinear) return elements.create("LinearRing", linearized(ring, elements));
  return elements.create("Ring", { curveMember: curveMembers(ring, elements) });
}

/** GML has no rhumb segment. Aviation writes one as a line in a curve of its own, in Mercator's projection. */
export function curveMembers(curve: Curve, elements: Elements): DataObject[] {
  const parts = bridgedParts(filled(curve), elements);
  const members: DataObject[] = [];
  let segments: DataObject[] = [];
  const flush = (): void => {
    if (segments.length > 0) members.push(elements.create("Curve", { segments }));
    segments = [];
  };
  for (const part of parts) {
    const rhumb = rhumbVertices(part, elements);
    if (!rhumb) segments.push(segmentOf(part, parts.length === 1, elements, curveElement));
    else {
      flush();
      const mercator = elements.context.table.resolve(MERCATOR_URN);
      const posList = elements
        .in(mercator)
        .positions(rhumb.map((p) => transformPoint(p, elements.context.srs, mercator)));
      const line = elements.create("LineStringSegment", { posList });
      members.push(elements.create("Curve", { srsName: MERCATOR_URN, segments: [line] }));
    }
  }
  flush();
  return members;
}

/** The vertices of rhumb lines that Mercator's map shows whole, with none across the antimeridian. */
function rhumbVertices({ plain, reference }: Curve, { context }: Elements): readonly Point[] | undefined {
  if ((plain.kind !== "polyline" && plain.kind !== "polygon") || plain.interpolation !== "rhumb" || isStraight(plain))
    return undefined;
  const points = verticesOf(plain);
  const shown = points.every(
    ({ x, y }, i) => Math.abs(y) < HIGHEST_LATITUDE && Math.abs(x - points[Math.max(i - 1, 0)].x) < 180,
  );
  return shown && reference.equals(WGS84) && !context.srs?.crs?.datum.shifts ? points : undefined;
}

function filled<S extends Shape>(shape: S): S {
  const { plain } = shape;
  const empty = plain.kind === "bounds" ? !plain.isDefined : "isEmpty" in plain && plain.isEmpty;
  if (empty) throw new AerogmlError("invalid-shape", `the ${plain.kind} is empty, and GML has no form for that`);
  return shape;
}

/** As `geometryElement`, but bounds become an envelope. */
export function elementOrEnvelope(shape: Shape, elements: Elements): DataObject {
  return shape.plain.kind === "bounds"
    ? elements.create("Envelope", corners(shape.plain, elements))
    : geometryElement(shape, elements);
}
