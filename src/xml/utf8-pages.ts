import { encodeUtf8, joinBytes, LF, SPACE } from "./characters.js";
import { isSingleByte, isUtf16, singleBytesToUtf8, singleByteTable } from "./encodings.js";
import type { TextEncoding } from "./frame.js";

/** Bytes that can be read in any order, such as a file's. */
export interface ByteSource {
  readonly size: number;
  /** Fewer bytes only at the end. They must not change afterwards. */
  read(offset: number, length: number): Uint8Array;
}

const PAGE = 1 << 15;
const PAGES_KEPT = 4;

/** Reads a source by the offsets that frames have: those of its text as UTF-8. */
export class Utf8Pages {
  /** Where each page starts in the source and in UTF-8, as far as has been read. */
  private readonly sourceStarts: number[];
  private readonly starts = [0];
  private readonly kept = new Map<number, Uint8Array>();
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

  read(offset: number, length: number): Uint8Array {
    const parts: Uint8Array[] = [];
    for (let number = this.pageAt(offset); length > 0; number++) {
      const from = offset - (this.isUtf8 ? number * PAGE : this.starts[number]);
      const part = this.page(number).subarray(from, from + length);
      if (part.length === 0) break;
      parts.push(part);
      offset += part.length;
      length -= part.length;
    }
    return joinBytes(parts);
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
    const page =
      this.kept.get(number) ??
      (this.isUtf8 ? this.source.read(this.sourceStarts[0] + number * PAGE, PAGE) : this.transcode(number));
    this.kept.delete(number);
    this.kept.set(number, page);
    for (const oldest of this.kept.keys()) if (this.kept.size > PAGES_KEPT) this.kept.delete(oldest);
    return page;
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
      const end = bytes.findLastIndex((byte) => byte === SPACE || byte === LF) + 1;
      if (end > 0) return bytes.subarray(0, end);
    }
  }
}
