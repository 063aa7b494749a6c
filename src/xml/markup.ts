import { APOSTROPHE, BANG, GREATER, HYPHEN, QUESTION, QUOTE } from "./characters.js";

/** The index after the tag, comment, instruction or CDATA section that starts at `start` in well-formed text. */
export function markupEnd(text: string, start: number): number {
  const second = text.charCodeAt(start + 1);
  if (second === QUESTION) return text.indexOf("?>", start) + 2;
  if (second === BANG) return text.indexOf(text.charCodeAt(start + 2) === HYPHEN ? "-->" : "]]>", start + 4) + 3;
  for (let at = start + 2; ; at++) {
    const code = text.charCodeAt(at);
    if (code === GREATER) return at + 1;
    if (code === QUOTE || code === APOSTROPHE) at = text.indexOf(text[at], at + 1);
  }
}
