import { BANG, CR, LF, QUESTION, SLASH } from "./characters.js";
import type { Position, Span } from "./frame.js";
import { markupEnd } from "./markup.js";

/** The span of each element of a well-formed element's text, in document order. */
export function findSpans(text: string): Span[] {
  const spans: { -readonly [Key in keyof Span]: number }[] = [];
  const open: typeof spans = [];
  let lastTagEnd = 0;
  for (let start = 0, end; start >= 0; start = text.indexOf("<", end)) {
    end = markupEnd(text, start);
    const second = text.charCodeAt(start + 1);
    if (second === BANG || second === QUESTION) continue;
    if (second === SLASH) Object.assign(open.pop() ?? {}, { tailStart: lastTagEnd, contentEnd: start, end });
    else {
      const span = { leadStart: lastTagEnd, start, contentStart: end, tailStart: end, contentEnd: end, end };
      spans.push(span);
      if (text.charCodeAt(end - 2) !== SLASH) open.push(span);
    }
    lastTagEnd = end;
  }
  return spans;
}

/** The line and column of each span's start, in turn, given those of the text's start. */
export function findPositions(text: string, spans: readonly Span[], origin: Position): Uint32Array {
  const positions = new Uint32Array(spans.length * 2);
  let { line, column } = origin;
  let at = 0;
  spans.forEach(({ start }, ordinal) => {
    for (; at < start; at++) {
      const code = text.charCodeAt(at);
      if (code === LF || code === CR) {
        if (code === CR || text.charCodeAt(at - 1) !== CR) line++;
        column = 1;
      } else if ((code & 0xfc00) !== 0xdc00) column++;
    }
    positions[ordinal * 2] = line;
    positions[ordinal * 2 + 1] = column;
  });
  return positions;
}
