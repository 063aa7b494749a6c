import { GML, GML32, XLINK, XSI, type DataType } from "../../model/index.js";
import { positionForm } from "../read/tuples.js";
import { Draft } from "./draft.js";

/** What a rule needs to know of the conversion. */
export interface Target {
  readonly namespace: string;
  /** Reports what has no counterpart, and what was done about it. */
  report(draft: Draft, message: string): void;
}

/** For a GML element that its parent's new type does not allow: the names that mean the same, best first. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  Box: ["Envelope"],
  null: ["Null"],
  outerBoundaryIs: ["exterior"],
  innerBoundaryIs: ["interior"],
  MultiPolygon: ["MultiSurface"],
  MultiLineString: ["MultiCurve"],
  GeometryCollection: ["MultiGeometry"],
  pointMember: ["geometryMember"],
  lineStringMember: ["curveMember", "geometryMember"],
  polygonMember: ["surfaceMember", "geometryMember"],
  lineStringProperty: ["curveProperty"],
  polygonProperty: ["surfaceProperty"],
  multiLineStringProperty: ["multiCurveProperty"],
  multiPolygonProperty: ["multiSurfaceProperty"],
  patches: ["polygonPatches", "trianglePatches"],
  polygonPatches: ["patches"],
  trianglePatches: ["patches"],
  CompositeSurface: ["Shell"],
  Shell: ["CompositeSurface"],
  LinearRing: ["LineString"],
  Ring: ["CompositeCurve"],
};

/** Whether the new type of a parent knows a child by this name. An untyped parent knows every global element. */
export function allows(parent: DataType, namespace: string, local: string): boolean {
  const { property, declaration, expected } = parent.child({ namespace, local, prefix: "" });
  return property !== undefined || (expected && declaration !== undefined);
}

/** Gives a GML element a name that its parent allows, if it has one. */
export function renameFor(parent: DataType, draft: Draft, namespace: string): void {
  const { gmlName } = draft;
  if (!Object.hasOwn(SYNONYMS, gmlName) || allows(parent, namespace, gmlName)) return;
  draft.rename(SYNONYMS[gmlName].find((local) => allows(parent, namespace, local)) ?? gmlName);
}

/** Rearranges the children of an element whose new type wants them otherwise. */
export function reshape(draft: Draft, type: DataType, target: Target): void {
  const lacks = (local: string): boolean => !type.generic && !allows(type, target.namespace, local);
  if (lacks("coord") || type.isGml("EnvelopeType")) coordsToPositions(draft, type);
  if (lacks("identifier")) identifierToName(draft, target);
  if (lacks("descriptionReference")) referenceToDescription(draft, target);
  if (type.isGml("ShellPropertyType")) wrapInShell(draft);
  if (type.isGml("AbstractGriddedSurfaceType")) regrid(draft, target.namespace === GML32);
  if (type.isGml("EnvelopeWithTimePeriodType")) renameTimes(draft, target.namespace === GML32);
  if (type.isGml("BoundingShapeType") && target.namespace !== GML32) nilToNull(draft);
  if (type.isGml("CircleByCenterPointType") && lacks("startAngle")) {
    const angles = draft.children("startAngle", "endAngle");
    for (const angle of angles) target.report(angle, `a circle has no ${angle.gmlName}; it is left out`);
    draft.replace(angles, []);
  }
}

function coordsToPositions(draft: Draft, type: DataType): void {
  draft.children("coord").forEach((coord, i) => {
    const text = coord
      .children()
      .map(({ source }) => source.text.trim())
      .join(" ");
    coord.rename(type.isGml("EnvelopeType") && i < 2 ? ["lowerCorner", "upperCorner"][i] : "pos");
    coord.content = [text, ...coord.content.filter((item) => typeof item !== "string" && "kind" in item)];
  });
}

function identifierToName(draft: Draft, target: Target): void {
  for (const identifier of draft.children("identifier")) {
    target.report(identifier, "identifier is written as a name, to which no link can point");
    identifier.rename("name");
  }
}

function referenceToDescription(draft: Draft, target: Target): void {
  for (const reference of draft.children("descriptionReference")) {
    const [description] = draft.children("description");
    if (!description) reference.rename("description");
    else {
      draft.replace([reference], []);
      const linked = description.attributes.some(({ name }) => name.namespace === XLINK);
      if (linked) target.report(reference, "descriptionReference is left out, as description has a link of its own");
      else description.attributes.push(...reference.attributes);
    }
  }
}

/** GML 3.2 bounds a solid by a `Shell`, which must stand in place. */
function wrapInShell(property: Draft): void {
  if (property.children("Shell", "CompositeSurface").length > 0) return;
  const member = property.make("surfaceMember", property.content);
  member.attributes = property.attributes.filter(({ name }) => name.namespace === XLINK);
  property.attributes = property.attributes.filter(({ name }) => name.namespace !== XLINK);
  property.content = [property.make("Shell", [member])];
}

/** GML 3.1 has `row` elements and then the counts; 3.2 has `Row` objects inside `rows`, and the counts as attributes. */
function regrid(patch: Draft, to32: boolean): void {
  const rows = patch.children("row");
  if (to32 && rows.length > 0) {
    const counts = patch.children("rows", "columns");
    for (const count of counts) patch.setAttribute(count.gmlName, count.source.text.trim());
    for (const row of rows) row.rename("Row");
    patch.replace([...rows, ...counts], [rows[0].make("rows", rows)]);
  } else if (!to32 && rows.length === 0) {
    const lists = patch.children("rows");
    const counts = patch.attributes.filter(
      ({ name }) => name.namespace === "" && ["rows", "columns"].includes(name.local),
    );
    patch.attributes = patch.attributes.filter((attribute) => !counts.includes(attribute));
    counts.sort((a, b) => (a.name.local < b.name.local ? 1 : -1));
    const inside = lists.flatMap((list) => list.children());
    for (const row of inside) row.rename("row");
    patch.replace(lists, [
      ...inside,
      ...counts.flatMap(({ name, value }) => lists[0]?.make(name.local, [value]) ?? []),
    ]);
  }
}

function renameTimes(envelope: Draft, to32: boolean): void {
  envelope.children("timePosition", "beginPosition", "endPosition").forEach((time, i) => {
    time.rename(!to32 ? "timePosition" : i === 0 ? "beginPosition" : "endPosition");
  });
}

function nilToNull(boundedBy: Draft): void {
  if (!boundedBy.source.nil || boundedBy.children().length > 0) return;
  boundedBy.content = [
    ...boundedBy.content,
    boundedBy.make("Null", [boundedBy.source.attribute("nilReason") ?? "unknown"]),
  ];
  boundedBy.attributes = boundedBy.attributes.filter(
    ({ name }) => name.local !== "nilReason" && !(name.namespace === XSI && name.local === "nil"),
  );
}

const COMPACT = `${GML}/3.3/ce`;
const TIN = `${GML}/3.3/tin`;

const SEGMENT_ATTRIBUTES = ["interpolation", "numArc"];
const SEGMENT_PROPERTIES = ["radius", "startAngle", "endAngle", "bulge", "normal"];

/** Gives the numbers of each position in a `posList`, as written; undefined if they cannot be told apart. */
export type PositionSplitter = (posList: Draft) => string[] | undefined;

/** Spells out one of GML 3.3's compact forms in the elements of 3.2, with the same numbers. */
export function spellOut(draft: Draft, split: PositionSplitter): void {
  const { namespace, local } = draft.name;
  if (namespace !== COMPACT && namespace !== TIN) return;
  const elements = draft.children().filter(({ source }) => positionForm(source));
  const list = elements.find(({ gmlName }) => gmlName === "posList");
  const positions = list && split(list);
  const become = (name: string): void => {
    draft.name = { namespace: GML32, local: name, prefix: elements[0]?.name.prefix ?? "gml" };
  };
  if (local === "TriangulatedSurface") return become(local);
  if (!local.startsWith("Simple") || elements.length === 0 || (list && !positions)) return;
  if (local === "SimpleMultiPoint") {
    become("MultiPoint");
    const members = (positions ?? []).map((text) => {
      const pos = draft.make("pos", [text]);
      pos.attributes = list?.attributes.filter(({ name }) => name.local !== "count") ?? [];
      return draft.make("pointMember", [draft.make("Point", [pos])]);
    });
    return draft.replace(elements, members);
  }
  if (/Arc|Circle/.test(local)) {
    become("Curve");
    const parameters = draft.children().filter(({ name }) => SEGMENT_PROPERTIES.includes(name.local));
    for (const parameter of parameters) parameter.name = { ...draft.name, local: parameter.name.local };
    const segment = draft.make(local.slice("Simple".length), [...elements, ...parameters]);
    segment.attributes = draft.attributes.filter(({ name }) => SEGMENT_ATTRIBUTES.includes(name.local));
    draft.attributes = draft.attributes.filter((attribute) => !segment.attributes.includes(attribute));
    return draft.replace([...elements, ...parameters], [draft.make("segments", [segment])]);
  }
  become(local === "SimpleTrianglePatch" ? "Triangle" : "Polygon");
  const ring = draft.make(
    "LinearRing",
    list && positions ? [closedList(list, positions)] : [...elements, repeated(elements[0])],
  );
  draft.replace(elements, [draft.make("exterior", [ring])]);
}

function closedList(list: Draft, positions: readonly string[]): Draft {
  list.content = [...list.content, ` ${positions[0]}`];
  list.attributes = list.attributes.map(({ name, value }) => ({
    name,
    value: name.local === "count" ? String(positions.length + 1) : value,
  }));
  return list;
}

/** A point that stands twice gets an id only once. */
function repeated({ source }: Draft): Draft {
  const copy = Draft.of(source);
  for (const point of copy.children()) point.attributes = point.attributes.filter(({ name }) => name.local !== "id");
  return copy;
}
