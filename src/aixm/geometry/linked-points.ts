import { childText, givenChild, isGiven } from "../../dataset/index.js";
import type { DataNode } from "../../model/index.js";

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
