import {
  timeText,
  titleOf,
  type EvaluationContext,
  type FeatureState,
  type Need,
  type NeedHooks,
} from "../dataset/index.js";
import {
  DataNode,
  GML32,
  isGmlNamespace,
  isNode,
  type NodeAttribute,
  type NodeContent,
  type QualifiedName,
} from "../model/index.js";
import { standInProperty } from "./geometry/placement.js";
import { SLICE_HEADER } from "./time/slice.js";

/** Links to what gives a feature its place. */
const GEOMETRY = /^(theAirspace|(pointChoice|location|centrePoint|IAF|IF|finalPathAlignmentPoint|extentChoice)_\w+)$/;

/** Links to what a feature is a part of, consists of, or is defined by. */
const MEANING =
  /^((associated|marked|lighted|protected|applicable|reference_owner)[A-Z]\w+|usedRunway|onRunway|runwayDirection|servedRunwayDirection|apronLocation|taxiHolding|routeFormed|referencedRoute|theEvent|parentEvent|discreteLevelSeries|levelTable|assignedAirspace|containingAirspace|specialDateAuthority|authority)$/;

/** The days of a timesheet that depend on `SpecialDate`s. */
const SPECIAL_DAY = /HOL|WORK_DAY|BUSY_FRI/;

export const aixm5Needs: NeedHooks = {
  reasonFor({ name: { local }, parent }, properties) {
    if (parent?.name.local === "NavaidComponent") return standInProperty(properties, "point") ? "meaning" : "geometry";
    if (GEOMETRY.test(local)) return "geometry";
    return MEANING.test(local) ? "meaning" : undefined;
  },
  unlinked: (_, properties, context) => (properties.some(hasSpecialDay) ? context.instanceOf(SpecialDates).take() : []),
  parts: new Map([
    ["Runway", ["RunwayElement", "RunwayDirection"]],
    ["RunwayDirection", ["RunwayCentrelinePoint"]],
    ["Taxiway", ["TaxiwayElement"]],
    ["Apron", ["ApronElement"]],
    ["Route", ["RouteSegment"]],
    ["Event", ["*"]],
  ]),
};

function hasSpecialDay(node: DataNode): boolean {
  const { tape, ordinal, name } = node;
  if (!tape) return isDay(name) ? SPECIAL_DAY.test(node.text) : node.elements.some(hasSpecialDay);
  for (let at = ordinal, end = tape.after(ordinal); at < end; at = tape.firstChild(at))
    if (isDay(tape.name(at)) && SPECIAL_DAY.test(tape.text(at))) return true;
  return false;
}

function isDay({ local }: QualifiedName): boolean {
  return local === "day" || local === "dayTil";
}

class SpecialDates {
  #taken = false;

  constructor(private readonly context: EvaluationContext) {}

  /** All of them the first time, and none after that. */
  take(): Need[] {
    const { store } = this.context;
    const places = this.#taken ? [] : store.placesOf("SpecialDate");
    this.#taken = true;
    return Array.from(places, (place) => [store.member(place), "geometry"]);
  }
}

/** A feature element with one `SNAPSHOT` slice, which holds the properties of a state at a time. */
export function snapshotOf(state: FeatureState, time: number): DataNode {
  const [holder, member] = [state.node.parent, state.node.parent?.parent];
  if (!holder || !member) throw new RangeError("a time slice stands in a feature");
  if (state.interpretation?.endsWith("DELTA"))
    state.feature.store.warn(
      state.node,
      "snapshot-partial",
      `the data has only deltas of ${titleOf(state)}, so its snapshot has only what they give`,
    );
  const { anyType } = member.type.model;
  const gml = (local: string, content: NodeContent, attributes: NodeAttribute[] = []): DataNode =>
    elementLike({ name: { namespace: GML32, prefix: "gml", local }, type: anyType, attributes }, [content]);
  const id = { name: { namespace: GML32, prefix: "gml", local: "id" }, value: `${state.node.id ?? "snapshot"}.time` };
  const position = gml("timePosition", timeText(time));
  const interpretation = {
    name: state.node.child("interpretation")?.name ?? { ...state.node.name, local: "interpretation" },
    type: anyType,
    attributes: [],
  };
  const properties = state.propertyNodes.filter(
    ({ parent, name }) => parent !== member && !SLICE_HEADER.has(name.local),
  );
  const copyOf = (property: DataNode): DataNode => {
    const copy = property.clone();
    // A delta may have its CRS from an envelope of its own.
    if (property.parent !== state.node) property.type.model.registry.geometry?.keepSrs(copy, property, undefined);
    return copy;
  };
  const [ofGml, others] = [true, false].map((is) =>
    properties.filter(({ name }) => isGmlNamespace(name.namespace) === is).map(copyOf),
  );
  const slice = elementLike(state.node, [
    gml("validTime", gml("TimeInstant", position, [id])),
    ...ofGml,
    elementLike(interpretation, ["SNAPSHOT"]),
    ...others,
  ]);
  const own = member.children.filter(({ name }) => name.local !== "timeSlice");
  return elementLike(member, [...own.map((each) => each.clone()), elementLike(holder, [slice])]);
}

function elementLike(
  { name, type, attributes }: Pick<DataNode, "name" | "type" | "attributes">,
  content: NodeContent[],
): DataNode {
  const node = new DataNode(name, type, attributes, content);
  for (const item of content) if (isNode(item)) item.parent = node;
  return node;
}
