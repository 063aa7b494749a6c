import type { Limits } from "../diagnostics/index.js";
import { Block } from "./block.js";
import { DocumentContext } from "./context.js";
import type { ElementFrame, OpenFrame, Position, TextEncoding } from "./frame.js";
import { LazyElementFrame, LazyTagFrame } from "./lazy-frames.js";
import { Scope } from "./names.js";
import { PrologReader } from "./prolog.js";
import { Scanner } from "./scanner.js";
import { Utf8Pages, type ByteSource } from "./utf8-pages.js";

/** What must be kept of a frame to read it again. */
export interface FramePlace<Role> extends Position {
  readonly kind: "open" | "element";
  readonly offset: number;
  readonly length: number;
  readonly role: Role;
}

/** Reads single frames of a document that has been framed before, in any order. The root must come first. */
export class Reframer<Role> {
  private readonly pages: Utf8Pages;
  private readonly context: DocumentContext;
  private readonly scanner: Scanner;
  private readonly scopes = new WeakMap<OpenFrame<Role>, Scope>();

  constructor(source: ByteSource, encoding: TextEncoding, limits?: Partial<Limits>) {
    this.pages = new Utf8Pages(source, encoding);
    this.context = new DocumentContext(limits);
    this.scanner = new Scanner(this.context, () => undefined, new Scope(), false);
  }

  /** The frame has no lead. Only its start tag is checked again: the source must give the bytes that were framed. */
  frameAt(place: FramePlace<Role>, parent: OpenFrame<Role> | undefined): OpenFrame<Role> | ElementFrame<Role> {
    const { context, scanner } = this;
    const { offset, length, role, line, column } = place;
    const outer = (parent && this.scopes.get(parent)) ?? new Scope();
    if (!parent) {
      this.load(0, offset + length, outer);
      new PrologReader(scanner, context, () => undefined).toRoot(true);
    }
    const block = new Block(this.load(offset, length, outer), offset, { line, column });
    context.entities.uncounted(() => scanner.startTag());
    const scope = scanner.scopes[1];
    const tag = { name: scanner.open[0].resolve(scope), role, length: scanner.at, outer };
    const extent = { context, block, leadStart: 0, start: 0, end: length };
    if (place.kind === "element") return new LazyElementFrame(extent, tag, []);
    const frame = new LazyTagFrame("open", extent, tag);
    this.scopes.set(frame, scope);
    return frame;
  }

  private load(offset: number, length: number, scope: Scope): Uint8Array {
    const { scanner } = this;
    scanner.load(this.pages.read(offset, length));
    scanner.at = scanner.depth = 0;
    scanner.scopes[0] = scope;
    return scanner.bytes;
  }
}
