import { ais, compositeError, editError, formatLimit, referenceOf, throwProblem } from "../../ais/index.js";
import type {
  Airspace,
  AirspaceSource,
  LimitSide,
  SegmentDefinition,
  TextField,
  VerticalLimit,
  Volume,
} from "../../ais/index.js";
import { childText, givenChild, givenNamed, type EvaluationContext, type FeatureState } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import { objectOf, type DataNode, type DataObject } from "../../model/index.js";
import { componentNodes, volumeIn } from "../geometry/components.js";
import { volumeOf } from "../geometry/volume.js";
import { legsOf, type Leg } from "./legs.js";
import { piecesOf, ringIn } from "./pieces.js";
import { runsOf } from "./runs.js";
import { writeRing } from "./write-ring.js";

/** An AIXM 5 airspace, as one whose edits reach the elements in force at that time. */
export function aixm5Airspace(state: FeatureState, context: EvaluationContext): Airspace {
  return ais.create("Airspace").bind(new SliceSource(state, context));
}

class SliceSource implements AirspaceSource {
  constructor(
    private readonly first: FeatureState,
    private readonly context: EvaluationContext,
  ) {}

  /** The present one, also after an edit. */
  get #state(): FeatureState {
    return this.context.current.stateOf(this.first.feature) ?? this.first;
  }

  revision(): number {
    return this.context.store.revision;
  }

  node(): DataNode {
    return this.#state.node;
  }

  texts(): Partial<Record<TextField, string>> {
    const text = (local: string): string | undefined => this.#inForce(local).at(0)?.text.trim();
    const classes = new Set(this.#classLayers().map((layer) => childText(layer, "classification")));
    return {
      identifier: this.#state.feature.id,
      designator: text("designator"),
      name: text("name"),
      type: text("type"),
      class: classes.size === 1 ? [...classes][0] : undefined,
    };
  }

  volume(): Volume {
    return volumeOf(this.#state, this.context.current);
  }

  segments(): SegmentDefinition[] {
    return this.#outline().legs.map(({ definition }) => definition);
  }

  writeText(field: TextField, text: string | undefined): void {
    if (field === "identifier") throw editError("the identifier of a feature is what links to it rest on", this.node());
    const owner = this.#owner(field);
    const layers = field === "class" ? this.#classLayers() : [];
    if (field !== "class") owner.set(field, text);
    else if (layers.length > 1) throw editError("the airspace has a class for each of several layers", layers[0]);
    else if (layers.length === 1 && text !== undefined) objectOf(layers[0]).set("classification", text);
    else owner.set("class", text === undefined ? undefined : [{ classification: text }]);
  }

  writeLimit(side: LimitSide, limit: VerticalLimit | undefined): void {
    const volume = this.#loneVolume();
    const dependency = volume?.child("contributorAirspace")?.child();
    if (!volume || (dependency && childText(dependency, "dependency") === "FULL_GEOMETRY")) {
      throw editError("the airspace's limits are those of the volumes that it is made of", this.node());
    }
    const { value, uom } = limit ?? {};
    if (limit && (typeof value === "number" ? !uom : !/^(GND|UNL|FLOOR|CEILING)$/.test(value ?? ""))) {
      throw editError(`the limit ${quote(formatLimit(limit))} needs a number and a unit`, volume);
    }
    const text = typeof value === "number" ? String(Number(value.toFixed(4))) : value;
    objectOf(volume).set(`${side}Limit`, limit && { value: text, uom });
    objectOf(volume).set(`${side}LimitReference`, limit && referenceOf(limit));
  }

  writeSegments(segments: readonly SegmentDefinition[]): void {
    const { ring, legs } = this.#outline();
    if (!ring) throw editError("the airspace's outline is a link to a surface that others may share", this.node());
    writeRing(ring, runsOf(legs, segments));
  }

  #outline(): { ring: DataNode | undefined; legs: Leg[] } {
    const volume = this.volume();
    const lone = this.#loneVolume();
    const projection = lone && givenChild(lone, "horizontalProjection");
    throwProblem(volume);
    if (!lone) throw compositeError("made of several volumes", this.node());
    if (!projection) throw compositeError(givenChild(lone, "centreline") ? "a corridor" : "derived from another", lone);
    const { footprint } = volume.definition.kind === "prism" ? volume.evaluate() : {};
    if (!footprint || footprint.holes.length > 0) throw compositeError("bounded by more than one ring", projection);
    const [ring, curve] = [ringIn(projection), footprint.exterior];
    const linked = { member: undefined, element: undefined, curve, srsName: undefined };
    return { ring, legs: legsOf(ring ? piecesOf(ring, this.context.current.gml) : [linked], curve) };
  }

  #loneVolume(): DataNode | undefined {
    const components = componentNodes(this.#state.propertyNodes);
    return components.length === 1 ? volumeIn(components[0]) : undefined;
  }

  #classLayers(): DataNode[] {
    return this.#inForce("class").flatMap(({ children }) => children);
  }

  /** `gml:name` is not the airspace's own `name`. */
  #inForce(local: string): DataNode[] {
    const { propertyNodes, node } = this.#state;
    return givenNamed(propertyNodes, local).filter(({ name }) => name.namespace === node.name.namespace);
  }

  /** The time slice whose value of a property is in force: a delta's, if one replaces it. */
  #owner(local: string): DataObject {
    const { propertyNodes, node } = this.#state;
    const property = propertyNodes.find(({ name }) => name.local === local && name.namespace === node.name.namespace);
    return objectOf(property?.parent ?? node);
  }
}
