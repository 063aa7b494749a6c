import { encodeUtf8, GREATER, joinBytes } from "./characters.js";
import { isSingleByte, isUtf16, singleBytesToUtf8, singleByteTable } from "./encodings.js";
import { Fault, type Warn } from "./fault.js";
import type { TextEncoding } from "./frame.js";
import { HEAD_LENGTH, sniffBytes } from "./sniff.js";
import { validUtf8Length, wholeCharactersLength } from "./utf8.js";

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
  private decoder: InstanceType<typeof TextDecoder> | undefined;

  /** `warn` is called without an index for the place that `emit` has reached. */
  constructor(
    private readonly emit: (utf8: Uint8Array) => void,
    private readonly warn: Warn,
    private readonly known?: TextEncoding,
  ) {}

  /** Takes the next bytes, and does not keep them. */
  push(chunk: Uint8Array, last: boolean): void {
    let bytes = joinBytes([this.held, chunk]);
    this.held = EMPTY;
    const first = !this.encoding;
    if (!this.encoding) {
      if (!last && bytes.length < HEAD_LENGTH && !bytes.includes(GREATER)) return void (this.held = bytes.slice());
      this.encoding = this.known ?? sniffBytes(bytes, this.warn);
      if (this.encoding.byteOrderMark) bytes = bytes.subarray(isUtf16(this.encoding.name) ? 2 : 3);
    }
    const { name } = this.encoding;
    if (name === "utf-8" || name === "us-ascii") this.pushUtf8(bytes, this.encoding, last, first && last);
    else if (isSingleByte(name)) this.emit(singleBytesToUtf8(bytes, (this.table ??= singleByteTable(name))));
    else this.pushMultiByte(bytes, name, last);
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
