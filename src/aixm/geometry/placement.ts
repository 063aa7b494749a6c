import { givenNamed } from "../../dataset/index.js";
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
  const names = own.map(({ name }) => name.local);
  const main = PREFERRED.find((name) => names.includes(name)) ?? names.at(0);
  if (main !== undefined) return givenNamed(own, main);
  const parts = properties.filter(({ name }) => PARTS.has(name.local));
  return parts.flatMap(({ children }) => children.flatMap((part) => placingProperties(part.children)));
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
  const content = property.child();
  if (content) return isGeometryNode(content);
  const { type, href } = property;
  return href !== undefined && /^(Elevated)?(Point|Curve|Surface)PropertyType$/.test(type.name);
}
