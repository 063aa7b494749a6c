import { AerogmlError, quote } from "../diagnostics/index.js";
import { codePointName } from "./characters.js";
import type { XmlAttribute, XmlName } from "./names.js";
import type { XmlMisc } from "./tape.js";
import type { Prolog } from "./tokenizer.js";

// XML allows the controls from U+007F to U+009F, but a terminal may obey them.
const IN_TEXT = /[&<>\x7f-\x9f]|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const IN_ATTRIBUTE = /[&<>"\x7f-\x9f]|[^ -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const REFERENCES: Record<string, string | undefined> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

/** The name, as in `U+001B`, of the first character of `text` that XML cannot hold in any form. */
function forbiddenCharacter(text: string): string | undefined {
  const match = FORBIDDEN.exec(text);
  return match ? codePointName(match[0].charCodeAt(0)) : undefined;
}

function unwritable(text: string, what = forbiddenCharacter(text)): AerogmlError {
  return new AerogmlError("text-unwritable", `XML cannot hold ${what} in ${quote(text)}`);
}

function escape(text: string, pattern: RegExp): string {
  if (text.search(pattern) < 0) return text;
  if (FORBIDDEN.test(text)) throw unwritable(text);
  // In slices, for `replace` first lists all of its matches.
  return text.replace(/.{1,8192}/gsu, (slice) =>
    slice.replace(pattern, (character) => REFERENCES[character] ?? `&#${character.charCodeAt(0)};`),
  );
}

/** Text that reads back unchanged. Throws for a character that XML forbids. */
export function escapeText(text: string): string {
  return escape(text, IN_TEXT);
}

/** A value that reads back unchanged between double quotes. Throws for a character that XML forbids. */
export function escapeAttribute(text: string): string {
  return escape(text, IN_ATTRIBUTE);
}

export function qualifiedName({ prefix, local }: XmlName): string {
  return prefix === "" ? local : `${prefix}:${local}`;
}

export function startTag(name: XmlName, attributes: readonly XmlAttribute[], selfClosing: boolean): string {
  let tag = `<${qualifiedName(name)}`;
  for (const attribute of attributes) tag += ` ${qualifiedName(attribute.name)}="${escapeAttribute(attribute.value)}"`;
  return tag + (selfClosing ? "/>" : ">");
}

export function endTag(name: XmlName): string {
  return `</${qualifiedName(name)}>`;
}

/** Throws for text that would end the comment or instruction early, since neither has escapes. */
export function writeMisc(misc: XmlMisc): string {
  const { text } = misc;
  if (forbiddenCharacter(text)) throw unwritable(text);
  if (misc.kind === "comment") {
    if (`${text}-`.includes("--")) throw unwritable(text, 'a comment with "--" or a last "-"');
    return `<!--${text}-->`;
  }
  if (text.includes("?>")) throw unwritable(text, 'an instruction with "?>"');
  return `<?${misc.target}${text && ` ${text}`}?>`;
}

/** Empty if there is no declaration. */
export function writeDeclaration(declaration: Prolog["declaration"]): string {
  if (!declaration) return "";
  const fields = (["version", "encoding", "standalone"] as const).map((key) => {
    const value = declaration[key];
    return value === undefined ? "" : ` ${key}="${escapeAttribute(value)}"`;
  });
  return `<?xml${fields.join("")}?>`;
}
