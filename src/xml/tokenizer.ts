import { DEFAULT_LIMITS, quote, type Limits } from "../diagnostics/index.js";
import { Byte, codePointName, decodeUtf8, encodeUtf8, isCharacter, isSpace, joinBytes } from "./characters.js";
import { BARE_AMPERSAND, builtInCharacter, DoctypeReader, Entities } from "./dtd.js";
import { describeText, notXml } from "./encodings.js";
import { Fault, malformed, pastLimit, type Warn } from "./fault.js";
import { NameTable, Scope, usualNamespace, XML_NAMESPACE, XMLNS_NAMESPACE } from "./names.js";
import type { RawName, XmlAttribute } from "./names.js";
import { ATTRIBUTE_SIZE, Cell, Flag, Tape, Value, type Origin, type XmlMisc } from "./tape.js";

/** What precedes the root. */
export interface Prolog {
  readonly declaration?: { readonly version: string; readonly encoding?: string; readonly standalone?: string };
  /** The whole `<!DOCTYPE ...>`, as written. */
  readonly doctype?: string;
  readonly before: readonly XmlMisc[];
}

/** The zeros that must follow the input. XML allows none, so each loop stops there with no test of its own. */
export const PADDING = 8;

export const DOCUMENT_START: Origin = { index: 0, offset: 0, line: 1, column: 1 };

/** Returned in the place of an index where the bytes at hand run out. The token is read again when there are more. */
const STARVED = -1;

const DECLARATION =
  /^<\?xml\s+version\s*=\s*(["'])(1\.\d*)\1(?:\s+encoding\s*=\s*(["'])([A-Za-z][\w.-]*)\3)?(?:\s+standalone\s*=\s*(["'])(yes|no)\5)?\s*\?>$/;

/** The first byte of U+FFFE and U+FFFF, which XML forbids. */
const SUSPECT = 0xef;

/** 1 for each byte that may be part of a name. */
const IN_NAME = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte >= 0x80 || /[\w:.-]/.test(String.fromCharCode(byte))),
);

/** Of four bytes, marks at least the first that is not ASCII, or is a control, `&`, `<` or `>`. */
function oddInText(word: number): number {
  const ampersands = ((word ^ 0x26262626) - 0x01010101) | 0;
  const brackets = (((word | 0x02020202) ^ 0x3e3e3e3e) - 0x01010101) | 0;
  return (word | (word - 0x20202020) | ampersands | brackets) & 0x80808080;
}

/** The same for one that is not ASCII, or is `<`, or comes before `(`, as the controls, the quotes and `&` do. */
function oddInValue(word: number): number {
  return (word | (word - 0x28282828) | ((word ^ 0x3c3c3c3c) - 0x01010101)) & 0x80808080;
}

/** Which of four bytes is the first with a bit set. */
function firstMarked(marks: number): number {
  return (31 - Math.clz32(marks & (-marks | 0))) >> 3;
}

/**
 * Passes once over valid UTF-8, checks that it is well formed, resolves its namespaces and writes its tape. Each private
 * method takes the index where its piece starts and returns the one after it, or `STARVED`; it throws a `Fault` if the
 * piece is wrong. As in libxml2, what breaks only the rules of namespaces is read, with a warning.
 */
export class Tokenizer {
  tape: Tape;
  /** The index of the next token, and the length of the input so far. */
  at = 0;
  end = 0;
  /** The cells that are filled. */
  count = 0;
  depth = 0;
  state: "prolog" | "content" | "epilog" = "prolog";
  prolog: Prolog = { before: [] };
  /** What the input ran out in; empty between tokens. */
  private inside = "";
  private bytes: Uint8Array = new Uint8Array(PADDING);
  private words: DataView = new DataView(this.bytes.buffer);
  /** By depth: the open elements and their names, and the scope round each. */
  private readonly open: number[] = [];
  private readonly openNames: RawName[] = [];
  private readonly scopes: Scope[] = [new Scope()];
  private deepest = 0;
  /** The attributes of the tag being read. */
  private readonly attributes: RawName[] = [];
  private readonly attributeStarts: number[] = [];
  /** The name that `name` last read. */
  private found: RawName;
  /** The name in the last tag, whether that closed an element, and where it ended. */
  private previous: RawName;
  private closed = false;
  private tagEnd = 0;
  /** The `Value` flags of the value that `value` last read. */
  private valueFlags = 0;
  /** Whether the prolog has had anything but white space. */
  private begun = false;
  /** What each entity that has been checked makes: how much text, and how deep. */
  private checked = new Map<string, { length: number; depth: number }>();

  /** With no `warn`, the input has been read before, and its entities are not counted again. */
  constructor(
    private readonly limits: Limits,
    private readonly warn: Warn | undefined,
    private names = new NameTable(),
    private readonly entities = new Entities(limits.maxEntityText),
  ) {
    this.tape = new Tape(this.bytes, new Int32Array(0), names.list, entities, DOCUMENT_START);
    this.found = this.previous = names.raw("xml");
  }

  /** Starts a tape of `bytes`, from `origin` to `end`. It goes on in `cells`, if they are given. */
  load(bytes: Uint8Array, end: number, origin: Origin, cells?: Int32Array): void {
    if (bytes !== this.bytes) this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    // A stream's next tape is as a rule about as dense as its last.
    const density = this.at > 1024 ? Math.min((1.2 * this.count) / this.at, 0.25) : 0.25;
    if (!cells) this.count = 0;
    if (this.names.isFull) this.renewNames();
    this.bytes = bytes;
    this.end = end;
    this.at = this.tagEnd = origin.index;
    const room = cells ?? new Int32Array(Math.min(64 + Math.ceil(bytes.length * density), 1 << 26));
    this.tape = new Tape(bytes, room, this.names.list, this.entities, origin);
  }

  /**
   * Goes on in a new tape, of `bytes`, which hold the old ones from `from` on. It has the outermost `depth` open elements,
   * one after the other and less their attributes, and all elements from `element` on. It writes over `spare`.
   */
  moveTo(bytes: Uint8Array, from: number, depth: number, element: number, spare?: Int32Array): void {
    const { tape: old, at, tagEnd, count, open } = this;
    const idOf = (id: number): number => {
      const { namespace, prefix, local } = old.names[id];
      return this.names.idOf(namespace, prefix, local);
    };
    const { line, column } = old.positionAt(from);
    this.load(bytes, this.end - from, { index: 0, offset: old.origin.offset + from, line, column }, spare);
    const renews = this.tape.names !== old.names;
    this.at = at - from;
    this.tagEnd = tagEnd - from;
    const first = depth * Cell.Count;
    const cells = this.reserve((this.count = first + count - element));
    old.copyCells(element, count, cells.subarray(first), from, renews ? idOf : undefined);
    for (let i = 0; i < this.depth; i++) open[i] = i < depth ? i * Cell.Count : open[i] - element + first;
  }

  /** Reads as far as the input goes. `last` says that no more will come. */
  read(last: boolean): void {
    this.inside = "";
    if (this.state === "prolog" && this.readProlog(last) && this.startTag(this.at) !== STARVED) this.state = "content";
    if (this.state === "content" && this.readContent()) this.state = "epilog";
    const ended = this.state === "epilog" && this.readEpilog();
    if (last && !ended) throw this.cutShort();
  }

  /** Reads the element that was loaded, or only its start tag, under `scope`. False if that is not all of the input. */
  readElement(scope: Scope, whole: boolean): boolean {
    this.depth = 0;
    this.scopes[0] = scope;
    const begins = this.bytes[this.at] === Byte.Less && this.startTag(this.at) !== STARVED;
    return begins && (!whole || this.readContent()) && this.at === this.end;
  }

  /** Reads up to the root's start tag, and says whether it got there. */
  readProlog(last: boolean): boolean {
    const { bytes, end } = this;
    for (;;) {
      const at = (this.at = this.spaces(this.at));
      if (at === end) return false;
      const head = decodeUtf8(bytes, at, Math.min(at + 100, end));
      // What it is may not show yet.
      if (!last && at + 100 > end && !(head[0] === "<" && head.includes(">"))) return false;
      if (head[0] !== "<") throw this.begun ? this.unexpected(at, "the root element") : notXml(describeText(head), at);
      if (/^<(?:!doctype\s+)?html[\s>]/i.test(head)) throw notXml("an HTML page", at);
      let next: number;
      if (!this.begun && /^<\?xml[ \t\r\n]/.test(head)) next = this.declaration(at);
      else if (this.prolog.doctype === undefined && head.startsWith("<!DOCTYPE")) next = this.doctype(at);
      else if (at + head.length === end && head.length < 9 && "<!DOCTYPE".startsWith(head))
        next = this.starve("markup");
      else if ((next = this.misc(at)) === at) return true;
      else if (next !== STARVED) (this.prolog.before as unknown[]).push(...this.tape.between(at, next));
      if (next === STARVED) return false;
      this.at = next;
      this.begun = true;
    }
  }

  /** For an element in which entities make elements: a tape of its expanded text. */
  expanded(element: number): Tape {
    const { tape } = this;
    const written = tape.source(tape.start(element), tape.end(element));
    const text = this.entities.inline(written);
    if (text === written) return tape;
    const inner = this.nested(text, undefined);
    inner.readElement(new Scope(), true);
    inner.tape.unexpanded = { tape, element };
    return inner.tape;
  }

  private renewNames(): void {
    this.names = new NameTable();
    for (let i = 0; i < this.depth; i++) this.openNames[i] = this.names.raw(this.openNames[i].text);
    this.previous = this.names.raw(this.previous.text);
  }

  /** Says whether the outermost element has ended. */
  private readContent(): boolean {
    const { bytes } = this;
    let at = this.at;
    while (this.depth > 0) {
      if (bytes[at] !== Byte.Less) {
        this.at = at = this.text(at);
        if (at === this.end) return false;
      }
      const second = bytes[at + 1];
      if (bytes[at] === Byte.Ampersand) at = this.reference(at);
      else if (second === Byte.Slash) at = this.endTag(at);
      else if (second !== Byte.Bang && second !== Byte.Question) at = this.startTag(at);
      else at = this.markup(at);
      if (at === STARVED) return false;
      this.at = at;
    }
    return true;
  }

  /** Says whether the input ends between tokens. */
  private readEpilog(): boolean {
    for (;;) {
      const at = (this.at = this.spaces(this.at));
      if (at === this.end) return true;
      const next = this.misc(at);
      if (next === STARVED) return false;
      if (next > at) this.at = next;
      else if (this.bytes[at] !== Byte.Less || this.bytes[at + 1] < 0x41) {
        throw this.unexpected(at, "nothing after the root element");
      } else throw malformed("a document has one root element, but here is another", at);
    }
  }

  /** Character data, up to `<`, `&` or the end. */
  private text(at: number): number {
    const { bytes, words } = this;
    let byte = bytes[at];
    while (byte === Byte.Lf || byte === Byte.Space || byte === Byte.Tab || byte === Byte.Cr) {
      let others = words.getInt32(++at, true) ^ 0x20202020;
      while (others === 0) others = words.getInt32((at += 4), true) ^ 0x20202020;
      byte = bytes[(at += firstMarked(others))];
    }
    if (byte === Byte.Less || byte === Byte.Ampersand || at === this.end) return at;
    this.tape.cells[this.open[this.depth - 1] + Cell.Flags] |= Flag.Text;
    for (; ; at++) {
      let odd = oddInText(words.getInt32(at, true));
      while (odd === 0) odd = oddInText(words.getInt32((at += 4), true));
      byte = bytes[(at += firstMarked(odd))];
      if (byte === Byte.Less || byte === Byte.Ampersand || at === this.end) return at;
      if (byte !== Byte.Greater) this.character(at);
      else if (bytes[at - 1] === Byte.CloseBracket && bytes[at - 2] === Byte.CloseBracket) {
        throw malformed('"]]>" is not allowed in text; write "]]&gt;"', at - 2);
      }
    }
  }

  private startTag(start: number): number {
    const { bytes, depth, previous, closed, count: element } = this;
    // Most elements follow the same tag as they did the last time.
    const expected = closed ? previous.afterEnd : previous.afterStart;
    let at = this.name(start + 1, expected, 'a name after "<" (write "&lt;" for the character itself)');
    if (at === STARVED) return at;
    const name = this.found;
    if (name !== expected) previous[closed ? "afterEnd" : "afterStart"] = name;
    const cells = this.reserve(element + Cell.Count);
    cells[element + Cell.Flags] = 0;
    cells[element + Cell.Size] = 0;
    cells[element + Cell.Lead] = this.tagEnd;
    cells[element + Cell.Start] = start;
    this.scopes[depth + 1] = this.scopes[depth];
    if (bytes[at] !== Byte.Greater || this.entities.attributeRules.size > 0) {
      at = this.attributeList(at, name);
      if (at === STARVED) return at;
    }
    return this.openElement(name, start, at + 1);
  }

  /** Finishes the cells of an element whose start tag is whole. */
  private openElement(name: RawName, start: number, end: number): number {
    const { depth, count: element, tape } = this;
    const { cells } = tape;
    const scope = this.scopes[depth + 1];
    if (name.scope !== scope) this.resolve(name, scope, start + 1);
    if (name.scopes && name.prefix === "xmlns") {
      this.warn?.("namespace-misused", `the element ${quote(name.text)} has a prefix that is only for declarations`);
    }
    cells[element + Cell.Name] = name.id;
    cells[element + Cell.Content] = cells[element + Cell.ContentEnd] = this.tagEnd = end;
    if (scope.preservesSpace) cells[element + Cell.Flags] |= Flag.PreservesSpace;
    if (depth >= this.deepest) this.reach(depth + 1);
    this.count = tape.firstChild(element);
    this.previous = name;
    this.closed = this.bytes[end - 2] === Byte.Slash;
    if (this.closed) {
      cells[element + Cell.Flags] |= Flag.EmptyTag;
      cells[element + Cell.Size] = this.count - element;
    } else {
      this.open[depth] = element;
      this.openNames[depth] = name;
      this.depth = depth + 1;
    }
    return (this.at = end);
  }

  /** Writes the attributes that follow an element's name, and returns the index of the tag's `>`. */
  private attributeList(at: number, element: RawName): number {
    const { bytes, attributes } = this;
    const outer = this.scopes[this.depth];
    const first = this.count + Cell.Count;
    const tag = this.names.tags++;
    let count = 0;
    let prefixed = 0;
    let flags = 0;
    let isUsual = this.entities.attributeRules.size === 0;
    for (let previous = element; bytes[at] !== Byte.Greater; count++) {
      const start = this.spaces(at);
      const byte = bytes[start];
      if (byte === Byte.Greater || byte === Byte.Slash) {
        at = byte === Byte.Slash ? start + 1 : start;
        if (bytes[at] !== Byte.Greater) return this.expected(at, '">"');
        break;
      }
      if (start === at) return this.expected(at, `a space or ">" in the tag <${element.text}>`);
      at = this.name(start, previous.nextAttribute, 'an attribute or ">"');
      if (at === STARVED) return at;
      const name = this.found;
      if (name.tag === tag) throw malformed(`the attribute ${quote(name.text)} is repeated`, start);
      if (count >= this.limits.maxAttributes) throw pastLimit("maxAttributes", "the number of attributes", start);
      name.tag = tag;
      previous = previous.nextAttribute = attributes[count] = name;
      this.attributeStarts[count] = start;
      if (name.scope !== outer || name.scopes) isUsual = false;
      if (name.attributeId === name.id) prefixed++;
      if (bytes[at] !== Byte.Equals && bytes[(at = this.spaces(at))] !== Byte.Equals) {
        return this.expected(at, `"=" after ${quote(name.text)}`);
      }
      const valueStart = this.spaces(at + 1);
      at = this.value(valueStart);
      if (at === STARVED) return at;
      const cell = first + count * ATTRIBUTE_SIZE;
      const cells = this.reserve(cell + ATTRIBUTE_SIZE);
      cells[cell] = (name.attributeId << Value.Bits) | this.valueFlags;
      cells[cell + 1] = valueStart + 1;
      cells[cell + 2] = at - 1;
      flags |= this.valueFlags;
    }
    this.tape.cells[this.count + Cell.Flags] = count << Flag.Bits;
    if (flags !== 0 && this.warn) this.checkValue(decodeUtf8(bytes, this.at, at));
    if (!isUsual) this.resolveAttributes(element, count);
    if (prefixed > 1 || !isUsual) this.checkDistinct(count);
    return at;
  }

  /** For a tag that declares namespaces, has a name that is new in its scope, or may have attributes from the DTD. */
  private resolveAttributes(element: RawName, written: number): void {
    const { tape, names, attributes } = this;
    const count = this.applyRules(element, written);
    const number = (i: number, id: number): void => {
      const cell = this.count + Cell.Count + i * ATTRIBUTE_SIZE;
      tape.cells[cell] = (id << Value.Bits) | (tape.cells[cell] & Value.Mask);
    };
    let scope = this.scopes[this.depth];
    const declared: XmlAttribute[] = [];
    for (let i = 0; i < count; i++) {
      const name = attributes[i];
      if (!name.scopes) continue;
      if (!name.scope) names.resolve(name, scope);
      const value = tape.attributeValue(this.count + Cell.Count + i * ATTRIBUTE_SIZE);
      declared.push({ name: names.list[name.attributeId], value });
      if (name.prefix !== "xml") this.checkDeclaration(name.prefix && name.local, value);
    }
    scope = this.scopes[this.depth + 1] = scope.enter(declared);
    const tag = attributes[0]?.tag;
    for (let i = 0; i < count; i++) {
      const name = attributes[i];
      if (name.scope !== scope) this.resolve(name, scope, i < written ? this.attributeStarts[i] : this.at);
      // `:a` is read as `a`, unless that is there too.
      const clashes = !name.isQualified && name.prefix === "" && names.raw(name.meant).tag === tag;
      number(i, clashes ? names.idOf("", "", name.text) : name.attributeId);
    }
  }

  /** Adds what the DTD says of an element's attributes, and returns how many it then has. */
  private applyRules(element: RawName, count: number): number {
    const rules = this.entities.attributeRules.get(element.text);
    if (!rules) return count;
    const places = new Map(this.attributes.slice(0, count).map(({ text }, i) => [text, i]));
    for (const [name, { tokenized, fallback }] of rules) {
      if (this.warn) this.entities.charge(name.length + (this.entities.defaults[fallback ?? -1]?.length ?? 0));
      const place = places.get(name) ?? count;
      const cell = this.count + Cell.Count + place * ATTRIBUTE_SIZE;
      const cells = this.reserve(cell + ATTRIBUTE_SIZE);
      if (place === count && fallback !== undefined) {
        this.attributes[count++] = this.names.raw(name);
        cells.set([Value.Default, fallback, 0], cell);
      }
      if (tokenized) cells[cell] |= Value.Tokenized;
    }
    this.tape.cells[this.count + Cell.Flags] = count << Flag.Bits;
    return count;
  }

  private resolve(name: RawName, scope: Scope, at: number): void {
    const { text, prefix } = name;
    this.names.resolve(name, scope);
    if (!name.isQualified) {
      const { meant } = name;
      const reading =
        text === `:${meant}` ? `has an empty prefix; an attribute is read as ${quote(meant)}` : "has a stray colon";
      this.warn?.("name-malformed", `the name ${quote(text)} ${reading}`, at);
    } else if (prefix !== "" && scope.lookUp(prefix) === undefined) {
      const namespace = usualNamespace(prefix) || "no namespace";
      this.warn?.("prefix-undeclared", `the prefix ${quote(prefix)} is not declared, and is read as ${namespace}`, at);
    }
  }

  /** Warns of a declaration that binds nothing, or that touches what is reserved. */
  private checkDeclaration(prefix: string, value: string): void {
    const reserved =
      prefix === "xmlns" || value === XMLNS_NAMESPACE || (prefix === "xml") !== (value === XML_NAMESPACE);
    if (reserved || (prefix !== "" && value === "")) {
      this.warn?.("namespace-misused", `the prefix ${quote(prefix)} cannot be bound to ${quote(value)}`);
    }
  }

  /** Warns if two attributes differ only in their prefixes. */
  private checkDistinct(count: number): void {
    const { attributes } = this;
    let suspect = count > 16;
    for (let i = 1; i < count && !suspect; i++) {
      for (let j = 0; j < i; j++) suspect ||= attributes[i].local === attributes[j].local;
    }
    if (!suspect) return;
    const seen = new Set<string>();
    for (const { prefix, local, id } of attributes.slice(0, count)) {
      if (prefix === "" || seen.size < seen.add(`${local} ${this.names.list[id].namespace}`).size) continue;
      this.warn?.("namespace-misused", `the attribute ${quote(local)} is repeated under another prefix`);
    }
  }

  private endTag(start: number): number {
    const depth = this.depth - 1;
    const name = this.openNames[depth];
    let at = start + 2 + name.length;
    if (at >= this.end || this.bytes[at] !== Byte.Greater || !name.standsAt(this.words, start + 2)) {
      at = this.name(start + 2, undefined, 'a name after "</"');
      if (at === STARVED) return at;
      const { text } = this.found;
      if (text !== name.text) throw malformed(`expected </${name.text}>, but found </${text}>`, start);
      if (this.bytes[(at = this.spaces(at))] !== Byte.Greater) return this.expected(at, '">"');
    }
    const element = this.open[depth];
    const { cells } = this.tape;
    cells[element + Cell.ContentEnd] = start;
    cells[element + Cell.Size] = this.count - element;
    this.previous = name;
    this.closed = true;
    this.depth = depth;
    return (this.tagEnd = at + 1);
  }

  /** Sets `found`. It is quicker if the name is the one expected. */
  private name(start: number, expected: RawName | undefined, wanted: string): number {
    if (expected !== undefined) {
      const at = start + expected.length;
      if (at < this.end && IN_NAME[this.bytes[at]] === 0 && expected.standsAt(this.words, start)) {
        this.found = expected;
        return at;
      }
    }
    return this.anyName(start, wanted);
  }

  private anyName(start: number, wanted: string): number {
    const { bytes } = this;
    let at = start;
    let hash = 0;
    for (let byte = bytes[at]; IN_NAME[byte] !== 0; byte = bytes[++at]) hash = (Math.imul(hash, 31) + byte) | 0;
    if (at === start || at === this.end) return this.expected(at, wanted);
    this.found = this.names.fromBytes(bytes, this.words, start, at, hash);
    if (!this.found.isName) throw malformed(`${quote(this.found.text)} is not a name that XML allows`, start);
    return at;
  }

  /** The quoted value of an attribute. It sets `valueFlags`, and leaves references to the caller. */
  private value(at: number): number {
    const { bytes, words } = this;
    const delimiter = bytes[at];
    if (delimiter !== Byte.Quote && delimiter !== Byte.Apostrophe) return this.expected(at, "a value in quotes");
    this.valueFlags = 0;
    for (;;) {
      let odd = oddInValue(words.getInt32(++at, true));
      while (odd === 0) odd = oddInValue(words.getInt32((at += 4), true));
      const byte = bytes[(at += firstMarked(odd))];
      if (byte === delimiter) return at + 1;
      if (at === this.end) return this.starve("an attribute");
      if (byte === Byte.Less) throw malformed('"<" is not allowed in an attribute; is a closing quote missing?', at);
      if (byte === Byte.Ampersand || byte < Byte.Space) this.valueFlags = Value.Escaped;
      this.character(at);
    }
  }

  private reference(start: number): number {
    const { bytes } = this;
    let at = bytes[start + 1] === Byte.Hash ? start + 2 : start + 1;
    while (IN_NAME[bytes[at]] !== 0) at++;
    if (at === this.end) return this.starve("a reference");
    if (bytes[at] !== Byte.Semicolon) throw malformed(BARE_AMPERSAND, start);
    const isAmp = this.words.getInt32(start + 1) === 0x616d703b;
    if (!isAmp && this.warn) this.checkReference(decodeUtf8(bytes, start + 1, at), false);
    this.tape.cells[this.open[this.depth - 1] + Cell.Flags] |= Flag.Markup;
    return at + 1;
  }

  /** A comment, an instruction or a CDATA section in content. */
  private markup(start: number): number {
    this.tape.cells[this.open[this.depth - 1] + Cell.Flags] |= Flag.Markup;
    let at = this.misc(start);
    if (at === start && (at = this.literal(start, "<![CDATA[")) > start)
      at = this.through(at, "]]>", "a CDATA section");
    if (at === start) throw malformed('"<!" must start a comment or a CDATA section here', start);
    return at;
  }

  /** A comment or an instruction, if there is one. */
  private misc(start: number): number {
    let at = this.literal(start, "<?");
    if (at !== start) return at === STARVED ? at : this.instruction(start);
    if ((at = this.literal(start, "<!--")) <= start || (at = this.through(at, "--", "a comment")) === STARVED)
      return at;
    if (at === this.end) return this.starve("a comment");
    if (this.bytes[at] !== Byte.Greater) throw malformed('"--" is not allowed inside a comment', at - 2);
    return at + 1;
  }

  private instruction(start: number): number {
    const at = this.anyName(start + 2, "the target of an instruction");
    if (at === STARVED) return at;
    const { text } = this.found;
    if (text.toLowerCase() === "xml") {
      throw malformed("an XML declaration is allowed only at the start, and in lower case", start);
    }
    if (!isSpace(this.bytes[at]) && this.literal(at, "?>") === at) throw this.unexpected(at, 'a space or "?>"');
    if (text.includes(":")) this.warn?.("name-malformed", `the name ${quote(text)} has a stray colon`, start + 2);
    return this.through(at, "?>", "an instruction");
  }

  private declaration(start: number): number {
    const end = this.through(start, "?>", "the declaration");
    if (end === STARVED) return end;
    const text = decodeUtf8(this.bytes, start, end);
    const match = /[^ -~\t\n\r]/.test(text) ? null : DECLARATION.exec(text);
    if (!match) throw malformed('the declaration must have the form <?xml version="1.0" encoding="UTF-8"?>', start);
    if (start > 0) this.warn?.("declaration-misplaced", "white space comes before the XML declaration", start);
    const [, , version, , encoding, , standalone] = match;
    const declaration = { version, ...(encoding && { encoding }), ...(standalone && { standalone }) };
    this.prolog = { declaration, ...this.prolog };
    return end;
  }

  private doctype(start: number): number {
    let at = start + 2;
    for (let inSubset = false; ;) {
      if (at === STARVED || at === this.end) return this.starve("the DOCTYPE");
      const byte = this.bytes[at];
      const quoted = byte === Byte.Quote || byte === Byte.Apostrophe;
      const next = quoted ? this.through(at + 1, String.fromCharCode(byte), "") : this.misc(at);
      if (next !== at) at = next;
      else {
        this.character(at++);
        if (byte === Byte.Greater && !inSubset) break;
        if (byte === Byte.OpenBracket || byte === Byte.CloseBracket) inSubset = byte === Byte.OpenBracket;
      }
    }
    const doctype = decodeUtf8(this.bytes, start, at);
    const standalone = this.prolog.declaration?.standalone === "yes";
    if (new DoctypeReader(this.entities, standalone, (value) => this.checkValue(value)).read(doctype))
      this.warn?.("entity-unread", "the external DTD is not read, so its default attributes are missing", start);
    this.prolog = { ...this.prolog, doctype };
    return at;
  }

  private spaces(at: number): number {
    while (this.bytes[at] <= Byte.Space && isSpace(this.bytes[at])) at++;
    return at;
  }

  /** The ASCII `text`, if it is there. */
  private literal(start: number, text: string): number {
    for (let i = 0; i < text.length; i++) {
      if (start + i === this.end) return this.starve("markup");
      if (this.bytes[start + i] !== text.charCodeAt(i)) return start;
    }
    return start + text.length;
  }

  /** Any characters, up to and with `closer`. */
  private through(at: number, closer: string, inside: string): number {
    const { bytes, end } = this;
    const first = closer.charCodeAt(0);
    for (; at + closer.length <= end; at++) {
      const byte = bytes[at];
      if (byte === first && this.literal(at, closer) > at) return at + closer.length;
      if (byte < Byte.Space || byte === SUSPECT) this.character(at);
    }
    return this.starve(inside);
  }

  private character(at: number): void {
    const { bytes } = this;
    const code = bytes[at] === SUSPECT ? 0xf000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f) : bytes[at];
    if (!isCharacter(code)) throw malformed(`the character ${codePointName(code)} is not allowed in XML`, at);
  }

  /** Checks the references in the text of attributes. */
  private checkValue(text: string): void {
    for (let at = text.indexOf("&"); at >= 0; at = text.indexOf("&", at + 1)) {
      const end = text.indexOf(";", at);
      if (end < 0) throw malformed(BARE_AMPERSAND);
      this.checkReference(text.slice(at + 1, end), true);
    }
  }

  private checkReference(name: string, inAttribute: boolean): void {
    if (builtInCharacter(name) !== undefined) return;
    const { entities } = this;
    const text = entities.textOf(name, inAttribute);
    if (text === undefined) {
      return this.warn?.("entity-unread", `the entity ${quote(name)} lies outside the document, and is read as empty`);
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
    const inner = this.nested(`<entity>${text}</entity>`, (code, message) => this.warn?.(code, message));
    let whole: boolean;
    try {
      whole = inner.readElement(this.scopes[this.depth], true);
    } catch (error) {
      throw error instanceof Fault ? new Fault(error.code, error.message, undefined, error.limit) : error;
    }
    if (!whole) throw malformed(`the entity ${quote(name)} has unfinished markup`);
    return inner.deepest - 1;
  }

  private nested(text: string, warn: Warn | undefined): Tokenizer {
    const inner = new Tokenizer(this.limits, warn, this.names, this.entities);
    const bytes = joinBytes([encodeUtf8(text)], PADDING);
    inner.checked = this.checked;
    inner.load(bytes, bytes.length - PADDING, DOCUMENT_START);
    return inner;
  }

  private reach(depth: number): void {
    if (depth > this.limits.maxDepth) throw pastLimit("maxDepth", "the nesting of elements");
    this.deepest = Math.max(this.deepest, depth);
  }

  /** The cells, with room for `count`. */
  private reserve(count: number): Int32Array {
    const { cells } = this.tape;
    return count <= cells.length ? cells : this.grow(count);
  }

  private grow(count: number): Int32Array {
    if (count > Math.max(this.limits.maxBytes, DEFAULT_LIMITS.maxBytes) / 2)
      throw pastLimit("maxBytes", "the index of so many elements");
    const cells = new Int32Array(Math.ceil(count * 1.5));
    cells.set(this.tape.cells);
    return (this.tape.cells = cells);
  }

  private starve(inside: string): number {
    this.inside = inside;
    return STARVED;
  }

  private expected(at: number, wanted: string): number {
    if (at < this.end) throw this.unexpected(at, wanted);
    return this.starve("a tag");
  }

  private unexpected(at: number, wanted: string): Fault {
    const [found] = decodeUtf8(this.bytes, at, Math.min(at + 4, this.end));
    const code = found.codePointAt(0) ?? 0;
    return malformed(`expected ${wanted}, but found ${code < Byte.Space ? codePointName(code) : quote(found)}`, at);
  }

  private cutShort(): Fault {
    const { inside, depth } = this;
    if (!this.begun && this.state === "prolog" && inside === "") return notXml("empty", 0);
    const before = depth > 0 ? `before </${this.openNames[depth - 1].text}>` : "before any element";
    return new Fault(
      "xml-cut-short",
      `the input is cut short: it ends ${inside ? `inside ${inside}` : before}`,
      this.end,
    );
  }
}
