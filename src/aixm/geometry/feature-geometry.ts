import type { VolumeEvaluation } from "../../ais/index.js";
import type { Diagnostic } from "../../diagnostics/index.js";
import { Polyline, WGS84, type Point } from "../../geometry/index.js";
import type { Geometry } from "../../gml/index.js";
import { Memo, type DataNode } from "../../model/index.js";
import type { Feature } from "../features/feature.js";
import type { FeatureState } from "../features/state.js";
import { legacyGeometry } from "../legacy/index.js";
import { givenChild, givenNamed } from "../nodes.js";
import { componentNodes, volumeIn } from "./components.js";
import { attempt, blame, fault } from "./fault.js";
import { commonCrs, onWgs84 } from "./footprint.js";
import { linkedAnchor, linkedEnds, navigableEquipment } from "./linked-points.js";
import { everyGeometry, placingProperties } from "./placement.js";
import type { Scene } from "./scene.js";
import { volumeOf } from "./volume.js";

/** Where a feature is. */
export interface FeatureGeometry {
  /** Shapes with their CRS: usually one, several for an obstacle's parts or the like, and none if it has no place. */
  readonly parts: readonly Geometry[];
  /** Why it has none, though it should. This has been reported to its document too. */
  readonly problem?: Diagnostic;
}

const OUTLINES = ["horizontalProjection", "centreline", "contributorAirspace"];

/** Only footprints are worth keeping: they may have cost booleans, and their warnings are to be given once. */
const footprints = new WeakMap<Scene, Memo<Feature, FeatureGeometry>>();

export function geometryOf(state: FeatureState, scene: Scene): FeatureGeometry {
  const { feature, node } = state;
  if (!state.isAirspace) {
    if (feature.format === "legacy") return guarded(state, scene, () => legacyGeometry(node, scene.store));
    return guarded(state, scene, () => placeOf(state, scene));
  }
  let known = footprints.get(scene);
  if (!known) footprints.set(scene, (known = new Memo()));
  const geometry = known.get(feature) ?? footprintOf(state, scene);
  known.set(feature, geometry);
  return geometry;
}

function guarded(state: FeatureState, scene: Scene, work: () => Geometry[]): FeatureGeometry {
  const result = attempt(state.node, () => scene.together(work));
  return "value" in result ? { parts: result.value } : failed(state, result.problem, scene);
}

function failed(state: FeatureState, cause: Diagnostic, scene: Scene): FeatureGeometry {
  const problem = blame(state, cause);
  scene.report(problem, state.node);
  return { parts: [], problem };
}

function footprintOf(state: FeatureState, scene: Scene): FeatureGeometry {
  const volume = volumeOf(state, scene);
  const components = state.feature.format === "aixm5" ? componentNodes(state.propertyNodes) : [];
  const lone = components.length === 1 ? volumeIn(components[0]) : undefined;
  // A lone surface stays in its own CRS, even one that cannot be transformed.
  const projection = lone && givenChild(lone, "horizontalProjection");
  if (projection && (!volume.problem || volume.problem.code.startsWith("crs-"))) {
    return guarded(state, scene, () => [scene.projection(projection)]);
  }
  // In AIXM 5.2 a volume may be no more than a place.
  const location = lone && givenChild(lone, "location");
  if (location && !OUTLINES.some((name) => givenChild(lone, name))) {
    return guarded(state, scene, () => [scene.geometry(location)]);
  }
  const result = attempt(state.node, () => volume.evaluate(scene.tolerance));
  const { footprint, problem, notices = [] }: Partial<VolumeEvaluation> = "value" in result ? result.value : result;
  for (const notice of notices) scene.report(notice, state.node);
  if (footprint) return { parts: [{ kind: "surface", shape: footprint, srs: commonCrs(), node: state.node }] };
  return problem ? failed(state, problem, scene) : { parts: [] };
}

function placeOf(state: FeatureState, scene: Scene): Geometry[] {
  const { propertyNodes } = state;
  const own = state.feature.format === "gml" ? everyGeometry(state.node) : placingProperties(propertyNodes);
  const ends = state.feature.format === "gml" ? undefined : linkedEnds(propertyNodes);
  // Some files give each route segment a curve with nothing in it.
  const isPlaced = ends ? own.some(hasContent) : own.length > 0;
  if (isPlaced || state.feature.format === "gml") return own.map((property) => scene.geometry(property));
  if (ends) {
    const points = ends.map((end) => coordinatesOf(pointAt(end, scene), scene));
    const rhumb = givenNamed(propertyNodes, "pathType").at(0)?.text.trim() === "RHL";
    const shape = new Polyline({ points, interpolation: rhumb ? "rhumb" : "geodesic", reference: WGS84 });
    return [{ kind: "curve", shape, srs: commonCrs(), node: state.node }];
  }
  const anchor = linkedAnchor(propertyNodes) ?? navigableEquipment(propertyNodes);
  return anchor ? [pointAt(anchor, scene)] : [];
}

function hasContent(node: DataNode): boolean {
  return node.href !== undefined || (node.child() ? node.children.some(hasContent) : node.text.trim() !== "");
}

/** The point that a property holds, or that of the feature which it links to. */
function pointAt(property: DataNode, scene: Scene): Geometry {
  if (property.name.local.endsWith("_position")) return scene.geometry(property);
  return scene.geometry(scene.positionOf(scene.follow(property, "point"), property));
}

function coordinatesOf(geometry: Geometry, scene: Scene): Point {
  const point = onWgs84(geometry, scene);
  if (point.kind !== "point") throw fault("geometry-absent", "one of its ends is not a point", geometry.node);
  return { x: point.shape.x, y: point.shape.y };
}
