import { quote } from "../diagnostics/index.js";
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
const SOAP_NAMESPACE = /^http:\/\/(schemas\.xmlsoap\.org\/soap\/|www\.w3\.org\/2003\/05\/soap-)envelope/;
/** Attributes that say how a file was written, and are no values of a feature. */
const DATA_SET_ATTRIBUTE = /^(fid|gid|lang|.*version|.*stamp)$/i;
const WFS_NAMESPACE = /^http:\/\/www\.(opengis\.net|adv-online\.de\/.*)\/wfs(\/|$)/;

/** Whether objects of this type are geometry: also a ring, segment, patch or envelope. */
export function isGeometryType(type: DataType): boolean {
  return GEOMETRY_BASES.some((name) => type.isGml(name));
}

/** The role of an element whose parent has `parentRole`, or of the root. */
export function roleOf(element: ElementOutline, parentRole: Role | undefined, model: DataModel): Role {
  const { namespace, local } = element.name;
  if (isCollectionName(local)) return "collection";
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
    !isTimeObject(child) &&
    (isObjectName(child.name.local) || child.children.some(isGeometryProperty));
  if (children.some(isFeature) || name.local.endsWith("Collection")) return "collection";
  if (hasId) {
    if (!isRoot) return "feature";
    // A chart or a data set may have an id too. It calls its features so, or has nothing else.
    const isPlaced = (child: ElementOutline): boolean => isFeature(child) && holdsGeometry(child, model);
    const listsFeatures = (child: ElementOutline): boolean =>
      /^features?$/.test(child.name.local) && child.children.some(isPlaced);
    const isReport = attributes.some(({ name }) => name.namespace === "" && !DATA_SET_ATTRIBUTE.test(name.local));
    const isDataSet = children.length > 1 && children.every((child) => child.children.some(isFeature));
    const isCollection =
      (children.some(listsFeatures) && !children.some(isGeometryProperty)) ||
      (isDataSet && (!isReport || children.every((child) => child.children.some(isPlaced))));
    return isCollection ? "collection" : "feature";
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

function isCollectionName(local: string): boolean {
  return COLLECTION_NAMES.has(local) || local.endsWith("FeatureCollection") || local.endsWith("featureCollection");
}

function hasMembers({ children }: ElementOutline): boolean {
  return children.some((child) => isMemberProperty(child) && child.children.length > 0);
}

function isMemberProperty({ name: { local } }: ElementOutline): boolean {
  if (local === "member" || local === "members") return true;
  return (local.endsWith("Member") || local.endsWith("Members")) && !isObjectName(local);
}

function isTimeObject({ name: { namespace, local } }: ElementOutline): boolean {
  return local.startsWith("Time") && isGmlNamespace(namespace);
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

function holdsGeometry({ children }: ElementOutline, model: DataModel): boolean {
  return children.some((child) => isGeometry(child, model) || holdsGeometry(child, model));
}

/** Warns where a collection or a member property, now read to its end, says that it lacks features. */
export function checkContainer(container: DataNode, role: Role, featuresInside: number): void {
  if (role === "members") {
    const href = featuresInside === 0 ? container.href : undefined;
    // A join links to the features that an earlier row has shown.
    if (href === undefined || (href.startsWith("#") && container.parent?.name.local === "Tuple")) return;
    container.report("member-missing", `the member is only a link to ${quote(href)}, and gives no feature`);
  } else if (container.attributes.length > 0) {
    const reason = incompleteness(container, featuresInside);
    if (reason) container.report("collection-incomplete", `features are missing: ${reason}`);
  }
}

function incompleteness(collection: DataNode, found: number): string | undefined {
  const count = (name: string): number => Number(collection.attribute(name) ?? NaN);
  const [matched, returned] = [count("numberMatched"), count("numberReturned") || count("numberOfFeatures")];
  const [next, previous] = [collection.attribute("next"), collection.attribute("previous")];
  const rest = next ? `; the next page is ${quote(next)}` : "";
  if (returned > found) return `the collection announces ${returned}, and holds ${found}${rest}`;
  if (matched > found) return `this page holds ${found} of the ${matched} that match${rest}`;
  // Some servers name a next page even after the last.
  if (matched >= 0 || !collection.name.local.endsWith("Collection")) return undefined;
  return next || previous ? `this is one page of a longer result${rest}` : undefined;
}

/** The elements round a feature that are no standard collection or member property, outermost first. */
export function wrappersOf(feature: DataNode): DataNode[] {
  const wrappers: DataNode[] = [];
  for (let around = feature.parent; around?.parent; around = around.parent) {
    const { namespace, local } = around.name;
    const isStandard = isMemberProperty(around) || isCollectionName(local) || SOAP_NAMESPACE.test(namespace);
    if (!isStandard) wrappers.unshift(around);
  }
  return wrappers;
}

/** The features of a tree, in document order. Members are not decoded to find them. */
export function findFeatures(root: DataNode): DataNode[] {
  const features: DataNode[] = [];
  const visit = (node: DataNode, parentRole: Role | undefined): void => {
    const role = (node.revision === 0 && node.role) || roleOf(node, parentRole, root.type.model);
    if (role === "feature") features.push(node);
    else if (role !== "other") for (const child of node.elements) visit(child, role);
  };
  visit(root, undefined);
  return features;
}
