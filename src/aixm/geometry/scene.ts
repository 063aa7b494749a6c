import type { AxisOrder } from "../../crs/index.js";
import { AerogmlError, diagnostic, quote } from "../../diagnostics/index.js";
import type { Diagnostic, DiagnosticCode, Reporter, Severity } from "../../diagnostics/index.js";
import { GeometryEvaluator, GeometryFault, type Geometry, type GeometryContext } from "../../gml/index.js";
import { Memo, type DataNode } from "../../model/index.js";
import type { Feature } from "../features/feature.js";
import { isAixm5Feature } from "../features/format.js";
import { mergeFeatures, mergeKey } from "../features/merge.js";
import type { FeatureState } from "../features/state.js";
import type { FeatureStore } from "../features/store.js";
import { contentKey } from "../time/content.js";
import { componentNodes } from "./components.js";
import { attempt, fault, titleOf } from "./fault.js";
import { navigableEquipment } from "./linked-points.js";
import { standInProperty } from "./placement.js";

/** How a feature's geometry is worked out. The CRS and the axis order default to its document's. */
export interface GeometryOptions {
  /** In metres: how far a footprint that is put together from several may stray from the true one. Default 1. */
  readonly tolerance?: number;
  /** The ends of a corridor. Default round. */
  readonly corridorCap?: "round" | "butt";
  /** The CRS of geometry that names none. */
  readonly crs?: string;
  readonly axisOrder?: AxisOrder;
  /** @internal Takes the warnings, in place of the document. */
  readonly report?: Reporter;
}

/** What a link to a feature is followed for. */
type Wanted = "point" | "curve" | "surface" | "volume";

const KEPT_SCENES = 4;
const scenes = new WeakMap<FeatureStore, Scene[]>();

/** A store at one time, under one set of options. It follows links to the states of that time, and keys the caches. */
export class Scene {
  /** What makes GML's evaluator follow links as AIXM means them. */
  readonly context: GeometryContext;
  readonly tolerance: number;
  readonly corridorCap: "round" | "butt";
  /** No state that was asked for so far changes between these two times. */
  readonly stable = { begin: -Infinity, end: Infinity };

  readonly #revision: number | undefined;
  readonly #evaluator: GeometryEvaluator;
  readonly #states = new Memo<Feature, FeatureState | undefined>();
  readonly #projections = new Memo<DataNode, Geometry>();
  /** A store may decode a member anew each time. One piece of work must still meet each feature as the same object. */
  #met: Map<string, Feature[]> | undefined;
  #lastLink: DataNode | undefined;

  /** The few scenes last used are kept, until the store is edited. */
  static of(store: FeatureStore, time: number | undefined, options: GeometryOptions = {}): Scene {
    const { revision } = store;
    const kept = (scenes.get(store) ?? []).filter((scene) => scene.#revision === revision);
    const scene = kept.find((each) => each.time === time && each.matches(options)) ?? new Scene(store, time, options);
    scenes.set(store, [scene, ...kept.filter((each) => each !== scene)].slice(0, KEPT_SCENES));
    return scene;
  }

  private constructor(
    readonly store: FeatureStore,
    readonly time: number | undefined,
    { tolerance = 1, corridorCap = "round", crs, axisOrder, report }: GeometryOptions,
  ) {
    if (!(tolerance > 0)) throw new AerogmlError("query-invalid", `tolerance must be positive, not ${tolerance}`);
    this.#revision = store.revision;
    this.tolerance = tolerance;
    this.corridorCap = corridorCap;
    this.context = {
      tolerance,
      crs,
      axisOrder,
      report,
      resolve: (href, from) => store.resolve(href, (this.#lastLink = from)),
      standIn: (target, wanted) => this.standIn(target, wanted, this.#lastLink ?? target),
      isBorder: (_, target) => isInBorder(target),
    };
    this.#evaluator = new GeometryEvaluator(this.context);
  }

  /** Itself, or its successor if the store has been edited since. */
  get current(): Scene {
    const { store, time, context, corridorCap } = this;
    return store.revision === this.#revision ? this : Scene.of(store, time, { ...context, corridorCap });
  }

  matches({ tolerance = 1, corridorCap = "round", crs, axisOrder, report }: GeometryOptions): boolean {
    const { context } = this;
    const sameReading = crs === context.crs && axisOrder === context.axisOrder && report === context.report;
    return sameReading && tolerance === this.tolerance && corridorCap === this.corridorCap;
  }

  /** Gives a diagnostic to the caller's reporter, or else to the document of `node`. */
  report(found: Diagnostic, node: DataNode): void {
    if (this.context.report) this.context.report(found);
    else node.document?.report(found);
  }

  say(severity: Severity, code: DiagnosticCode, message: string, node: DataNode): void {
    this.report(diagnostic(severity, code, message, node.location), node);
  }

  stateOf(feature: Feature): FeatureState | undefined {
    if (this.#states.has(feature)) return this.#states.get(feature);
    const { time, stable } = this;
    for (const change of time === undefined ? [] : feature.timeline.changes) {
      if (change > (time ?? 0)) stable.end = Math.min(stable.end, change);
      else stable.begin = Math.max(stable.begin, change);
    }
    const state = feature.stateWhen(time);
    this.#states.set(feature, state);
    return state;
  }

  /** Runs work that may follow many links. */
  together<Result>(work: () => Result): Result {
    if (this.#met) return work();
    this.#met = new Map();
    try {
      return work();
    } finally {
      this.#met = this.#lastLink = undefined;
    }
  }

  /** The geometry in an element or a property that is not empty. Throws a fault. */
  geometry(node: DataNode): Geometry {
    const found = this.#evaluator.attempt(node);
    if (found instanceof GeometryFault) throw fault(found.code, found.message, found.node);
    if (!found) throw fault("geometry-absent", `${node.name.local} is empty`, node);
    return found;
  }

  /** As `geometry`, read once. */
  projection(node: DataNode): Geometry {
    const geometry = this.#projections.get(node) ?? this.geometry(node);
    this.#projections.set(node, geometry);
    return geometry;
  }

  /** As `geometry`, but a fault is a warning. */
  evaluate(node: DataNode): Geometry | undefined {
    return this.together(() => this.#evaluator.evaluate(node));
  }

  /** The state of the feature that a property links to, or holds. Throws a fault if there is none. */
  follow(link: DataNode, wanted: Wanted): FeatureState {
    const { href = "" } = link;
    const target = link.child() ?? this.store.resolve(href, link);
    if (!target)
      throw fault("geometry-link-broken", `${link.name.local} links to ${quote(href)}, which is not in the data`, link);
    return this.#stateFor(target, link, wanted);
  }

  /** The property that holds the position of a feature. Throws a fault if it has none. */
  positionOf(state: FeatureState, link: DataNode): DataNode {
    const own = standInProperty(state.propertyNodes, "point");
    const equipment = own ? undefined : navigableEquipment(state.propertyNodes);
    const position = equipment ? standInProperty(this.follow(equipment, "point").propertyNodes, "point") : own;
    if (!position) throw fault("geometry-absent", `${titleOf(state)}, which it links to, has no position`, link);
    return position;
  }

  /** The property that stands for a linked feature. Throws as GML's evaluator expects of it. */
  standIn(target: DataNode, wanted: Exclude<Wanted, "volume">, link: DataNode): DataNode | undefined {
    if (!isAixm5Feature(target)) return standInProperty(target.children, wanted);
    const result = attempt(link, () => {
      const state = this.#stateFor(target, link, wanted);
      const property = wanted === "point" ? this.positionOf(state, link) : standInProperty(state.propertyNodes, wanted);
      if (!property) throw fault("geometry-absent", `${titleOf(state)}, which it links to, has no ${wanted}`, link);
      return property;
    });
    if ("value" in result) return result.value;
    throw new GeometryFault(result.problem.code, result.problem.message, link);
  }

  /** Of features in conflict, a link means the one in its own file; or any, if they agree on what is wanted. */
  #stateFor(target: DataNode, link: DataNode, wanted: Wanted): FeatureState {
    const what = `it links to ${target.name.local} ${quote(link.href ?? target.identifier ?? target.id ?? "")}`;
    const alive = this.#featuresFor(target).flatMap((feature) => this.stateOf(feature) ?? []);
    const states = alive.filter(({ feature }) => feature.timeline.slices.length > 0 || !feature.timeline.latest);
    if (states.length === 0) {
      const when = this.time === undefined ? "is cancelled" : "does not exist at that time";
      throw fault("geometry-link-broken", `${what}, which ${when}`, link);
    }
    if (states.length === 1) return states[0];
    const near = states.filter(({ node }) => node.document?.file === link.document?.file);
    const rivals = near.length > 0 ? near : states;
    const needed = ({ propertyNodes }: FeatureState): DataNode[] =>
      wanted === "volume" ? componentNodes(propertyNodes) : [standInProperty(propertyNodes, wanted) ?? []].flat();
    const contents = new Set(rivals.map((state) => needed(state).map(contentKey).join("")));
    if (contents.size > 1)
      throw fault("geometry-link-ambiguous", `${what}, of which the data has versions that conflict`, link);
    return rivals[0];
  }

  #featuresFor(target: DataNode): Feature[] {
    const key = mergeKey(target);
    if (key === undefined) return mergeFeatures([target], this.store);
    let features = this.#met?.get(key);
    if (!features) {
      const nodes = this.store.featureNodes(key);
      features = mergeFeatures(nodes.length > 0 ? nodes : [target], this.store);
      this.#met?.set(key, features);
    }
    return features;
  }
}

/** Whether an element is a `GeoBorder`, or part of one. */
export function isInBorder(node: DataNode | undefined): boolean {
  return node !== undefined && (node.name.local === "GeoBorder" || isInBorder(node.parent));
}
