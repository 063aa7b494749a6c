import { APOSTROPHE, decodeUtf8, GREATER, isSpace, LESS, QUESTION, QUOTE } from "./characters.js";
import { CLOSE_BRACKET, OPEN_BRACKET } from "./characters.js";
import type { DocumentContext } from "./context.js";
import { DoctypeReader } from "./doctype.js";
import { malformed, Starved, type Warn } from "./fault.js";
import type { Prolog } from "./frame.js";
import type { Scanner } from "./scanner.js";
import { describeText, notXml } from "./sniff.js";

const DECLARATION =
  /^<\?xml\s+version\s*=\s*(["'])(1\.\d*)\1(?:\s+encoding\s*=\s*(["'])([A-Za-z][\w.-]*)\3)?(?:\s+standalone\s*=\s*(["'])(yes|no)\5)?\s*\?>$/;

/** Reads what lies outside the root element. */
export class PrologReader {
  prolog: Prolog = {};
  /** Whether anything but white space has been read. */
  begun = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly context: DocumentContext,
    private readonly warn: Warn,
  ) {}

  /** Reads up to the root's start tag. `last` says that no more bytes will come. */
  toRoot(last: boolean): void {
    const { scanner } = this;
    for (;;) {
      const at = this.skipSpaces();
      if (scanner.bytes[at] !== LESS) {
        if (this.begun) throw scanner.unexpected(at, "the root element");
        if (!last) scanner.byte(at + 100, "");
        throw notXml(describeText(decodeUtf8(scanner.bytes, at, Math.min(at + 100, scanner.end))), at);
      }
      if (!this.begun && scanner.has("<?xml", at) && isSpace(scanner.byte(at + 5, "the declaration")))
        this.declaration(at);
      else if (this.skipMisc(at)) this.context.prologContent += decodeUtf8(scanner.bytes, at, scanner.at);
      else if (this.isHtml(at, last)) throw notXml("an HTML page", at);
      else if (this.prolog.doctype === undefined && scanner.has("<!DOCTYPE", at)) this.doctype(at);
      else return;
      this.begun = true;
    }
  }

  /** Reads what follows the root, until it is starved. */
  toEnd(): never {
    for (;;) {
      const at = this.skipSpaces();
      if (this.skipMisc(at)) continue;
      const second = this.scanner.bytes[at] === LESS && this.scanner.byte(at + 1, "a tag") >= 0x41;
      throw second
        ? malformed("a document has one root element, but here is another", at)
        : this.scanner.unexpected(at, "nothing after the root element");
    }
  }

  private skipSpaces(): number {
    const { scanner } = this;
    scanner.at = scanner.spaces(scanner.at);
    if (scanner.at === scanner.end) throw new Starved("");
    return scanner.at;
  }

  private skipMisc(at: number): boolean {
    const { scanner } = this;
    if (scanner.has("<?", at)) scanner.at = scanner.instruction(at);
    else if (scanner.has("<!--", at)) scanner.at = scanner.comment(at);
    return scanner.at > at;
  }

  private isHtml(at: number, last: boolean): boolean {
    const { bytes, end } = this.scanner;
    const head = decodeUtf8(bytes, at, Math.min(at + 20, end));
    if (!last && at + 20 > end && !head.includes(">")) throw new Starved("a tag");
    return /^<(?:!doctype\s+)?html[\s>]/i.test(head);
  }

  private declaration(start: number): void {
    const { scanner } = this;
    const end = scanner.through(start, QUESTION, "?>", "the declaration");
    const text = decodeUtf8(scanner.bytes, start, end);
    const match = /[^ -~\t\n\r]/.test(text) ? null : DECLARATION.exec(text);
    if (!match) throw malformed('the declaration must have the form <?xml version="1.0" encoding="UTF-8"?>', start);
    if (start > 0) this.warn("declaration-misplaced", "white space comes before the XML declaration", start);
    const [, , version, , encoding, , standalone] = match;
    this.prolog = { declaration: { version, ...(encoding && { encoding }), ...(standalone && { standalone }) } };
    scanner.at = end;
  }

  private doctype(start: number): void {
    const { scanner } = this;
    let at = start + 2;
    for (let inSubset = false; ;) {
      const byte = scanner.byte(at, "the DOCTYPE");
      if (byte === QUOTE || byte === APOSTROPHE)
        at = scanner.through(at + 1, byte, String.fromCharCode(byte), "the DOCTYPE");
      else if (scanner.has("<!--", at)) at = scanner.comment(at);
      else if (scanner.has("<?", at)) at = scanner.instruction(at);
      else {
        scanner.character(at++);
        if (byte === GREATER && !inSubset) break;
        if (byte === OPEN_BRACKET || byte === CLOSE_BRACKET) inSubset = byte === OPEN_BRACKET;
      }
    }
    const doctype = decodeUtf8(scanner.bytes, start, at);
    const standalone = this.prolog.declaration?.standalone === "yes";
    new DoctypeReader(this.context.entities, standalone, (value) => scanner.checkValue(value)).read(doctype);
    this.prolog = { ...this.prolog, doctype };
    scanner.at = at;
  }
}
