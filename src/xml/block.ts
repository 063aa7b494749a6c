import { CR, decodeUtf8, LF } from "./characters.js";
import type { Position } from "./frame.js";

const STRIDE = 512;

/** A stretch of a document as UTF-8. Bytes are only ever added to it, so frames can point into it. */
export class Block {
  /** The line and column at every `STRIDE` bytes, as far as anyone has asked. */
  private readonly marks: number[];

  /** `offset` and `origin` are those of its first byte, which never follows a carriage return. */
  constructor(
    readonly bytes: Uint8Array,
    readonly offset: number,
    origin: Position,
  ) {
    this.marks = [origin.line, origin.column];
  }

  text(start: number, end: number): string {
    return decodeUtf8(this.bytes, start, end);
  }

  /** Columns count code points. Takes constant amortised time. */
  position(index: number): Position {
    const mark = Math.floor(index / STRIDE);
    for (let known = this.marks.length / 2 - 1; known < mark; known++) {
      const { line, column } = this.advance(known, (known + 1) * STRIDE);
      this.marks.push(line, column);
    }
    return this.advance(mark, index);
  }

  private advance(mark: number, end: number): Position {
    const { bytes } = this;
    let line = this.marks[mark * 2];
    let lineStart = mark * STRIDE - this.marks[mark * 2 + 1];
    for (let i = mark * STRIDE; i < end; i++) {
      const byte = bytes[i];
      if (((byte - 14) & 0xff) < 114) continue;
      if (byte === LF || byte === CR) {
        if (byte === CR || i === 0 || bytes[i - 1] !== CR) line++;
        lineStart = i;
      } else if ((byte & 0xc0) === 0x80) lineStart++;
    }
    return { line, column: end - lineStart };
  }
}
