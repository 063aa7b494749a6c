import { childText, givenChild, givenNamed, isGiven } from "../../dataset/index.js";
import { isGeometryNode } from "../../gml/index.js";
import type { DataNode } from "../../model/index.js";

/** Of several geometries of one object, the first of these places it; failing that, the first in the schema's order. */
const PREFERRED = ["ARP", "location", "position", "extent"];

/** Geometry that belongs to something else, or only helps to construct the object. */
const AUXILIARY =
  /^(boundedBy|buffer|startingCurve|(pointChoice|centrePoint|IAF|IF|finalPathAlignmentPoint)_position)$/;

/** The objects that a feature consists of, and that carry its geometry if it has none of its own. */
const PARTS = new Set(["part", "element", "sector", "anchor", "track", "flightTransition", "extension"]);

const POINTS = ["ARP", "location", "position", "aimingPoint", "geometricCentre", "referencePoint"];

/** The properties whose geometry places an object: its own main one, or else that of each of its parts. */
export function placingProperties(properties: readonly DataNode[]): DataNode[] {
  const own = properties.filter((property) => holdsGeometry(property) && !AUXILIARY.test(property.name.local));
  if (own.length === 1) return own[0].nil ? [] : own;
  const main = PREFERRED.find((local) => own.some(({ name }) => name.local === local)) ?? own.at(0)?.name.local;
  if (main !== undefined) return givenNamed(own, main);
  const placing: DataNode[] = [];
  for (const { elements } of properties.filter((property) => PARTS.has(property.name.local)))
    for (const part of elements) for (const each of placingProperties(part.elements)) placing.push(each);
  return placing;
}

/** The property that a link to a feature means, where a point, a curve or a surface is wanted. */
export function standInProperty(
  properties: readonly DataNode[],
  wanted: "point" | "curve" | "surface",
): DataNode | undefined {
  if (wanted === "point") return POINTS.flatMap((name) => givenNamed(properties, name)).at(0);
  const kind = wanted === "curve" ? /Curve|LineString/ : /Surface|Polygon/;
  return properties.find((property) => holdsGeometry(property) && kind.test(property.child()?.name.local ?? ""));
}

function holdsGeometry(property: DataNode): boolean {
  if (property.hasChildren) return isGeometryNode(property.elements[0]);
  return property.href !== undefined && /^(Elevated)?(Point|Curve|Surface)PropertyType$/.test(property.type.name);
}

/** The properties by which a feature with no geometry of its own may name the point where it is. */
const ANCHORS = ["location_", "centrePoint_", "IAF_"];

/** The ends of a route segment or of a procedure's track to a fix, each a point's property or a link to a feature. */
export function linkedEnds(slice: readonly DataNode[]): [DataNode, DataNode] | undefined {
  const straight = slice.some(({ name, text }) => name.local === "legTypeARINC" && text.trim() === "TF");
  const [start, end] = (straight ? ["startPoint", "endPoint"] : ["start", "end"]).map((name) =>
    segmentPoint(slice, name),
  );
  return start && end && [start, end];
}

/** The point that a holding, a sector altitude, a change-over point or the like is at. */
export function linkedAnchor(slice: readonly DataNode[]): DataNode | undefined {
  return segmentPoint(slice, "holdingPoint") ?? ANCHORS.flatMap((prefix) => choice(slice, prefix) ?? []).at(0);
}

/** The link to the equipment that gives a navaid its position: the one that is marked so, or the only one. */
export function navigableEquipment(slice: readonly DataNode[]): DataNode | undefined {
  const components = slice.filter(({ name }) => name.local === "navaidEquipment").flatMap(({ children }) => children);
  const marked = components.find((component) => childText(component, "providesNavigableLocation") === "YES");
  const component = marked ?? (components.length === 1 ? components[0] : undefined);
  return component && givenChild(component, "theNavaidEquipment");
}

function segmentPoint(slice: readonly DataNode[], property: string): DataNode | undefined {
  const point = slice.find(({ name }) => name.local === property)?.child();
  return point && choice(point.children, "pointChoice_");
}

function choice(properties: readonly DataNode[], prefix: string): DataNode | undefined {
  return properties.find((property) => property.name.local.startsWith(prefix) && isGiven(property));
}
