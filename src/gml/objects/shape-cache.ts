import type { Shape } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { attempt, Evaluation, isCurrent, LinkCache, type Sources } from "../evaluation.js";
import { GeometryFault, shapeOf, type Geometry } from "../geometry.js";
import { kindOf } from "../kinds.js";
import { geometryOptionsOf } from "../options.js";
import type { SrsContext } from "../read/srs-context.js";

export interface Evaluated {
  readonly geometry: Geometry;
  readonly shape: Shape;
  /** Counts the evaluations. */
  readonly revision: number;
}

/** What an evaluation was made from. */
interface Stamp {
  root: DataNode;
  rootRevision: number;
  readonly nodeRevision: number;
  readonly shapeRevision: number;
  readonly context: SrsContext;
  readonly linked: Sources | undefined;
}

/** The shape of one element, kept until an edit that may bear on it. */
export class ShapeCache {
  readonly #node: DataNode;
  #kept: (Evaluated & Stamp) | undefined;

  constructor(node: DataNode) {
    this.#node = node;
  }

  /** A fault is not kept, since a broken link mends when its file joins the data set. */
  current(): Evaluated | GeometryFault {
    const node = this.#node;
    const kept = this.#kept;
    if (kept && this.#holds(kept)) return kept;
    const evaluation = this.#evaluation();
    const geometry = attempt(node, evaluation) ?? new GeometryFault("geometry-empty", "it is empty", node);
    if (geometry instanceof GeometryFault) return geometry;
    const shape = shapeOf(geometry);
    const { root } = node;
    this.#kept = {
      geometry,
      shape,
      revision: (kept?.revision ?? 0) + 1,
      root,
      rootRevision: root.revision,
      nodeRevision: node.revision,
      shapeRevision: shape.revision,
      context: evaluation.contextAround(node),
      linked: evaluation.sources,
    };
    return this.#kept;
  }

  #holds(kept: Evaluated & Stamp): boolean {
    const node = this.#node;
    const { root } = node;
    if (kept.nodeRevision !== node.revision || kept.shapeRevision !== kept.shape.revision) return false;
    if (kept.linked && !isCurrent(kept.linked)) return false;
    if (kept.root === root && kept.rootRevision === root.revision) return true;
    // An edit elsewhere matters to links, to what is inherited, and to whether an arc stands alone.
    const context = this.#evaluation().contextAround(node);
    const inherited = (Object.keys(context) as (keyof SrsContext)[]).every((key) => context[key] === kept.context[key]);
    if (kept.linked || !inherited || kindOf(node) === "centerArc") return false;
    [kept.root, kept.rootRevision] = [root, root.revision];
    return true;
  }

  #evaluation(): Evaluation {
    return new Evaluation(this.#node, geometryOptionsOf(this.#node), new LinkCache());
  }
}
