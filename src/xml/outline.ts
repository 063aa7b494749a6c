import { BANG, decodeUtf8, GREATER, LESS, QUESTION, SLASH } from "./characters.js";
import type { DocumentContext } from "./context.js";
import { Fault, Starved } from "./fault.js";
import type { Outline } from "./frame.js";
import type { Scope } from "./names.js";
import { Scanner } from "./scanner.js";
import { readStartTag } from "./start-tag.js";
import type { XmlAttribute, XmlName } from "./tree.js";

/** How many bytes past a start tag a policy can see. */
export const LOOK_AHEAD = 1 << 16;

/** The bytes that an outline and its descendants can see. */
export interface Horizon {
  readonly context: DocumentContext;
  readonly bytes: Uint8Array;
  readonly end: number;
  /** Whether `end` is only where the bytes at hand run out. */
  readonly starves: boolean;
}

/** An element whose start tag, from `start` to `end`, has been checked. What follows that has not. */
export class LazyOutline implements Outline {
  private found: Outline[] | undefined;

  constructor(
    private readonly horizon: Horizon,
    readonly name: XmlName,
    private readonly start: number,
    private readonly end: number,
    private readonly outer: Scope,
    private readonly scope: Scope,
  ) {}

  get attributes(): readonly XmlAttribute[] {
    const { bytes, context } = this.horizon;
    return readStartTag(decodeUtf8(bytes, this.start, this.end), 0, this.outer, context).attributes;
  }

  get children(): readonly Outline[] {
    if (this.found) return this.found;
    const children: Outline[] = [];
    const { context, bytes, starves } = this.horizon;
    try {
      if (bytes[this.end - 2] !== SLASH) context.entities.uncounted(() => this.findChildren(children));
    } catch (error) {
      // A fault ends the outline; the framer reports it when it gets there.
      if (!(error instanceof Fault || (error instanceof Starved && !starves))) throw error;
    }
    return (this.found = children);
  }

  private findChildren(children: Outline[]): void {
    const { horizon, scope } = this;
    const { bytes, end } = horizon;
    const scanner = new Scanner(horizon.context, () => undefined, scope, false);
    scanner.load(bytes, end);
    for (let at = this.end, depth = 0; depth >= 0;) {
      while (at < end && bytes[at] !== LESS) at++;
      const second = scanner.byte(at + 1, "");
      if (second === SLASH) {
        depth--;
        at += 4;
      } else if (second === QUESTION) at = scanner.instruction(at);
      else if (second === BANG) at = scanner.has("<!--", at) ? scanner.comment(at) : scanner.cdata(at);
      else {
        if (depth > 0) at = skipTag(scanner, at);
        else {
          scanner.at = at;
          scanner.depth = 0;
          scanner.startTag();
          const inner = scanner.scopes[1];
          children.push(new LazyOutline(horizon, scanner.open[0].resolve(inner), at, scanner.at, scope, inner));
          at = scanner.at;
        }
        if (bytes[at - 2] !== SLASH) depth++;
      }
    }
  }
}

function skipTag(scanner: Scanner, at: number): number {
  for (let byte = 0; byte !== GREATER; at++) {
    byte = scanner.byte(at, "");
    if (byte === 34 || byte === 39) at = scanner.value(at) - 1;
  }
  return at;
}
