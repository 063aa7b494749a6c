import { ANY_SIMPLE_TYPE, NameMap, SimpleType, wildcardAllows, XML, XMLNS, XSI } from "../../model/index.js";
import type { AttributeUse, DataType, Declaration, QualifiedName } from "../../model/index.js";
import { foldLineEnds } from "../../xml/characters.js";
import { ATTRIBUTE_SIZE, Value, type Tape } from "../../xml/tape.js";
import { ContentModel, type Position, type Step } from "./content-model.js";

/** What is checked of every element of one type, worked out once. */
export class Plan {
  static readonly #plans = new WeakMap<DataType, Plan>();
  readonly content: ContentModel;
  readonly value: SimpleType | undefined;
  readonly attributes = new NameMap<{ readonly use: AttributeUse; readonly value: SimpleType | undefined }>();
  readonly required: readonly Declaration[];
  readonly defaulted: readonly Declaration[];
  /** Whether a default value is an IDREF or the like, and so must be looked at. */
  readonly defaultsNames: boolean;

  private constructor(readonly type: DataType) {
    const declarations = (test: (use: AttributeUse) => boolean): Declaration[] =>
      type.attributes.filter(test).map(({ declaration }) => declaration);
    this.content = new ContentModel(type);
    this.value = simpleTypeOf(type);
    this.required = declarations(({ required }) => required);
    this.defaulted = declarations(({ declaration }) => declaration.defaultText !== undefined);
    this.defaultsNames = this.defaulted.some((each) => simpleTypeOf(each.type)?.hasNames);
    for (const use of type.attributes) {
      const { name, type } = use.declaration;
      this.attributes.add(name.namespace, name.local, { use, value: simpleTypeOf(type) });
    }
  }

  static of(type: DataType): Plan {
    let plan = Plan.#plans.get(type);
    if (!plan) Plan.#plans.set(type, (plan = new Plan(type)));
    return plan;
  }
}

export function simpleTypeOf({ valueType }: DataType): SimpleType | undefined {
  return valueType && SimpleType.of(valueType);
}

/** For one place in a content model, what each name of a document leads to. */
interface Row {
  readonly content: ContentModel;
  readonly position: Position;
  readonly cells: Map<number, Cell>;
  /** The one last taken, which is the likeliest to be taken next. */
  last: Cell | undefined;
}

/** What an element of one name must be at that place. */
interface Cell {
  readonly nameId: number;
  readonly next: Row;
  readonly plan: Plan;
  readonly nillable: boolean;
  readonly isEmpty: boolean;
  readonly start: Row;
  readonly text: ValueTable | undefined;
  readonly attributes: AttributeTable[];
}

interface AttributeTable {
  readonly nameId: number;
  readonly isRequired: boolean;
  readonly isNil: boolean;
  readonly value: ValueTable | undefined;
}

/** A simple type with some texts that have passed it, by a hash: most values are codes, and recur. */
interface ValueTable {
  readonly type: SimpleType;
  readonly fixed: string | undefined;
  readonly isId: boolean;
  readonly passed: (string | undefined)[];
}

const REMEMBERED = 64;
const LONGEST_REMEMBERED = 48;
const MAX_ATTRIBUTES = 32;
const MAX_ROWS = 50_000;

/**
 * Passes the elements that are plainly valid, straight from the tape and by tables of name numbers, with no node or
 * message made. It judges nothing: whatever is faulty or unusual is left to the checker.
 */
export class QuickPass {
  /** Those of the last element that passed, for the caller to test. */
  readonly ids: { readonly id: string; readonly element: number; readonly attribute: number | undefined }[] = [];
  #names: unknown;
  #rows = new Map<Position, Row>();
  readonly #values = new Map<SimpleType | Declaration, ValueTable>();
  readonly #true: ValueTable = { type: SimpleType.of(ANY_SIMPLE_TYPE), fixed: "true", isId: false, passed: [] };

  /** `isUnchecked` says whether a namespace has been reported as having no schema. */
  constructor(private readonly isUnchecked: (namespace: string) => boolean) {}

  /** The position after an element that passes, with all that is in it. */
  pass(tape: Tape, element: number, content: ContentModel, position: Position): Position | undefined {
    if (tape.names !== this.#names || this.#rows.size > MAX_ROWS) [this.#names, this.#rows] = [tape.names, new Map()];
    this.ids.length = 0;
    return this.#pass(tape, element, this.#rowOf(content, position))?.position;
  }

  #pass(tape: Tape, element: number, row: Row): Row | undefined {
    const nameId = tape.nameId(element);
    const cell = row.last?.nameId === nameId ? row.last : (row.cells.get(nameId) ?? this.#cellOf(row, tape, element));
    if (!cell) return undefined;
    const { plan, text, attributes } = (row.last = cell);
    const first = tape.firstChild(element);
    const end = tape.after(element);
    let required = plan.required.length;
    let isNil = false;
    for (let at = tape.firstAttribute(element); at < first; at += ATTRIBUTE_SIZE) {
      const id = tape.attributeNameId(at);
      let known = 0;
      while (known < attributes.length && attributes[known].nameId !== id) known++;
      if (known === attributes.length) {
        const found = known < MAX_ATTRIBUTES && this.#attributeOf(cell, tape.attributeName(at));
        if (!found) return undefined;
        attributes.push({ nameId: id, ...found });
      }
      const attribute = attributes[known];
      if (attribute.isRequired) required--;
      isNil ||= attribute.isNil;
      if (!attribute.value) continue;
      const { cells } = tape;
      if (cells[at] & Value.Mask || !this.#accepts(attribute.value, tape, cells[at + 1], cells[at + 2], element, at))
        return undefined;
    }
    if (required > 0) return undefined;
    if (isNil || cell.isEmpty) return tape.contentStart(element) === tape.contentEnd(element) ? cell.next : undefined;
    if (text) {
      if (text.type.isOpen) return first === end ? cell.next : undefined;
      const passes =
        tape.isPlain(element) &&
        this.#accepts(text, tape, tape.contentStart(element), tape.contentEnd(element), element);
      return passes ? cell.next : undefined;
    }
    if (!plan.type.mixed && tape.hasText(element)) return undefined;
    let inner: Row | undefined = cell.start;
    for (let child = first; inner && child < end; child = tape.after(child)) inner = this.#pass(tape, child, inner);
    return inner?.position.state.accepts ? cell.next : undefined;
  }

  /** Whether some bytes, with no reference among them, are a value. */
  #accepts(table: ValueTable, tape: Tape, start: number, end: number, element: number, attribute?: number): boolean {
    const { bytes } = tape;
    const length = end - start;
    const slot =
      (length + bytes[start] * 31 + bytes[start + (length >> 1)] * 7 + bytes[end - 1] * 3) & (REMEMBERED - 1);
    const known = table.passed[slot];
    if (known?.length === length) {
      let same = 0;
      while (same < length && known.charCodeAt(same) === bytes[start + same]) same++;
      if (same === length) return true;
    }
    const text = foldLineEnds(tape.source(start, end));
    if (table.fixed === undefined ? table.type.problem(text) : text !== table.fixed) return false;
    if (table.isId) this.ids.push({ id: text.trim(), element, attribute });
    else if (length === text.length && length <= LONGEST_REMEMBERED) table.passed[slot] = text;
    return true;
  }

  #rowOf(content: ContentModel, position: Position): Row {
    let row = this.#rows.get(position);
    if (!row) this.#rows.set(position, (row = { content, position, cells: new Map(), last: undefined }));
    return row;
  }

  #cellOf({ content, position, cells }: Row, tape: Tape, element: number): Cell | undefined {
    const name = tape.name(element);
    const step = content.step(position, name);
    const type = step && this.#plainType(step, content.type, name);
    if (!step || !type) return undefined;
    const plan = Plan.of(type);
    const text = plan.value && this.#valueOf(plan.value, undefined);
    if (text === null || plan.defaultsNames) return undefined;
    const start = this.#rowOf(plan.content, plan.content.start);
    const cell = {
      nameId: tape.nameId(element),
      next: this.#rowOf(content, step.next),
      plan,
      nillable: step.declaration?.nillable ?? false,
      isEmpty: !(text || type.content || type.mixed),
      start,
      text,
      attributes: [],
    };
    cells.set(cell.nameId, cell);
    return cell;
  }

  /** The type of an element of which nothing is asked but that it suit its type. */
  #plainType({ declaration, leaf, isBlocked }: Step, { model }: DataType, name: QualifiedName): DataType | undefined {
    const process = leaf?.kind === "any" ? leaf.wildcard.process : undefined;
    if (isBlocked || process === "skip") return undefined;
    if (!declaration)
      return process !== "strict" && !model.schema(name.namespace) && this.isUnchecked(name.namespace)
        ? model.anyType
        : undefined;
    const { abstract, fixed, definition, type } = declaration;
    return abstract || fixed || definition.constraints || type.abstract || type.model !== model ? undefined : type;
  }

  #attributeOf({ plan, nillable }: Cell, { namespace, local }: QualifiedName): Omit<AttributeTable, "nameId"> | null {
    if (namespace === XMLNS) return { isRequired: false, isNil: false, value: undefined };
    if (namespace === XSI)
      return local === "nil" && nillable ? { isRequired: false, isNil: true, value: this.#true } : null;
    const use = plan.attributes.get(namespace, local)?.use;
    const { generic, anyAttribute: wild, model } = plan.type;
    if (!use && !generic && !(wild?.process === "lax" && wildcardAllows(wild, namespace))) return null;
    const declaration = use?.declaration ?? model.attribute(namespace, local);
    const type = declaration && simpleTypeOf(declaration.type);
    const value = type && this.#valueOf(type, declaration.fixed ? declaration : undefined);
    // Of the ids that a wildcard admits there may be only one.
    if (value === null || (!use && value?.isId && !(generic && local === "id" && namespace !== XML))) return null;
    return {
      isRequired: use?.required ?? false,
      isNil: false,
      value: value?.fixed === undefined && type?.isOpen ? undefined : value,
    };
  }

  #valueOf(type: SimpleType, fixed: Declaration | undefined): ValueTable | null {
    const isId = type.type.builtIn === "ID";
    if (type.isPartial || (type.hasNames && (!isId || fixed)) || type.hasQNames) return null;
    let table = this.#values.get(fixed ?? type);
    if (!table) this.#values.set(fixed ?? type, (table = { type, fixed: fixed?.defaultText, isId, passed: [] }));
    return table;
  }
}
