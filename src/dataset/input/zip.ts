import { AerogmlError } from "../../diagnostics/index.js";
import type { ByteSource } from "../../xml/index.js";

/** One file of a ZIP archive, as its central directory describes it. */
export interface ZipEntry {
  /** With `/` between folders. */
  readonly name: string;
  readonly encrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly headerOffset: number;
}

const [ENTRY, HEADER, END, ZIP64_LOCATOR] = [0x02014b50, 0x04034b50, 0x06054b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
const [ZIP64_FIELD, UNICODE_NAME_FIELD] = [0x0001, 0x7075];
/** The locator, the end record and the longest comment. */
const LONGEST_TRAILER = 20 + 22 + 0xffff;
/** A size or offset with this value is in the entry's ZIP64 field. */
const TOO_LARGE = 0xffffffff;
/** The most that one stored block of Deflate holds. */
const BLOCK = 0xffff;
/** The characters of the bytes from 128 on. */
const CODE_PAGE_437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

/** Reads a ZIP archive by its central directory. Each method throws an `AerogmlError` if it is cut short or damaged. */
export class ZipArchive {
  constructor(
    private readonly name: string,
    private readonly bytes: ByteSource,
  ) {}

  /** Its files and folders, in its own order. */
  entries(): ZipEntry[] {
    const directory = this.#directory();
    const entries: ZipEntry[] = [];
    for (let at = 0; at < directory.length;) {
      this.#check(integerAt(directory, at, 4) === ENTRY);
      const field = (offset: number, length: number): number => integerAt(directory, at + offset, length);
      const nameEnd = at + 46 + field(28, 2);
      const extra = directory.subarray(nameEnd, nameEnd + field(30, 2));
      const wide = extraField(extra, ZIP64_FIELD);
      let wideCount = 0;
      const [size, packedSize, headerOffset] = [field(24, 4), field(20, 4), field(42, 4)].map((value) =>
        value === TOO_LARGE && wide ? integerAt(wide, 8 * wideCount++, 8) : value,
      );
      const name = extraField(extra, UNICODE_NAME_FIELD)?.subarray(5) ?? directory.subarray(at + 46, nameEnd);
      entries.push({
        name: decodeName(name).replaceAll("\\", "/"),
        encrypted: (field(8, 2) & 1) === 1,
        method: field(10, 2),
        checksum: field(16, 4),
        size,
        packedSize,
        headerOffset,
      });
      at = nameEnd + field(30, 2) + field(32, 2);
      this.#check(at <= directory.length);
    }
    return entries;
  }

  /** An entry in the frame of a gzip file, so that the platform's inflater also tests its checksum and its size. */
  *asGzip(entry: ZipEntry): Generator<Uint8Array> {
    const refusal = (message: string): AerogmlError =>
      new AerogmlError("read-failed", `${message}; unpack the archive first`, { file: `${this.name}/${entry.name}` });
    if (entry.encrypted) throw refusal("it has a password");
    if (entry.method !== STORED && entry.method !== DEFLATED)
      throw refusal(`it is packed by method ${entry.method}, not by Deflate`);
    const header = this.#read(entry.headerOffset, 30);
    this.#check(integerAt(header, 0, 4) === HEADER);
    const start = entry.headerOffset + 30 + integerAt(header, 26, 2) + integerAt(header, 28, 2);
    const stored = entry.method === STORED || entry.packedSize === 0;
    yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
    for (let done = 0; done < entry.packedSize; done += BLOCK) {
      const length = Math.min(BLOCK, entry.packedSize - done);
      if (stored) yield Uint8Array.of(0, length, length >> 8, ~length, ~length >> 8);
      yield this.#read(start + done, length);
    }
    if (stored) yield Uint8Array.of(1, 0, 0, 0xff, 0xff);
    yield Uint8Array.from([entry.checksum, entry.size].flatMap((value) => [0, 8, 16, 24].map((bit) => value >>> bit)));
  }

  #directory(): Uint8Array {
    const length = Math.min(this.bytes.size, LONGEST_TRAILER);
    const trailer = this.#read(this.bytes.size - length, length);
    let end = length - 22;
    while (end >= 0 && integerAt(trailer, end, 4) !== END) end--;
    this.#check(end >= 0);
    if (integerAt(trailer, end - 20, 4) !== ZIP64_LOCATOR)
      return this.#read(integerAt(trailer, end + 16, 4), integerAt(trailer, end + 12, 4));
    const record = this.#read(integerAt(trailer, end - 12, 8), 56);
    return this.#read(integerAt(record, 48, 8), integerAt(record, 40, 8));
  }

  #read(offset: number, length: number): Uint8Array {
    this.#check(offset + length <= this.bytes.size);
    return new Uint8Array(this.bytes.read(offset, length));
  }

  #check(holds: boolean): void {
    if (!holds) throw new AerogmlError("read-failed", "the archive is cut short or damaged", { file: this.name });
  }
}

/** Little-endian. It is NaN outside the bytes, and so fails every check. */
function integerAt(bytes: Uint8Array, at: number, length: number): number {
  let value = 0;
  for (let i = at + length - 1; i >= at; i--) value = value * 256 + bytes[i];
  return value;
}

function extraField(extra: Uint8Array, id: number): Uint8Array | undefined {
  for (let at = 0; at + 4 <= extra.length; at += 4 + integerAt(extra, at + 2, 2)) {
    if (integerAt(extra, at, 2) === id) return extra.subarray(at + 4, at + 4 + integerAt(extra, at + 2, 2));
  }
  return undefined;
}

/** Many programs write UTF-8 and do not set its flag. Any other name is in the format's own code page. */
function decodeName(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\ufffd")) return text;
  return Array.from(bytes, (byte) => (byte < 128 ? String.fromCharCode(byte) : CODE_PAGE_437[byte - 128])).join("");
}
