import { isSameCrs, wgs84, type AxisOrder, type CrsTable, type NamedCrs } from "../../crs/index.js";
import { PLANE, type Reference } from "../../geometry/index.js";
import { isGmlNamespace, isNode, Memo, type DataNode } from "../../model/index.js";
import type { GeometryContext } from "../geometry.js";
import { kindOf } from "../kinds.js";
import { crsTableOf } from "../options.js";
import { conventionOfRoot, labelsPutNorthFirst, traitsOf, type AxisConvention } from "./axis-order.js";

/** All that an element inherits about the meaning of its numbers. */
export interface SrsContext {
  readonly table: CrsTable;
  readonly srs: NamedCrs | undefined;
  /** `named` by the element or one around it, `offered` by an envelope or the caller, or `assumed` in AIXM. */
  readonly origin: "named" | "offered" | "assumed";
  /** The element whose attribute names the CRS. */
  readonly namedAt?: DataNode;
  /** The text of the nearest `srsDimension`. */
  readonly dimension?: string;
  /** That of the envelope which gave the CRS. */
  readonly envelopeDimension?: string;
  /** Whether the `axisLabels` that go with the CRS put north first; undefined if there are none that tell. */
  readonly labelledNorth?: boolean;
  readonly convention?: AxisConvention;
  readonly root?: DataNode;
  /** In a property that CityGML defines as 3D, whether or not a file says so. */
  readonly cityGml?: boolean;
  readonly axisOrder: AxisOrder;
}

/** Where a copy was taken from. Until it is put into a tree, it is read as if it stood there. */
interface Origin {
  readonly node: DataNode;
  /** The context around the original at the time. */
  readonly context: SrsContext;
}

/** Has `root` read as if it stood under `parent`, or alone. */
export interface Placement {
  readonly root: DataNode;
  readonly parent: DataNode | undefined;
}

const ADV_NAMESPACES = "http://www.adv-online.de/namespaces/adv/gid/";

/** An envelope stands before the members, or after them: only this many children at either end are searched. */
const MOST_SEARCHED = 64;

const origins = /* @__PURE__ */ new WeakMap<DataNode, Origin>();
const namingParts = /* @__PURE__ */ new Memo<DataNode, { revision: number; part: DataNode | undefined }>();

export function originOf(root: DataNode): Origin | undefined {
  return origins.get(root);
}

export function setOrigin(copy: DataNode, origin: Origin): void {
  origins.set(copy, origin);
}

/** The context inside a new element that names its CRS. */
export function bareContext(table: CrsTable, name: string | undefined, aixm = false): SrsContext {
  const srs = name === undefined ? undefined : table.resolve(name);
  return { table, srs, origin: "named", convention: aixm ? "aixm" : undefined, axisOrder: "auto" };
}

/** The dimension of a list that nothing on or around it states, if the CRS's own is not to be used. */
export function offeredDimension({ cityGml, envelopeDimension }: SrsContext): string | undefined {
  return cityGml ? "3" : envelopeDimension;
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

/** In AIXM and S-100 a radius is a distance on the ground, also on a map whose scale is not true. */
export function isRadiusOnGround({ convention, srs }: SrsContext): boolean {
  return convention !== undefined && convention !== "wfs" && srs?.crs?.kind === "projected";
}

/** -1 where the left of a shape, as its x and y have it, is the right on the ground. */
export function handedness(srs: NamedCrs | undefined): number {
  return srs?.crs?.mirrored ? -1 : 1;
}

/** Whether shapes in the two hold the same numbers for the same place. */
export function sameCrs(a: NamedCrs | undefined, b: NamedCrs | undefined): boolean {
  if (a === b) return true;
  return a?.crs && b?.crs ? isSameCrs(a.crs, b.crs) : a?.name === b?.name;
}

/** The context inside an element. */
export function contextIn(node: DataNode, outer: SrsContext): SrsContext {
  if (!node.hasAttributes) return outer;
  const name = srsNameOf(node);
  const dimension = dimensionOf(node) ?? outer.dimension;
  const srs = name === undefined ? outer.srs : outer.table.resolve(name);
  const labelledNorth = labelsPutNorthFirst(node, srs?.crs) ?? (srs === outer.srs ? outer.labelledNorth : undefined);
  if (name === undefined) {
    const same = dimension === outer.dimension && labelledNorth === outer.labelledNorth;
    return same ? outer : { ...outer, dimension, labelledNorth };
  }
  const { table, root, convention, cityGml, axisOrder } = outer;
  return {
    table,
    root,
    srs,
    origin: "named",
    namedAt: node,
    dimension,
    envelopeDimension: undefined,
    labelledNorth,
    convention,
    cityGml,
    axisOrder,
  };
}

/** The context that an element inherits. `offered` serves where neither its document nor the options have a CRS. */
export function contextAround(
  node: DataNode,
  options: GeometryContext,
  offered?: NamedCrs,
  placement?: Placement,
): SrsContext {
  const root = placement ? (placement.parent?.root ?? placement.root) : node.root;
  const copied = root.owner || placement ? undefined : originOf(root);
  if (copied) return node.parent ? contextIn(node.parent, contextAround(node.parent, options)) : copied.context;
  const up = (at: DataNode): DataNode | undefined => (at === placement?.root ? placement.parent : at.parent);
  const table = crsTableOf(root, options);
  let { convention } = traitsOf(node);
  let cityGml = false;
  let namespace: string | undefined;
  let holder: DataNode | undefined;
  let namedAt: DataNode | undefined;
  let dimension: string | undefined;
  for (let at = up(node); at; at = up(at)) {
    if (at.name.namespace !== namespace && !isGmlNamespace((namespace = at.name.namespace))) {
      const traits = traitsOf(at);
      convention ??= traits.convention;
      cityGml ||= traits.cityGml;
      holder ??= at;
    }
    if (!at.hasAttributes) continue;
    dimension ??= dimensionOf(at);
    if (!namedAt && srsNameOf(at) !== undefined) namedAt = at;
  }
  convention ??= conventionOfRoot(root);
  let origin: SrsContext["origin"] = namedAt ? "named" : "offered";
  let envelopeDimension: string | undefined;
  const inherits = !namedAt && srsNameOf(node) === undefined;
  for (let at = up(node); inherits && at && !namedAt; at = up(at)) {
    const envelope = envelopeOf(at);
    if (!envelope) continue;
    namedAt = namingPart(envelope);
    const own = dimensionOfEnvelope(envelope);
    envelopeDimension = namedAt ? own : (envelopeDimension ?? own);
  }
  const given = (inherits && !namedAt ? standardCrsName(root) : undefined) ?? options.crs ?? root.owner?.options.crs;
  if (inherits && !namedAt && !given && !offered && convention !== "aixm") namedAt = namingPartOfWhole(node, up);
  const name = namedAt ? srsNameOf(namedAt) : given;
  let srs = name === undefined ? offered : table.resolve(name);
  if (!srs && convention === "aixm") [srs, origin] = [wgs84(), "assumed"];
  cityGml &&= holdsSolidGeometry(holder ?? node);
  const labelledNorth = namedAt && labelsPutNorthFirst(namedAt, srs?.crs);
  const axisOrder = options.axisOrder ?? root.owner?.options.axisOrder ?? "auto";
  return {
    table,
    root,
    srs,
    origin,
    namedAt,
    dimension,
    envelopeDimension,
    labelledNorth,
    convention,
    cityGml,
    axisOrder,
  };
}

/** A file of Germany's cadastre lists its CRSs at the top, and marks the one that its geometry does not name. */
function standardCrsName(root: DataNode): string | undefined {
  if (!root.name.namespace.startsWith(ADV_NAMESPACES)) return undefined;
  for (const property of root.childrenNamed("koordinatenangaben")) {
    const entry = property.child();
    const standard = entry?.child("standard")?.text.trim();
    if (standard === "true" || standard === "1") return entry?.child("crs")?.href?.trim() || undefined;
  }
  return undefined;
}

/** A relief's extent is flat, and so may be the properties that extensions add, as in the Dutch BGT. */
function holdsSolidGeometry(node: DataNode): boolean {
  const { local } = node.name;
  return traitsOf(node).cityGml ? local !== "extent" : /^lod\d/.test(local);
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
  return corner.numbers()?.length === 3 ? "3" : undefined;
}

function isList({ name }: DataNode): boolean {
  return name.local === "pos" || name.local === "posList";
}

/** The envelope in an element's `boundedBy`. CityGML has a `boundedBy` of its own, which holds walls and roofs. */
export function envelopeOf(node: DataNode): DataNode | undefined {
  const children = node.tape ? node.childrenNamed("boundedBy") : node.content;
  for (let i = 0; i < children.length; i++) {
    if (i === MOST_SEARCHED) i = Math.max(i, children.length - MOST_SEARCHED);
    const item = children[i];
    const held = isNode(item) && item.name.local === "boundedBy" ? item.child() : undefined;
    if (held && kindOf(held) === "envelope") return held;
  }
  return undefined;
}

/** Some files name the CRS only on a part, such as a ring's curves. */
function namingPartOfWhole(node: DataNode, up: (at: DataNode) => DataNode | undefined): DataNode | undefined {
  let whole = node;
  for (let property = up(whole); property; property = up(whole)) {
    const next = up(property);
    if (!next || !kindOf(next)) break;
    whole = next;
  }
  if (whole === node) return namingPart(whole);
  let known = namingParts.get(whole);
  if (known?.revision !== whole.revision) {
    namingParts.set(whole, (known = { revision: whole.revision, part: namingPart(whole) }));
  }
  return known.part;
}

function namingPart(node: DataNode): DataNode | undefined {
  if (srsNameOf(node) !== undefined) return node;
  for (const child of node.elements) {
    const found = namingPart(child);
    if (found) return found;
  }
  return undefined;
}
