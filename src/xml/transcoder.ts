import { Byte, encodeUtf8, joinBytes } from "./characters.js";
import { HEAD_LENGTH, isSingleByte, isUtf16, singleBytesToUtf8, singleByteTable, sniffBytes } from "./encodings.js";
import { undefinedBytes, type TextEncoding } from "./encodings.js";
import { Fault, type Warn } from "./fault.js";

const EMPTY = new Uint8Array(0);
const SLICE = 1 << 18;

/** Finds the encoding of a document's bytes and passes them on as valid UTF-8, less any byte-order mark. */
export class Transcoder {
  /** Known once the first bytes are. It changes where what should be UTF-8 turns out not to be. */
  encoding: TextEncoding | undefined;
  private held: Uint8Array = EMPTY;
  /** 1 while half a unit of UTF-16 is pending. */
  private oddBytes = 0;
  private table: Uint16Array | undefined;
  /** The bytes to warn of. */
  private gaps: number[] | undefined;
  private decoder: InstanceType<typeof TextDecoder> | undefined;

  /** `warn` is called without an index for the place that `emit` has reached. */
  constructor(
    private readonly emit: (utf8: Uint8Array) => void,
    private readonly warn: Warn,
    private readonly known?: TextEncoding,
  ) {}

  /** Takes the next bytes, and does not keep them. */
  push(chunk: Uint8Array, last: boolean): void {
    // A Buffer's `slice` would not copy.
    let bytes =
      this.held.length > 0
        ? joinBytes([this.held, chunk])
        : new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    this.held = EMPTY;
    const first = !this.encoding;
    if (!this.encoding) {
      if (!last && bytes.length < HEAD_LENGTH && !bytes.includes(Byte.Greater)) return void (this.held = bytes.slice());
      this.encoding = this.known ?? sniffBytes(bytes, this.warn);
      if (this.encoding.byteOrderMark) bytes = bytes.subarray(isUtf16(this.encoding.name) ? 2 : 3);
    }
    const { name } = this.encoding;
    if (name === "utf-8" || name === "us-ascii") this.pushUtf8(bytes, this.encoding, last, first && last);
    else if (isSingleByte(name)) this.pushSingleBytes(bytes, name);
    else this.pushMultiByte(bytes, name, last);
  }

  private pushSingleBytes(bytes: Uint8Array, name: string): void {
    const table = (this.table ??= singleByteTable(name));
    // Only the first is reported, and an encoding is known only when the bytes are read for a second time.
    const gaps = (this.gaps ??= this.known ? [] : undefinedBytes(name, table));
    const at = Math.min(...gaps.map((byte) => bytes.indexOf(byte)).filter((index) => index >= 0));
    if (at === Infinity) return this.emit(singleBytesToUtf8(bytes, table));
    this.gaps = [];
    this.emit(singleBytesToUtf8(bytes.subarray(0, at), table));
    const byte = `0x${bytes[at].toString(16).toUpperCase()}`;
    this.warn("encoding-mismatch", `the byte ${byte} is no character in ${name}; it is kept, and stands for no letter`);
    this.emit(singleBytesToUtf8(bytes.subarray(at), table));
  }

  private pushUtf8(bytes: Uint8Array, { name, byteOrderMark }: TextEncoding, last: boolean, whole: boolean): void {
    const complete = wholeCharactersLength(bytes);
    const valid = validUtf8Length(bytes.subarray(0, complete));
    if (valid === complete) {
      const high = name === "us-ascii" ? bytes.findIndex((byte) => byte >= 0x80) : -1;
      if (high >= 0) {
        this.emit(bytes.subarray(0, high));
        this.encoding = { name: "utf-8", byteOrderMark };
        this.warn("encoding-mismatch", "the declaration says ASCII, but this character is not; it is read as UTF-8");
      }
      this.emit(bytes.subarray(Math.min(Math.max(high, 0), complete), complete));
      this.held = bytes.slice(complete);
      if (last && this.held.length > 0) throw cutInCharacter();
      return;
    }
    // A stream cannot take back what it has passed on; a whole document is read one way throughout.
    const table = (this.table = singleByteTable("windows-1252"));
    this.emit(whole ? singleBytesToUtf8(bytes.subarray(0, valid), table) : bytes.subarray(0, valid));
    this.encoding = { name: "windows-1252", byteOrderMark };
    this.gaps = [];
    const byte = `0x${bytes[valid].toString(16).toUpperCase()}`;
    this.warn("encoding-mismatch", `the byte ${byte} is not valid in ${name}; the text is read as Windows-1252`);
    this.emit(singleBytesToUtf8(bytes.subarray(valid), table));
  }

  private pushMultiByte(bytes: Uint8Array, name: string, last: boolean): void {
    // Only UTF-16 and GB18030 can spell U+FFFD, so elsewhere it marks a bad sequence, and gives its exact place.
    const fatal = isUtf16(name) || name === "gb18030";
    const decoder = (this.decoder ??= new TextDecoder(name, { fatal, ignoreBOM: true }));
    const invalid = new Fault("encoding-invalid", `the bytes here are not valid ${name}`);
    for (let at = 0; at < bytes.length; at += SLICE) {
      const slice = bytes.subarray(at, at + SLICE);
      const strict = attempt(() => decoder.decode(slice, { stream: true }));
      const text = strict ?? new TextDecoder(name).decode(slice.subarray(isUtf16(name) ? this.oddBytes : 0));
      const bad = strict === undefined || !fatal ? text.indexOf("\ufffd", strict === undefined ? 1 : 0) : -1;
      if (strict !== undefined || bad >= 0) this.emit(encodeUtf8(bad < 0 ? text : text.slice(0, bad)));
      if (strict === undefined || bad >= 0) throw invalid;
    }
    this.oddBytes ^= bytes.length & 1;
    if (last && attempt(() => decoder.decode()) !== "") throw cutInCharacter();
  }
}

function cutInCharacter(): Fault {
  return new Fault("xml-cut-short", "the input is cut short: it ends inside a character");
}

function attempt(decode: () => string): string | undefined {
  try {
    return decode();
  } catch {
    return undefined;
  }
}

/** How many bytes a sequence that starts with this one has; 0 for ASCII, and 1 for a byte that only continues one. */
function sequenceLength(first: number): number {
  return Math.clz32(~first << 24);
}

/** The length of the bytes, less a sequence that their end cuts. */
function wholeCharactersLength(bytes: Uint8Array): number {
  const end = bytes.length;
  for (let i = end - 1; i >= Math.max(0, end - 3) && bytes[i] >= 0x80; i--) {
    if (bytes[i] >= 0xc0) return i + sequenceLength(bytes[i]) > end && bytes[i] <= 0xf4 ? i : end;
  }
  return end;
}

/** How many of the bytes are valid UTF-8. Unlike TextDecoder, it says where they stop, and makes no string. */
function validUtf8Length(bytes: Uint8Array): number {
  const end = bytes.length;
  const words = new DataView(bytes.buffer, bytes.byteOffset, end);
  for (let at = 0; ;) {
    while (at + 16 <= end) {
      const all = words.getInt32(at, true) | words.getInt32(at + 4, true) | words.getInt32(at + 8, true);
      if ((all | words.getInt32(at + 12, true)) & 0x80808080) break;
      at += 16;
    }
    while (at < end && bytes[at] < 0x80) at++;
    if (at === end) return at;
    const first = bytes[at];
    const length = sequenceLength(first);
    if (first < 0xc2 || first > 0xf4 || at + length > end) return at;
    // The second byte rules out overlong forms, surrogates, and what lies past U+10FFFF.
    const lowest = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
    const highest = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
    if (bytes[at + 1] < lowest || bytes[at + 1] > highest) return at;
    for (let i = 2; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return at;
    at += length;
  }
}

/** Bytes that can be read in any order, such as a file's. Reading throws if they have changed. */
export interface ByteSource {
  readonly size: number;
  /** Fewer bytes only at the end. The next call may reuse the array. */
  read(offset: number, length: number): Uint8Array;
}

interface Page {
  readonly number: number;
  readonly bytes: Uint8Array;
}

const PAGE = 1 << 15;
const PAGES_KEPT = 4;
/** So few are copied sooner than a view of them is made. */
const FEW_BYTES = 48;

/** Reads a source by the offsets of its text as UTF-8. */
export class Utf8Pages {
  /** Where each page starts in the source and in UTF-8, as far as has been read. */
  private readonly sourceStarts: number[];
  private readonly starts = [0];
  /** The most recently used comes first. */
  private readonly kept: Page[] = [];
  private readonly table: Uint16Array | undefined;

  constructor(
    private readonly source: ByteSource,
    private readonly encoding: TextEncoding,
  ) {
    this.sourceStarts = [encoding.byteOrderMark ? (isUtf16(encoding.name) ? 2 : 3) : 0];
    this.table = isSingleByte(encoding.name) && !this.isUtf8 ? singleByteTable(encoding.name) : undefined;
  }

  private get isUtf8(): boolean {
    return this.encoding.name === "utf-8" || this.encoding.name === "us-ascii";
  }

  /** Copies a stretch to `at` in `target`, and returns its length, which is less at the end of the source. */
  copy(offset: number, length: number, target: Uint8Array, at: number): number {
    let filled = 0;
    for (let number = this.pageAt(offset); filled < length; number++) {
      const from = offset + filled - (this.isUtf8 ? number * PAGE : this.starts[number]);
      const page = this.page(number);
      const count = Math.min(page.length - from, length - filled);
      if (count <= 0) break;
      if (count > FEW_BYTES) target.set(new Uint8Array(page.buffer, page.byteOffset + from, count), at + filled);
      else for (let i = 0; i < count; i++) target[at + filled + i] = page[from + i];
      filled += count;
    }
    return filled;
  }

  private pageAt(offset: number): number {
    if (this.isUtf8) return Math.floor(offset / PAGE);
    const { starts } = this;
    while (starts[starts.length - 1] <= offset) if (this.page(starts.length - 1).length === 0) break;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private page(number: number): Uint8Array {
    const { kept } = this;
    if (kept[0]?.number === number) return kept[0].bytes;
    const place = kept.findIndex((page) => page.number === number);
    let [page] = kept.splice(place < 0 ? PAGES_KEPT - 1 : place, 1) as (Page | undefined)[];
    if (!page || place < 0) {
      const read = this.isUtf8 ? this.source.read(this.sourceStarts[0] + number * PAGE, PAGE) : this.transcode(number);
      const bytes = page?.bytes.length === read.length ? page.bytes : new Uint8Array(read.length);
      bytes.set(read);
      page = { number, bytes };
    }
    kept.unshift(page);
    return page.bytes;
  }

  private transcode(number: number): Uint8Array {
    const start = this.sourceStarts[number];
    const bytes = this.wholeCharacters(start);
    const page = this.table
      ? singleBytesToUtf8(bytes, this.table)
      : encodeUtf8(new TextDecoder(this.encoding.name, { ignoreBOM: true }).decode(bytes));
    if (page.length > 0) {
      this.sourceStarts[number + 1] = start + bytes.length;
      this.starts[number + 1] = this.starts[number] + page.length;
    }
    return page;
  }

  /** About a page of the source, up to a place where a decoder can start afresh. */
  private wholeCharacters(start: number): Uint8Array {
    const { name } = this.encoding;
    for (let length = PAGE; ; length *= 2) {
      const bytes = this.source.read(start, length);
      if (this.table || bytes.length < length) return bytes;
      if (isUtf16(name)) {
        const splitsPair = (bytes[length - (name === "utf-16le" ? 1 : 2)] & 0xfc) === 0xd8;
        return splitsPair ? bytes.subarray(0, -2) : bytes;
      }
      const end = bytes.findLastIndex((byte) => byte === Byte.Space || byte === Byte.Lf) + 1;
      if (end > 0) return bytes.subarray(0, end);
    }
  }
}
