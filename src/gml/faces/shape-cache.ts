import { ShapeCollection, type Shape } from "../../geometry/index.js";
import type { DataNode, ObjectRegistry } from "../../model/index.js";
import { Evaluation, isCurrent, Memory, type Sources } from "../evaluation.js";
import { attempt } from "../evaluator.js";
import { GeometryFault, type Geometry, type GeometryContext } from "../geometry.js";
import { kindOf } from "../kinds.js";
import { referenceOf, type Frame } from "../read/frame.js";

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
  readonly frame: Frame;
  readonly linked: Sources | undefined;
}

const contexts = new WeakMap<ObjectRegistry, GeometryContext>();

/** Sets the context in which the data objects of a registry's models evaluate themselves. */
export function registerGeometryContext(registry: ObjectRegistry, context: GeometryContext): void {
  contexts.set(registry, context);
}

export function contextOf(node: DataNode): GeometryContext {
  return contexts.get(node.type.model.registry) ?? {};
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
    const shape =
      geometry.kind === "collection"
        ? new ShapeCollection<Shape>({
            shapes: geometry.members.map((member) => member.shape),
            reference: referenceOf(geometry.srs),
          })
        : geometry.shape;
    const { root } = node;
    this.#kept = {
      geometry,
      shape,
      revision: (kept?.revision ?? 0) + 1,
      root,
      rootRevision: root.revision,
      nodeRevision: node.revision,
      shapeRevision: shape.revision,
      frame: evaluation.frameAround(node),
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
    const frame = this.#evaluation().frameAround(node);
    const inherited = (Object.keys(frame) as (keyof Frame)[]).every((key) => frame[key] === kept.frame[key]);
    if (kept.linked || !inherited || kindOf(node) === "centerArc") return false;
    [kept.root, kept.rootRevision] = [root, root.revision];
    return true;
  }

  #evaluation(): Evaluation {
    return new Evaluation(this.#node, contextOf(this.#node), new Memory());
  }
}
