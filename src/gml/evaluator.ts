import type { DataNode } from "../model/index.js";
import { Evaluation, LinkCache } from "./evaluation.js";
import { attemptGeometry, GeometryFault, type Geometry, type GeometryContext } from "./geometry.js";
import { kindOf } from "./kinds.js";
import { geometryOptionsOf } from "./options.js";
import { readFlat, type FlatGeometry } from "./read/flat.js";
import { contextAround } from "./read/srs-context.js";
import { readArray } from "./read/surfaces.js";

/**
 * Turns GML elements into shapes. It remembers what links lead to until the next edit, so one evaluator serves a
 * whole run. Input past a limit throws, as does a mix of CRSs that needs proj4 before that is loaded.
 */
export class GeometryEvaluator {
  readonly #options: GeometryContext;
  readonly #links = new LinkCache();

  constructor(options: GeometryContext = {}) {
    this.#options = options;
  }

  /**
   * The meaning of a geometry element, or of a property that holds or links to one. Gives undefined for an empty
   * property, and, with a warning, for what cannot be evaluated in full.
   */
  evaluate(node: DataNode): Geometry | undefined {
    const evaluation = new Evaluation(node, this.#options, this.#links);
    const result = attempt(node, evaluation);
    if (!(result instanceof GeometryFault)) return result;
    evaluation.warn(result.node, result.code, result.message);
    return undefined;
  }

  /** A plain geometry element as numbers, which is far quicker. Undefined wherever it takes `evaluate`. */
  flat(node: DataNode): FlatGeometry | undefined {
    return readFlat(node, contextAround(node, this.#options));
  }

  /** As `evaluate`, but gives the fault instead of reporting it. */
  attempt(node: DataNode): Geometry | GeometryFault | undefined {
    return attempt(node, new Evaluation(node, this.#options, this.#links));
  }
}

/** Runs an evaluation on a geometry element or a property. */
export function attempt(node: DataNode, evaluation: Evaluation): Geometry | GeometryFault | undefined {
  return attemptGeometry(node, () => {
    if (kindOf(node)) return evaluation.read(node, evaluation.contextAround(node));
    const children = node.elements;
    const context = evaluation.contextAround(children.length === 1 ? children[0] : node);
    return children.length > 1 ? readArray(node, context, evaluation) : evaluation.held(node, context).at(0);
  });
}

/** What an element means as a data object, with no warning. */
export function evaluateQuietly(node: DataNode, options?: GeometryContext): Geometry | GeometryFault | undefined {
  return new GeometryEvaluator({ ...geometryOptionsOf(node), ...options, report: () => undefined }).attempt(node);
}
