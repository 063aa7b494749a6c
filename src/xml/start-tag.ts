import { EQUALS, foldLineEnds, GREATER, SLASH, SPACE } from "./characters.js";
import type { DocumentContext } from "./context.js";
import type { AttributeRule } from "./entities.js";
import { resolveAttributes, type RawName, type Scope } from "./names.js";
import type { XmlAttribute, XmlName } from "./tree.js";

export const NO_ATTRIBUTES: readonly XmlAttribute[] = [];

/** A start tag, with its namespaces resolved. */
export interface StartTag {
  readonly name: XmlName;
  readonly attributes: readonly XmlAttribute[];
  /** What its element passes on to its children. */
  readonly scope: Scope;
  /** The index after its `>`. */
  readonly end: number;
}

/** Reads the well-formed start tag at `start`, whose parent has the scope `outer`. */
export function readStartTag(text: string, start: number, outer: Scope, context: DocumentContext): StartTag {
  let at = start + 1;
  let code = text.charCodeAt(at);
  while (code > SPACE && code !== GREATER && code !== SLASH) code = text.charCodeAt(++at);
  const element = context.names.get(text.slice(start + 1, at));
  const { attributeRules } = context.entities;
  const rules = attributeRules.size > 0 ? attributeRules.get(element.text) : undefined;
  if (code === GREATER && !rules) {
    return { name: element.resolve(outer), attributes: NO_ATTRIBUTES, scope: outer, end: at + 1 };
  }

  const names: RawName[] = [];
  const values: string[] = [];
  let scopes = rules !== undefined;
  for (;;) {
    while (code <= SPACE || code === SLASH) code = text.charCodeAt(++at);
    if (code === GREATER) break;
    const nameStart = at;
    while (code > SPACE && code !== EQUALS) code = text.charCodeAt(++at);
    const name = context.names.get(text.slice(nameStart, at));
    while (code <= SPACE || code === EQUALS) code = text.charCodeAt(++at);
    const valueStart = at + 1;
    let plain = true;
    for (let inner = text.charCodeAt(++at); inner !== code; inner = text.charCodeAt(++at)) {
      if (inner < SPACE || inner === 38) plain = false;
    }
    const value = text.slice(valueStart, at);
    names.push(name);
    values.push(plain ? value : context.entities.expand(foldLineEnds(value), true));
    scopes ||= name.scopes;
    code = text.charCodeAt(++at);
  }
  if (rules) applyRules(rules, names, values, context);
  const scope = scopes ? outer.enter(names, values) : outer;
  return { name: element.resolve(scope), attributes: resolveAttributes(names, values, scope), scope, end: at + 1 };
}

function applyRules(
  rules: Map<string, AttributeRule>,
  names: RawName[],
  values: string[],
  context: DocumentContext,
): void {
  const places = new Map(names.map(({ text }, i) => [text, i]));
  for (const [name, { tokenized, fallback }] of rules) {
    const place = places.get(name) ?? names.length;
    const value = values[place] ?? fallback;
    if (value === undefined) continue;
    names[place] = context.names.get(name);
    values[place] = tokenized ? value.split(" ").filter(Boolean).join(" ") : value;
  }
}
