import { WGS84, type ClosedCurve, type Curve, type Point } from "../../geometry/index.js";
import type { DataObject } from "../../model/index.js";
import { transformPoint } from "../reproject.js";
import type { Elements } from "./elements.js";
import { isStraight, partsOf, segmentOf, verticesOf } from "./segments.js";

const MERCATOR_URN = "urn:ogc:def:crs:EPSG::3395";
/** Mercator's map has no place for a pole. */
const HIGHEST_LATITUDE = 89.9;

export function segmentsOf(curve: Curve, elements: Elements): DataObject[] {
  const parts = partsOf(curve, elements);
  return parts.map((part) => segmentOf(part, parts.length === 1, elements, curveElement));
}

/** A `LineString` or a `Curve`; or, with rhumb lines, a `CompositeCurve`. */
export function curveElement(curve: Curve, elements: Elements): DataObject {
  const { plain } = curve;
  if ((plain.kind === "polyline" || plain.kind === "polygon") && isStraight(plain)) {
    return elements.create("LineString", { posList: elements.positions(verticesOf(plain)) });
  }
  const members = curveMembers(curve, elements);
  return members.length === 1 && !members[0].has("srsName")
    ? members[0]
    : elements.create("CompositeCurve", { curveMember: members });
}

/** A `LinearRing` or a `Ring`. */
export function ringElement(ring: ClosedCurve, elements: Elements): DataObject {
  const { plain } = ring;
  const points = plain.kind === "polygon" && isStraight(plain) ? verticesOf(plain) : [];
  if (points.length >= 4) return elements.create("LinearRing", { posList: elements.positions(points) });
  return elements.create("Ring", { curveMember: curveMembers(ring, elements) });
}

/** GML has no rhumb segment. Aviation writes one as a line in a curve of its own, in Mercator's projection. */
export function curveMembers(curve: Curve, elements: Elements): DataObject[] {
  const parts = partsOf(curve, elements);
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
      members.push(
        elements.create("Curve", {
          srsName: MERCATOR_URN,
          segments: [elements.create("LineStringSegment", { posList })],
        }),
      );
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
