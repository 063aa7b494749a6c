import { quote } from "../diagnostics/index.js";
import { foldLineEnds, isCharacter, isName, NAME, NAME_CHARACTER } from "./characters.js";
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
  /** The place of its default in `defaults`. */
  readonly fallback?: number;
}

/** What a document's internal DTD declares, and the expansion of references by it. */
export class Entities {
  readonly general = new Map<string, Entity>();
  /** By element name, then attribute name, as written. */
  readonly attributeRules = new Map<string, Map<string, AttributeRule>>();
  readonly defaults: string[] = [];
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
    let [expanded, from] = ["", 0];
    const parts: string[] = [];
    for (let at = text.indexOf("&"); at >= 0; at = text.indexOf("&", from)) {
      const end = text.indexOf(";", at);
      const name = text.slice(at + 1, end);
      if (at > from) parts.push(text.slice(from, at));
      parts.push(builtInCharacter(name) ?? this.expand(this.general.get(name)?.text ?? "", inAttribute));
      from = end + 1;
      // Joined in batches: a string that is added to piece by piece keeps a node for each piece.
      if (parts.length > 4096) expanded += parts.splice(0).join("");
    }
    return from === 0 ? text : expanded + parts.join("") + text.slice(from);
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
        // Its ends must not make "]]>" with their neighbours.
        return text.replace(/^[\]>]|]$/g, (character) => `&#${character.charCodeAt(0)};`);
      },
    );
    return madeMarkup ? inlined : content;
  }
}

const S = "[ \\t\\n\\r]";
const LITERAL = `(?:"[^"]*"|'[^']*')`;
const PUBLIC_CHARACTERS = "-()+,./:=?;!*#@$_%a-zA-Z0-9 \\n\\r";
const PUBLIC_ID = `PUBLIC${S}+(?:"[${PUBLIC_CHARACTERS}']*"|'[${PUBLIC_CHARACTERS}]*')`;
const EXTERNAL_ID = `(?:SYSTEM|${PUBLIC_ID})${S}+${LITERAL}`;
const choiceOf = (item: string): string => `\\(${S}*${item}(?:${S}*\\|${S}*${item})*${S}*\\)`;

/** Reads a `<!DOCTYPE ...>` into `entities`. Nothing outside the document is read. */
export class DoctypeReader {
  private text = "";
  private at = 0;
  private unread = false;
  private readonly parameters = new Map<string, string | undefined>();
  private readonly patterns = new Map<string, RegExp>();

  /** `checkValue` checks the references in the default of an attribute. */
  constructor(
    private readonly entities: Entities,
    private readonly standalone: boolean,
    private readonly checkValue: (value: string) => void,
  ) {}

  /** Gives whether declarations that matter lie outside the document. */
  read(doctype: string): boolean {
    this.text = foldLineEnds(doctype);
    const [, external] = this.expect(`<!DOCTYPE${S}*${NAME}(${S}+${EXTERNAL_ID})?${S}*`);
    this.unread = external !== undefined;
    this.entities.incomplete = this.unread && !this.standalone;
    if (this.take("\\[")) {
      this.declarations();
      this.expect(`\\]${S}*`);
    }
    this.expect(">$");
    return this.unread && !this.standalone;
  }

  private take(source: string): (string | undefined)[] | undefined {
    let pattern = this.patterns.get(source);
    if (!pattern) this.patterns.set(source, (pattern = new RegExp(source, "suy")));
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match ?? undefined;
  }

  private expect(source: string): (string | undefined)[] {
    const match = this.take(source);
    if (!match) throw malformed(`the DOCTYPE is not well formed at ${quote(this.text.slice(this.at, this.at + 40))}`);
    return match;
  }

  private declarations(): void {
    while (this.take(`${S}*`) && this.at < this.text.length && this.text[this.at] !== "]") {
      if (this.take(`<!ENTITY${S}+`)) this.entity();
      else if (this.take(`<!ATTLIST${S}+`)) this.attributeList();
      else if (this.take(`<!ELEMENT${S}+${NAME}${S}+`)) this.contentModel();
      else if (this.take(`<!NOTATION${S}+${NAME}${S}+`)) this.expect(`(?:${EXTERNAL_ID}|${PUBLIC_ID})${S}*>`);
      else if (this.take("<!--.*?--")) this.expect(">");
      else if (this.take("%")) this.parameterReference(this.expect(`(${NAME});`)[1] ?? "");
      else this.expect(`<\\?(?![xX][mM][lL](?:${S}|\\?))${NAME}(?:${S}.*?)??\\?>`);
    }
  }

  private entity(): void {
    const [, parameter, name = ""] = this.expect(`(%${S}+)?(${NAME})${S}+`);
    const literal = this.take(LITERAL)?.[0];
    if (literal === undefined) this.expect(EXTERNAL_ID);
    const unparsed = literal === undefined && !parameter && this.take(`${S}+NDATA${S}+${NAME}`) !== undefined;
    this.expect(`${S}*>`);
    const text = literal
      ?.slice(1, -1)
      .replace(new RegExp(`%|&(?:(#\\w*);|${NAME};)?`, "gu"), (whole, number?: string) => {
        if (whole === "%") throw malformed(`"%" is not allowed in the text of the entity ${quote(name)}`);
        if (whole === "&") throw malformed(BARE_AMPERSAND);
        return builtInCharacter(number ?? "") ?? whole;
      });
    if (!parameter) this.entities.declare(name, { text, unparsed });
    else if (!this.parameters.has(name)) this.parameters.set(name, text);
  }

  private parameterReference(name: string): void {
    if (!this.parameters.has(name) && !this.entities.incomplete) {
      throw malformed(`the parameter entity ${quote(name)} is not declared`);
    }
    this.entities.incomplete = !this.standalone;
    this.unread ||= this.parameters.get(name) === undefined;
    const { text, at } = this;
    this.entities.within(`%${name}`, () => {
      this.text = this.parameters.get(name) ?? "";
      this.at = 0;
      this.entities.charge(this.text.length);
      this.declarations();
      this.expect("$");
    });
    this.text = text;
    this.at = at;
  }

  private attributeList(): void {
    const [element = ""] = this.expect(NAME);
    const types = `CDATA|ID(?:REFS?)?|ENTIT(?:Y|IES)|NMTOKENS?|NOTATION${S}+${choiceOf(NAME)}|${choiceOf(`${NAME_CHARACTER}+`)}`;
    const definition = `${S}+(${NAME})${S}+(${types})${S}+(?:#REQUIRED|#IMPLIED|(?:#FIXED${S}+)?("[^<"]*"|'[^<']*'))`;
    while (!this.take(`${S}*>`)) {
      const [, name = "", type, literal] = this.expect(definition);
      const value = literal?.slice(1, -1);
      if (value !== undefined) this.checkValue(value);
      const rules = this.entities.attributeRules.get(element) ?? new Map<string, AttributeRule>();
      if (rules.has(name)) continue;
      const fallback = value === undefined ? value : this.entities.defaults.push(this.entities.expand(value, true)) - 1;
      rules.set(name, { tokenized: type !== "CDATA", fallback });
      this.entities.attributeRules.set(element, rules);
    }
  }

  private contentModel(): void {
    if (!this.take(`EMPTY|ANY|\\(${S}*#PCDATA(?:(?:${S}*\\|${S}*${NAME})*${S}*\\)\\*|${S}*\\))`)) {
      // The separator of each open group, once it is known.
      const groups: (string | undefined)[] = [];
      this.expect("(?=\\()");
      do {
        while (this.take(`\\(${S}*`)) groups.push(undefined);
        this.expect(`${NAME}[?*+]?`);
        while (groups.length > 0 && this.take(`${S}*\\)[?*+]?`)) groups.pop();
        if (groups.length > 0) groups.push(this.expect(`${S}*([${groups.pop() ?? ",|"}])${S}*`)[1]);
      } while (groups.length > 0);
    }
    this.expect(`${S}*>`);
  }
}
