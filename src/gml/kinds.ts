import { GML, isGmlNamespace, isObjectName, type DataNode, type DataType } from "../model/index.js";

/** The names of GML's elements by what they mean. Each has a type of the same name, with `Type` after it. */
export const ELEMENTS_BY_KIND = {
  point: ["Point"],
  line: ["LineString", "LineStringSegment"],
  geodesic: ["GeodesicString", "Geodesic"],
  arcString: ["ArcString", "SimpleArcString"],
  arc: ["Arc", "SimpleArc"],
  circle: ["Circle", "SimpleCircle"],
  bulgeString: ["ArcStringByBulge", "SimpleArcStringByBulge"],
  bulge: ["ArcByBulge", "SimpleArcByBulge"],
  centerArc: ["ArcByCenterPoint", "SimpleArcByCenterPoint"],
  centerCircle: ["CircleByCenterPoint", "SimpleCircleByCenterPoint"],
  cubicSpline: ["CubicSpline"],
  bSpline: ["BSpline"],
  bezier: ["Bezier"],
  clothoid: ["Clothoid"],
  offset: ["OffsetCurve"],
  curve: ["Curve"],
  compositeCurve: ["CompositeCurve"],
  orientableCurve: ["OrientableCurve"],
  linearRing: ["LinearRing"],
  ring: ["Ring"],
  polygon: ["Polygon", "PolygonPatch", "Triangle"],
  rectangle: ["Rectangle"],
  simplePolygon: ["SimplePolygon", "SimpleRectangle", "SimpleTriangle", "SimpleTrianglePatch"],
  surface: ["Surface", "PolyhedralSurface", "TriangulatedSurface", "Tin", "TIN"],
  orientableSurface: ["OrientableSurface"],
  multiPoint: ["MultiPoint"],
  simpleMultiPoint: ["SimpleMultiPoint"],
  multiCurve: ["MultiCurve", "MultiLineString"],
  multiSurface: ["MultiSurface", "MultiPolygon", "CompositeSurface", "Shell"],
  solid: ["Solid", "MultiSolid", "CompositeSolid"],
  multiGeometry: ["MultiGeometry", "GeometryCollection", "GeometricComplex"],
  envelope: ["Envelope", "EnvelopeWithTimePeriod", "Box"],
  unsupported: [
    ...["AbstractGeometry", "AbstractCurveSegment", "AbstractSurfacePatch"],
    ...["Cone", "Cylinder", "Sphere", "Grid", "RectifiedGrid"],
  ],
} as const;

/** What a geometry element means, whatever its version of GML or the schema that derives it. */
export type GmlKind = keyof typeof ELEMENTS_BY_KIND;

/** The GML property that gives away an element whose schema is not at hand. */
const KIND_BY_CHILD: readonly (readonly [string, GmlKind])[] = [
  ["patches", "surface"],
  ["segments", "curve"],
  ["pos", "point"],
  ["posList", "line"],
  ["exterior", "polygon"],
  ["outerBoundaryIs", "polygon"],
];

const S100_SEGMENTS = /* @__PURE__ */ new Map<string, GmlKind>([
  ["S100_ArcByCenterPoint", "centerArc"],
  ["S100_CircleByCenterPoint", "centerCircle"],
]);

/** These do not tell the kind, but they vouch for an element that has the name of GML's own, as in S-100. */
const PART_PROPERTY = /^(base(Curve|Surface)|(point|curve|surface|solid|geometry)Members?)$/;

/** Such a property comes after the few that every GML object has. */
const MOST_CHILDREN_SEARCHED = 32;

let kindsByName: Map<string, GmlKind> | undefined;
const kindsByType = new WeakMap<DataType, GmlKind | null>();

/** Undefined for what is no geometry. */
export function kindOf(node: DataNode): GmlKind | undefined {
  const { type, name } = node;
  if (type.generic) return isObjectName(name.local) ? untypedKind(node) : impliedKind(node);
  let kind = kindsByType.get(type);
  if (kind === undefined) kindsByType.set(type, (kind = kindOfType(type) ?? null));
  // The compact circles have the types of the compact arcs.
  if ((kind === "arc" || kind === "centerArc") && isAnyGml(name.namespace)) return kindNamed(name.local) ?? kind;
  return kind ?? undefined;
}

/** Whether an element is a geometry, a ring, a segment, a patch or an envelope, with a schema or without. */
export function isGeometryNode(node: DataNode): boolean {
  return kindOf(node) !== undefined;
}

/** The outermost geometries and envelopes at or under a node. */
export function geometriesUnder(node: DataNode, found: DataNode[] = []): DataNode[] {
  if (kindOf(node)) found.push(node);
  else for (const child of node.elements) if (child.hasChildren) geometriesUnder(child, found);
  return found;
}

export function kindOfType(type: DataType): GmlKind | undefined {
  const own = isAnyGml(type.namespace) && type.name.endsWith("Type") ? kindNamed(type.name.slice(0, -4)) : undefined;
  return own ?? S100_SEGMENTS.get(type.name.slice(0, -4)) ?? (type.base && kindOfType(type.base));
}

/** Real files put GML's elements into the wrong version's namespace, or into none. */
function untypedKind(node: DataNode): GmlKind | undefined {
  const { namespace, local } = node.name;
  if (isAnyGml(namespace)) return kindNamed(local);
  if (S100_SEGMENTS.has(local)) return S100_SEGMENTS.get(local);
  if (namespace === "" && kindNamed(local) && holdsCoordinates(node)) return kindNamed(local);
  if (node.container) return undefined;
  const { elements } = node;
  for (let i = 0; i < elements.length && i < MOST_CHILDREN_SEARCHED; i++) {
    const item = elements[i];
    if (!isGmlNamespace(item.name.namespace)) continue;
    const child = item.name.local;
    if (child === "pos" && !isObjectName(local) && node.childrenNamed(child).length > 1) return "line";
    if (child === "coordinates" && !isObjectName(local))
      return /,\s*\S+\s+[^\s,]/.test(item.text.trim()) ? "line" : "point";
    for (const [property, kind] of KIND_BY_CHILD) if (child === property) return kind;
    if (PART_PROPERTY.test(child)) return kindNamed(local) ?? (isObjectName(local) ? undefined : aggregateOf(child));
  }
  return undefined;
}

/** An element that is named like a property may be of a geometry's type. Only its content tells, where no schema does. */
function impliedKind(node: DataNode): GmlKind | undefined {
  const first = node.hasChildren ? node.child() : undefined;
  if (!first || isObjectName(first.name.local) || isAnyGml(node.name.namespace)) return undefined;
  const isPart = node.name.local === "boundedBy" || (node.parent && isAnyGml(node.parent.name.namespace));
  return isPart || !isGmlNamespace(first.name.namespace) ? undefined : untypedKind(node);
}

function holdsCoordinates(node: DataNode): boolean {
  const child = node.child();
  if (!child) return false;
  return (
    ["pos", "posList", "coordinates", "coord", "lowerCorner"].includes(child.name.local) || holdsCoordinates(child)
  );
}

function aggregateOf(property: string): GmlKind {
  return property.startsWith("point")
    ? "multiPoint"
    : property.startsWith("curve")
      ? "multiCurve"
      : property.startsWith("surface")
        ? "multiSurface"
        : "multiGeometry";
}

function kindNamed(local: string): GmlKind | undefined {
  kindsByName ??= new Map(
    Object.entries(ELEMENTS_BY_KIND).flatMap(([kind, names]) => names.map((name) => [name, kind as GmlKind] as const)),
  );
  return kindsByName.get(local);
}

function isAnyGml(namespace: string): boolean {
  return isGmlNamespace(namespace) || (namespace[GML.length] === "/" && namespace.startsWith(GML));
}
