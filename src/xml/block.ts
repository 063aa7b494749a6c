import { CR, decodeUtf8, LF, TAB } from "./characters.js";
import type { Position } from "./frame.js";

const STRIDE = 512;

/** A stretch of a document as UTF-8. Bytes are only ever added to it, so frames can point into it. */
export class Block {
  /** The line and column at every `STRIDE` bytes, as far as anyone has asked. */
  private readonly marks: number[];
  /** The last answer, from which the next is usually a short way on. */
  private lastIndex = 0;
  private last: Position;
  private words: DataView | undefined;

  /** `offset` and `origin` are those of its first byte, which never follows a carriage return. */
  constructor(
    readonly bytes: Uint8Array,
    readonly offset: number,
    origin: Position,
  ) {
    this.marks = [origin.line, origin.column];
    this.last = origin;
  }

  text(start: number, end: number): string {
    return decodeUtf8(this.bytes, start, end);
  }

  /** Columns count code points. Takes constant amortised time. */
  position(index: number): Position {
    const { marks } = this;
    const mark = Math.min(Math.floor(index / STRIDE), marks.length / 2 - 1);
    if (this.lastIndex > index || this.lastIndex < mark * STRIDE) {
      this.lastIndex = mark * STRIDE;
      this.last = { line: marks[mark * 2], column: marks[mark * 2 + 1] };
    }
    for (let next = (marks.length / 2) * STRIDE; next <= index; next += STRIDE) {
      this.advance(next);
      marks.push(this.last.line, this.last.column);
    }
    if (index > this.lastIndex) this.advance(index);
    return this.last;
  }

  private advance(end: number): void {
    const { bytes, lastIndex } = this;
    const words = (this.words ??= new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    let { line } = this.last;
    let lineStart = lastIndex - this.last.column;
    for (let i = lastIndex; i < end; i++) {
      // Four bytes at a time, while all lie between 14 and 127.
      for (; i + 4 < end; i += 4) {
        const word = words.getInt32(i, true);
        if ((((word - 0x0e0e0e0e) | word) & 0x80808080) !== 0) break;
      }
      let byte = bytes[i];
      while (((byte > CR && byte < 0x80) || byte === TAB) && i + 1 < end) byte = bytes[++i];
      if (byte === LF || byte === CR) {
        if (byte === CR || i === 0 || bytes[i - 1] !== CR) line++;
        lineStart = i;
      } else if ((byte & 0xc0) === 0x80) lineStart++;
    }
    this.lastIndex = end;
    this.last = { line, column: end - lineStart };
  }
}
