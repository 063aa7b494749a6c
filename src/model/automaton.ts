/** A content model or a regular expression: leaves in nested groups, each with its bounds. */
export type Term<Leaf> = { readonly minOccurs: number; readonly maxOccurs: number } & (
  Leaf | { readonly kind: "sequence" | "choice" | "all"; readonly particles: readonly Term<Leaf>[] }
);

/** What remains to be matched: `term`, between `min` and `max` times, and then `next`. Undefined is the end. */
interface Rest<Leaf> {
  readonly id: number;
  readonly term: Term<Leaf>;
  readonly min: number;
  readonly max: number;
  readonly next: Rest<Leaf> | undefined;
}

/** A leaf that may come next, and what remains after it. */
export interface Move<Leaf> {
  readonly leaf: Leaf;
  readonly rest: Rest<Leaf> | undefined;
}

/** All the places in a term that the symbols so far can have led to. */
export interface State<Leaf> {
  readonly moves: readonly Move<Leaf>[];
  /** Whether the input may end here. */
  readonly accepts: boolean;
  /** For the caller to remember where each symbol, by its number, leads from here. */
  readonly next: (State<Leaf> | undefined)[];
}

/** Counters make new states without end, so the tables start afresh at this size. */
const MAX_REMEMBERED = 20_000;

/**
 * Matches a term one symbol at a time, by Antimirov's partial derivatives. It never backtracks and never unrolls a
 * count, so its time is linear in the input. Equal states are one object, which lets callers cache their steps.
 */
export class Automaton<Leaf extends object> {
  readonly start: State<Leaf>;
  private readonly rests = new Map<string, Rest<Leaf>>();
  private readonly states = new Map<string, State<Leaf>>();
  private readonly termIds = new Map<Term<Leaf>, number>();
  private readonly remainders = new Map<string, Term<Leaf>>();
  private restCount = 0;

  constructor(term: Term<Leaf>) {
    this.start = this.stateOf([this.whole(term, undefined)]);
  }

  /** The state after a symbol that these moves take. */
  after(moves: readonly Move<Leaf>[]): State<Leaf> {
    if (this.states.size > MAX_REMEMBERED) {
      for (const state of [this.start, ...this.states.values()]) state.next.length = 0;
      for (const table of [this.states, this.rests]) table.clear();
    }
    return this.stateOf(moves.map(({ rest }) => rest));
  }

  private stateOf(rests: readonly (Rest<Leaf> | undefined)[]): State<Leaf> {
    // Counts within counts would otherwise make the states grow with the input.
    let distinct: (Rest<Leaf> | undefined)[] = [];
    for (const rest of rests)
      if (!distinct.some((kept) => covers(kept, rest)))
        distinct = [...distinct.filter((kept) => !covers(rest, kept)), rest];
    const key = distinct.map((rest) => rest?.id ?? 0).join();
    const known = this.states.get(key);
    if (known) return known;
    const moves: Move<Leaf>[] = [];
    const visited = new Set<Rest<Leaf>>();
    let accepts = false;
    for (let rest of distinct) {
      for (; rest && !visited.has(rest); rest = rest.next) {
        visited.add(rest);
        this.addMoves(rest, moves);
        if (rest.min > 0) break;
      }
      accepts ||= rest === undefined;
    }
    const state = { moves, accepts, next: [] };
    this.states.set(key, state);
    return state;
  }

  /** The moves that begin one more occurrence of `rest.term`. */
  private addMoves({ term, min, max, next }: Rest<Leaf>, moves: Move<Leaf>[]): void {
    if (max === 0) return;
    const after = max === 1 ? next : this.rest(term, Math.max(min - 1, 0), max - 1, next);
    if (!("particles" in term)) {
      moves.push({ leaf: term, rest: after });
    } else if (term.kind === "sequence") {
      const first = term.particles.reduceRight<Rest<Leaf> | undefined>((tail, part) => this.whole(part, tail), after);
      for (let part = first; part && part.id !== after?.id; part = part.next) {
        this.addMoves(part, moves);
        if (part.min > 0) break;
      }
    } else {
      for (const part of term.particles) {
        const tail = term.kind === "choice" ? after : this.whole(this.allBut(term.particles, part), after);
        this.addMoves(this.whole(part, tail), moves);
      }
    }
  }

  private allBut(parts: readonly Term<Leaf>[], taken: Term<Leaf>): Term<Leaf> {
    const particles = parts.filter((part) => part !== taken);
    const key = particles.map((part) => this.idOf(part)).join();
    const term = this.remainders.get(key) ?? { kind: "all", particles, minOccurs: 1, maxOccurs: 1 };
    this.remainders.set(key, term);
    return term;
  }

  private whole(term: Term<Leaf>, next: Rest<Leaf> | undefined): Rest<Leaf> {
    return this.rest(term, mayBeEmpty(term) ? 0 : term.minOccurs, term.maxOccurs, next);
  }

  private rest(term: Term<Leaf>, min: number, max: number, next: Rest<Leaf> | undefined): Rest<Leaf> {
    const key = `${this.idOf(term)} ${min} ${max} ${next?.id}`;
    const rest = this.rests.get(key) ?? { id: ++this.restCount, term, min, max, next };
    this.rests.set(key, rest);
    return rest;
  }

  private idOf(term: Term<Leaf>): number {
    const id = this.termIds.get(term) ?? this.termIds.size;
    this.termIds.set(term, id);
    return id;
  }
}

/** Whether `a` plainly matches all that `b` does. */
function covers<Leaf>(a: Rest<Leaf> | undefined, b: Rest<Leaf> | undefined): boolean {
  for (; a !== b; a = a.next, b = b.next) if (!a || a.term !== b?.term || a.min > b.min || a.max < b.max) return false;
  return true;
}

function mayBeEmpty<Leaf extends object>(term: Term<Leaf>): boolean {
  if (term.minOccurs === 0) return true;
  if (!("particles" in term)) return false;
  return term.kind === "choice" ? term.particles.some(mayBeEmpty) : term.particles.every(mayBeEmpty);
}
