import { checkPoint, checkReference, checkSameReference, checkShape, finite, invalid, listOf } from "./arguments.js";
import type { Bounds } from "./bounds.js";
import { point, type Point } from "./point.js";
import type { Ellipsoid } from "./reference/ellipsoid.js";
import { PLANE, type Reference } from "./reference/reference.js";
import type { PlainShape, Shape, ShapeKind } from "./shape.js";

/** One of the values that define a shape. */
type Defining = number | string | undefined | object;

/** The options, less the reference, from which a shape's constructor makes its equal. */
export type Definition = Readonly<Record<string, Defining>>;

/** A shape as plain data: its kind, its reference, and the options of its constructor. */
export interface ShapeJSON {
  readonly kind: ShapeKind;
  readonly reference: "PLANE" | "WGS84" | { readonly a: number; readonly f: number; readonly name?: string };
  readonly [option: string]: unknown;
}

/** What every constructor takes. */
export interface ShapeOptions {
  /** Default `PLANE`; for a shape made of others, theirs. */
  readonly reference?: Reference;
}

const NO_PARTS: readonly Shape[] = [];

function sameDefinition(a: Defining, b: Defining): boolean {
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  if ("plain" in a || "plain" in b) return "plain" in a && "plain" in b && (a as Shape).equals(b as Shape);
  if (!("length" in a)) {
    return Object.keys({ ...a, ...b }).every((name) =>
      sameDefinition((a as Definition)[name], (b as Definition)[name]),
    );
  }
  const [first, second] = [a as Defining[], b as Defining[]];
  return first.length === second.length && first.every((value, i) => sameDefinition(value, second[i]));
}

function plainData(value: Defining): unknown {
  if (typeof value !== "object") return value;
  if ("plain" in value) return (value as Shape).plain.toJSON();
  if (Array.isArray(value)) return value.map(plainData);
  const given = Object.entries(value as Definition).filter(([, each]) => each !== undefined);
  return Object.fromEntries(given.map(([name, each]) => [name, plainData(each)]));
}

function referenceData(reference: Reference): ShapeJSON["reference"] {
  if (!reference.geographic) return "PLANE";
  const { a, f, name } = reference as Ellipsoid;
  return name === "WGS84" && a === 6378137 && f === 1 / 298.257223563 ? name : { a, f, name };
}

/** What all shapes share: the reference, the revision, the cache of what is derived, equality and moves. */
export abstract class BaseShape implements Shape {
  abstract readonly kind: ShapeKind;
  #reference: Reference;
  #revision = 0;
  #partRevisions: number[] | undefined;
  #cache: Record<string, unknown> | undefined;

  constructor(reference: Reference = PLANE) {
    this.#reference = checkReference(reference);
  }

  abstract get focus(): Point;
  abstract contains2D(p: Point): boolean;
  abstract clone(): Shape;

  get plain(): PlainShape {
    return this as unknown as PlainShape;
  }

  get revision(): number {
    this.#followParts();
    return this.#revision;
  }

  get reference(): Reference {
    return this.#reference;
  }

  set reference(reference: Reference) {
    if (checkReference(reference).geographic !== this.reference.geographic) {
      throw invalid("reference", "cannot change between the plane and an ellipsoid");
    }
    this.checkFits?.(reference);
    for (const part of this.parts()) part.clone().reference = reference;
    for (const part of this.parts()) part.reference = reference;
    this.#reference = reference;
    this.edited();
  }

  get bounds(): Bounds {
    const held = this.derived("bounds", () => ({ bounds: undefined as Bounds | undefined, revision: 0 }));
    // Bounds are editable, so those that a caller has edited are the caller's, and are made anew.
    if (held.bounds?.revision !== held.revision) {
      held.bounds = this.computeBounds();
      held.revision = held.bounds.revision;
    }
    return held.bounds;
  }

  contains3D(p: Point): boolean {
    return this.contains2D(p) && this.spansHeight(p);
  }

  equals(other: Shape): boolean {
    const plain = checkShape("other", other).plain as BaseShape;
    if (plain.kind !== this.kind || !plain.reference.equals(this.reference)) return false;
    return sameDefinition(this.definition(), plain.definition());
  }

  /** The shape as plain data, from which `shapeFromJSON` makes its equal. `JSON.stringify` calls it. */
  toJSON(): ShapeJSON {
    return { kind: this.kind, reference: referenceData(this.reference), ...(plainData(this.described()) as object) };
  }

  /** @internal What `console.log` shows in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number | null,
    options: object,
    inspect: (value: unknown, options: object) => string,
  ): string {
    const name = this.kind[0].toUpperCase() + this.kind.slice(1);
    if (depth !== null && depth < 0) return `[${name}]`;
    const values = { ...this.described(), reference: this.reference.name };
    return `${name} ${inspect(values, { ...options, depth: depth === null ? null : depth + 1 })}`;
  }

  moveTo2D(p: Point): void {
    checkPoint("p", p, this.reference);
    this.moveFocus(p, false);
  }

  moveTo3D(p: Point): void {
    checkPoint("p", p, this.reference);
    this.moveFocus(p, true);
  }

  translate2D(dx: number, dy: number): void {
    this.shift(finite("dx", dx), finite("dy", dy), undefined);
    this.edited();
  }

  translate3D(dx: number, dy: number, dz: number): void {
    this.shift(finite("dx", dx), finite("dy", dy), finite("dz", dz));
    this.edited();
  }

  protected abstract definition(): Definition;
  protected abstract computeBounds(): Bounds;
  /** Throws if the shape cannot lie on `reference`. */
  protected checkFits?(reference: Reference): void;

  /** `definition`, in the form for people and for JSON. */
  protected described(): Definition {
    return this.definition();
  }

  /** The shapes whose edits this one follows. */
  protected parts(): readonly Shape[] {
    return NO_PARTS;
  }

  /** Whether `p` is between the shape's lowest and highest. */
  protected spansHeight(p: Point): boolean {
    const { minZ, maxZ } = this.bounds;
    const slack = 1e-12 * Math.max(-minZ, maxZ);
    return (p.z ?? 0) >= minZ - slack && (p.z ?? 0) <= maxZ + slack;
  }

  /** To be called after every edit. */
  protected edited(): void {
    this.#revision++;
    this.#cache = undefined;
  }

  /** The result of `compute`, which is kept under `key` until the shape or a part is edited. */
  protected derived<T>(key: string, compute: () => T): T {
    this.#followParts();
    const cache = (this.#cache ??= {});
    return (cache[key] ??= compute()) as T;
  }

  /** A frozen copy of `parts`, the argument `name`, if they lie on this shape's reference and do not contain it. */
  protected adopt<T extends Shape>(name: string, parts: Iterable<T>): readonly T[] {
    const adopted = Object.freeze([...listOf(name, parts)]);
    for (const part of adopted) {
      if (typeof part?.translate2D !== "function") throw invalid(name, "must hold only shapes");
      checkSameReference(name, part.reference, this.reference);
      if (this.#revision > 0 && this.#isWithin(part)) throw invalid(name, "must not hold the shape itself");
    }
    this.edited();
    return adopted;
  }

  /** Throws if a part has been put on another reference since it was adopted. */
  protected checkParts(name: string): void {
    for (const part of this.parts()) checkSameReference(name, part.reference, this.reference);
  }

  /**
   * Translates the defining points, or throws and changes nothing. With no `dz`, heights stay as they are.
   * By default those are the parts' points, and a part that occurs twice moves once.
   */
  protected shift(dx: number, dy: number, dz: number | undefined): void {
    const move = (part: Shape): void => (dz === undefined ? part.translate2D(dx, dy) : part.translate3D(dx, dy, dz));
    const leaves = new Set(this.#leaves());
    for (const part of leaves) move(part.clone());
    for (const part of leaves) move(part);
  }

  /** Brings the focus to `p`, and if `inHeight` to its height too. */
  protected moveFocus(p: Point, inHeight: boolean): void {
    const { reference } = this;
    const focusAfter = (dy: number): Point => {
      const trial = this.clone();
      trial.translate2D(0, dy);
      return trial.focus;
    };
    let before = { dy: 0, focus: this.focus };
    let dy = p.y - before.focus.y;
    let focus = reference.geographic && dy !== 0 ? focusAfter(dy) : point(before.focus.x, p.y, before.focus.z);
    // On an ellipsoid a shape changes its form as it goes north or south, so the step is found by the secant method.
    for (let i = 0; Math.abs(p.y - focus.y) * reference.scaleY(p.y) > (i < 20 ? 1e-7 : 1e-3); i++) {
      if (i === 40) throw invalid("p", "is a place to which no translation brings this shape's focus");
      const slope = (focus.y - before.focus.y) / (dy - before.dy);
      before = { dy, focus };
      dy += (p.y - focus.y) / (Math.abs(slope) > 0.1 && Math.abs(slope) < 10 ? slope : 1);
      focus = focusAfter(dy);
    }
    this.shift(reference.deltaX(focus.x, p.x), dy, inHeight ? (p.z ?? 0) - (focus.z ?? 0) : undefined);
    this.edited();
  }

  #leaves(): Shape[] {
    return this.parts().flatMap((part) => (#cache in part && part.parts().length > 0 ? part.#leaves() : [part]));
  }

  #isWithin(shape: Shape): boolean {
    const plain = shape.plain as BaseShape;
    return plain === this || plain.parts().some((part) => this.#isWithin(part));
  }

  #followParts(): void {
    const parts = this.parts();
    if (parts.length === 0) return;
    const seen = (this.#partRevisions ??= []);
    let changed = false;
    for (let i = 0; i < parts.length; i++) {
      const { revision } = parts[i];
      changed ||= seen[i] !== revision;
      seen[i] = revision;
    }
    if (changed) this.edited();
  }
}
