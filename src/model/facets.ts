import { quote, type DiagnosticCode } from "../diagnostics/index.js";
import type { Facets } from "./definition.js";
import { isLexical, lexicalForm, normaliseSpace } from "./lexical.js";
import { ownEntry } from "./names.js";
import { Pattern } from "./pattern/pattern.js";
import { canonicalForm, compareValues, primitiveOf, significantDigits, type PrefixScope } from "./value-space.js";
import { builtInFacets, stepsOf, type ValueType } from "./value-type.js";

/** Why some text is no value of a type. */
export interface ValueProblem {
  readonly code: DiagnosticCode;
  /** What would have been right, each as the object of "expected". */
  readonly expected: readonly string[];
  /** The codes of a code list, for a suggestion. */
  readonly codes?: readonly string[];
  /** The part of the text that is wrong, where that is not all of it. */
  readonly found?: string;
}

/** A value of an atomic type: a whole value, or an item of a list. */
export interface Atom {
  readonly text: string;
  readonly type: SimpleType;
}

/** One demand on a text whose white space is normalised. */
type Rule = (text: string, scope: PrefixScope | undefined) => ValueProblem | undefined;

const BOUNDS = [
  ["minInclusive", "at least", (order: number) => order >= 0],
  ["maxInclusive", "at most", (order: number) => order <= 0],
  ["minExclusive", "more than", (order: number) => order > 0],
  ["maxExclusive", "less than", (order: number) => order < 0],
] as const;

const compiled = new WeakMap<ValueType, SimpleType>();

/** The scope that a schema's own value, such as an enumerated QName, was written in. */
function scopeOf(bindings: Readonly<Record<string, string>> = {}): PrefixScope {
  return (prefix) => ownEntry(bindings, prefix);
}

/** The one judge of values: a simple type with its lexical space and all of its facets, by XML Schema 1.0, part 2. */
export class SimpleType {
  /** Whether it has a pattern or a bound that cannot be read, and so is not checked. */
  isPartial = false;
  /** Whether a value may be, or hold, an `ID`, `IDREF` or `ENTITY`, which mean something to the whole document. */
  readonly hasNames: boolean;
  /** Whether a value may be, or hold, a QName, whose meaning depends on the prefixes in scope. */
  readonly hasQNames: boolean;
  /** Whether any text at all is a value. */
  readonly isOpen: boolean;
  readonly #primitive: string;
  readonly #item: SimpleType | undefined;
  readonly #members: readonly SimpleType[] | undefined;
  readonly #rules: Rule[];

  private constructor(readonly type: ValueType) {
    this.#primitive = primitiveOf(type);
    this.#item = type.item && SimpleType.of(type.item);
    this.#members = type.members?.map(SimpleType.of);
    const steps = stepsOf(type);
    // A step may only narrow an enumeration, so the nearest one holds.
    const listing = steps.find(({ facets }) => facets?.enumeration);
    this.#rules = [
      ...this.#formRules(),
      ...(listing ? [this.#enumerationRule(listing)] : []),
      ...[...steps.map(({ facets = {} }) => facets), builtInFacets(type.builtIn)].flatMap((each) =>
        this.#facetRules(each),
      ),
    ];
    const parts = this.#item ? [this.#item] : (this.#members ?? []);
    this.isPartial ||= parts.some(({ isPartial }) => isPartial);
    this.hasNames = /^(ID|IDREF|ENTITY)$/.test(type.builtIn) || parts.some(({ hasNames }) => hasNames);
    this.hasQNames = /^(QName|NOTATION)$/.test(type.builtIn) || parts.some(({ hasQNames }) => hasQNames);
    this.isOpen = this.#rules.length === 0 && !this.#members && !this.isPartial;
  }

  static of(type: ValueType): SimpleType {
    let known = compiled.get(type);
    if (!known) compiled.set(type, (known = new SimpleType(type)));
    return known;
  }

  /** Undefined if `written` is a value. With no `scope`, any prefix of a QName passes. */
  problem(written: string, scope?: PrefixScope): ValueProblem | undefined {
    if (this.#members && !this.#member(written, scope)) return this.#unionProblem(this.#members, written, scope);
    if (this.#rules.length === 0) return undefined;
    // Checking the items alone needs no copy of a long list.
    const text = this.#item && this.#rules.length === 1 ? written : this.#normalise(written, scope);
    for (const rule of this.#rules) {
      const problem = rule(text, scope);
      if (problem) return problem;
    }
    return undefined;
  }

  /** The atomic values that a valid text spells. */
  atoms(written: string, scope?: PrefixScope): Atom[] {
    if (this.#members) return this.#member(written, scope)?.atoms(written, scope) ?? [];
    const item = this.#item;
    if (item) return itemsOf(written).flatMap((each) => item.atoms(each, scope));
    return [{ text: this.#normalise(written, scope), type: this }];
  }

  /** Two valid texts have the same key if, and only if, they are the same value, whatever types they have. */
  key(written: string, scope?: PrefixScope): string {
    const keyOf = ({ text, type }: Atom): string => `${type.#primitive} ${canonicalForm(text, type.#primitive, scope)}`;
    return this.atoms(written, scope).map(keyOf).join("\0");
  }

  /** The key of a value that the schema gives; undefined if it is none. */
  keyOfLiteral(written: string, bindings?: Readonly<Record<string, string>>): string | undefined {
    return this.problem(written) ? undefined : this.key(written, scopeOf(bindings));
  }

  #member(written: string, scope: PrefixScope | undefined): SimpleType | undefined {
    for (const member of this.#members ?? []) {
      const isPlainUnion = member.#members && member.#rules.length === 0;
      if (isPlainUnion ? member.#member(written, scope) : !member.problem(written, scope)) return member;
    }
    return undefined;
  }

  #normalise(written: string, scope: PrefixScope | undefined): string {
    const member = this.#members && this.#member(written, scope);
    return member ? member.#normalise(written, scope) : normaliseSpace(written, this.type.whiteSpace);
  }

  #unionProblem(members: readonly SimpleType[], written: string, scope: PrefixScope | undefined): ValueProblem {
    const problems = members.flatMap((member) => member.problem(written, scope) ?? []);
    const codes = problems.flatMap((problem) => problem.codes ?? []);
    const expected = problems.flatMap((problem) => problem.expected);
    return { code: codes.length > 0 ? "value-not-listed" : (problems[0]?.code ?? "value-mistyped"), expected, codes };
  }

  #formRules(): Rule[] {
    if (this.#item) return [itemsRule(this.#item)];
    const { builtIn } = this.type;
    if (!lexicalForm(this.type)) return [];
    const expected = `a value of the type ${builtIn}`;
    const rules = [rule("value-mistyped", [expected], (text) => isLexical(text, builtIn))];
    if (builtIn.endsWith("Binary")) {
      const group = builtIn === "hexBinary" ? 2 : 4;
      rules.push(rule("value-mistyped", [expected], (text) => text.replaceAll(" ", "").length % group === 0));
    } else if (builtIn === "QName" || builtIn === "NOTATION") {
      const isBound = (text: string, scope?: PrefixScope): boolean =>
        !scope || !text.includes(":") || Boolean(scope(text.slice(0, text.indexOf(":"))));
      rules.push(rule("value-mistyped", ["a name whose prefix is declared"], isBound));
    }
    return rules;
  }

  #enumerationRule({ base = this.type, facets = {} }: ValueType): Rule {
    const { enumeration: codes = [], bindings } = facets;
    const problem: ValueProblem = { code: "value-not-listed", expected: codes, codes };
    if (this.#primitive === "string" && !this.#item && !this.#members) {
      const texts = new Set(codes.map((code) => normaliseSpace(code, base.whiteSpace)));
      return (text) => (texts.has(text) ? undefined : problem);
    }
    let keys: Set<string | undefined> | undefined;
    return (text, scope) => {
      keys ??= new Set(codes.map((code, i) => SimpleType.of(base).keyOfLiteral(code, bindings?.[i])));
      // Older models do not have the namespaces of their QNames.
      return (!bindings && codes.includes(text)) || keys.has(this.key(text, scope)) ? undefined : problem;
    };
  }

  #facetRules(facets: Facets): Rule[] {
    const { pattern: written, totalDigits, fractionDigits } = facets;
    const primitive = this.#primitive;
    const rules = this.#lengthRules(facets);
    const inRange = (expected: string, holds: (text: string) => boolean): unknown =>
      rules.push(rule("value-out-of-range", [expected], holds));
    const pattern = written && Pattern.of(written);
    if (pattern) {
      const expected = pattern.written.map((each) => `a match for ${each}`);
      rules.unshift(rule("value-pattern", expected, (text) => pattern.test(text)));
    } else if (written) this.isPartial = true;
    for (const [facet, words, holds] of BOUNDS) {
      const bound = facets[facet];
      if (bound === undefined) continue;
      if (this.#item || this.#members || !isLexical(bound, primitive) || compareValues(bound, bound, primitive) !== 0)
        this.isPartial = true;
      else inRange(`${words} ${bound}`, (text) => holds(compareValues(text, bound, primitive)));
    }
    if (primitive !== "decimal") return rules;
    if (fractionDigits !== undefined)
      inRange(
        `at most ${fractionDigits} digits after the point`,
        (text) => significantDigits(text)[1].length <= fractionDigits,
      );
    if (totalDigits !== undefined)
      inRange(`at most ${totalDigits} digits`, (text) => significantDigits(text).join("").length <= totalDigits);
    return rules;
  }

  /** The length of a QName is not defined, and any satisfies the facets. */
  #lengthRules({ length, minLength = 0, maxLength = Infinity }: Facets): Rule[] {
    const primitive = this.#primitive;
    if (primitive === "QName" || primitive === "NOTATION") return [];
    const [unit, count]: [string, (text: string) => number] = this.#item
      ? ["item", (text) => itemsOf(text).length]
      : primitive.endsWith("Binary")
        ? ["byte", (text) => Math.floor(text.replace(/[ =]/g, "").length * (primitive === "hexBinary" ? 0.5 : 0.75))]
        : ["character", (text) => text.length - (text.match(/[\udc00-\udfff]/g)?.length ?? 0)];
    const [min, max] = [Math.max(minLength, length ?? 0), Math.min(maxLength, length ?? Infinity)];
    if (min === 0 && max === Infinity) return [];
    const problem = (words: string, limit: number): ValueProblem => ({
      code: "value-length",
      expected: [`${words} ${limit} ${unit}${limit === 1 ? "" : "s"}`],
    });
    return [
      (text) => {
        const size = count(text);
        return size < min ? problem("at least", min) : size > max ? problem("at most", max) : undefined;
      },
    ];
  }
}

function rule(code: DiagnosticCode, expected: string[], holds: (text: string, scope?: PrefixScope) => boolean): Rule {
  const problem = { code, expected };
  return (text, scope) => (holds(text, scope) ? undefined : problem);
}

function itemsOf(text: string): string[] {
  return text.match(/[^ \t\n\r]+/g) ?? [];
}

/** Coordinates are most of a file, so one search tells if a list of plain numbers has an item that is none. */
function itemsRule(item: SimpleType): Rule {
  const isPlain = item.type.kind === "double" && stepsOf(item.type).every(({ facets }) => !facets);
  const misfit =
    isPlain && new RegExp(`(?:^|[ \\t\\n\\r])(?!(?:${lexicalForm(item.type)})(?![^ \\t\\n\\r]))[^ \\t\\n\\r]`);
  return (text, scope) => {
    if (misfit && !misfit.test(text)) return undefined;
    for (const [index, each] of itemsOf(text).entries()) {
      const problem = item.problem(each, scope);
      if (problem) return { ...problem, found: `${quote(each)} as item ${index + 1}` };
    }
    return undefined;
  };
}
