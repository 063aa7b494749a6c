import { quote } from "../diagnostics/index.js";
import * as C from "./characters.js";
import type { DocumentContext } from "./context.js";
import { BARE_AMPERSAND } from "./entities.js";
import { malformed, Starved, type Fault } from "./fault.js";
import type { RawName } from "./names.js";

const { AMPERSAND, APOSTROPHE, CLOSE_BRACKET, GREATER, HYPHEN, LESS, QUESTION, QUOTE, SEMICOLON, SPACE } = C;

/** The first byte of U+FFFE and U+FFFF, which XML forbids. */
const SUSPECT = 0xef;
const IN_NAME = 1;
const IN_TEXT = 2;
const IN_VALUE = 4;

let classes: Uint8Array | undefined;

/** For each byte, where it may stand with no further look. */
function classify(): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => {
    const name = byte >= 0x80 || /[\w:.-]/.test(String.fromCharCode(byte)) ? IN_NAME : 0;
    if (byte === LESS || byte === AMPERSAND || byte === SUSPECT || !C.isCharacter(byte)) return name;
    return name | (byte === GREATER ? 0 : IN_TEXT) | (byte === QUOTE || byte === APOSTROPHE ? 0 : IN_VALUE);
  });
}

/** Whether four bytes are all ASCII and none is a control, `&`, `<` or `>`. */
function isPlainText(word: number): boolean {
  const ampersands = (word ^ 0x26262626) - 0x01010101;
  const brackets = ((word | 0x02020202) ^ 0x3e3e3e3e) - 0x01010101;
  return ((word | (word - 0x20202020) | ampersands | brackets) & 0x80808080) === 0;
}

/** Whether four bytes are all ASCII and none is `<` or comes before `(`, as the controls, the quotes and `&` do. */
function isPlainValue(word: number): boolean {
  return ((word | (word - 0x28282828) | ((word ^ 0x3c3c3c3c) - 0x01010101)) & 0x80808080) === 0;
}

const NO_BYTES = new Uint8Array(0);
const NO_WORDS = new DataView(NO_BYTES.buffer);

/**
 * Checks the small pieces of XML in valid UTF-8. Each method takes the index where its piece starts and returns the
 * one after it; it throws a `Fault` if the piece is wrong, and `Starved` if it runs past `end`.
 */
export class Lexer {
  bytes: Uint8Array = NO_BYTES;
  /** The same bytes, for reading four at a time. */
  words: DataView = NO_WORDS;
  end = 0;
  /** The index after the name that `name` last read. */
  nameEnd = 0;
  /** Set by `value` when it passes a reference. */
  sawReference = false;
  private readonly classes = (classes ??= classify());

  constructor(protected readonly context: DocumentContext) {}

  /** Sets the input, of which the first `end` bytes are there. */
  load(bytes: Uint8Array, end = bytes.length): void {
    if (bytes !== this.bytes) this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.bytes = bytes;
    this.end = end;
  }

  byte(at: number, inside: string): number {
    if (at >= this.end) throw new Starved(inside);
    return this.bytes[at];
  }

  has(literal: string, at: number): boolean {
    for (let i = 0; i < literal.length; i++) if (this.byte(at + i, "markup") !== literal.charCodeAt(i)) return false;
    return true;
  }

  unexpected(at: number, wanted: string): Fault {
    const [found] = C.decodeUtf8(this.bytes, at, Math.min(at + 4, this.end));
    const code = found.codePointAt(0) ?? 0;
    return malformed(`expected ${wanted}, but found ${code < SPACE ? C.codePointName(code) : quote(found)}`, at);
  }

  spaces(at: number): number {
    while (at < this.end && C.isSpace(this.bytes[at])) at++;
    return at;
  }

  name(start: number, wanted: string): RawName {
    const { bytes, end, classes } = this;
    let at = start;
    let hash = 0;
    for (; at < end; at++) {
      const byte = bytes[at];
      if ((classes[byte] & IN_NAME) === 0) break;
      hash = (Math.imul(hash, 31) + byte) | 0;
    }
    if (at === end) throw new Starved("a tag");
    if (at === start) throw this.unexpected(at, wanted);
    const name = this.context.names.fromBytes(bytes, this.words, start, at, hash);
    if (!name.isName) throw malformed(`${quote(name.text)} is not a name that XML allows`, start);
    this.nameEnd = at;
    return name;
  }

  /** As `name`, and quicker, if the name there is the one expected. */
  expectedName(start: number, expected: RawName | undefined): RawName | undefined {
    if (!expected) return undefined;
    const at = start + expected.bytes.length;
    if (at >= this.end || (this.classes[this.bytes[at]] & IN_NAME) !== 0) return undefined;
    this.nameEnd = at;
    return expected.standsAt(this.words, start) ? expected : undefined;
  }

  /** Character data, up to `<`, `&` or `end`. */
  text(at: number): number {
    const { bytes, words, end, classes } = this;
    for (; at < end; at++) {
      const byte = bytes[at];
      if ((classes[byte] & IN_TEXT) !== 0) {
        while (at + 4 < end && isPlainText(words.getInt32(at + 1, true))) at += 4;
        continue;
      }
      if (byte === LESS || byte === AMPERSAND) break;
      if (byte !== GREATER) this.character(at);
      else if (at >= 2 && bytes[at - 1] === CLOSE_BRACKET && bytes[at - 2] === CLOSE_BRACKET) {
        throw malformed('"]]>" is not allowed in text; write "]]&gt;"', at - 2);
      }
    }
    return at;
  }

  /** The quoted value of an attribute. Its references are left to the caller. */
  value(at: number): number {
    const { bytes, words, end, classes } = this;
    const delimiter = this.byte(at, "a tag");
    if (delimiter !== QUOTE && delimiter !== APOSTROPHE) throw this.unexpected(at, "a value in quotes");
    while (++at < end) {
      const byte = bytes[at];
      if ((classes[byte] & IN_VALUE) !== 0) {
        while (at + 4 < end && isPlainValue(words.getInt32(at + 1, true))) at += 4;
        continue;
      }
      if (byte === delimiter) return at + 1;
      if (byte === LESS) throw malformed('"<" is not allowed in an attribute; is a closing quote missing?', at);
      if (byte === AMPERSAND) this.sawReference = true;
      else this.character(at);
    }
    throw new Starved("an attribute");
  }

  /** Only the outline of a reference. */
  reference(start: number): number {
    let at = start + 1;
    if (this.has("#", at)) at++;
    while ((this.classes[this.byte(at, "a reference")] & IN_NAME) !== 0) at++;
    if (this.bytes[at] !== SEMICOLON) throw malformed(BARE_AMPERSAND, start);
    return at + 1;
  }

  comment(start: number): number {
    const at = this.through(start + 4, HYPHEN, "--", "a comment");
    if (this.byte(at, "a comment") !== GREATER) throw malformed('"--" is not allowed inside a comment', at - 2);
    return at + 1;
  }

  cdata(start: number): number {
    return this.through(start + 9, CLOSE_BRACKET, "]]>", "a CDATA section");
  }

  instruction(start: number): number {
    const { text } = this.name(start + 2, "the target of an instruction");
    const at = this.nameEnd;
    if (text.toLowerCase() === "xml") {
      throw malformed("an XML declaration is allowed only at the start, and in lower case", start);
    }
    if (!C.isSpace(this.bytes[at]) && !this.has("?>", at)) throw this.unexpected(at, 'a space or "?>"');
    return this.through(at, QUESTION, "?>", "an instruction");
  }

  /** Any characters, up to and with `closer`, whose first byte is `first`. */
  through(at: number, first: number, closer: string, inside: string): number {
    const { bytes, end } = this;
    for (; at + closer.length <= end; at++) {
      const byte = bytes[at];
      if (byte === first && this.has(closer, at)) return at + closer.length;
      if (byte < SPACE || byte === SUSPECT) this.character(at);
    }
    throw new Starved(inside);
  }

  character(at: number): void {
    const { bytes } = this;
    const code = bytes[at] === SUSPECT ? 0xf000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f) : bytes[at];
    if (!C.isCharacter(code)) throw malformed(`the character ${C.codePointName(code)} is not allowed in XML`, at);
  }
}
