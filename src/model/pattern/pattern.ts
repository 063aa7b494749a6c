import { Automaton } from "../automaton.js";
import { parsePattern, type CharacterSet, type PatternTerm } from "./parse.js";

/**
 * The pattern facets of one step of restriction, of which a value must match one. `test` takes time in proportion to
 * the text, where JavaScript's own engine would take years over some of AIXM's patterns.
 */
export class Pattern {
  private automaton: Automaton<CharacterSet> | undefined;
  private readonly sets = new Map<string, RegExp>();

  private constructor(
    readonly written: readonly string[],
    private readonly term: PatternTerm,
  ) {}

  /** The same as a JavaScript pattern for the `u` flag, which is what JSON Schema has. */
  get source(): string {
    return `^${translate(this.term)}$`;
  }

  /** Undefined if one of the patterns cannot be read. */
  static of(written: readonly string[]): Pattern | undefined {
    const particles = written.flatMap((pattern) => parsePattern(pattern) ?? []);
    if (particles.length < written.length) return undefined;
    return new Pattern(written, { kind: "choice", particles, minOccurs: 1, maxOccurs: 1 });
  }

  test(text: string): boolean {
    const automaton = (this.automaton ??= new Automaton(this.term));
    let state = automaton.start;
    for (let i = 0; i < text.length && state.moves.length + Number(state.accepts) > 0; i++) {
      const code = text.codePointAt(i) ?? 0;
      if (code > 0xffff) i++;
      state = state.next[code] ??= automaton.after(
        state.moves.filter(({ leaf }) => this.holds(leaf, String.fromCodePoint(code))),
      );
    }
    return state.accepts;
  }

  private holds({ source }: CharacterSet, character: string): boolean {
    const set = this.sets.get(source) ?? new RegExp(source, "u");
    this.sets.set(source, set);
    return set.test(character);
  }
}

function translate(term: PatternTerm): string {
  const { minOccurs: min, maxOccurs: max } = term;
  const quantifier = min === 1 && max === 1 ? "" : `{${min},${max === Infinity ? "" : max}}`;
  if (!("particles" in term)) return term.source + quantifier;
  const inside = term.particles.map(translate).join(term.kind === "choice" ? "|" : "");
  return quantifier || (term.kind === "choice" && term.particles.length > 1) ? `(?:${inside})${quantifier}` : inside;
}
