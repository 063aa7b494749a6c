import { quote, type Location } from "../../diagnostics/index.js";
import type { ConstraintPath, DataNode, IdentityConstraint, QualifiedName } from "../../model/index.js";
import { qualifiedName as spelt } from "../../xml/index.js";
import type { Finding } from "./messages.js";

/** A value that a field may select: its text, and its key in the value space. */
export interface FieldValue {
  readonly text: string;
  readonly key: string;
}

/** What an element holds for a field. `invalid` has been reported. */
export type FieldContent = FieldValue | "nil" | "complex" | "invalid";

/** For each sequence of keys, how many elements have it. */
type Table = Map<string, number>;

/** A constraint at one element that declares it. */
interface Scope {
  readonly constraint: IdentityConstraint;
  readonly depth: number;
  readonly table: Table;
  readonly references: { readonly key: string; readonly subject: string; readonly location: Location }[];
}

/** An open element that a selector has chosen, and what each field has selected so far. */
interface Target {
  readonly scope: Scope;
  readonly depth: number;
  readonly values: FieldContent[][];
  hasNillable: boolean;
}

/** Checks `key`, `keyref` and `unique` in one pass: XML Schema, part 1, 3.11.4. It sees only what lies in their scope. */
export class KeyChecker {
  readonly #names: QualifiedName[] = [];
  /** For each open element, the tables of its children that a keyref further out needs. */
  readonly #inherited: (Map<string, Table> | undefined)[] = [];
  #scopes: Scope[] = [];
  #targets: Target[] = [];

  constructor(readonly found: Finding) {}

  get isActive(): boolean {
    return this.#names.length > 0;
  }

  open(name: QualifiedName, constraints: readonly IdentityConstraint[] = []): void {
    const depth = this.#names.push(name);
    this.#inherited.push(undefined);
    for (const constraint of constraints) this.#scopes.push({ constraint, depth, table: new Map(), references: [] });
    for (const scope of this.#scopes) {
      const { selector, fields } = scope.constraint;
      if (selector.some((path) => this.#leadsHere(path, scope.depth)))
        this.#targets.push({ scope, depth, values: fields.map(() => []), hasNillable: false });
    }
  }

  /** An attribute of the element that was opened last. */
  attribute(name: QualifiedName, value: () => FieldContent): void {
    this.#offer(({ attribute }) => attribute !== undefined && matches(attribute, name), value, false);
  }

  close(node: DataNode, value: () => FieldContent, isNillable: boolean): void {
    const depth = this.#names.length;
    this.#offer(({ attribute }) => attribute === undefined, value, isNillable);
    for (const target of this.#targets) if (target.depth === depth) this.#record(target, node);
    this.#targets = this.#targets.filter((target) => target.depth < depth);
    const ending = this.#scopes.filter((scope) => scope.depth === depth);
    this.#scopes = this.#scopes.filter((scope) => scope.depth < depth);
    this.#names.pop();
    const tables = this.#inherited.pop() ?? new Map<string, Table>();
    for (const { constraint, table } of ending) {
      const below = tables.get(constraint.name);
      if (below) for (const key of table.keys()) below.set(key, 1);
      else tables.set(constraint.name, table);
    }
    for (const { constraint, references } of ending) {
      const { refer = "" } = constraint;
      for (const { key, subject, location } of references)
        if (tables.get(refer)?.get(key) !== 1)
          this.found({ location }, "reference-broken", `${subject}, expected the value of one key ${localOf(refer)}`);
    }
    for (const [name, table] of tables)
      if (this.#scopes.some(({ constraint }) => constraint.refer === name)) this.#passUp(name, table);
  }

  /** A key that two children have counts for neither. */
  #passUp(name: string, table: Table): void {
    const tables = (this.#inherited[this.#inherited.length - 1] ??= new Map<string, Table>());
    const merged: Table = tables.get(name) ?? new Map();
    tables.set(name, merged);
    for (const [key, count] of table) if (count === 1) merged.set(key, (merged.get(key) ?? 0) + 1);
  }

  #offer(isKind: (path: ConstraintPath) => boolean, value: () => FieldContent, isNillable: boolean): void {
    for (const target of this.#targets) {
      target.scope.constraint.fields.forEach((paths, i) => {
        if (!paths.some((path) => isKind(path) && this.#leadsHere(path, target.depth))) return;
        target.values[i].push(value());
        target.hasNillable ||= isNillable;
      });
    }
  }

  #record({ scope, values, hasNillable }: Target, node: DataNode): void {
    const { kind, name } = scope.constraint;
    const fields = values.map((selected) => selected.at(0));
    const start = `${spelt(node.name)}, by the ${kind} ${localOf(name)}: found`;
    const refuse = (fault: string): void =>
      this.found(node, "key-invalid", `${start} ${fault}, expected one simple value`);
    if (values.some(({ length }) => length > 1)) return refuse("several values for a field");
    if (fields.includes("complex")) return refuse("a field with no simple type");
    if (kind === "key" && (hasNillable || fields.includes(undefined)))
      return refuse(hasNillable ? "a field that is nillable" : "no value for a field");
    if (!fields.every((field) => typeof field === "object")) return;
    const key = fields.map((field) => field.key).join("\x01");
    const subject = `${start} ${fields.map(({ text }) => quote(text.trim())).join(", ")}`;
    if (kind === "keyref") scope.references.push({ key, subject, location: node.location });
    else if (scope.table.has(key))
      this.found(node, "key-repeated", `${subject} a second time, expected each value once`);
    else scope.table.set(key, 1);
  }

  /** Whether a path from the open element at `depth` leads to the one that was opened last. */
  #leadsHere({ descendants, steps }: ConstraintPath, depth: number): boolean {
    const first = this.#names.length - steps.length;
    return (
      (descendants ? first >= depth : first === depth) &&
      steps.every((step, i) => matches(step, this.#names[first + i]))
    );
  }
}

function matches(test: string, { namespace, local }: QualifiedName): boolean {
  return test === "*" || test === `{${namespace}}${test.endsWith("}*") ? "*" : local}`;
}

function localOf(name: string): string {
  return name.slice(name.lastIndexOf("}") + 1);
}
