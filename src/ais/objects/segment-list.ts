import { AerogmlError } from "../../diagnostics/index.js";
import { createNode, objectOf, type DataObject, type DataProperty } from "../../model/index.js";
import { pairSegments, sameSegment, type SegmentDefinition } from "../segments/definition.js";
import { outlineFault } from "../segments/outline.js";
import { AirspaceSegment, checkSegment, owners, storeDefinition, storeFields } from "./segment.js";
import type { SegmentFields, SegmentOwner } from "./segment.js";
import type { AirspaceSource } from "./source.js";
import { store, stored } from "./stored.js";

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
    const segments = inputs.map((input) =>
      input instanceof AirspaceSegment && own.delete(input) ? input : this.#take(input),
    );
    this.#write(() => segments.map(({ definition }) => definition));
    this.#put(segments);
  }

  /** With no index, at the end. */
  insert(input: SegmentFields, index?: number): AirspaceSegment {
    if (index !== undefined) checkIndex(index, this.all.length + 1);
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
    const { all } = this;
    const index = typeof which === "number" ? checkIndex(which, all.length) : all.indexOf(which);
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
    const fault = outlineFault(segments);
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

/** Gives back an index below `count`, and throws for any other. */
export function checkIndex(index: number, count: number): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new AerogmlError("invalid-shape", `index must be an integer of at least 0 and below ${count}, not ${index}`);
}
