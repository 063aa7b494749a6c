import type { Term } from "../automaton.js";
import { escapeClass, literal, type CharacterClass } from "./character-classes.js";

/** One character, out of those that a JavaScript pattern matches. */
export interface CharacterSet {
  readonly source: string;
}

export type PatternTerm = Term<CharacterSet>;

const MAX_GROUP_DEPTH = 100;
const ONCE = { minOccurs: 1, maxOccurs: 1 };
const CONTROLS = new Map([
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
]);

class Unreadable extends Error {}

/** Reads a regular expression of XML Schema. Undefined if it is malformed, or names an unknown Unicode block. */
export function parsePattern(pattern: string): PatternTerm | undefined {
  try {
    return new PatternParser(pattern).whole();
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

function bracketed({ inside, negated }: CharacterClass): string {
  return `[${negated ? "^" : ""}${inside}]`;
}

/** JavaScript's brackets cannot hold a negated class, so such a one stands beside them. */
function unionOf(items: readonly CharacterClass[], negated: boolean): string {
  const inside = items.map((item) => (item.negated ? "" : item.inside)).join("");
  const others = items.filter((item) => item.negated).map(bracketed);
  if (others.length === 0) return bracketed({ inside, negated });
  return `(?:(?${negated ? "!" : "="}${[`[${inside}]`, ...others].join("|")})[^])`;
}

class PatternParser {
  private readonly characters: string[];
  private at = 0;

  constructor(pattern: string) {
    this.characters = [...pattern];
  }

  whole(): PatternTerm {
    const term = this.alternatives(0);
    if (this.at < this.characters.length) throw new Unreadable();
    return term;
  }

  private alternatives(depth: number): PatternTerm {
    if (depth > MAX_GROUP_DEPTH) throw new Unreadable();
    const branches: PatternTerm[] = [];
    do {
      const pieces: PatternTerm[] = [];
      while (![undefined, "|", ")"].includes(this.peek())) pieces.push({ ...this.atom(depth), ...this.quantifier() });
      branches.push({ kind: "sequence", particles: pieces, ...ONCE });
    } while (this.take("|"));
    return branches.length === 1 ? branches[0] : { kind: "choice", particles: branches, ...ONCE };
  }

  private atom(depth: number): PatternTerm {
    if (this.take("(")) {
      const group = this.alternatives(depth + 1);
      this.expect(")");
      return group;
    }
    if (this.take("[")) return { source: this.characterClass(depth), ...ONCE };
    if (this.take(".")) return { source: "[^\\n\\r]", ...ONCE };
    if ("?*+]".includes(this.peek() ?? "]")) throw new Unreadable();
    const item = this.item();
    return { source: typeof item === "string" ? literal(item) : bracketed(item), ...ONCE };
  }

  private quantifier(): typeof ONCE {
    if (this.take("?")) return { minOccurs: 0, maxOccurs: 1 };
    if (this.take("*")) return { minOccurs: 0, maxOccurs: Infinity };
    if (this.take("+")) return { minOccurs: 1, maxOccurs: Infinity };
    if (!this.take("{")) return ONCE;
    const [, min, comma, max] = /^(\d{1,9})(,?)(\d{0,9})$/.exec(this.upTo("}")) ?? [];
    const bounds = { minOccurs: Number(min), maxOccurs: comma ? (max ? Number(max) : Infinity) : Number(min) };
    if (!(bounds.minOccurs <= bounds.maxOccurs)) throw new Unreadable();
    return bounds;
  }

  /** After the opening bracket. */
  private characterClass(depth: number): string {
    if (depth > MAX_GROUP_DEPTH) throw new Unreadable();
    const negated = this.take("^");
    const items: CharacterClass[] = [];
    while (items.length === 0 || !this.take("]")) {
      if (this.peek() === "-" && this.peek(1) === "[") {
        this.at += 2;
        const subtracted = this.characterClass(depth + 1);
        this.expect("]");
        return `(?:(?!${subtracted})${unionOf(items, negated)})`;
      }
      items.push(this.range());
    }
    return unionOf(items, negated);
  }

  private range(): CharacterClass {
    const first = this.item();
    if (typeof first !== "string") return first;
    if (this.peek() !== "-" || "[]".includes(this.peek(1) ?? "]")) return { inside: literal(first), negated: false };
    this.at++;
    const last = this.item();
    if (typeof last !== "string" || Number(last.codePointAt(0)) < Number(first.codePointAt(0))) throw new Unreadable();
    return { inside: `${literal(first)}-${literal(last)}`, negated: false };
  }

  /** One character, or an escape that stands for many. */
  private item(): string | CharacterClass {
    const first = this.next();
    if (first !== "\\") return first;
    const letter = this.next();
    if (!/[a-z0-9]/i.test(letter) || CONTROLS.has(letter)) return CONTROLS.get(letter) ?? letter;
    const found = escapeClass(letter, /p/i.test(letter) && this.take("{") ? this.upTo("}") : undefined);
    if (!found) throw new Unreadable();
    return found;
  }

  private upTo(end: string): string {
    let text = "";
    while (!this.take(end)) text += this.next();
    return text;
  }

  private peek(ahead = 0): string | undefined {
    return this.characters[this.at + ahead];
  }

  private next(): string {
    if (this.at >= this.characters.length) throw new Unreadable();
    return this.characters[this.at++];
  }

  private take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  private expect(character: string): void {
    if (!this.take(character)) throw new Unreadable();
  }
}
