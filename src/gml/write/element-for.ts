import { wgs84, type NamedCrs } from "../../crs/index.js";
import { AerogmlError, quote } from "../../diagnostics/index.js";
import { isCurve, isSurface, patchesWithin, WGS84 } from "../../geometry/index.js";
import type { Curve, Shape, Surface } from "../../geometry/index.js";
import { DataObject, GML, GML32, isGmlNamespace, objectOf } from "../../model/index.js";
import type { DataFields, DataNode, Declaration } from "../../model/index.js";
import { convertElement } from "../convert/convert.js";
import { keepSrs, takesSrsName, unambiguousName } from "../edit/keep-srs.js";
import { setPlainAttribute } from "../edit/plan.js";
import { holdsParts } from "../edit/translate.js";
import { evaluateQuietly } from "../evaluation.js";
import { GeometryFault, shapeOf, type Geometry } from "../geometry.js";
import { kindOf, kindOfType } from "../kinds.js";
import { isSwapped } from "../read/axis-order.js";
import { contextAround, contextIn, referenceOf, srsNameOf, type SrsContext } from "../read/srs-context.js";
import { positionForm } from "../read/tuples.js";
import { outlineOf, toCrs } from "../reproject.js";
import { Elements, gmlVersionAt } from "./elements.js";
import {
  boundaries,
  corners,
  curveElement,
  curveMembers,
  elementOrEnvelope,
  geometryElement,
  linearized,
  patchesOf,
  segmentsOf,
  straightVertices,
} from "./geometries.js";

/** The name of one of GML's types, without `Type`, and the content that an element of it needs. */
type Form = readonly [type: string, fields: () => DataFields];

/**
 * A new element for a shape, or for an object of another element or version, that is one of `choices` and means the
 * same under `parent`. No choices means any element. Undefined if there is none.
 */
export function elementFor(value: object, choices: readonly Declaration[], parent: DataNode): DataNode | undefined {
  const given = value instanceof DataObject ? value.dataNode : undefined;
  const { model } = parent.type;
  const version = gmlVersionAt(parent);
  const context = contextIn(parent, contextAround(parent, {}));
  const elements = new Elements(model, version, context, 1);
  if (given && !elements.isGml2 && holdsNamespace(given, version === "3.2" ? GML : GML32)) {
    const converted = convertElement(given, version, parent);
    const { namespace, local } = converted.name;
    if (choices.length === 0 || choices.some(({ name }) => name.local === local && name.namespace === namespace)) {
      keepSrs(converted, converted, parent);
      return converted;
    }
  }
  const takesGeometry = ({ type }: Declaration): boolean => kindOfType(type) !== undefined;
  if (choices.length > 0 && !choices.some(takesGeometry)) return undefined;
  const geometry = given ? kindOf(given) && evaluateQuietly(given) : bareGeometry(value, context, parent);
  if (geometry instanceof GeometryFault) throw geometry.toError();
  if (!geometry) return undefined;
  // A part of a geometry has the CRS of the whole, and other geometry may have that of an envelope.
  const isPart = [parent, parent.parent].some((node) => node && kindOf(node));
  const bound = (isPart || parent.name.local === "boundedBy") && context.origin !== "assumed" ? context.srs : undefined;
  const placed = bound && geometry.srs ? toCrs(geometry, bound, 1) : geometry;
  const srs = bound ?? plainlyNamed(placed.srs ?? context.srs, context);
  const written = write(shapeOf(placed), choices, elements.in(srs));
  if (!written) return undefined;
  const node = written.dataNode;
  if (srs && !(isPart && bound)) nameCrs(node, srs.name);
  if (given) carryOver(given, written, parent);
  return node;
}

function holdsNamespace(node: DataNode, namespace: string): boolean {
  return (
    node.name.namespace === namespace ||
    node.attributes.some(({ name }) => name.namespace === namespace) ||
    node.elements.some((child) => holdsNamespace(child, namespace))
  );
}

/** A shape has no CRS: it takes that of its place, if that is on its reference. */
function bareGeometry(value: object, { srs }: SrsContext, node: DataNode): Geometry | undefined {
  if (!("plain" in value)) return undefined;
  const shape = (value as Shape).plain;
  const fits = referenceOf(srs).equals(shape.reference);
  if (!fits && !shape.reference.equals(WGS84)) {
    const place = srs ? `in ${quote(srs.name)}` : "with no CRS";
    const message = `a shape on the reference ${shape.reference.name} cannot stand ${place}: build it on WGS84, or name its CRS with toGml`;
    throw new AerogmlError("invalid-shape", message, node.location);
  }
  const own = fits ? srs : wgs84();
  const single = (part: Shape): Geometry[] => {
    const { plain } = part;
    if (plain.kind === "collection") return plain.shapes.flatMap(single);
    const kind = plain.kind === "point" || plain.kind === "bounds" ? plain.kind : isCurve(plain) ? "curve" : "surface";
    return [{ kind, shape: plain, srs: own, node } as Geometry];
  };
  const members = single(shape);
  return shape.kind === "collection"
    ? ({ kind: "collection", of: "mixed", members, srs: own, node } as Geometry)
    : members[0];
}

function write(shape: Shape, choices: readonly Declaration[], elements: Elements): DataObject | undefined {
  if (choices.length === 0) return elementOrEnvelope(shape, elements);
  for (const [type, fields] of formsOf(shape, elements)) {
    const derived = choices.filter((choice) => choice.type.isGml(`${type}Type`));
    const choice = derived.find(({ name }) => name.local === type) ?? derived.at(0);
    if (choice) return elements.create(choice, fields());
  }
  const isSegment = choices.some(({ type }) => type.isGml("AbstractCurveSegmentType"));
  const segments = isSegment && isCurve(shape) ? segmentsOf(shape, elements) : [];
  return segments.length === 1 ? segments[0] : undefined;
}

/** The forms that a shape can take, best first. */
function* formsOf({ plain }: Shape, elements: Elements): Generator<Form> {
  const envelopes = ["Envelope", "Box"].map((type): Form => [type, () => corners(plain.bounds, elements)]);
  if (plain.kind === "bounds") yield* envelopes;
  const all = plain.kind === "collection" ? plain.shapes : [plain];
  const members = all.map((each) => (each.kind === "bounds" ? outlineOf(each.bounds) : each));
  const [first] = members;
  const surfaces = members.every(isSurface) ? (members as Surface[]) : undefined;
  const curves = members.every(isCurve) ? (members as Curve[]) : undefined;
  const each = (): DataObject[] => members.map((member) => geometryElement(member, elements));
  const multiple: Form[] = [];
  if (members.every(({ kind }) => kind === "point")) multiple.push(["MultiPoint", () => ({ pointMember: each() })]);
  if (surfaces) {
    const polygons = (): DataObject[] => surfaces.flatMap((surface) => patchesOf(surface, elements, "Polygon"));
    multiple.push(["MultiSurface", () => ({ surfaceMember: polygons() })]);
    multiple.push(["MultiPolygon", () => ({ polygonMember: polygons() })]);
    if (plain.kind === "collection") yield* multiple;
    const patches = surfaces.flatMap((surface) => patchesWithin(surface, elements.shapeTolerance));
    for (const type of patches.length === 1 ? ["Polygon", "PolygonPatch"] : [])
      yield [type, () => boundaries(patches[0], elements)];
    yield ["Surface", () => ({ patches: surfaces.flatMap((surface) => patchesOf(surface, elements)) })];
    multiple.push(["CompositeSurface", () => ({ surfaceMember: polygons() })]);
  }
  if (curves) {
    const lines = (): DataObject[] => curves.map((curve) => elements.create("LineString", linearized(curve, elements)));
    multiple.push(["MultiCurve", () => ({ curveMember: curves.map((curve) => curveElement(curve, elements)) })]);
    multiple.push(["MultiLineString", () => ({ lineStringMember: lines() })]);
  }
  if (plain.kind === "collection" || (surfaces && !curves)) yield* multiple;
  if (members.length === 1 && first.plain.kind === "point") {
    const { position } = first.plain;
    yield ["Point", () => ({ pos: elements.positions([position]) })];
  }
  if (curves?.length === 1) {
    const [curve] = curves;
    const lines = (surfaces ? ["LineString", "LinearRing"] : ["LineString"]).map((type): Form => [
      type,
      () => linearized(curve, elements),
    ]);
    if (straightVertices(curve)) yield* lines;
    yield ["Curve", () => ({ segments: segmentsOf(curve, elements) })];
    for (const type of surfaces ? ["CompositeCurve", "Ring"] : ["CompositeCurve"])
      yield [type, () => ({ curveMember: curveMembers(curve, elements) })];
    yield* lines;
  }
  yield* multiple;
  for (const type of ["MultiGeometry", "GeometryCollection"]) yield [type, () => ({ geometryMember: each() })];
  yield* envelopes;
}

function plainlyNamed(srs: NamedCrs | undefined, context: SrsContext): NamedCrs | undefined {
  const name = srs && unambiguousName(srs, isSwapped({ ...context, srs, labelledNorth: undefined }));
  return name === undefined || name === srs?.name ? srs : context.table.resolve(name);
}

function nameCrs(node: DataNode, name: string): void {
  if (srsNameOf(node) !== undefined) return;
  if (positionForm(node) || takesSrsName(node)) setPlainAttribute(node, "srsName", name);
  else for (const child of node.elements) nameCrs(child, name);
}

/** Keeps what an object says besides its shape: its id, its name, an elevation. */
function carryOver(given: DataNode, written: DataObject, parent: DataNode): void {
  if (given.id !== undefined && written.dataType.property("id") && written.dataNode.id !== undefined)
    written.set("id", given.id);
  const original = objectOf(given);
  const others = given.elements.filter((child) => !holdsParts(child) && !positionForm(child));
  const isSegment = given.type.isGml("AbstractCurveSegmentType");
  for (const local of new Set(isSegment ? [] : others.map(({ name }) => name.local))) {
    const sameVersion =
      !isGmlNamespace(given.name.namespace) ||
      local === "name" ||
      local === "description" ||
      given.type.model === written.dataType.model;
    if (sameVersion && written.dataType.property(local)) written.set(local, original.get(local));
    else
      parent.report(
        "gml-no-counterpart",
        `${written.elementName} has no ${local}; that of ${given.name.local} is left out`,
      );
  }
}
