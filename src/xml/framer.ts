import { AerogmlError, diagnostic, limitError } from "../diagnostics/index.js";
import type { DiagnosticCode, Limits, Location, Reporter } from "../diagnostics/index.js";
import { Block } from "./block.js";
import { codePointName, encodeUtf8, SLASH } from "./characters.js";
import { DocumentContext } from "./context.js";
import { Fault, malformed, pastLimit, Starved, type Warn } from "./fault.js";
import type { Frame, FramePolicy, Prolog, TextEncoding } from "./frame.js";
import { LazyElementFrame, LazyFrame, LazyTagFrame, type Extent, type Tag } from "./lazy-frames.js";
import { LazyOutline, LOOK_AHEAD } from "./outline.js";
import { PrologReader } from "./prolog.js";
import { Scanner } from "./scanner.js";
import { notXml, sniffText } from "./sniff.js";
import { Transcoder } from "./transcoder.js";

export interface XmlOptions {
  /** The name that diagnostics give the input. */
  readonly file?: string;
  readonly limits?: Partial<Limits>;
  /** Receives warnings. Errors are thrown. */
  readonly report?: Reporter;
  /** The local names for which a frame's `attributeValues` and `elementTexts` need no parsing. */
  readonly watched?: readonly string[];
  /** The encoding of the bytes, where an earlier reading has found it. */
  readonly encoding?: TextEncoding;
}

const SMALLEST_BLOCK = 1 << 14;
/** A frame of this size gets all the room that it may need, for untouched memory costs less than copying. */
const LARGE_FRAME = 32e6;
const LARGE_BLOCK = 2 ** 29;
const MOST_WARNINGS = 1000;

/**
 * Cuts a document into frames as its bytes arrive, and holds only those of the frame that it is reading. Every frame
 * before a fault is passed to `emit` before the fault is thrown. A policy may be asked about one element more than once.
 */
export class Framer<Role> {
  private readonly context: DocumentContext;
  private readonly scanner: Scanner;
  private readonly outside: PrologReader;
  private readonly transcoder: Transcoder;
  private block = new Block(new Uint8Array(0), 0, { line: 1, column: 1 });
  private state: "prolog" | "between" | "tagged" | "member" | "epilog" = "prolog";
  /** The roles of the elements that are framed child by child. */
  private readonly roles: Role[] = [];
  private member: Tag<Role> | undefined;
  /** The index in the block where the last frame ended. */
  private leadStart = 0;
  /** How many bytes must come before it pays to read a cut-off token again. */
  private wanted = 0;
  private whole = false;
  private textEncoding: TextEncoding | undefined;
  private readonly warned = new Set<string>();

  constructor(
    private readonly policy: FramePolicy<Role>,
    private readonly emit: (frame: Frame<Role>) => void,
    private readonly options: XmlOptions = {},
  ) {
    const warn: Warn = (code, message, at) => this.warn(code, message, at ?? this.scanner.at);
    this.context = new DocumentContext(options.limits, options.watched);
    this.scanner = new Scanner(this.context, warn);
    this.outside = new PrologReader(this.scanner, this.context, warn);
    this.transcoder = new Transcoder(
      (utf8) => this.append(utf8),
      (code, message, at) => {
        this.read(false);
        this.warn(code, message, at ?? this.scanner.end);
      },
      options.encoding,
    );
  }

  /** As far as is known: a stream that is read as UTF-8 may turn out to be Windows-1252. */
  get encoding(): TextEncoding {
    return this.textEncoding ?? this.transcoder.encoding ?? { name: "utf-8", byteOrderMark: false };
  }

  /** Complete once the first frame has come. */
  get prolog(): Prolog {
    return this.outside.prolog;
  }

  /** Takes the next bytes, and copies what it needs of them. */
  push(chunk: Uint8Array): void {
    this.take(() => this.transcoder.push(chunk, false), false);
  }

  /** Emits the frames that are complete but were waiting for more bytes, as when the source fails. */
  flush(): void {
    this.take(() => (this.wanted = 0), false);
  }

  /** Ends the document. */
  end(): void {
    this.take(() => this.transcoder.push(new Uint8Array(0), true), true);
  }

  /** Takes a whole document, in the place of `push` and `end`. Frames point into the bytes, which must not change. */
  readWhole(input: Uint8Array | string): void {
    this.whole = true;
    this.take(() => {
      if (input.length > this.context.limits.maxBytes) throw pastLimit("maxBytes", "the size of the document");
      if (typeof input !== "string") return this.transcoder.push(input, true);
      this.textEncoding = sniffText(input);
      const lone = input.search(/\p{Cs}/u);
      this.append(encodeUtf8(input.slice(input.startsWith("\ufeff") ? 1 : 0, lone < 0 ? undefined : lone)));
      if (lone >= 0) throw malformed(`the character ${codePointName(input.charCodeAt(lone))} is not allowed in XML`);
    }, true);
  }

  private take(supply: () => void, last: boolean): void {
    try {
      supply();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.read(false);
      throw this.located(error, this.scanner.end);
    }
    if (last || this.wanted <= 0) this.read(last);
  }

  private append(bytes: Uint8Array): void {
    const { scanner, block, leadStart } = this;
    if (this.whole && scanner.end === 0) this.block = new Block(bytes, 0, block.position(0));
    else {
      // A large block is let go as soon as its frame is out.
      if (scanner.end + bytes.length > block.bytes.length || leadStart >= LARGE_FRAME) {
        const kept = block.bytes.subarray(leadStart, scanner.end);
        const least = kept.length >= LARGE_FRAME && !this.whole ? LARGE_BLOCK : SMALLEST_BLOCK;
        const size = Math.max(least, kept.length + Math.max(kept.length, bytes.length));
        this.block = new Block(new Uint8Array(size), block.offset + leadStart, block.position(leadStart));
        this.block.bytes.set(kept);
        scanner.at -= leadStart;
        scanner.end -= leadStart;
        scanner.frameStart -= leadStart;
        this.leadStart = 0;
      }
      this.block.bytes.set(bytes, scanner.end);
    }
    scanner.load(this.block.bytes, scanner.end + bytes.length);
    this.wanted -= bytes.length;
  }

  private read(last: boolean): void {
    const { scanner } = this;
    try {
      for (;;) this.step(last);
    } catch (error) {
      if (error instanceof Fault) throw this.located(error, scanner.at);
      if (!(error instanceof Starved)) throw error;
      this.checkSize(scanner.end);
      this.wanted = (scanner.end - scanner.at) >> 3;
      if (!last) return;
      if (this.state !== "epilog" || error.inside !== "") throw this.located(this.cutShort(error.inside), scanner.end);
      scanner.beginFrame();
      this.emit(new LazyFrame("end", this.cut()));
    }
  }

  private step(last: boolean): void {
    const { scanner, roles } = this;
    if (this.state === "epilog") this.outside.toEnd();
    else if (this.state === "tagged") this.assignRole(last);
    else if (this.state === "member" && this.member) {
      scanner.closeTo(roles.length);
      this.close(new LazyElementFrame(this.cut(), this.member, scanner.sighted()));
    } else {
      if (this.state === "prolog") this.outside.toRoot(last);
      const closes = this.state === "between" && scanner.toTag();
      scanner.beginFrame();
      if (closes) {
        scanner.endTag();
        roles.pop();
        this.close(new LazyFrame("close", this.cut()));
      } else {
        scanner.startTag();
        this.state = "tagged";
      }
    }
  }

  /** Asks the policy about the start tag that has just been read. */
  private assignRole(last: boolean): void {
    const { scanner, roles, context } = this;
    const { bytes, at, depth, frameStart: start } = scanner;
    const outer = scanner.scopes[depth - 1];
    const name = scanner.open[depth - 1].resolve(scanner.scopes[depth]);
    const end = Math.min(at + LOOK_AHEAD, scanner.end);
    const horizon = { context, bytes, end, starves: !last && end < at + LOOK_AHEAD };
    const role = this.policy.roleOf(
      new LazyOutline(horizon, name, start, at, outer, scanner.scopes[depth]),
      roles.at(-1),
    );
    const tag = { name, role, length: at - start, outer };
    const empty = bytes[at - 2] === SLASH;
    // An element that an entity makes has no source of its own, so it cannot be a frame.
    if (!empty && !context.entities.hasElements && this.policy.opens(role)) {
      roles.push(role);
      this.close(new LazyTagFrame("open", this.cut(), tag));
    } else {
      if (empty) scanner.depth--;
      this.member = tag;
      this.state = "member";
    }
  }

  private cut(): Extent {
    const { context, block, leadStart, scanner } = this;
    this.checkSize(scanner.at);
    return { context, block, leadStart, start: scanner.frameStart, end: (this.leadStart = scanner.at) };
  }

  private close(frame: Frame<Role>): void {
    this.state = this.scanner.depth > 0 ? "between" : "epilog";
    this.emit(frame);
  }

  private checkSize(end: number): void {
    if (this.whole || end - this.leadStart <= this.context.limits.maxBytes) return;
    throw this.located(
      pastLimit("maxBytes", "the size of one member"),
      Math.max(this.scanner.frameStart, this.leadStart),
    );
  }

  private cutShort(inside: string): Fault {
    const { open, depth } = this.scanner;
    if (!this.outside.begun && depth === 0 && inside === "") return notXml("empty", 0);
    const where = inside ? `inside ${inside}` : depth > 0 ? `before </${open[depth - 1].text}>` : "before any element";
    return new Fault("xml-cut-short", `the input is cut short: it ends ${where}`);
  }

  private locate(at: number): Location {
    return { file: this.options.file ?? "", ...this.block.position(at), path: this.scanner.path() };
  }

  private located({ code, message, at, limit }: Fault, here: number): AerogmlError {
    const location = this.locate(at ?? here);
    return limit
      ? limitError(limit, this.context.limits[limit], message, location)
      : new AerogmlError(code, message, location);
  }

  /** Each message is given once, at its first place. */
  private warn(code: DiagnosticCode, message: string, at: number): void {
    if (this.warned.has(message) || this.warned.size > MOST_WARNINGS) return;
    this.warned.add(message);
    const more = this.warned.size > MOST_WARNINGS ? "; further warnings about the XML are left out" : "";
    this.options.report?.(diagnostic("warning", code, message + more, this.locate(at)));
  }
}
