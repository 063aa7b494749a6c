import type { DataModel } from "./data-model.js";
import { idOf, type DataNode, type NodeAttribute } from "./data-node.js";
import type { DataType } from "./data-type.js";
import { isGmlNamespace, isObjectName, type QualifiedName } from "./names.js";

/**
 * What an element is to the search for features.
 * - `collection`: a collection or any other wrapper, with features somewhere inside.
 * - `members`: each of its children is a feature, or a nested collection.
 * - `other`: neither a feature nor around one.
 */
export type Role = "collection" | "members" | "feature" | "other";

/** An element, decoded or only looked ahead at. Reading `children` costs, so it comes last. */
export interface ElementOutline {
  readonly name: QualifiedName;
  readonly attributes: readonly NodeAttribute[];
  readonly children: readonly ElementOutline[];
}

const GEOMETRY_BASES = [
  "AbstractGeometryType",
  "AbstractRingType",
  "AbstractCurveSegmentType",
  "AbstractSurfacePatchType",
  "EnvelopeType",
];
const COLLECTION_NAMES = new Set(["AIXMBasicMessage", "CityModel", "Tuple", "additionalObjects", "AIXM-update"]);
const SNAPSHOT_NAMES = new Set(["AIXM-Snapshot", "OFMX-Snapshot"]);
const UPDATE_NAMES = new Set(["New", "Changed", "Withdrawn"]);
const METADATA_NAMES = new Set([
  "boundedBy",
  "metaDataProperty",
  "messageMetadata",
  "featureMetadata",
  "koordinatenangaben",
]);
const STANDARD_PROPERTIES = new Set(["boundedBy", "metaDataProperty", "name", "description", "identifier"]);
const BOX_NAMES = new Set(["Envelope", "Box", "Rectangle"]);
/** The OGC's, and the German cadastre's copy of it. */
const FILTER_NAMESPACE = /^http:\/\/www\.(opengis\.net\/(ogc$|fes\/)|adv-online\.de\/.*\/ogc$)/;
const WFS_NAMESPACE = /^http:\/\/www\.(opengis\.net|adv-online\.de\/.*)\/wfs(\/|$)/;

/** Whether objects of this type are geometry: also a ring, segment, patch or envelope. */
export function isGeometryType(type: DataType): boolean {
  return GEOMETRY_BASES.some((name) => type.isGml(name));
}

/** The role of an element whose parent has `parentRole`, or of the root. */
export function roleOf(element: ElementOutline, parentRole: Role | undefined, model: DataModel): Role {
  const { namespace, local } = element.name;
  if (COLLECTION_NAMES.has(local) || /[fF]eatureCollection$/.test(local)) return "collection";
  if (parentRole === "members") {
    return local.endsWith("Collection") && !isGeometry(element, model) && hasMembers(element)
      ? "collection"
      : "feature";
  }
  if (isMemberProperty(element) || SNAPSHOT_NAMES.has(local)) return "members";
  if (METADATA_NAMES.has(local) || FILTER_NAMESPACE.test(namespace)) return "other";
  // These hold no feature, so they stand for the ones that they change.
  if ((local === "Delete" || local === "Update") && WFS_NAMESPACE.test(namespace)) return "feature";
  if (namespace === "" && UPDATE_NAMES.has(local) && model.element("", "AIXM-update")) return "members";
  if (isGeometry(element, model)) return "feature";
  const type = model.element(namespace, local)?.type;
  if (type?.isGml("AbstractGMLType") && !type.isGml("AbstractFeatureType")) return "other";
  if (hasMembers(element)) return "collection";
  if (type?.isGml("AbstractFeatureType")) return local.endsWith("Collection") ? "collection" : "feature";
  return roleByContent(element, parentRole === undefined, model);
}

/** For an element that neither its name nor a schema explains. */
function roleByContent(element: ElementOutline, isRoot: boolean, model: DataModel): Role {
  const { name, attributes } = element;
  const children = element.children.filter((child) => !isStandardProperty(child));
  const hasId = idOf(attributes) !== undefined;
  const isGeometryProperty = (child: ElementOutline): boolean => wrapsGeometry(child, model);
  const isFeature = (child: ElementOutline): boolean =>
    idOf(child.attributes) !== undefined &&
    !isGeometry(child, model) &&
    (isObjectName(child.name.local) || child.children.some(isGeometryProperty));
  if (children.some(isFeature) || name.local.endsWith("Collection")) return "collection";
  if (hasId) {
    // A data set may have an id too. It has nothing but features, each kind in a property of its own.
    const isDataSet = isRoot && children.length > 1 && children.every((child) => child.children.some(isFeature));
    return isDataSet ? "collection" : "feature";
  }
  // MapServer's answer to GetFeatureInfo has no ids, and often no geometry.
  if (name.local.endsWith("_feature") || children.some(isGeometryProperty)) return "feature";
  const geometries = children.filter((child) => isGeometry(child, model));
  if (geometries.length === children.length) {
    const isExtent = !isRoot && geometries.every((child) => BOX_NAMES.has(child.name.local));
    return children.length === 0 || isExtent ? "other" : "collection";
  }
  const hasValues = children.some((child) => child.children.length === 0);
  const wrapsDeeper = ({ children: inner }: ElementOutline): boolean =>
    inner.length === 1 && !isObjectName(inner[0].name.local) && isGeometryProperty(inner[0]);
  return hasValues && (geometries.length === 1 || (!isRoot && children.some(wrapsDeeper))) ? "feature" : "collection";
}

function hasMembers({ children }: ElementOutline): boolean {
  return children.some((child) => isMemberProperty(child) && child.children.length > 0);
}

function isMemberProperty({ name: { local } }: ElementOutline): boolean {
  if (local === "member" || local === "members") return true;
  return (local.endsWith("Member") || local.endsWith("Members")) && !isObjectName(local);
}

/** What a collection may have as well as a feature. */
function isStandardProperty({ name: { namespace, local } }: ElementOutline): boolean {
  return isGmlNamespace(namespace) && STANDARD_PROPERTIES.has(local);
}

function isGeometry({ name: { namespace, local } }: ElementOutline, model: DataModel): boolean {
  const type = model.element(namespace, local)?.type;
  return type ? isGeometryType(type) : local === "Box" && isGmlNamespace(namespace);
}

function wrapsGeometry({ children }: ElementOutline, model: DataModel): boolean {
  return children.length > 0 && children.every((child) => isGeometry(child, model));
}

/** The features of a tree, in document order. Members are not decoded to find them. */
export function findFeatures(root: DataNode): DataNode[] {
  const features: DataNode[] = [];
  const visit = (node: DataNode, parentRole: Role | undefined): void => {
    const role = roleOf(node, parentRole, root.type.model);
    if (role === "feature") features.push(node);
    else if (role !== "other") for (const child of node.children) visit(child, role);
  };
  visit(root, undefined);
  return features;
}
