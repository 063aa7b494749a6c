import { GML, GML32 } from "../../model/index.js";
import { positionForm } from "../read/tuples.js";
import { Draft } from "./draft.js";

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
