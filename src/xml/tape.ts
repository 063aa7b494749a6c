import { Byte, decodeUtf8, encodeUtf8, foldLineEnds, isBlank } from "./characters.js";
import type { Entities } from "./dtd.js";
import type { XmlAttribute, XmlName } from "./names.js";
import { readNumbers, type NumberPool } from "./numbers.js";

/** Both count from 1. Columns count code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export type XmlMisc =
  | { readonly kind: "comment"; readonly text: string }
  | { readonly kind: "instruction"; readonly target: string; readonly text: string };

/**
 * The cells of an element. Its attributes follow them, and then its children, in document order.
 *
 *     …previous tag> lead <name a="value"> content </name>
 *                   Lead  Start           Content  ContentEnd
 */
export const enum Cell {
  /** Its number in `names`. */
  Name,
  /** `Flag`s, and above them the number of its attributes. */
  Flags,
  /** The cells of it and of all inside it; 0 until its end tag is read. */
  Size,
  Lead,
  Start,
  Content,
  /** The same as `Content` after an empty-element tag. */
  ContentEnd,
  Count,
}

export const enum Flag {
  /** It holds characters other than white space. */
  Text = 1,
  /** It holds references, CDATA sections, comments or instructions. */
  Markup = 2,
  PreservesSpace = 4,
  EmptyTag = 8,
  Bits = 5,
}

/** An attribute has three cells: its name's number above these flags, and where its value starts and ends. */
export const enum Value {
  /** It holds references, or white space other than spaces. */
  Escaped = 1,
  /** The DTD gives it a type whose spaces collapse. */
  Tokenized = 2,
  /** It is not written; its start is its place among the DTD's defaults. */
  Default = 4,
  Bits = 3,
  Mask = 7,
}

export const ATTRIBUTE_SIZE = 3;

/** Where a tape's bytes lie in their document. */
export interface Origin extends Position {
  /** The index in `bytes` of the byte that has this line and column. It never follows a carriage return. */
  readonly index: number;
  /** What to add to an index to get the offset in the document as UTF-8 with no byte-order mark. */
  readonly offset: number;
}

/**
 * The elements of a stretch of checked UTF-8, as integers. An element is known by the index of its first cell. Nothing
 * is decoded until it is asked for. A whole document has one tape; a stream has one for every few members.
 */
export class Tape {
  /** Set where entities make elements: this tape is of the expanded text, and that is the element as written. */
  unexpanded: { readonly tape: Tape; readonly element: number } | undefined = undefined;
  #lines: LineCounter | undefined;

  constructor(
    readonly bytes: Uint8Array,
    public cells: Int32Array,
    readonly names: readonly XmlName[],
    readonly entities: Entities,
    readonly origin: Origin,
  ) {}

  nameId(element: number): number {
    return this.cells[element + Cell.Name];
  }

  name(element: number): XmlName {
    return this.names[this.cells[element + Cell.Name]];
  }

  firstAttribute(element: number): number {
    return element + Cell.Count;
  }

  /** Where its attributes end. That is `after(element)` if it has no child. */
  firstChild(element: number): number {
    return element + Cell.Count + ATTRIBUTE_SIZE * (this.cells[element + Cell.Flags] >> Flag.Bits);
  }

  /** Where it ends on the tape, and so its next sibling, if it has one. */
  after(element: number): number {
    return element + this.cells[element + Cell.Size];
  }

  /** How many elements it has, itself included. */
  elementCount(element: number): number {
    let count = 0;
    for (let at = element; at < this.after(element); at = this.firstChild(at)) count++;
    return count;
  }

  isClosed(element: number): boolean {
    return this.cells[element + Cell.Size] > 0;
  }

  isEmptyTag(element: number): boolean {
    return (this.cells[element + Cell.Flags] & Flag.EmptyTag) !== 0;
  }

  /** Whether `xml:space` asks to keep the white space between its children. */
  preservesSpace(element: number): boolean {
    return (this.cells[element + Cell.Flags] & Flag.PreservesSpace) !== 0;
  }

  hasAttributes(element: number): boolean {
    return this.cells[element + Cell.Flags] >> Flag.Bits > 0;
  }

  hasChildren(element: number): boolean {
    return this.firstChild(element) < this.after(element);
  }

  /** Whether its own text has more than white space. */
  hasText(element: number): boolean {
    const flags = this.cells[element + Cell.Flags];
    if (flags & Flag.Text) return true;
    return (flags & Flag.Markup) !== 0 && this.#items(element, () => 0).some(isNotBlank);
  }

  /** Whether its text is the bytes of its content, but for line ends. */
  isPlain(element: number): boolean {
    return (this.cells[element + Cell.Flags] & Flag.Markup) === 0 && !this.hasChildren(element);
  }

  /** Whether it is plain, has more than white space, and has no attributes. */
  hasOnlyText(element: number): boolean {
    return this.cells[element + Cell.Flags] === Flag.Text && this.cells[element + Cell.Size] === Cell.Count;
  }

  /** Whether its content is child elements and nothing else. */
  hasOnlyChildren(element: number): boolean {
    const others = Flag.Text | Flag.Markup | Flag.PreservesSpace;
    return (this.cells[element + Cell.Flags] & others) === 0 && this.hasChildren(element);
  }

  /** Where the previous sibling element, or else the parent's start tag, ends in `bytes`. */
  leadStart(element: number): number {
    return this.cells[element + Cell.Lead];
  }

  start(element: number): number {
    return this.cells[element + Cell.Start];
  }

  contentStart(element: number): number {
    return this.cells[element + Cell.Content];
  }

  /** Where its last child element, or else its start tag, ends. */
  tailStart(element: number): number {
    let last = -1;
    for (let child = this.firstChild(element); child < this.after(element); child = this.after(child)) last = child;
    return last < 0 ? this.contentStart(element) : this.end(last);
  }

  contentEnd(element: number): number {
    return this.cells[element + Cell.ContentEnd];
  }

  end(element: number): number {
    let at = this.contentEnd(element);
    if (!this.isEmptyTag(element)) while (this.bytes[at++] !== Byte.Greater);
    return at;
  }

  /** The text between two indexes of `bytes`, as written. */
  source(start: number, end: number): string {
    return decodeUtf8(this.bytes, start, end);
  }

  attributeNameId(attribute: number): number {
    return this.cells[attribute] >> Value.Bits;
  }

  attributeName(attribute: number): XmlName {
    return this.names[this.cells[attribute] >> Value.Bits];
  }

  attributeValue(attribute: number): string {
    const { cells, entities } = this;
    const flags = cells[attribute];
    const start = cells[attribute + 1];
    let value = flags & Value.Default ? entities.defaults[start] : this.source(start, cells[attribute + 2]);
    if (flags & Value.Escaped) value = entities.expand(foldLineEnds(value), true);
    return flags & Value.Tokenized ? value.split(" ").filter(Boolean).join(" ") : value;
  }

  /** The value of the attribute with this name. */
  attribute(element: number, local: string, namespace: string): string | undefined {
    for (let at = element + Cell.Count, end = this.firstChild(element); at < end; at += ATTRIBUTE_SIZE) {
      const name = this.attributeName(at);
      if (name.local === local && name.namespace === namespace) return this.attributeValue(at);
    }
    return undefined;
  }

  attributes(element: number): readonly XmlAttribute[] {
    const count = this.cells[element + Cell.Flags] >> Flag.Bits;
    const attributes = new Array<XmlAttribute>(count);
    for (let i = 0, at = element + Cell.Count; i < count; i++, at += ATTRIBUTE_SIZE) {
      attributes[i] = { name: this.attributeName(at), value: this.attributeValue(at) };
    }
    return attributes;
  }

  /** The strings of its `content`, joined. */
  text(element: number): string {
    if (this.isPlain(element)) return foldLineEnds(this.source(this.contentStart(element), this.contentEnd(element)));
    if (this.hasOnlyChildren(element)) return "";
    return this.content(element, () => 0)
      .filter((item) => typeof item === "string")
      .join("");
  }

  /** The decimals of its text; undefined if that holds anything else. */
  numbers(element: number, pool?: NumberPool): Float64Array | undefined {
    if (this.isPlain(element))
      return readNumbers(this.bytes, this.contentStart(element), this.contentEnd(element), pool);
    const bytes = encodeUtf8(this.text(element));
    return readNumbers(bytes, 0, bytes.length);
  }

  /**
   * Its text, comments, instructions and children, each child as `make` gives it. References and CDATA are expanded and
   * merged with their neighbours. White space between elements is left out, unless there is text or `xml:space` asks.
   */
  content<Child>(element: number, make: (child: number) => Child): (Child | XmlMisc | string)[] {
    const items = this.#items(element, make);
    const keepsSpace = this.preservesSpace(element) || !this.hasChildren(element);
    return keepsSpace || items.some(isNotBlank) ? items : items.filter((item) => typeof item !== "string");
  }

  /** The text, comments and instructions between two indexes of `bytes` that have no tag between them. */
  between(start: number, end: number): (XmlMisc | string)[] {
    const items: (XmlMisc | string)[] = [];
    const source = this.entities.inline(foldLineEnds(this.source(start, end)));
    let [text, from] = ["", 0];
    for (let at = source.indexOf("<"); at >= 0; at = source.indexOf("<", from)) {
      text += this.entities.expand(source.slice(from, at), false);
      const [opener, closer] = source[at + 1] === "?" ? [2, "?>"] : source[at + 2] === "-" ? [4, "-->"] : [9, "]]>"];
      const inner = source.slice(at + opener, source.indexOf(closer, at + opener));
      from = at + opener + inner.length + closer.length;
      if (closer === "]]>") text += inner;
      else {
        if (text !== "") items.push(text);
        text = "";
        items.push(closer === "-->" ? { kind: "comment", text: inner } : instructionOf(inner));
      }
    }
    text += this.entities.expand(source.slice(from), false);
    if (text !== "") items.push(text);
    return items;
  }

  /** Copies the elements between two cells, for bytes that lack the first `shift`, and for names numbered by `idOf`. */
  copyCells(start: number, end: number, target: Int32Array, shift: number, idOf = (id: number): number => id): void {
    target.set(this.cells.subarray(start, end));
    for (let cell = 0; cell < end - start;) {
      target[cell + Cell.Name] = idOf(target[cell + Cell.Name]);
      for (let i = Cell.Lead; i < Cell.Count; i++) target[cell + i] -= shift;
      const next = this.firstChild(start + cell) - start;
      for (cell += Cell.Count; cell < next; cell += ATTRIBUTE_SIZE) {
        target[cell] = (idOf(target[cell] >> Value.Bits) << Value.Bits) | (target[cell] & Value.Mask);
        if (target[cell] & Value.Default) continue;
        target[cell + 1] -= shift;
        target[cell + 2] -= shift;
      }
    }
  }

  /** A tape of one element with its lead, or of only its start tag, which does not hold the bytes of its neighbours. */
  extract(element: number, whole: boolean): Tape {
    const from = this.leadStart(element);
    const bytes = this.bytes.slice(from, whole ? this.end(element) : this.contentStart(element));
    const cells = new Int32Array((whole ? this.after(element) : this.firstChild(element)) - element);
    this.copyCells(element, element + cells.length, cells, from);
    const origin = { index: 0, offset: this.origin.offset + from, ...this.positionAt(from) };
    return new Tape(bytes, cells, this.names, this.entities, origin);
  }

  position(element: number): Position {
    const { unexpanded } = this;
    return unexpanded ? unexpanded.tape.position(unexpanded.element) : this.positionAt(this.start(element));
  }

  /** Of an index of `bytes`. Takes constant amortised time. */
  positionAt(index: number): Position {
    return (this.#lines ??= new LineCounter(this.bytes, this.origin)).position(index);
  }

  #items<Child>(element: number, make: (child: number) => Child): (Child | XmlMisc | string)[] {
    const items: (Child | XmlMisc | string)[] = [];
    for (let child = this.firstChild(element); child < this.after(element); child = this.after(child)) {
      for (const item of this.between(this.leadStart(child), this.start(child))) items.push(item);
      items.push(make(child));
    }
    return items.concat(this.between(this.tailStart(element), this.contentEnd(element)));
  }
}

function isNotBlank(item: unknown): boolean {
  return typeof item === "string" && !isBlank(item);
}

function instructionOf(inner: string): XmlMisc {
  const [head, target] = /^([^ \t\n]+)[ \t\n]*/.exec(inner) ?? ["", ""];
  return { kind: "instruction", target, text: inner.slice(head.length) };
}

const STRIDE = 1024;

function oddInLine(word: number): number {
  return ((word - 0x0e0e0e0e) | word) & 0x80808080;
}

/** Counts lines and columns, only as far as anyone asks. */
class LineCounter {
  readonly #words: DataView;
  /** The line and column at every `STRIDE` bytes. */
  readonly #marks: number[];
  /** The last answer, from which the next is usually a short way on. */
  #at: number;
  #line: number;
  #column: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly origin: Origin,
  ) {
    this.#words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#at = origin.index;
    this.#marks = [(this.#line = origin.line), (this.#column = origin.column)];
  }

  position(index: number): Position {
    const marks = this.#marks;
    const base = this.origin.index;
    const mark = Math.min(Math.floor((index - base) / STRIDE), marks.length / 2 - 1);
    if (this.#at > index || this.#at < base + mark * STRIDE) {
      this.#at = base + mark * STRIDE;
      this.#line = marks[mark * 2];
      this.#column = marks[mark * 2 + 1];
    }
    for (let next = base + (marks.length / 2) * STRIDE; next <= index; next += STRIDE) {
      this.#advance(next);
      marks.push(this.#line, this.#column);
    }
    this.#advance(index);
    return { line: this.#line, column: this.#column };
  }

  #advance(end: number): void {
    const { bytes } = this;
    const words = this.#words;
    let line = this.#line;
    let lineStart = this.#at - this.#column;
    for (let i = this.#at; i < end; i++) {
      // Eight bytes at a time, to the first that is below 14 or above 127.
      for (; i + 8 < end; i += 8) {
        const first = oddInLine(words.getInt32(i, true));
        const second = oddInLine(words.getInt32(i + 4, true));
        if ((first | second) === 0) continue;
        const odd = first === 0 ? second : first;
        i += (first === 0 ? 4 : 0) + ((31 - Math.clz32(odd & (-odd | 0))) >> 3);
        break;
      }
      const byte = bytes[i];
      if (byte === Byte.Lf || byte === Byte.Cr) {
        if (byte === Byte.Cr || i === this.origin.index || bytes[i - 1] !== Byte.Cr) line++;
        lineStart = i;
      } else if ((byte & 0xc0) === 0x80) lineStart++;
    }
    this.#at = end;
    this.#line = line;
    this.#column = end - lineStart;
  }
}
