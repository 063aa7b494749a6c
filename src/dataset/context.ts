import type { AxisOrder, CrsTable } from "../crs/index.js";
import { AerogmlError, diagnostic } from "../diagnostics/index.js";
import type { Diagnostic, DiagnosticCode, Reporter, Severity } from "../diagnostics/index.js";
import { attemptGeometry, GeometryEvaluator, GeometryFault } from "../gml/index.js";
import type { Geometry, GeometryContext } from "../gml/index.js";
import { Memo, type DataNode } from "../model/index.js";
import { allOrFault, noGeometry } from "./fault.js";
import type { Feature } from "./feature.js";
import type { FeatureGeometry } from "./format.js";
import type { FeatureState } from "./state.js";
import type { FeatureStore } from "./store.js";

/** How a feature's geometry is worked out. The CRS and the axis order default to its document's. */
export interface GeometryOptions {
  /** In metres: how far a footprint that is put together from several may stray from the true one. Default 1. */
  readonly tolerance?: number;
  /** The ends of a corridor. Default round. */
  readonly corridorCap?: "round" | "butt";
  /** The CRS of geometry that names none. */
  readonly crs?: string;
  readonly axisOrder?: AxisOrder;
  /** The CRSs that names stand for. */
  readonly crsTable?: CrsTable;
  /** @internal Serves where neither this nor the document has a `crsTable`. */
  readonly defaultCrsTable?: CrsTable;
  /** @internal Takes the warnings, in place of the document. */
  readonly report?: Reporter;
}

const KEPT_CONTEXTS = 4;

/** A store at one time, under one set of options. It follows links to the states of that time, and keys the caches. */
export class EvaluationContext {
  /** What makes GML's evaluator follow links as the formats mean them. */
  readonly gml: GeometryContext;
  readonly evaluator: GeometryEvaluator;
  readonly tolerance: number;
  readonly corridorCap: "round" | "butt";
  /** No state that was asked for so far changes between these two times. */
  readonly stable = { begin: -Infinity, end: Infinity };

  readonly #options: GeometryOptions;
  readonly #revision: number;
  readonly #states = new Memo<Feature, FeatureState | undefined>();
  readonly #memos = new Map<unknown, unknown>();
  /** A store may decode a member anew each time. One piece of work must still meet each feature as the same object. */
  #met: Map<string, readonly Feature[]> | undefined;
  #lastLink: DataNode | undefined;

  /** The few last used are kept, until the store is edited. */
  static of(store: FeatureStore, time: number | undefined, options: GeometryOptions = {}): EvaluationContext {
    const { revision, contexts } = store;
    const fits = (each: EvaluationContext): boolean =>
      each.#revision === revision && each.time === time && each.matches(options);
    const context = contexts.find(fits) ?? new EvaluationContext(store, time, options);
    if (context === contexts[0]) return context;
    const others = contexts.filter((each) => each !== context && each.#revision === revision);
    store.contexts = [context, ...others].slice(0, KEPT_CONTEXTS);
    return context;
  }

  private constructor(
    readonly store: FeatureStore,
    readonly time: number | undefined,
    { tolerance = 1, corridorCap = "round", crs, axisOrder, crsTable, defaultCrsTable, report }: GeometryOptions,
  ) {
    if (!(tolerance > 0)) throw new AerogmlError("query-invalid", `tolerance must be positive, not ${tolerance}`);
    this.#revision = store.revision;
    this.#options = { tolerance, corridorCap, crs, axisOrder, crsTable, defaultCrsTable, report };
    this.tolerance = tolerance;
    this.corridorCap = corridorCap;
    const linking = store.formats.find((format) => format.standIn);
    this.gml = {
      tolerance,
      crs,
      axisOrder,
      crsTable,
      defaultCrsTable,
      report: report ?? store.reporter,
      resolve: (href, from) => store.resolve(href, (this.#lastLink = from)),
      standIn: (target, wanted) => linking?.standIn?.(target, wanted, this.#lastLink ?? target, this),
      isBorder: (_, target) => linking?.isBorder?.(target) ?? false,
    };
    this.evaluator = new GeometryEvaluator(this.gml);
  }

  /** Itself, or its successor if the store has been edited since. */
  get current(): EvaluationContext {
    const { store, time } = this;
    return store.revision === this.#revision ? this : EvaluationContext.of(store, time, this.#options);
  }

  matches({
    tolerance = 1,
    corridorCap = "round",
    crs,
    axisOrder,
    crsTable,
    defaultCrsTable,
    report,
  }: GeometryOptions): boolean {
    const own = this.#options;
    const sameReading = crs === own.crs && axisOrder === own.axisOrder && report === own.report;
    const sameTables = crsTable === own.crsTable && defaultCrsTable === own.defaultCrsTable;
    return sameReading && sameTables && tolerance === this.tolerance && corridorCap === this.corridorCap;
  }

  /** Its one object of a class, for what a format works out under it. */
  instanceOf<Value>(kind: new (context: EvaluationContext) => Value): Value {
    if (!this.#memos.has(kind)) this.#memos.set(kind, new kind(this));
    return this.#memos.get(kind) as Value;
  }

  /** Gives a diagnostic about `node` to the caller's reporter, or else to the store. */
  report(found: Diagnostic, node: DataNode): void {
    if (this.#options.report) this.#options.report(found);
    else this.store.report(found, node);
  }

  warn(node: DataNode, code: DiagnosticCode, message: string, severity: Severity = "warning"): void {
    this.report(diagnostic(severity, code, message, node.location), node);
  }

  stateOf(feature: Feature): FeatureState | undefined {
    if (this.#states.has(feature)) return this.#states.get(feature);
    const { time, stable } = this;
    for (const change of (time !== undefined && feature.timeline?.changes) || []) {
      if (change > (time ?? 0)) stable.end = Math.min(stable.end, change);
      else stable.begin = Math.max(stable.begin, change);
    }
    const state = feature.listedState(time);
    this.#states.set(feature, state);
    return state;
  }

  /** As the store's, but the same objects throughout one `together`. */
  featuresOf(node: DataNode): readonly Feature[] {
    const key = node.identifier;
    const features = (key && this.#met?.get(key)) || this.store.featuresOf(node);
    if (key && features.at(0)?.adapter.merge) this.#met?.set(key, features);
    return features;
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

  /** The geometry in an element or a property, which must not be empty. */
  geometry(node: DataNode): Geometry | GeometryFault {
    return this.evaluator.attempt(node) ?? new GeometryFault("geometry-absent", `${node.name.local} is empty`, node);
  }

  /** As `geometry`, but a fault is a warning. */
  evaluate(node: DataNode): Geometry | undefined {
    return this.together(() => this.evaluator.evaluate(node));
  }

  /** The parts that `work` gives as a state's geometry; or, if one of them is a fault, that fault, reported. */
  place(state: FeatureState, work: () => readonly (Geometry | GeometryFault)[]): FeatureGeometry {
    const result = attemptGeometry(state.node, () => this.together(work));
    const parts = result instanceof GeometryFault ? result : allOrFault(result);
    return parts instanceof GeometryFault ? this.failed(state, parts.diagnostic) : { parts };
  }

  /** Reports why a state has no geometry. */
  failed(state: FeatureState, cause: Diagnostic): FeatureGeometry {
    const problem = noGeometry(state, cause);
    this.report(problem, state.node);
    return { parts: [], problem };
  }
}
