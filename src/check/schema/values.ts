import type { Ajv, ErrorObject, ValidateFunction } from "ajv";
import { didYouMean, nearestName, quote, type DiagnosticCode } from "../../diagnostics/index.js";
import { normaliseSpace, parseValue, type ValueType } from "../../model/index.js";
import { stepsOf, valueSchemas, type Pattern } from "../../xsd/index.js";
import { brokenExactFacet } from "./exact-facets.js";
import { oneOf } from "./messages.js";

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

interface Compiled {
  readonly text: ValidateFunction;
  readonly typed: ValidateFunction | undefined;
  readonly steps: readonly ValueType[];
  readonly isPartial: boolean;
}

const BOUNDS: Readonly<Record<string, string>> = {
  ">=": "at least",
  "<=": "at most",
  ">": "more than",
  "<": "less than",
};

/** Checks text against the JSON Schema of its simple type, which ajv compiles on first use. */
export class ValueChecker {
  private readonly ajv: Ajv;
  private readonly patterns = new Map<string, Pattern>();
  private readonly compiled = new WeakMap<ValueType, Compiled>();

  constructor(AjvClass: typeof Ajv) {
    const regExp = (source: string, flags: string): Pattern | RegExp =>
      this.patterns.get(source) ?? new RegExp(source, flags);
    const code = { regExp: Object.assign(regExp, { code: "new RegExp" }), optimize: false };
    this.ajv = new AjvClass({
      meta: false,
      validateSchema: false,
      strict: false,
      addUsedSchema: false,
      messages: false,
      code,
    });
  }

  problem(written: string, type: ValueType): ValueProblem | undefined {
    const { text: checkText, typed: checkTyped, steps } = this.compile(type);
    const text = normaliseSpace(written, type.members ? "collapse" : type.whiteSpace);
    const items = type.item && (text === "" ? [] : text.split(" "));
    const inner = type.members
      ? this.inUnion(written, type.members)
      : items && type.item && this.inList(items, type.item);
    if (inner) return inner;
    if (!checkText(text)) return this.explain(checkText, type);
    if (checkTyped && !checkTyped(items ?? parseValue(text, type))) return this.explain(checkTyped, type);
    const expected = brokenExactFacet(text, type, steps);
    return expected === undefined ? undefined : { code: "value-out-of-range", expected: [expected] };
  }

  /** Whether the type has a pattern that cannot be read, and so is not checked. */
  isPartial(type: ValueType): boolean {
    return this.compile(type).isPartial;
  }

  private inUnion(text: string, members: readonly ValueType[]): ValueProblem | undefined {
    const problems: ValueProblem[] = [];
    for (const member of members) {
      const problem = this.problem(text, member);
      if (!problem) return undefined;
      problems.push(problem);
    }
    const codes = problems.flatMap((problem) => problem.codes ?? []);
    const expected = problems.flatMap((problem) => problem.expected);
    return { code: codes.length > 0 ? "value-not-listed" : (problems[0]?.code ?? "value-mistyped"), expected, codes };
  }

  private inList(items: readonly string[], type: ValueType): ValueProblem | undefined {
    for (const [index, item] of items.entries()) {
      const problem = this.problem(item, type);
      if (problem) return { ...problem, found: `${quote(item)} as item ${index + 1}` };
    }
    return undefined;
  }

  private compile(type: ValueType): Compiled {
    const known = this.compiled.get(type);
    if (known) return known;
    const { text, typed, patterns, isPartial } = valueSchemas(type);
    for (const pattern of patterns) if (!this.patterns.has(pattern.source)) this.patterns.set(pattern.source, pattern);
    // Where the typed schema names only the type, the text has shown that already.
    const asksMore = typed !== undefined && Object.keys(typed).length > 1;
    const steps = stepsOf(type).filter(({ facets }) => facets);
    const compiled = {
      text: this.ajv.compile(text),
      typed: asksMore ? this.ajv.compile(typed) : undefined,
      steps,
      isPartial,
    };
    this.compiled.set(type, compiled);
    return compiled;
  }

  private explain(check: ValidateFunction, type: ValueType): ValueProblem {
    const [{ keyword, params }] = check.errors as ErrorObject[];
    if (keyword === "enum") {
      const codes = (params.allowedValues as unknown[]).map(String);
      return { code: "value-not-listed", expected: codes, codes };
    }
    const pattern = keyword === "pattern" ? this.patterns.get(params.pattern) : undefined;
    if (pattern) return { code: "value-pattern", expected: pattern.written.map((each) => `a match for ${each}`) };
    if (params.limit === undefined)
      return { code: "value-mistyped", expected: [`a value of the type ${type.builtIn}`] };
    if (params.comparison)
      return { code: "value-out-of-range", expected: [`${BOUNDS[params.comparison]} ${params.limit}`] };
    const count = `${params.limit} ${keyword.endsWith("Items") ? "item" : "character"}${params.limit === 1 ? "" : "s"}`;
    return { code: "value-length", expected: [`${keyword.startsWith("min") ? "at least" : "at most"} ${count}`] };
  }
}

/** What was found and what was expected. */
export function describeProblem(text: string, { expected, codes = [], found }: ValueProblem): string {
  const suggestion = didYouMean(
    nearestName(
      text.trim(),
      codes.filter((code) => code !== text.trim()),
    ),
  );
  return `found ${found ?? quote(text)}, expected ${oneOf(expected)}${suggestion}`;
}
