import { BANG, isBlank, QUESTION, SLASH, SPACE } from "./characters.js";
import type { DocumentContext } from "./context.js";
import { markupEnd } from "./markup.js";
import type { Scope } from "./names.js";
import { parseElement } from "./parser.js";
import { readStartTag } from "./start-tag.js";

/** Calls `visit` with the index of each start tag of well-formed text that has `word` in it. */
function eachTagWith(text: string, word: string, visit: (start: number) => void): void {
  // Within comments and the like, "<" starts no tag.
  const opaque = /<[!?]/g;
  let opaqueStart = opaque.exec(text)?.index ?? Infinity;
  let from = 0;
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, from)) {
    if (at > opaqueStart) {
      while (at > opaqueStart) {
        opaque.lastIndex = from = markupEnd(text, opaqueStart);
        opaqueStart = opaque.exec(text)?.index ?? Infinity;
      }
      if (at < from) continue;
    }
    const start = text.lastIndexOf("<", at);
    if (start >= from && text.charCodeAt(start + 1) !== SLASH) visit(start);
    from = text.indexOf("<", at);
    if (from < 0) return;
  }
}

export function findAttributeValues(source: string, local: string, scope: Scope, context: DocumentContext): string[] {
  const text = context.entities.inline(source);
  const values: string[] = [];
  eachTagWith(text, local, (start) => {
    for (const { name, value } of readStartTag(text, start, scope, context).attributes) {
      if (name.local === local && name.prefix !== "xmlns") values.push(value);
    }
  });
  return values;
}

export function findElementTexts(source: string, local: string, scope: Scope, context: DocumentContext): string[] {
  const text = context.entities.inline(source);
  const texts: string[] = [];
  eachTagWith(text, local, (start) => {
    const { name, end } = readStartTag(text, start, scope, context);
    if (name.local !== local) return;
    if (text.charCodeAt(end - 2) === SLASH) return void texts.push("");
    let next = text.indexOf("<", end);
    const plain = text.slice(end, next);
    while ([BANG, QUESTION].includes(text.charCodeAt(next + 1))) next = text.indexOf("<", markupEnd(text, next));
    if (text.charCodeAt(next + 1) !== SLASH) return;
    if (next === end + plain.length && !/[&\r]/.test(plain)) return void texts.push(trim(plain));
    const { content } = parseElement(text.slice(start, markupEnd(text, next)), scope, context);
    texts.push(trim(content.filter((item) => typeof item === "string").join("")));
  });
  return texts;
}

/** Unlike `String.trim`, it takes only XML's white space. */
function trim(text: string): string {
  if (isBlank(text)) return "";
  let start = 0;
  let end = text.length;
  while (text.charCodeAt(start) <= SPACE) start++;
  while (text.charCodeAt(end - 1) <= SPACE) end--;
  return text.slice(start, end);
}
