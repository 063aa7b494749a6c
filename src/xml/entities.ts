import { quote } from "../diagnostics/index.js";
import { isCharacter, isName } from "./characters.js";
import { malformed, pastLimit } from "./fault.js";

const MOST_NESTED = 40;

/** The character of `&#65;`, `&#x41;` or a predefined entity, given what is between `&` and `;`; else undefined. */
export function builtInCharacter(name: string): string | undefined {
  if (name === "amp") return "&";
  if (name === "lt") return "<";
  if (name === "gt") return ">";
  if (name === "quot") return '"';
  if (name === "apos") return "'";
  if (!name.startsWith("#")) return undefined;
  const code = /^#(?:\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : NaN;
  if (!isCharacter(code)) throw malformed(`${quote(`&${name};`)} does not refer to a character that XML allows`);
  return String.fromCodePoint(code);
}

export const BARE_AMPERSAND = '"&" starts no reference here; write "&amp;" for the character itself';

/** A general entity. Only an internal one has text. */
export interface Entity {
  readonly text?: string;
  readonly unparsed?: boolean;
}

/** An attribute as the DTD declares it. */
export interface AttributeRule {
  /** Whether its type is other than CDATA, so that its spaces collapse. */
  readonly tokenized: boolean;
  readonly fallback?: string;
}

/** What a document's internal DTD declares, and the expansion of references by it. */
export class Entities {
  readonly general = new Map<string, Entity>();
  /** By element name, then attribute name, as written. */
  readonly attributeRules = new Map<string, Map<string, AttributeRule>>();
  /** Whether declarations may lie where we do not read, so that an undeclared entity is no fault. */
  incomplete = false;
  /** Whether any entity's text has markup, and whether any has elements. */
  hasMarkup = false;
  hasElements = false;
  private made = 0;
  private readonly open: string[] = [];

  constructor(private readonly maxText: number) {}

  declare(name: string, entity: Entity): void {
    if (this.general.has(name) || builtInCharacter(name)) return;
    this.general.set(name, entity);
    this.hasMarkup ||= entity.text?.includes("<") ?? false;
    this.hasElements ||= /<[^!?]/.test(entity.text ?? "");
  }

  /** Counts text that the DTD makes towards the limit. */
  charge(length: number): void {
    if ((this.made += length) > this.maxText) throw pastLimit("maxEntityText", "the text made by entities");
  }

  /** Runs `read` on text that will be read again, and leaves no trace of it. */
  uncounted(read: () => void): void {
    const { made } = this;
    try {
      read();
    } finally {
      this.made = made;
      this.open.length = 0;
    }
  }

  /** Runs `read` as the expansion of an entity, and returns how much text that made. */
  within(name: string, read: () => void): number {
    if (this.open.includes(name)) throw malformed(`the entity ${quote(name)} refers to itself`);
    if (this.open.length >= MOST_NESTED) throw malformed(`entities are nested more than ${MOST_NESTED} deep`);
    const before = this.made;
    this.open.push(name);
    read();
    this.open.pop();
    return this.made - before;
  }

  /** The text of an entity that is referred to; undefined if it is not to be had. Throws if the reference is a fault. */
  textOf(name: string, inAttribute: boolean): string | undefined {
    if (!isName(name)) throw malformed(BARE_AMPERSAND);
    const entity = this.general.get(name);
    const fault = (what: string): unknown => malformed(`the entity ${quote(name)} ${what}`);
    if (!entity && !this.incomplete) throw fault("is not declared");
    if (entity?.unparsed) throw fault("is not text");
    if (entity && inAttribute && (entity.text?.includes("<") ?? true)) throw fault("cannot be used in an attribute");
    return entity?.text;
  }

  /** Expands the references of checked text that has no markup. */
  expand(text: string, inAttribute: boolean): string {
    if (inAttribute) text = text.replace(/[\t\n\r]/g, " ");
    let expanded = "";
    let from = 0;
    for (let at = text.indexOf("&"); at >= 0; at = text.indexOf("&", from)) {
      const end = text.indexOf(";", at);
      const name = text.slice(at + 1, end);
      expanded += text.slice(from, at);
      expanded += builtInCharacter(name) ?? this.expand(this.general.get(name)?.text ?? "", inAttribute);
      from = end + 1;
    }
    return expanded + text.slice(from);
  }

  /** Checked content, with the text of each entity in the place of its reference. The same string if it has no markup. */
  inline(content: string): string {
    if (!this.hasMarkup) return content;
    let madeMarkup = false;
    const inlined = content.replace(
      /<!--.*?-->|<!\[CDATA\[.*?]]>|<\?.*?\?>|<(?:[^"'>]+|"[^"]*"|'[^']*')*>|&([^;]+);/gs,
      (whole, name?: string) => {
        const text = name === undefined ? "" : this.inline(this.general.get(name)?.text ?? "");
        if (!text.includes("<")) return whole;
        madeMarkup = true;
        return text;
      },
    );
    return madeMarkup ? inlined : content;
  }
}
