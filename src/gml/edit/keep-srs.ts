import type { NamedCrs } from "../../crs/index.js";
import { quote } from "../../diagnostics/index.js";
import type { DataNode } from "../../model/index.js";
import { attemptGeometry, GeometryFault } from "../geometry.js";
import { geometriesUnder, kindOf } from "../kinds.js";
import { isSwapped, labelsPutNorthFirst } from "../read/axis-order.js";
import {
  contextAround,
  contextIn,
  isRadiusOnGround,
  offeredDimension,
  sameCrs,
  srsNameOf,
} from "../read/srs-context.js";
import type { SrsContext } from "../read/srs-context.js";
import { positionForm, readTuples } from "../read/tuples.js";
import { newChild, setPlainAttribute } from "./plan.js";

/** Elements that GML gives no `srsName`, in some version. */
const UNNAMED = /^(LinearRing|Ring|Shell)$/;
const SILENT = { warn: (): void => undefined };

/** Writes on the geometry in `copy` what it inherits as `original`, and would not inherit under `parent`, or alone. */
export function keepSrs(copy: DataNode, original: DataNode, parent: DataNode | undefined): void {
  const warn = warnOnce(parent);
  const visit = (to: DataNode, from: DataNode): void => {
    const isPart = to === copy && positionForm(to) !== undefined && from.parent && kindOf(from.parent);
    if (!kindOf(from) && !isPart) return visitChildren(to, from, visit);
    keep(to, from, contextAround(to, {}, undefined, { root: copy, parent }), contextAround(from, {}), warn);
  };
  visit(copy, original);
}

/** Runs an edit that sets or removes the envelope of `holder`, and writes on its geometry what that no longer inherits. */
export function keepInherited(holder: DataNode, edit: () => void): void {
  const isEnvelope = (node: DataNode): boolean => node.parent?.parent === holder && kindOf(node) === "envelope";
  const before = geometriesUnder(holder).flatMap((node) =>
    isEnvelope(node) ? [] : { node, context: contextAround(node, {}) },
  );
  edit();
  for (const { node, context } of before) {
    // Geometry that had no CRS is meant to get that of a new envelope.
    if (context.srs && context.origin !== "assumed")
      keep(node, node, contextAround(node, {}), context, warnOnce(holder));
  }
}

function warnOnce(node: DataNode | undefined): (message: string) => void {
  const said = new Set<string>();
  return (message) => said.size < said.add(message).size && node?.report("crs-left-behind", message);
}

function keep(
  to: DataNode,
  from: DataNode,
  outerTo: SrsContext,
  outerFrom: SrsContext,
  warn: (message: string) => void,
): void {
  const before = contextIn(from, outerFrom);
  let after = contextIn(to, outerTo);
  const form = positionForm(to);
  if (!readsAlike(before, after) && (form === "coordinates" || form === "coord") && before.srs) {
    // Only the newer forms of positions can name a CRS.
    const tuples = attemptGeometry(from, () => readTuples(from, form, before, SILENT));
    if (to.parent?.type.property("posList") && !(tuples instanceof GeometryFault)) {
      const list = newChild(to.parent, form === "coord" ? "pos" : "posList", to, tuples.values.join(" "));
      setPlainAttribute(list, "srsName", nameFor(before.srs, isSwapped(before), list, outerTo));
      setPlainAttribute(list, "srsDimension", tuples.dimension);
      return to.parent.replace([to], [list]);
    }
  }
  if (!readsAlike(before, after) && (form ? form !== "point" : takesSrsName(to))) {
    if (before.srs) setPlainAttribute(to, "srsName", nameFor(before.srs, isSwapped(before), to, outerTo));
    after = contextIn(to, outerTo);
    const name = quote(after.srs?.name ?? "");
    if (!before.srs) warn(`geometry that had no CRS is now read in ${name}`);
    else if (!readsAlike(before, after)) warn(`${name} is read otherwise here, by the options axisOrder or crsTable`);
  }
  if (
    kindOf(to)?.startsWith("center") &&
    readsAlike(before, after) &&
    isRadiusOnGround(before) !== isRadiusOnGround(after)
  ) {
    warn(`a radius in ${quote(after.srs?.name ?? "")} is a distance on the ground in AIXM, and on the map elsewhere`);
  }
  if (form === "pos" || form === "posList") keepDimension(to, from, after, before);
  else visitChildren(to, from, (child, twin) => keep(child, twin, after, before, warn));
}

function visitChildren(to: DataNode, from: DataNode, visit: (child: DataNode, twin: DataNode) => void): void {
  const twins = from.elements;
  to.elements.forEach((child, i) => visit(child, twins[i]));
}

function readsAlike(a: SrsContext, b: SrsContext): boolean {
  return sameCrs(a.srs, b.srs) && isSwapped(a) === isSwapped(b);
}

/** Whether an element is a whole geometry, which may name its CRS. */
export function takesSrsName(node: DataNode): boolean {
  const { type, name } = node;
  if (srsNameOf(node) !== undefined) return true;
  if (!kindOf(node) || UNNAMED.test(name.local)) return false;
  if (!type.generic) return type.attribute("", "srsName") !== undefined;
  return !/^segments$|[pP]atches$/.test(node.parent?.name.local ?? "");
}

/** The CRS's own name if that gives the same axis order at `node`, and else one that leaves no doubt. */
function nameFor(srs: NamedCrs, swapped: boolean, node: DataNode, outer: SrsContext): string {
  const here = { ...outer, srs: outer.table.resolve(srs.name), labelledNorth: labelsPutNorthFirst(node, srs.crs) };
  return isSwapped(here) === swapped ? srs.name : unambiguousName(srs, swapped);
}

/** A name of the CRS that has this axis order in any format. */
export function unambiguousName({ name, crs, order }: NamedCrs, swapped: boolean): string {
  const codes = /^EPSG:(\d+)(?:\+(\d+))?/.exec(crs?.id ?? "");
  if (!codes || !crs?.northFirst || order === (swapped ? "authority" : "xy")) return name;
  const [, horizontal, vertical] = codes;
  if (!swapped && horizontal === "4326" && !vertical) return "urn:ogc:def:crs:OGC:1.3:CRS84";
  if (!swapped) return `http://www.opengis.net/gml/srs/epsg.xml#${horizontal}${vertical ? `+${vertical}` : ""}`;
  return vertical
    ? `urn:ogc:def:crs,crs:EPSG::${horizontal},crs:EPSG::${vertical}`
    : `urn:ogc:def:crs:EPSG::${horizontal}`;
}

/** It goes on the list itself, as what a list shows of its dimension comes before what an envelope offers. */
function keepDimension(to: DataNode, from: DataNode, after: SrsContext, before: SrsContext): void {
  const inherited = (context: SrsContext): number =>
    Number(context.dimension ?? offeredDimension(context) ?? context.srs?.crs?.dimension ?? 2);
  if (inherited(after) === inherited(before) && (before.dimension !== undefined || after.dimension === undefined))
    return;
  const [was, is] = [before, after].map((context) => {
    const tuples = attemptGeometry(from, () => readTuples(from, positionForm(from) ?? "pos", context, SILENT));
    return tuples instanceof GeometryFault ? undefined : tuples.dimension;
  });
  if (was !== undefined && was !== is) setPlainAttribute(to, "srsDimension", was);
}
