import { AerogmlError, argumentError } from "../../diagnostics/index.js";
import { indexBelow, listOf, type Point } from "../../geometry/index.js";
import { createNode, DataObject, objectOf } from "../../model/index.js";
import type { DataInput, DataNode, DataProperty, DataValue, PropertyKey, QualifiedValue } from "../../model/index.js";
import { pairSegments, sameSegment, segmentFault } from "../segments/definition.js";
import type { Border, SegmentDefinition, SegmentKind } from "../segments/definition.js";
import { lineFault, outlineFault } from "../segments/outline.js";
import type { AirspaceSource } from "./source.js";
import { nameOf, numbersOf, pointsIn, store, stored } from "./stored.js";

/** What builds a segment. */
export interface SegmentFields extends SegmentDefinition {
  /** A label that stays with it. Default: one more than the highest in its airspace. */
  readonly number?: number;
}

/** What a segment needs of the airspace that holds it. */
export interface SegmentOwner {
  /** Brings the segments up to date with their source. */
  refresh(): void;
  /** Hears of an edit before it is made, and may refuse it by throwing. */
  willChange(segment: AirspaceSegment, definition: SegmentDefinition): void;
}

/** The owners of segments, by the airspace's node. */
const owners = new WeakMap<DataNode, SegmentOwner>();

const DEFINING = ["kind", "start", "center", "radius", "edge", "border"] as const;

/** A piece of an airspace's outline, from its `start` to that of the next. `get` gives a point as a list of numbers. */
export class AirspaceSegment extends DataObject implements SegmentFields {
  declare number: number | undefined;
  declare kind: SegmentKind;
  /** In metres. Without it, an arc or a circle passes through its start. */
  declare radius: number | undefined;

  #definition: { revision: number; value: SegmentDefinition } | undefined;

  get start(): Point | undefined {
    return this.#current().start;
  }

  set start(start: Point | undefined) {
    this.update({ start });
  }

  /** Of an arc or a circle. */
  get center(): Point | undefined {
    return this.#current().center;
  }

  set center(center: Point | undefined) {
    this.update({ center });
  }

  /** The point that an `arcByEdge` passes through. */
  get edge(): Point | undefined {
    return this.#current().edge;
  }

  set edge(edge: Point | undefined) {
    this.update({ edge });
  }

  /** The line that a `border` follows. */
  get border(): Border | undefined {
    return this.#current().border;
  }

  set border(border: Border | undefined) {
    this.update({ border });
  }

  /** @internal Its values as they are stored now. */
  get definition(): SegmentDefinition {
    const { revision } = this.dataNode;
    if (this.#definition?.revision !== revision) this.#definition = { revision, value: definitionOf(this) };
    return this.#definition.value;
  }

  override get(property: "timeSlice"): DataObject[];
  override get(property: PropertyKey): DataValue;
  override get(property: PropertyKey): DataValue {
    if (nameOf(this, property) !== "") this.#owner?.refresh();
    return super.get(property);
  }

  override set(property: PropertyKey, value: DataInput): void {
    const name = nameOf(this, property);
    if (name === "") super.set(property, value);
    else this.update({ [name]: value });
  }

  /**
   * Changes several properties at once, as from a line to an arc. An edit that is refused changes nothing.
   * @param fields - The new values; `undefined` removes one.
   * @throws `segment-invalid` if it would lack what its kind needs, and `airspace-edit-refused` if its XML cannot hold it.
   */
  update(fields: Partial<SegmentFields>): void {
    this.#owner?.refresh();
    const trial = objectOf(this.dataNode.clone()) as AirspaceSegment;
    storeFields(trial, fields);
    if (this.#owner) {
      checkSegment(trial.definition);
      this.#owner.willChange(this, trial.definition);
    }
    storeFields(this, fields);
  }

  get #owner(): SegmentOwner | undefined {
    const { parent } = this.dataNode;
    return parent && owners.get(parent);
  }

  #current(): SegmentDefinition {
    this.#owner?.refresh();
    return this.definition;
  }
}

function checkSegment(definition: SegmentDefinition): void {
  const fault = segmentFault(definition);
  if (fault) throw new AerogmlError("segment-invalid", fault);
}

/** Gives a segment a definition, and tells no one. */
function storeDefinition(segment: AirspaceSegment, definition: SegmentDefinition): void {
  storeFields(segment, Object.fromEntries(DEFINING.map((name) => [name, definition[name]])));
}

function storeFields(segment: AirspaceSegment, fields: Partial<SegmentFields>): void {
  if (typeof fields !== "object" || fields === null)
    throw argumentError("AirspaceSegment", "its values", "an object", fields);
  for (const [name, value] of Object.entries(fields)) {
    if (name === "border" && typeof value === "object" && value !== null && "points" in value) {
      const { points, ...attributes } = value;
      store(segment, name, { value: listOf("border.points", points).flatMap((p) => [p?.x, p?.y]), ...attributes });
    } else store(segment, name, numbersOf(value));
  }
}

function definitionOf(segment: AirspaceSegment): SegmentDefinition {
  const pointOf = (name: string): Point | undefined => Object.freeze(pointsIn(stored(segment, name), 3).at(0));
  const { value, ...attributes } = (stored(segment, "border") as QualifiedValue | undefined) ?? { value: undefined };
  return {
    kind: stored(segment, "kind") as SegmentKind,
    start: pointOf("start"),
    center: pointOf("center"),
    radius: stored(segment, "radius") as number | undefined,
    edge: pointOf("edge"),
    border: value === undefined ? undefined : { ...attributes, points: pointsIn(value, 2) },
  };
}

/** The segments of one airspace, kept in step with its source if it has one. The source hears of an edit first. */
export class SegmentList implements SegmentOwner {
  source: AirspaceSource | undefined;
  #readAt: number | undefined;
  #all: { revision: number; list: readonly AirspaceSegment[] } | undefined;
  #highestNumber = 0;

  constructor(private readonly airspace: DataObject) {
    owners.set(airspace.dataNode, this);
  }

  get all(): readonly AirspaceSegment[] {
    this.refresh();
    return this.#stored();
  }

  get definitions(): SegmentDefinition[] {
    return this.all.map(({ definition }) => definition);
  }

  /** Segments that are still there keep their objects and numbers. */
  refresh(): void {
    const revision = this.source?.revision();
    if (!this.source || revision === this.#readAt) return;
    const definitions = this.source.segments();
    const old = this.#stored();
    const pairs = pairSegments(
      old.map(({ definition }) => definition),
      definitions,
    );
    const segments = definitions.map((definition, i) => {
      const pair = pairs[i];
      const segment = pair === undefined ? this.#create() : old[pair];
      if (pair === undefined || !sameSegment(segment.definition, definition)) storeDefinition(segment, definition);
      return segment;
    });
    this.#put(segments);
    this.#readAt = revision;
  }

  willChange(segment: AirspaceSegment, definition: SegmentDefinition): void {
    this.#write(() => this.all.map((each) => (each === segment ? definition : each.definition)));
  }

  replace(inputs: readonly SegmentFields[]): void {
    const own = new Set(this.all);
    const segments = listOf("segments", inputs).map((input) =>
      input instanceof AirspaceSegment && own.delete(input) ? input : this.#take(input),
    );
    this.#write(() => segments.map(({ definition }) => definition));
    this.#put(segments);
  }

  /** With no index, at the end. */
  insert(input: SegmentFields, index?: number): AirspaceSegment {
    const segment = this.#take(input);
    this.#write(() => this.definitions.toSpliced(index ?? Infinity, 0, segment.definition));
    this.#number([segment]);
    this.airspace.dataNode.insert(
      segment.dataNode,
      index === undefined ? undefined : this.#stored().at(index)?.dataNode,
    );
    return segment;
  }

  remove(which: AirspaceSegment | number): boolean {
    if (typeof which !== "number" && !(which instanceof AirspaceSegment)) {
      throw argumentError("removeSegment", "segment", "a segment or an index", which);
    }
    const { all } = this;
    const index = typeof which === "number" ? indexBelow(which, all.length) : all.indexOf(which);
    if (index < 0) return false;
    this.#write(() => this.definitions.toSpliced(index, 1));
    all[index].dataNode.remove();
    return true;
  }

  /** Gives every segment a new definition at once. */
  redefine(definitions: readonly SegmentDefinition[]): void {
    const { all } = this;
    definitions.forEach(checkSegment);
    this.#write(() => definitions);
    all.forEach((segment, i) => storeDefinition(segment, definitions[i]));
  }

  #write(definitions: () => readonly SegmentDefinition[]): void {
    if (!this.source) return;
    const segments = definitions();
    const isLine = this.source.segmentsAre?.() === "centreline";
    const fault = isLine ? lineFault(segments) : outlineFault(segments);
    if (fault) throw new AerogmlError("segment-invalid", fault, this.source.node()?.location);
    this.source.writeSegments(segments);
  }

  #stored(): readonly AirspaceSegment[] {
    const { revision } = this.airspace.dataNode;
    if (this.#all?.revision !== revision) {
      this.#all = { revision, list: Object.freeze(stored(this.airspace, "segments") as AirspaceSegment[]) };
    }
    return this.#all.list;
  }

  #put(segments: readonly AirspaceSegment[]): void {
    this.#number(segments);
    store(this.airspace, "segments", segments);
  }

  #number(segments: readonly AirspaceSegment[]): void {
    const numbers = segments.map((segment) => stored(segment, "number") as number | undefined);
    for (const number of numbers) this.#highestNumber = Math.max(this.#highestNumber, number ?? 0);
    segments.forEach((segment, i) => numbers[i] ?? store(segment, "number", ++this.#highestNumber));
  }

  /** A checked segment that stands nowhere yet. */
  #take(input: SegmentFields): AirspaceSegment {
    let segment: AirspaceSegment;
    if (input instanceof AirspaceSegment) {
      segment = input.dataNode.parent ? (objectOf(input.dataNode.clone()) as AirspaceSegment) : input;
    } else storeFields((segment = this.#create()), input);
    checkSegment(segment.definition);
    return segment;
  }

  #create(): AirspaceSegment {
    const { declaration } = this.airspace.dataType.property("segments") as DataProperty;
    return objectOf(createNode(declaration, {})) as AirspaceSegment;
  }
}
