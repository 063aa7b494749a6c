import { encodeUtf8, LF, SPACE } from "./characters.js";
import { isSingleByte, isUtf16, singleBytesToUtf8, singleByteTable } from "./encodings.js";
import type { TextEncoding } from "./frame.js";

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
/** Short reads share buffers of this size, for making one takes longer than filling it. */
const SLAB = 1 << 13;

/** Reads a source by the offsets that frames have: those of its text as UTF-8. */
export class Utf8Pages {
  /** Where each page starts in the source and in UTF-8, as far as has been read. */
  private readonly sourceStarts: number[];
  private readonly starts = [0];
  /** The most recently used comes first. */
  private readonly kept: Page[] = [];
  private readonly table: Uint16Array | undefined;
  private slab = new ArrayBuffer(0);
  private slabUsed = 0;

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

  /** A copy. A short one shares its buffer with others. */
  read(offset: number, length: number): Uint8Array {
    const bytes = this.allocate(length);
    let filled = 0;
    for (let number = this.pageAt(offset); filled < length; number++) {
      const from = offset + filled - (this.isUtf8 ? number * PAGE : this.starts[number]);
      const part = this.page(number).subarray(from, from + length - filled);
      if (part.length === 0) return bytes.subarray(0, filled);
      bytes.set(part, filled);
      filled += part.length;
    }
    return bytes;
  }

  private allocate(length: number): Uint8Array {
    if (length > SLAB / 4) return new Uint8Array(length);
    if (this.slabUsed + length > this.slab.byteLength) [this.slab, this.slabUsed] = [new ArrayBuffer(SLAB), 0];
    return new Uint8Array(this.slab, (this.slabUsed += length) - length, length);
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
    const place = kept.findIndex((page) => page.number === number);
    if (place === 0) return kept[0].bytes;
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
      const end = bytes.findLastIndex((byte) => byte === SPACE || byte === LF) + 1;
      if (end > 0) return bytes.subarray(0, end);
    }
  }
}
