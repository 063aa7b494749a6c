import { AerogmlError, DEFAULT_LIMITS, limitError, quote } from "../../diagnostics/index.js";
import type { ModelDefinition, SchemaCatalog } from "../../model/index.js";
import { encodeText, type ByteSource } from "../../xml/index.js";
import { encode } from "../encode.js";
import { BoundTag } from "../namespace-scope.js";
import type { DecodeOptions } from "../options.js";
import { PIECE } from "../stream/chunks.js";
import { writeData } from "../write-data.js";
import { Place, Unread, type JsonValue } from "./form.js";
import { readForm } from "./from-json.js";
import { parseJson, repeatMessage } from "./parse.js";

/** A list or an object of more bytes than this is read item by item. */
const LARGE = 1 << 16;
/** The same for an object in such a list, which as a rule is a member, and is better left unread as a whole. */
const LARGE_ITEM = 1 << 21;

/** What stays in memory may be this part of `maxBytes`, for it takes many times its text. */
const HELD_SHARE = 1 / 4;

/**
 * The XML that the JSON form in UTF-8 stands for, as `encodeToBytes` would give it, holding one member at a time.
 * `schemas` are those to read that XML with. A fault in a member is thrown when `chunks` comes to it.
 */
export function jsonToXml(
  catalog: SchemaCatalog,
  source: ByteSource,
  options: DecodeOptions,
): { readonly schemas: readonly ModelDefinition[] | undefined; readonly chunks: Iterable<Uint8Array> } {
  const top = new Place(new JsonScanner(source, options).document(), options.file ?? "");
  const { document, reader } = readForm(catalog, top, options);
  const { encoding } = document.info;

  function* chunks(): Generator<Uint8Array> {
    let [text, byteOrderMark] = ["", encoding.byteOrderMark];
    // What an unread item holds is small, and so has none of its own.
    const pieces = encode(document).split(/<[^<>\0]*\0(\d+)[^<>]*>/);
    for (let i = 0; i < pieces.length; i += 2) {
      text += pieces[i];
      if (i + 1 < pieces.length) {
        const { node, scope } = reader.unread[Number(pieces[i + 1])]();
        const margin = node.parent?.hasText
          ? ""
          : (/\n *$/.exec(pieces[i].slice(pieces[i].lastIndexOf("\n")))?.[0] ?? "");
        writeData(node, new BoundTag(node, scope.prefixes), { margin, step: margin && "  " }, (part) => (text += part));
        if (text.length < PIECE) continue;
      }
      yield encodeText(text, { name: encoding.name, byteOrderMark });
      [text, byteOrderMark] = ["", false];
    }
  }

  const { schemas }: DecodeOptions = document.options;
  return { schemas, chunks: chunks() };
}

const enum Mark {
  Quote = 34,
  Comma = 44,
  Colon = 58,
  List = 91,
  Backslash = 92,
  Object = 123,
}

/** Finds the extents of values, and leaves their syntax to `parseJson`. */
class JsonScanner {
  #at = 0;
  #page: Uint8Array = new Uint8Array(0);
  #pageStart = 0;
  #held = 0;
  readonly #file: string;
  readonly #limits: typeof DEFAULT_LIMITS;

  constructor(
    private readonly source: ByteSource,
    { file = "", limits }: DecodeOptions,
  ) {
    this.#file = file;
    this.#limits = { ...DEFAULT_LIMITS, ...limits };
  }

  /** The whole value, in which the objects in long lists are `Unread`. */
  document(): JsonValue {
    this.#at = this.#byte(0) === 0xef ? 3 : 0;
    const value = this.#value(0, false);
    if (this.#next() >= 0) this.#fail("the end");
    return value;
  }

  #value(depth: number, isItem: boolean): JsonValue {
    const first = this.#next();
    const start = this.#at;
    const most = first === Mark.List ? LARGE : first !== Mark.Object ? Infinity : isItem ? LARGE_ITEM : LARGE;
    const end = this.#endOfValue(start + most);
    if (end === start) this.#fail("a value");
    if (end !== undefined) {
      this.#at = end;
      if (isItem && first === Mark.Object) return new Unread(() => this.#parse(start, end)) as unknown as JsonValue;
      if ((this.#held += end - start) > this.#limits.maxBytes * HELD_SHARE)
        this.#refuse("maxBytes", "four times the JSON that is held at once");
      return this.#parse(start, end);
    }
    // An element takes up to three levels.
    if (depth > 3 * this.#limits.maxDepth) this.#refuse("maxDepth", "the depth of elements");
    const entries = new Map<string, JsonValue>();
    const items: JsonValue[] = [];
    const closer = first + 2;
    this.#at++;
    for (let more = this.#next() !== closer; more; this.#at += Number(more)) {
      if (first === Mark.List) items.push(this.#value(depth + 1, true));
      else {
        if (this.#next() !== Mark.Quote) this.#fail("a key in double quotes");
        const keyStart = this.#at;
        const key = this.#value(depth, false) as string;
        if (entries.has(key)) throw this.#malformed(repeatMessage(key), keyStart);
        if (this.#next() !== Mark.Colon) this.#fail("a colon");
        this.#at++;
        entries.set(key, this.#value(depth + 1, false));
      }
      more = this.#next() === Mark.Comma;
    }
    if (this.#next() !== closer) this.#fail(`a comma or ${String.fromCharCode(closer)}`);
    this.#at++;
    return first === Mark.List ? items : Object.fromEntries(entries);
  }

  /** Undefined if it does not end before `limit`. */
  #endOfValue(limit: number): number | undefined {
    let depth = 0;
    let inString = false;
    for (let at = this.#at; at < limit; at++) {
      const byte = this.#byte(at);
      if (byte < 0) return at;
      if (inString) {
        if (byte === Mark.Backslash) at++;
        else if (byte === Mark.Quote) inString = false;
        if (!inString && depth === 0) return at + 1;
      } else if (byte === Mark.Quote) inString = true;
      else if (byte === Mark.List || byte === Mark.Object) depth++;
      else if (byte === Mark.List + 2 || byte === Mark.Object + 2) {
        if (--depth <= 0) return at + 1 + depth;
      } else if (depth === 0 && (byte <= 32 || byte === Mark.Comma)) return at;
    }
    return undefined;
  }

  /** Passes white space, and gives the byte after it. */
  #next(): number {
    for (; ; this.#at++) {
      const byte = this.#byte(this.#at);
      if (byte !== 32 && byte !== 10 && byte !== 13 && byte !== 9) return byte;
    }
  }

  /** -1 at the end. */
  #byte(at: number): number {
    if (at < this.#pageStart || at - this.#pageStart >= this.#page.length) {
      if (at >= this.source.size) return -1;
      this.#page = new Uint8Array(this.source.read((this.#pageStart = at), 4 * LARGE));
    }
    return this.#page[at - this.#pageStart] ?? -1;
  }

  #parse(start: number, end: number): JsonValue {
    const from = start - this.#pageStart;
    const isAtHand = from >= 0 && end - this.#pageStart <= this.#page.length;
    const bytes = isAtHand ? this.#page.subarray(from, from + end - start) : this.source.read(start, end - start);
    return parseJson(bytes, this.#file, () => this.#position(start));
  }

  #position(offset: number): { line: number; column: number } {
    let [line, column] = [1, 1];
    for (let at = 0; at < offset; at++) {
      const byte = this.#byte(at);
      if (byte === 10 || (byte === 13 && this.#byte(at + 1) !== 10)) [line, column] = [line + 1, 1];
      else if ((byte & 0xc0) !== 0x80) column++;
    }
    return { line, column };
  }

  #fail(wanted: string): never {
    const [found] = new TextDecoder().decode(this.source.read(this.#at, 4));
    throw this.#malformed(`expected ${wanted}, found ${found ? quote(found) : "the end"}`, this.#at);
  }

  #malformed(message: string, offset: number): AerogmlError {
    return new AerogmlError("json-malformed", message, { file: this.#file, ...this.#position(offset) });
  }

  #refuse(limit: "maxBytes" | "maxDepth", what: string): never {
    throw limitError(limit, this.#limits[limit], what, { file: this.#file, ...this.#position(this.#at) });
  }
}
