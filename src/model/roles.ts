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
const METADATA_NAMES = new Set(["boundedBy", "metaDataProperty", "messageMetadata", "featureMetadata"]);

/** Whether objects of this type are geometry: also a ring, segment, patch or envelope. */
export function isGeometryType(type: DataType): boolean {
  return GEOMETRY_BASES.some((name) => type.isGml(name));
}

/** The role of an element whose parent has `parentRole`, or of the root. */
export function roleOf(element: ElementOutline, parentRole: Role | undefined, model: DataModel): Role {
  const { namespace, local } = element.name;
  if (local.endsWith("Collection") || COLLECTION_NAMES.has(local)) {
    return isGeometry(element, model) ? "feature" : "collection";
  }
  if (parentRole === "members") return "feature";
  if (isMemberProperty(element) || SNAPSHOT_NAMES.has(local)) return "members";
  if (METADATA_NAMES.has(local)) return "other";
  if (namespace === "" && UPDATE_NAMES.has(local) && model.element("", "AIXM-update")) return "members";
  const type = model.element(namespace, local)?.type;
  if (type && isGeometryType(type)) return "feature";
  if (type?.isGml("AbstractGMLType") && !type.isGml("AbstractFeatureType")) return "other";
  const { children } = element;
  const holdsFeatures = children.some(
    (child) => isMemberProperty(child) || (idOf(child.attributes) !== undefined && !isGeometry(child, model)),
  );
  if (holdsFeatures) return "collection";
  if (type?.isGml("AbstractFeatureType") || idOf(element.attributes) !== undefined) return "feature";
  if (children.some((child) => isGeometryProperty(child, model))) return "feature";
  return children.length > 0 ? "collection" : "other";
}

function isMemberProperty({ name: { local } }: ElementOutline): boolean {
  if (local === "member" || local === "members") return true;
  return (local.endsWith("Member") || local.endsWith("Members")) && !isObjectName(local);
}

function isGeometry({ name }: ElementOutline, model: DataModel): boolean {
  const type = model.element(name.namespace, name.local)?.type;
  return type !== undefined && isGeometryType(type);
}

function isGeometryProperty(element: ElementOutline, model: DataModel): boolean {
  if (element.name.local === "boundedBy" && isGmlNamespace(element.name.namespace)) return false;
  return element.children.some((child) => isGeometry(child, model));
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
