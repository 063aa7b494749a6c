import { AerogmlError } from "../../diagnostics/index.js";
import type { Point } from "../../geometry/index.js";
import { DataObject, objectOf } from "../../model/index.js";
import type { DataInput, DataNode, DataValue, PropertyKey, QualifiedValue } from "../../model/index.js";
import { segmentFault, type Border, type SegmentDefinition, type SegmentKind } from "../segments/definition.js";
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
export const owners = new WeakMap<DataNode, SegmentOwner>();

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
    this.#owner?.refresh();
    return super.get(property);
  }

  override set(property: PropertyKey, value: DataInput): void {
    const name = nameOf(this, property);
    if (name === "") super.set(property, value);
    else this.update({ [name]: value });
  }

  /** Changes several properties at once, as from a line to an arc. An edit that is refused changes nothing. */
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

export function checkSegment(definition: SegmentDefinition): void {
  const fault = segmentFault(definition);
  if (fault) throw new AerogmlError("segment-invalid", fault);
}

/** Gives a segment a definition, and tells no one. */
export function storeDefinition(segment: AirspaceSegment, definition: SegmentDefinition): void {
  storeFields(segment, Object.fromEntries(DEFINING.map((name) => [name, definition[name]])));
}

export function storeFields(segment: AirspaceSegment, fields: Partial<SegmentFields>): void {
  for (const [name, value] of Object.entries(fields)) {
    if (name === "border" && typeof value === "object" && value !== null && "points" in value) {
      const { points, ...attributes } = value;
      store(segment, name, { value: points.flatMap(({ x, y }) => [x, y]), ...attributes });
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
