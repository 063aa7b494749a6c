import { quote } from "../diagnostics/index.js";
import { AMPERSAND, BANG, decodeUtf8, encodeUtf8, EQUALS, GREATER, QUESTION, SLASH } from "./characters.js";
import type { DocumentContext } from "./context.js";
import { BARE_AMPERSAND, builtInCharacter } from "./entities.js";
import { Fault, malformed, pastLimit, Starved, type Warn } from "./fault.js";
import { Lexer } from "./lexer.js";
import { checkDeclarations, checkDistinct, checkName } from "./namespace-rules.js";
import { Scope, type RawName } from "./names.js";
import type { Sighting } from "./search.js";
import { readStartTag } from "./start-tag.js";

const NO_SIGHTINGS: readonly Sighting[] = [];

/** Checks that content is well formed, one token at a time. A token that is cut off leaves the state as it was. */
export class Scanner extends Lexer {
  /** The index of the next token. */
  at = 0;
  depth = 0;
  /** The index where the current frame starts. */
  frameStart = 0;
  private sightings: Sighting[] | undefined;
  /** By depth: the open elements, and their places among their siblings of the same name. */
  readonly open: RawName[] = [];
  private readonly places: number[] = [];
  /** By depth: the scope, and the number of the start tag, of the parent. */
  readonly scopes: Scope[];
  private readonly parents: number[];
  private readonly attributes: RawName[] = [];
  private readonly attributeStarts: number[] = [];
  private deepest = 0;
  /** The name in the last tag, and whether that was an end tag. */
  private previous: RawName | undefined;
  private ended = false;
  /** What each entity that has been checked makes: how much text, and how deep. */
  private checked = new Map<string, { length: number; depth: number }>();

  constructor(
    context: DocumentContext,
    private readonly warn: Warn,
    scope = new Scope(),
    /** False for a scanner that looks ahead, and must leave no marks on the names. */
    private readonly leads = true,
  ) {
    super(context);
    this.scopes = [scope];
    this.parents = [context.tags++];
  }

  /** The open elements, as diagnostics give them. */
  path(): string {
    const steps = this.open.slice(0, this.depth);
    return steps.map(({ local }, i) => `/${local}${this.places[i] > 1 ? `[${this.places[i]}]` : ""}`).join("");
  }

  beginFrame(): void {
    this.frameStart = this.at;
    this.sightings = undefined;
  }

  /** The watched names since the frame began. */
  sighted(): readonly Sighting[] {
    return this.sightings ?? NO_SIGHTINGS;
  }

  /** Passes all that is no element, and says whether the tag that follows is an end tag. */
  toTag(): boolean {
    for (;;) {
      const at = (this.at = this.text(this.at));
      if (at === this.end) throw new Starved("");
      if (this.bytes[at] === AMPERSAND) {
        const end = this.reference(at);
        this.checkReference(decodeUtf8(this.bytes, at + 1, end - 1), false);
        this.at = end;
        continue;
      }
      const second = this.byte(at + 1, "a tag");
      if (second === QUESTION) this.at = this.instruction(at);
      else if (second !== BANG) return second === SLASH;
      else if (this.has("<!--", at)) this.at = this.comment(at);
      else if (this.has("<![CDATA[", at)) this.at = this.cdata(at);
      else throw malformed('"<!" must start a comment or a CDATA section here', at);
    }
  }

  /** Reads on until only `depth` elements are open. */
  closeTo(depth: number): void {
    while (this.depth > depth) {
      if (this.toTag()) this.endTag();
      else if (this.startTag()) this.depth--;
    }
  }

  /** Opens an element. If it returns true, that was an empty-element tag, and the caller must lower `depth`. */
  startTag(): boolean {
    const { context, depth, attributes } = this;
    const start = this.at;
    const tag = context.tags++;
    if ((tag & 0xfff) === 0) context.names.trim();
    const name = this.elementName(start + 1);
    let at = this.nameEnd;
    let count = 0;
    let scopes = false;
    this.sawReference = false;
    while (this.bytes[at] !== GREATER) {
      const next = this.spaces(at);
      const byte = this.byte(next, "a tag");
      if (byte === GREATER || byte === SLASH) {
        at = byte === SLASH ? next + 1 : next;
        if (this.byte(at, "a tag") !== GREATER) throw this.unexpected(at, '">"');
        break;
      }
      if (next === at) throw this.unexpected(at, `a space or ">" in the tag <${name.text}>`);
      const attribute = this.name(next, 'an attribute or ">"');
      if (attribute.tag === tag) throw malformed(`the attribute ${quote(attribute.text)} is repeated`, next);
      if (count >= context.limits.maxAttributes) throw pastLimit("maxAttributes", "the number of attributes", next);
      attribute.tag = tag;
      scopes ||= attribute.scopes;
      this.attributeStarts[count] = next;
      attributes[count++] = attribute;
      at = this.spaces(this.nameEnd);
      if (this.byte(at, "a tag") !== EQUALS) throw this.unexpected(at, `"=" after ${quote(attribute.text)}`);
      at = this.value(this.spaces(at + 1));
      this.byte(at, "a tag");
    }
    this.push(name, tag);
    if (this.sawReference) this.checkValue(decodeUtf8(this.bytes, start, at));
    const ruled = context.entities.attributeRules.size > 0 && this.chargeDefaults(name);
    const scope = (this.scopes[depth + 1] = scopes || ruled ? this.enterScope(at + 1) : this.scopes[depth]);
    if (name.checkedIn !== scope && this.leads) checkName(name, scope, this.warn, start + 1);
    if (count > 0 && this.leads) this.checkAttributeNames(count, scope);
    if (name.watched) this.sight(name, at + 1, false);
    this.at = at + 1;
    return this.bytes[at - 1] === SLASH;
  }

  endTag(): void {
    const start = this.at + 2;
    const open = this.open[this.depth - 1];
    let at = start + open.bytes.length;
    if (at >= this.end || this.bytes[at] !== GREATER || !open.standsAt(this.words, start)) {
      const { text } = this.name(start, 'a name after "</"');
      if (text !== open.text) throw malformed(`expected </${open.text}>, but found </${text}>`, this.at);
      at = this.spaces(at);
      if (this.byte(at, "a tag") !== GREATER) throw this.unexpected(at, '">"');
    }
    this.previous = open;
    this.ended = true;
    this.depth--;
    this.at = at + 1;
  }

  /** Checks the references in the text of attributes. */
  checkValue(text: string): void {
    for (let at = text.indexOf("&"); at >= 0; at = text.indexOf("&", at + 1)) {
      const end = text.indexOf(";", at);
      if (end < 0) throw malformed(BARE_AMPERSAND);
      this.checkReference(text.slice(at + 1, end), true);
    }
  }

  /** Most elements follow the same tag as they did the last time. */
  private elementName(start: number): RawName {
    const { previous, ended } = this;
    let name = this.expectedName(start, ended ? previous?.afterEnd : previous?.afterStart);
    if (!name) {
      name = this.name(start, 'a name after "<" (write "&lt;" for the character itself)');
      if (previous && ended) previous.afterEnd = name;
      else if (previous) previous.afterStart = name;
    }
    this.ended = false;
    return (this.previous = name);
  }

  private push(name: RawName, tag: number): void {
    const { depth } = this;
    if (depth >= this.deepest) this.reach(depth + 1);
    if (this.leads) {
      const place = name.parents[depth] === this.parents[depth] ? name.counts[depth] + 1 : 1;
      name.parents[depth] = this.parents[depth];
      this.places[depth] = name.counts[depth] = place;
    }
    this.open[depth] = name;
    this.parents[++this.depth] = tag;
  }

  private sight(name: RawName, at: number, isAttribute: boolean): void {
    (this.sightings ??= []).push({ name, at: at - this.frameStart, isAttribute });
  }

  private reach(depth: number): void {
    if (depth > this.context.limits.maxDepth) throw pastLimit("maxDepth", "the nesting of elements");
    this.deepest = Math.max(this.deepest, depth);
  }

  private chargeDefaults(name: RawName): boolean {
    const rules = this.context.entities.attributeRules.get(name.text);
    rules?.forEach(({ fallback = "" }, attribute) => this.context.entities.charge(attribute.length + fallback.length));
    return rules !== undefined;
  }

  private enterScope(end: number): Scope {
    const tag = readStartTag(decodeUtf8(this.bytes, this.at, end), 0, this.scopes[this.depth - 1], this.context);
    checkDeclarations(tag.attributes, this.warn);
    return tag.scope;
  }

  private checkAttributeNames(count: number, scope: Scope): void {
    let prefixed = 0;
    for (let i = 0; i < count; i++) {
      const attribute = this.attributes[i];
      if (attribute.checkedIn !== scope) checkName(attribute, scope, this.warn, this.attributeStarts[i]);
      if (attribute.watched) this.sight(attribute, this.attributeStarts[i], true);
      if (attribute.prefix !== "" && !attribute.scopes) prefixed++;
    }
    if (prefixed > 1) checkDistinct(this.attributes, count, scope, this.warn);
  }

  private checkReference(name: string, inAttribute: boolean): void {
    if (builtInCharacter(name) !== undefined) return;
    const { entities } = this.context;
    const text = entities.textOf(name, inAttribute);
    if (text === undefined) {
      return this.warn("entity-unread", `the entity ${quote(name)} lies outside the document, and is read as empty`);
    }
    const key = inAttribute ? `@${name}` : name;
    let made = this.checked.get(key);
    if (made) entities.charge(made.length);
    else {
      let depth = 0;
      const length = entities.within(name, () => {
        // At least 1, so that references to nothing cannot be multiplied for free.
        entities.charge(Math.max(1, text.length));
        if (inAttribute) this.checkValue(text);
        else depth = this.checkEntityContent(name, text);
      });
      this.checked.set(key, (made = { length, depth }));
    }
    this.reach(this.depth + made.depth);
  }

  /** Returns how deep its elements nest. */
  private checkEntityContent(name: string, text: string): number {
    const inner = new Scanner(this.context, (code, message) => this.warn(code, message), this.scopes[this.depth]);
    inner.checked = this.checked;
    inner.load(encodeUtf8(`<entity>${text}</entity>`));
    try {
      inner.startTag();
      inner.closeTo(0);
    } catch (error) {
      if (error instanceof Fault) throw new Fault(error.code, error.message, undefined, error.limit);
      if (!(error instanceof Starved)) throw error;
    }
    if (inner.depth > 0 || inner.at < inner.end) throw malformed(`the entity ${quote(name)} has unfinished markup`);
    return inner.deepest - 1;
  }
}
