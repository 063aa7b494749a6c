import { isNorthFirst, resolveCrs, type AxisOrder, type NamedCrs } from "../../crs/index.js";
import { PLANE, type Reference } from "../../geometry/index.js";
import { isGmlNamespace, isNode, Memo, type DataNode, type NodeContent } from "../../model/index.js";
import { kindOf } from "../kinds.js";
import { standardCrsName } from "./nas.js";
import { DEFAULT_SEPARATORS, scanNumbers } from "./numbers.js";

/** All that an element inherits about the meaning of its numbers. */
export interface Frame {
  readonly srs: NamedCrs | undefined;
  /** `named` by the element or one around it, `offered` by an envelope or the caller, or `assumed` in AIXM. */
  readonly origin: "named" | "offered" | "assumed";
  /** The element whose attribute names the CRS. */
  readonly namedAt: DataNode | undefined;
  /** The text of the nearest `srsDimension`. */
  readonly dimension: string | undefined;
  /** That of the envelope which gave the CRS. */
  readonly envelopeDimension: string | undefined;
  readonly aixm: boolean;
  /** In a property that CityGML defines as 3D, whether or not a file says so. */
  readonly cityGml: boolean;
  readonly axisOrder: AxisOrder;
}

const AIXM_NAMESPACES = "http://www.aixm.aero/";
const CITYGML_NAMESPACES = "http://www.opengis.net/citygml";
export const WGS84_URN = "urn:ogc:def:crs:EPSG::4326";

/** Longer content is searched for its envelope once, and not for each of its members. */
const MOST_SEARCHED_AGAIN = 64;

const envelopes = new WeakMap<readonly NodeContent[], { length: number; boundedBy: DataNode | undefined }>();
const namingParts = new Memo<DataNode, { revision: number; part: DataNode | undefined }>();

/** The dimension of a list that nothing on or around it states, if the CRS's own is not to be used. */
export function offeredDimension({ cityGml, envelopeDimension }: Frame): string | undefined {
  return cityGml ? "3" : envelopeDimension;
}

/** Whether the file's first number is y. */
export function isSwapped({ srs, aixm, axisOrder }: Frame): boolean {
  return srs !== undefined && isNorthFirst(srs, aixm, axisOrder);
}

export function referenceOf(srs: NamedCrs | undefined): Reference {
  return srs?.crs?.reference ?? PLANE;
}

/** What x and y in the file are multiplied by: shapes hold degrees where a CRS counts in grads. */
export function degreesPerCoordinate(srs: NamedCrs | undefined): number {
  return srs?.crs?.kind === "geographic" ? srs.crs.unit : 1;
}

/** The metres in one unit of a shape's lengths; 1 where that is not known. */
export function metresPerLength(srs: NamedCrs | undefined): number {
  return srs?.crs && srs.crs.kind !== "geographic" ? srs.crs.unit : 1;
}

/** Whether shapes in the two hold the same numbers for the same place. */
export function sameCrs(a: NamedCrs | undefined, b: NamedCrs | undefined): boolean {
  if (a === b) return true;
  return a?.crs && b?.crs ? a.crs.id === b.crs.id : a?.name === b?.name;
}

/** The frame inside an element. */
export function frameIn(node: DataNode, outer: Frame): Frame {
  if (node.attributes.length === 0) return outer;
  const name = srsNameOf(node);
  const dimension = dimensionOf(node) ?? outer.dimension;
  if (name === undefined) return dimension === outer.dimension ? outer : { ...outer, dimension };
  return { ...outer, srs: resolveCrs(name), origin: "named", namedAt: node, dimension, envelopeDimension: undefined };
}

/** The frame that an element inherits from its place in a tree. `fallback` is the CRS of what names none. */
export function frameAround(node: DataNode, fallback: NamedCrs | undefined, axisOrder: AxisOrder): Frame {
  let aixm = node.name.namespace.startsWith(AIXM_NAMESPACES);
  let cityGml = false;
  let holder: DataNode | undefined;
  let namedAt: DataNode | undefined;
  let dimension: string | undefined;
  for (let at = node.parent; at; at = at.parent) {
    aixm ||= at.name.namespace.startsWith(AIXM_NAMESPACES);
    cityGml ||= at.name.namespace.startsWith(CITYGML_NAMESPACES);
    if (!holder && !isGmlNamespace(at.name.namespace)) holder = at;
    dimension ??= dimensionOf(at);
    if (!namedAt && srsNameOf(at) !== undefined) namedAt = at;
  }
  let origin: Frame["origin"] = namedAt ? "named" : "offered";
  let envelopeDimension: string | undefined;
  const inherits = !namedAt && srsNameOf(node) === undefined;
  for (let at = node.parent; inherits && at && !namedAt; at = at.parent) {
    const envelope = boundedByOf(at)?.child();
    if (!envelope) continue;
    namedAt = namingPart(envelope);
    const own = dimensionOfEnvelope(envelope);
    envelopeDimension = namedAt ? own : (envelopeDimension ?? own);
  }
  const standard = inherits && !namedAt ? standardCrsName(node.root) : undefined;
  if (inherits && !namedAt && !standard && !fallback && !aixm) namedAt = namingPartOfWhole(node);
  const name = namedAt ? srsNameOf(namedAt) : standard;
  let srs = name === undefined ? fallback : resolveCrs(name);
  if (!srs && aixm) [srs, origin] = [resolveCrs(WGS84_URN), "assumed"];
  cityGml &&= holdsSolidGeometry(holder ?? node);
  return { srs, origin, namedAt, dimension, envelopeDimension, aixm, cityGml, axisOrder };
}

/** A relief's extent is flat, and so may be the properties that extensions add, as in the Dutch BGT. */
function holdsSolidGeometry({ name: { namespace, local } }: DataNode): boolean {
  return namespace.startsWith(CITYGML_NAMESPACES) ? local !== "extent" : /^lod\d/.test(local);
}

export function srsNameOf(node: DataNode): string | undefined {
  return node.attribute("srsName")?.trim() || undefined;
}

function dimensionOf(node: DataNode): string | undefined {
  const misnamed = node.attribute("dimension");
  return node.attribute("srsDimension") ?? (misnamed && (isList(node) || kindOf(node)) ? misnamed : undefined);
}

/** The size of a corner says as much as an attribute. */
function dimensionOfEnvelope(envelope: DataNode): string | undefined {
  const corner = envelope.child("lowerCorner") ?? envelope.child("pos");
  const stated = dimensionOf(envelope) ?? (corner && dimensionOf(corner));
  if (stated !== undefined || !corner) return stated;
  const numbers = scanNumbers(corner.text, DEFAULT_SEPARATORS);
  return typeof numbers !== "number" && numbers.values.length === 3 ? "3" : undefined;
}

function isList({ name }: DataNode): boolean {
  return name.local === "pos" || name.local === "posList";
}

function boundedByOf(node: DataNode): DataNode | undefined {
  const { content } = node;
  if (content.length <= MOST_SEARCHED_AGAIN) return findBoundedBy(content);
  let known = envelopes.get(content);
  if (known?.length !== content.length) {
    envelopes.set(content, (known = { length: content.length, boundedBy: findBoundedBy(content) }));
  }
  return known.boundedBy;
}

/** CityGML has a `boundedBy` of its own, which holds walls and roofs. */
function findBoundedBy(content: readonly NodeContent[]): DataNode | undefined {
  for (const item of content) {
    if (!isNode(item) || item.name.local !== "boundedBy") continue;
    const child = item.child();
    if (child && kindOf(child) === "envelope") return item;
  }
  return undefined;
}

/** Some files name the CRS only on a part, such as a ring's curves. */
function namingPartOfWhole(node: DataNode): DataNode | undefined {
  let whole = node;
  while (whole.parent?.parent && kindOf(whole.parent.parent)) whole = whole.parent.parent;
  if (whole === node) return namingPart(whole);
  let known = namingParts.get(whole);
  if (known?.revision !== whole.revision) {
    namingParts.set(whole, (known = { revision: whole.revision, part: namingPart(whole) }));
  }
  return known.part;
}

function namingPart(node: DataNode): DataNode | undefined {
  if (srsNameOf(node) !== undefined) return node;
  for (const item of node.content) {
    const found = isNode(item) ? namingPart(item) : undefined;
    if (found) return found;
  }
  return undefined;
}
