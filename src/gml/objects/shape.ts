import { ShapeCollection } from "../../geometry/index.js";
import type { Bounds, PlainShape, Point, Reference, Shape, ShapeKind } from "../../geometry/index.js";
import { DataObject, objectOf, type DataNode } from "../../model/index.js";
import { independentCopy } from "../edit/copy.js";
import { updateEnvelopes } from "../edit/envelopes.js";
import { EditPlan, refusal } from "../edit/plan.js";
import { planMove } from "../edit/translate.js";
import { attempt, Evaluation, isCurrent, LinkCache, type Sources } from "../evaluation.js";
import { GeometryFault, shapeOf, type Geometry } from "../geometry.js";
import { kindOf } from "../kinds.js";
import { geometryOptionsOf } from "../options.js";
import type { SrsContext } from "../read/srs-context.js";

/**
 * A GML geometry as a data object that is also a shape. Its properties are its only state: the shape follows them,
 * and an edit of the shape is written into them. If they make no shape, every member of the shape throws an
 * `AerogmlError` with the cause; `evaluate` asks without throwing.
 */
export class GmlShape<S extends Shape = Shape> extends DataObject implements Shape {
  readonly #cache = new ShapeCache(this.dataNode);

  /** Its shapes with their CRS. Where there are none it gives undefined, and the document's diagnostics say why. */
  evaluate(): Geometry | undefined {
    const state = this.#cache.current();
    if (!(state instanceof GeometryFault)) return state.geometry;
    state.node.report(state.code, state.message);
    return undefined;
  }

  /** The shape that its properties make now. An edit of this value does not reach the XML. */
  get shape(): S {
    return this.#evaluated.shape as S;
  }

  get plain(): PlainShape {
    return this.shape.plain;
  }

  get kind(): ShapeKind {
    return this.shape.kind;
  }

  get revision(): number {
    return this.#evaluated.revision;
  }

  /** The ellipsoid of a geographic CRS, or else the plane. It changes only with `srsName`. */
  get reference(): Reference {
    return this.shape.reference;
  }

  set reference(reference: Reference) {
    if (!this.reference.equals(reference)) throw refusal(this.dataNode, "has the reference of its CRS: set srsName");
  }

  get bounds(): Bounds {
    return this.shape.bounds;
  }

  get focus(): Point {
    return this.shape.focus;
  }

  contains2D(p: Point): boolean {
    return this.shape.contains2D(p);
  }

  contains3D(p: Point): boolean {
    return this.shape.contains3D(p);
  }

  equals(other: Shape): boolean {
    return this.shape.equals(other);
  }

  /** A data object of its own, with new ids, and with copies of the points and parts that this one links to. */
  override clone(): this {
    return objectOf(this.planned((plan) => independentCopy(plan, this.dataNode))) as this;
  }

  /** Its properties by name, and the values that define its shape where no property has their name. */
  override toJSON(): Record<string, unknown> {
    const state = this.#cache.current();
    return { ...(state instanceof GeometryFault ? {} : state.shape.plain.toJSON()), ...super.toJSON() };
  }

  moveTo2D(p: Point): void {
    this.moveWith((shape) => shape.moveTo2D(p), false);
  }

  moveTo3D(p: Point): void {
    this.moveWith((shape) => shape.moveTo3D(p), true);
  }

  translate2D(dx: number, dy: number): void {
    this.planned((plan) => planMove(plan, this.dataNode, this.geometry.srs, (list) => list.translate2D(dx, dy)));
  }

  translate3D(dx: number, dy: number, dz: number): void {
    this.planned((plan) => planMove(plan, this.dataNode, this.geometry.srs, (list) => list.translate3D(dx, dy, dz)));
  }

  /** @internal */
  protected get hasShape(): boolean {
    return !(this.#cache.current() instanceof GeometryFault);
  }

  /** @internal */
  protected get geometry(): Geometry {
    return this.#evaluated.geometry;
  }

  /** @internal Plans an edit of a geometry that has a shape, and makes it unless the planning throws. */
  protected planned<Result>(edit: (plan: EditPlan) => Result): Result {
    const plan = new EditPlan(this.geometry.node);
    try {
      const result = edit(plan);
      const { revision } = this.dataNode;
      plan.commit();
      if (this.dataNode.revision !== revision) updateEnvelopes(this.dataNode);
      return result;
    } catch (error) {
      throw error instanceof GeometryFault ? error.toError() : error;
    }
  }

  /** @internal Finds on a copy the translation that `move` comes to. */
  protected moveWith(move: (shape: Shape) => void, inHeight: boolean): void {
    const trial = new ShapeCollection({ shapes: [this.shape.clone()] });
    move(trial);
    const [[from], [to]] = [definingPoints(this.shape), definingPoints(trial)];
    const [dx, dy] = [this.reference.deltaX(from.x, to.x), to.y - from.y];
    if (inHeight) this.translate3D(dx, dy, (to.z ?? 0) - (from.z ?? 0));
    else this.translate2D(dx, dy);
  }

  get #evaluated(): Evaluated {
    const state = this.#cache.current();
    if (state instanceof GeometryFault) throw state.toError();
    return state;
  }
}

/**
 * The data object of a part, so that edits of it reach the XML. Where that is not the same shape, as for a part that
 * is linked, reversed or in another CRS, it is the plain shape.
 */
export function ownObject<Part extends Shape>(node: DataNode | undefined, part: Part): Part {
  const object = node && objectOf(node);
  return object instanceof GmlShape && object.evaluate() && object.equals(part) ? (object as unknown as Part) : part;
}

/** The points that define a shape, or its first part: those that a translation adds to. */
export function definingPoints({ plain }: Shape): readonly Point[] {
  switch (plain.kind) {
    case "point":
      return [plain.position];
    case "arcBy3Points":
      return [plain.start, plain.middle, plain.end];
    case "circleBy3Points":
      return [plain.start, plain.middle, plain.third];
    case "arcByBulge":
      return [plain.start, plain.end];
    case "clothoid":
      return [plain.origin];
    case "compositeCurve":
    case "ring":
      return definingPoints(plain.curves[0]);
    case "complexPolygon":
      return definingPoints(plain.exterior);
    case "collection":
      return definingPoints(plain.shapes[0]);
    default:
      return "base" in plain ? definingPoints(plain.base) : "points" in plain ? plain.points : [plain.focus];
  }
}

interface Evaluated {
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
class ShapeCache {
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
