import { AerogmlError } from "../diagnostics/index.js";
import { Block } from "./block.js";
import { LESS, SLASH } from "./characters.js";
import { DocumentContext } from "./context.js";
import { Fault, Starved } from "./fault.js";
import type { ElementFrame, OpenFrame, Position, TextEncoding } from "./frame.js";
import type { XmlOptions } from "./framer.js";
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

  constructor(
    source: ByteSource,
    encoding: TextEncoding,
    private readonly options: XmlOptions = {},
  ) {
    this.pages = new Utf8Pages(source, encoding);
    this.context = new DocumentContext(options.limits);
    this.scanner = new Scanner(this.context, () => undefined, new Scope(), false);
  }

  /** The frame has no lead. It is checked again, since the source may have changed. */
  frameAt(place: FramePlace<Role>, parent: OpenFrame<Role> | undefined): OpenFrame<Role> | ElementFrame<Role> {
    const { context, scanner } = this;
    const { offset, length, role, line, column } = place;
    const outer = (parent && this.scopes.get(parent)) ?? new Scope();
    let frame: OpenFrame<Role> | ElementFrame<Role> | undefined;
    try {
      if (!parent) {
        this.load(0, offset + length, outer);
        new PrologReader(scanner, context, () => undefined).toRoot(true);
      }
      context.entities.uncounted(() => {
        const bytes = this.load(offset, length, outer);
        if (bytes[0] !== LESS) return;
        scanner.startTag();
        const scope = scanner.scopes[1];
        const tag = { name: scanner.open[0].resolve(scope), role, length: scanner.at, outer };
        const extent = {
          context,
          block: new Block(bytes, offset, { line, column }),
          leadStart: 0,
          start: 0,
          end: length,
        };
        if (place.kind === "open") this.scopes.set((frame = new LazyTagFrame("open", extent, tag)), scope);
        else {
          if (bytes[scanner.at - 2] !== SLASH) scanner.closeTo(0);
          frame = new LazyElementFrame(extent, tag, []);
        }
      });
    } catch (error) {
      if (!(error instanceof Fault || error instanceof Starved)) throw error;
    }
    if (frame && scanner.at === length) return frame;
    throw new AerogmlError("input-changed", "the input changed while it was read", {
      file: this.options.file,
      line,
      column,
    });
  }

  private load(offset: number, length: number, scope: Scope): Uint8Array {
    const { scanner } = this;
    scanner.bytes = this.pages.read(offset, length);
    scanner.end = scanner.bytes.length;
    scanner.at = scanner.depth = 0;
    scanner.scopes[0] = scope;
    return scanner.bytes;
  }
}
