import type { Volume } from "../../ais/index.js";
import { wgs84 } from "../../crs/index.js";
import { allOrFault, givenChild, namedText } from "../../dataset/index.js";
import type { EvaluationContext, Feature, FeatureGeometry, FeatureState } from "../../dataset/index.js";
import { Polyline, WGS84, type Point } from "../../geometry/index.js";
import { attemptGeometry, GeometryFault, type Geometry } from "../../gml/index.js";
import { Memo, type DataNode } from "../../model/index.js";
import { componentNodes, volumeIn } from "./components.js";
import { onWgs84 } from "./footprint.js";
import { follow, positionOf } from "./links.js";
import { linkedAnchor, linkedEnds, navigableEquipment, placingProperties } from "./placement.js";
import { projectionOf, volumeOf } from "./volume.js";

const OUTLINES = ["horizontalProjection", "centreline", "contributorAirspace"];

/** Only footprints are worth keeping: they may have cost booleans, and their warnings are to be given once. */
class Footprints extends Memo<Feature, FeatureGeometry> {}

export function geometryOf(state: FeatureState, context: EvaluationContext): FeatureGeometry {
  if (!state.isAirspace) return context.place(state, () => placeOf(state, context));
  return loneOutline(state, context) ?? footprintOf(state, volumeOf(state, context), context);
}

function loneOutline(state: FeatureState, context: EvaluationContext): FeatureGeometry | undefined {
  const volume = volumeOf(state, context);
  const components = componentNodes(state.propertyNodes);
  const lone = components.length === 1 ? volumeIn(components[0]) : undefined;
  // A lone surface stays in its own CRS, even one that cannot be transformed.
  const projection = lone && givenChild(lone, "horizontalProjection");
  if (projection && (!volume.problem || volume.problem.code.startsWith("crs-"))) {
    return context.place(state, () => [projectionOf(projection, context)]);
  }
  // In AIXM 5.2 a volume may be no more than a place.
  const location = lone && givenChild(lone, "location");
  if (location && !OUTLINES.some((name) => givenChild(lone, name))) {
    return context.place(state, () => [context.geometry(location)]);
  }
  return undefined;
}

/** The footprint of an airspace's volume as its geometry. */
export function footprintOf(state: FeatureState, volume: Volume, context: EvaluationContext): FeatureGeometry {
  const known = context.instanceOf(Footprints);
  const geometry = known.get(state.feature) ?? evaluateFootprint(state, volume, context);
  known.set(state.feature, geometry);
  return geometry;
}

function evaluateFootprint(state: FeatureState, volume: Volume, context: EvaluationContext): FeatureGeometry {
  const result = attemptGeometry(state.node, () => volume.evaluate(context.tolerance));
  if (result instanceof GeometryFault) return context.failed(state, result.diagnostic);
  const { footprint, problem, notices } = result;
  for (const notice of notices) context.report(notice, state.node);
  if (footprint) return { parts: [{ kind: "surface", shape: footprint, srs: wgs84(), node: state.node }] };
  return problem ? context.failed(state, problem) : { parts: [] };
}

function placeOf(state: FeatureState, context: EvaluationContext): (Geometry | GeometryFault)[] {
  const { propertyNodes } = state;
  const own = placingProperties(propertyNodes);
  const ends = linkedEnds(propertyNodes);
  // Some files give each route segment a curve with nothing in it.
  const isPlaced = ends ? own.some(hasContent) : own.length > 0;
  if (isPlaced) return own.map((property) => context.geometry(property));
  if (ends) {
    const points = allOrFault(ends.map((end) => coordinatesOf(pointAt(end, context), context)));
    if (points instanceof GeometryFault) return [points];
    const rhumb = namedText(propertyNodes, "pathType") === "RHL";
    const shape = new Polyline({ points, interpolation: rhumb ? "rhumb" : "geodesic", reference: WGS84 });
    return [{ kind: "curve", shape, srs: wgs84(), node: state.node }];
  }
  const anchor = linkedAnchor(propertyNodes) ?? navigableEquipment(propertyNodes);
  return anchor ? [pointAt(anchor, context)] : [];
}

function hasContent(node: DataNode): boolean {
  return node.href !== undefined || (node.child() ? node.children.some(hasContent) : node.text.trim() !== "");
}

/** The point that a property holds, or that of the feature which it links to. */
function pointAt(property: DataNode, context: EvaluationContext): Geometry | GeometryFault {
  if (property.name.local.endsWith("_position")) return context.geometry(property);
  const position = positionOf(follow(property, "point", context), property, context);
  return position instanceof GeometryFault ? position : context.geometry(position);
}

function coordinatesOf(geometry: Geometry | GeometryFault, context: EvaluationContext): Point | GeometryFault {
  if (geometry instanceof GeometryFault) return geometry;
  const point = onWgs84(geometry, context);
  if (point.kind !== "point")
    return new GeometryFault("geometry-absent", "one of its ends is not a point", geometry.node);
  return { x: point.shape.x, y: point.shape.y };
}
