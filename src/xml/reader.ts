import { AerogmlError, DEFAULT_LIMITS, diagnostic, limitError } from "../diagnostics/index.js";
import type { DiagnosticCode, Limits, Location, Reporter } from "../diagnostics/index.js";
import { codePointName, encodeUtf8, joinBytes } from "./characters.js";
import { sniffText, type TextEncoding } from "./encodings.js";
import { Fault, malformed, pastLimit } from "./fault.js";
import type { NameTable, Scope, XmlAttribute, XmlName } from "./names.js";
import { Cell, type Position, type Tape } from "./tape.js";
import { DOCUMENT_START, PADDING, Tokenizer, type Prolog } from "./tokenizer.js";
import { Transcoder, Utf8Pages, type ByteSource } from "./transcoder.js";

export interface XmlOptions {
  /** The name that diagnostics give the input. */
  readonly file?: string;
  readonly limits?: Partial<Limits>;
  /** Receives warnings. Errors are thrown. */
  readonly report?: Reporter;
  /** The encoding of the bytes, where an earlier reading has found it. */
  readonly encoding?: TextEncoding;
  /** One that other documents have filled spares each small file the work of interning. */
  readonly names?: NameTable;
  /** Whether anything will still read from an earlier tape. If this is given, the memory of the others is used again. */
  readonly isNeeded?: (tape: Tape) => boolean;
}

/** An element as a policy sees it. */
export interface Outline {
  readonly name: XmlName;
  readonly attributes: readonly XmlAttribute[];
  /** Only those within a bounded stretch, so that the answer does not depend on the sizes of chunks. */
  readonly children: readonly Outline[];
}

/** Decides where a document is split. It is asked about the root, and about each child of an element that it opens. */
export interface SplitPolicy<Role> {
  /** May be asked about one element more than once. */
  roleOf(element: Outline, parentRole: Role | undefined): Role;
  /** Whether such an element comes child by child, and not whole. An empty-element tag always comes whole. */
  opens(role: Role): boolean;
}

/** A start tag or an end tag of an element that is opened, or a whole element. With their leads, they are all the text. */
export interface XmlPart<Role> {
  readonly kind: "open" | "member" | "close";
  readonly role: Role;
  /** Which of its name it is among its siblings, from 1. */
  readonly occurrence: number;
  readonly tape: Tape;
  /** On the tape. Of an opened element in a stream, only the start tag can be read, and only from its `open` part. */
  readonly element: number;
  /** Indexes of the tape's bytes. The lead is what lies between the previous part and this one. */
  readonly leadStart: number;
  readonly start: number;
  readonly end: number;
  /** The tape to read it from: where entities make elements, another one, on which it is the element 0. */
  readonly expanded: Tape;
}

/** How many bytes past a start tag a policy can see. */
const LOOK_AHEAD = 1 << 16;
const SMALLEST_BUFFER = 1 << 12;
/** The size of the buffers that are used again, and how many wait for that. */
const REUSED_BUFFER = 1 << 20;
const MOST_SPARE = 3;
/** A member of this size gets all the room that it may need, for untouched memory costs less than copying. */
const LARGE_MEMBER = 32e6;
const LARGE_BUFFER = 2 ** 29;
/** The tape's indexes have 31 bits. */
const MOST_BYTES = 2 ** 30;
const MOST_WARNINGS = 1000;

function limitsOf(given: Partial<Limits> = {}): Limits {
  const limits = {
    ...DEFAULT_LIMITS,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value != null)),
  };
  return { ...limits, maxBytes: Math.min(limits.maxBytes, MOST_BYTES) };
}

/** An element that comes child by child. */
interface Container<Role> {
  element: number;
  readonly name: XmlName;
  readonly role: Role;
  readonly occurrence: number;
  /** The name of its last child, and how many of that name it has had. */
  lastName: XmlName | undefined;
  lastCount: number;
  /** The same for the other names. Most containers have only one. */
  counts: Map<string, number> | undefined;
}

/**
 * Splits a document into parts as its bytes arrive, and holds only those of the member that it is reading. Every part
 * before a fault is passed to `take` before the fault is thrown.
 */
export class XmlReader<Role> {
  readonly #limits: Limits;
  readonly #tokenizer: Tokenizer;
  readonly #transcoder: Transcoder;
  readonly #open: Container<Role>[] = [];
  /** The next element that is to be a part, and its role once that is known. */
  #next = 0;
  #pending: { readonly role: Role; readonly occurrence: number } | undefined;
  /** Where the last part ended. */
  #leadStart = 0;
  /** How many bytes must come before it pays to read a cut-off token, or to ask the policy, again. */
  #wanted = 0;
  /** The UTF-8 of a document that is read whole, until it is joined. */
  #pieces: Uint8Array[] | undefined;
  #textEncoding: TextEncoding | undefined;
  /** The last few tapes whose buffers can be used again. */
  readonly #spare: Tape[] = [];
  readonly #warned = new Set<string>();
  /** Warnings wait for the part that they are in, which gives them their path. */
  #warnings: { code: DiagnosticCode; message: string; offset: number }[] = [];

  constructor(
    private readonly policy: SplitPolicy<Role>,
    private take: (part: XmlPart<Role>) => void,
    private readonly options: XmlOptions = {},
  ) {
    this.#limits = limitsOf(options.limits);
    this.#tokenizer = new Tokenizer(
      this.#limits,
      (code, message, at) => {
        this.#warn(code, message, at ?? this.#tokenizer.at);
      },
      options.names,
    );
    this.#transcoder = new Transcoder(
      (utf8) => (this.#pieces ? this.#pieces.push(utf8) : this.#append(utf8)),
      (code, message, at) => {
        this.#warn(
          code,
          message,
          at ?? this.#pieces?.reduce((sum, { length }) => sum + length, 0) ?? this.#tokenizer.end,
        );
      },
      options.encoding,
    );
  }

  /** As far as is known: a stream that is read as UTF-8 may turn out to be Windows-1252. */
  get encoding(): TextEncoding {
    return this.#textEncoding ?? this.#transcoder.encoding ?? { name: "utf-8", byteOrderMark: false };
  }

  /** Complete once the first part has come. */
  get prolog(): Prolog {
    return this.#tokenizer.prolog;
  }

  /** What follows the root, once the document has ended. */
  get epilog(): { readonly tape: Tape; readonly start: number; readonly end: number } {
    return { tape: this.#tokenizer.tape, start: this.#leadStart, end: this.#tokenizer.end };
  }

  /** Takes the next bytes, and copies what it needs of them. */
  push(chunk: Uint8Array): void {
    this.#read(() => this.#transcoder.push(chunk, false), false);
  }

  /** Gives the parts that are complete but were waiting for more bytes, as when the source fails. */
  flush(): void {
    this.#read(() => (this.#wanted = 0), false);
  }

  end(): void {
    this.#read(() => this.#transcoder.push(new Uint8Array(0), true), true);
  }

  /** Takes a whole document, in the place of `push` and `end`, and copies it. All parts have one tape, or none comes. */
  readWhole(input: Uint8Array | string): void {
    const pieces: Uint8Array[] = (this.#pieces = []);
    this.#read(() => {
      if (input.length > this.#limits.maxBytes) throw pastLimit("maxBytes", "the size of the document");
      if (typeof input !== "string") return this.#transcoder.push(input, true);
      this.#textEncoding = sniffText(input);
      const lone = input.search(/\p{Cs}/u);
      pieces.push(encodeUtf8(input.slice(input.startsWith("\ufeff") ? 1 : 0, lone < 0 ? undefined : lone)));
      if (lone >= 0) throw malformed(`the character ${codePointName(input.charCodeAt(lone))} is not allowed in XML`);
    }, true);
  }

  #read(supply: () => void, last: boolean): void {
    const tokenizer = this.#tokenizer;
    const unsupplied = faultOf(supply);
    if (!unsupplied && !last && this.#wanted > 0) return;
    if (this.#pieces) {
      const bytes = joinBytes(this.#pieces.splice(0), PADDING);
      tokenizer.load(bytes, bytes.length - PADDING, DOCUMENT_START);
    }
    const unread = faultOf(() => tokenizer.read(last && !unsupplied));
    const fault = unread ?? unsupplied;
    if (this.#pieces && fault) this.take = () => undefined;
    else if (this.#pieces) tokenizer.tape.cells = tokenizer.tape.cells.slice(0, tokenizer.count);
    this.#warnings.sort((a, b) => a.offset - b.offset);
    while (this.#split(last || fault !== undefined));
    const at = fault?.at ?? (unread ? tokenizer.at : tokenizer.end);
    if (fault || last) this.#tell(at + 1);
    if (fault) throw this.#error(fault, at);
    const start = this.#next < tokenizer.count ? tokenizer.tape.start(this.#next) : tokenizer.at;
    this.#checkSize(start, tokenizer.end);
    this.#wanted = (tokenizer.end - (this.#pending ? tokenizer.at : start)) >> 3;
  }

  #append(bytes: Uint8Array): void {
    const tokenizer = this.#tokenizer;
    const from = this.#leadStart;
    // A large buffer is let go as soon as its member is out.
    if (tokenizer.end + bytes.length + PADDING > tokenizer.tape.bytes.length || from >= LARGE_MEMBER) {
      const kept = tokenizer.tape.bytes.subarray(from, tokenizer.end);
      const room = this.#roomFor(kept.length, bytes.length);
      room.bytes.set(kept);
      tokenizer.moveTo(room.bytes, from, this.#open.length, this.#next, room.cells);
      this.#open.forEach((container, depth) => (container.element = depth * Cell.Count));
      this.#next = this.#open.length * Cell.Count;
      this.#leadStart = 0;
    }
    tokenizer.tape.bytes.set(bytes, tokenizer.end);
    tokenizer.end += bytes.length;
    tokenizer.tape.bytes.fill(0, tokenizer.end, tokenizer.end + PADDING);
    this.#wanted -= bytes.length;
  }

  /** The memory of the next tape. Fresh buffers would pile up by tens of megabytes before they are collected. */
  #roomFor(kept: number, added: number): { readonly bytes: Uint8Array; readonly cells?: Int32Array } {
    const { isNeeded } = this.options;
    const { tape } = this.#tokenizer;
    const size = Math.max(kept >= LARGE_MEMBER ? LARGE_BUFFER : SMALLEST_BUFFER, kept + Math.max(kept, added));
    const reuses = isNeeded && size <= REUSED_BUFFER && tape.origin.offset > 0 && !tape.entities.hasElements;
    if (!reuses) return { bytes: new Uint8Array(size + PADDING) };
    const at = this.#spare.findIndex((each) => !isNeeded(each));
    const [free] = at < 0 ? [] : this.#spare.splice(at, 1);
    if (tape.bytes.length === REUSED_BUFFER + PADDING && this.#spare.push(tape) > MOST_SPARE) this.#spare.shift();
    return free ?? { bytes: new Uint8Array(REUSED_BUFFER + PADDING) };
  }

  /** Gives the next part, and says whether there was one. `final` says that the tape will not grow. */
  #split(final: boolean): boolean {
    const { tape, count } = this.#tokenizer;
    const element = this.#next;
    const parent = this.#open.at(-1);
    if (parent && tape.after(parent.element) === element && tape.isClosed(parent.element)) {
      this.#emit("close", parent, parent.element, tape.contentEnd(parent.element), tape.end(parent.element));
      this.#open.pop();
      return true;
    }
    if (element >= count) return false;
    const name = tape.name(element);
    if (!this.#pending) {
      const end = tape.contentStart(element) + LOOK_AHEAD;
      const horizon = { tape, count, end, reached: final || this.#tokenizer.at >= end, starved: false };
      const role = this.policy.roleOf(new TapeOutline(horizon, element), parent?.role);
      if (horizon.starved) return false;
      this.#pending = { role, occurrence: parent ? countChild(parent, name) : 1 };
    }
    const { role, occurrence } = this.#pending;
    // An element that an entity makes has no source of its own, so it cannot be a part.
    if (!tape.isEmptyTag(element) && !tape.entities.hasElements && this.policy.opens(role)) {
      this.#emit("open", this.#pending, element, tape.start(element), tape.contentStart(element));
      this.#open.push({ element, name, role, occurrence, lastName: undefined, lastCount: 0, counts: undefined });
      this.#next = tape.firstChild(element);
    } else if (tape.isClosed(element)) {
      this.#emit("member", this.#pending, element, tape.start(element), tape.end(element));
      this.#next = tape.after(element);
    } else return false;
    this.#pending = undefined;
    return true;
  }

  #emit(
    kind: XmlPart<Role>["kind"],
    { role, occurrence }: { role: Role; occurrence: number },
    element: number,
    start: number,
    end: number,
  ): void {
    const { tape } = this.#tokenizer;
    this.#checkSize(start, end);
    if (this.#warnings.length > 0) this.#tell(end);
    const expanded = tape.entities.hasElements ? this.#tokenizer.expanded(element) : tape;
    const leadStart = this.#leadStart;
    this.#leadStart = end;
    this.take({ kind, role, occurrence, tape, element, leadStart, start, end, expanded });
  }

  #checkSize(start: number, end: number): void {
    if (this.#pieces || end - this.#leadStart <= this.#limits.maxBytes) return;
    throw this.#error(pastLimit("maxBytes", "the size of one member"), start);
  }

  /** Each message is given once, at its first place. */
  #warn(code: DiagnosticCode, message: string, at: number): void {
    if (this.#warned.has(message) || this.#warned.size > MOST_WARNINGS) return;
    this.#warned.add(message);
    const more = this.#warned.size > MOST_WARNINGS ? "; further warnings about the XML are left out" : "";
    this.#warnings.push({ code, message: message + more, offset: this.#tokenizer.tape.origin.offset + at });
  }

  /** Reports the warnings before an index. */
  #tell(end: number): void {
    const { offset: base } = this.#tokenizer.tape.origin;
    while (this.#warnings.length > 0 && this.#warnings[0].offset < base + end) {
      const [{ code, message, offset }] = this.#warnings.splice(0, 1);
      this.options.report?.(diagnostic("warning", code, message, this.#locate(offset - base)));
    }
  }

  #error({ code, message, limit }: Fault, at: number): AerogmlError {
    const location = this.#locate(at);
    return limit
      ? limitError(limit, this.#limits[limit], message, location)
      : new AerogmlError(code, message, location);
  }

  /** For an index in or before the next part. */
  #locate(at: number): Location {
    const { tape, count } = this.#tokenizer;
    const step = ({ local }: XmlName, occurrence: number): string =>
      `/${local}${occurrence > 1 ? `[${occurrence}]` : ""}`;
    const holds = (element: number): boolean =>
      element < count && tape.start(element) <= at && (!tape.isClosed(element) || at < tape.end(element));
    let path = this.#open.map(({ name, occurrence }) => step(name, occurrence)).join("");
    let occurrence = this.#pending?.occurrence ?? 1;
    for (let element = this.#next; holds(element);) {
      path += step(tape.name(element), occurrence);
      const siblings = childrenOf(tape, element, count, at + 1, "start");
      element = siblings.at(-1) ?? count;
      occurrence = siblings.filter((each) => tape.nameId(each) === tape.nameId(element)).length;
    }
    return { file: this.options.file ?? "", ...tape.positionAt(at), path };
  }
}

function faultOf(read: () => void): Fault | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

/** Counts a new child, and returns which of its name it is. */
function countChild(parent: Container<unknown>, name: XmlName): number {
  const { lastName } = parent;
  if (lastName && lastName !== name) {
    const counts = (parent.counts ??= new Map<string, number>());
    counts.set(`${lastName.local} ${lastName.namespace}`, parent.lastCount);
    parent.lastCount = counts.get(`${name.local} ${name.namespace}`) ?? 0;
  }
  parent.lastName = name;
  return ++parent.lastCount;
}

/** The children so far, among `count` cells, of an element that may be open, whose `edge` comes before `end`. */
function childrenOf(tape: Tape, element: number, count: number, end: number, edge: "start" | "contentStart"): number[] {
  const after = (each: number): number => (tape.isClosed(each) ? tape.after(each) : count);
  const children: number[] = [];
  for (let child = tape.firstChild(element); child < after(element) && tape[edge](child) < end; child = after(child)) {
    children.push(child);
  }
  return children;
}

/** What an outline and its descendants can see. */
interface Horizon {
  readonly tape: Tape;
  readonly count: number;
  readonly end: number;
  /** Whether the tape has all that lies before `end`. */
  readonly reached: boolean;
  /** Set if the policy looked at what may not be all there. */
  starved: boolean;
}

class TapeOutline implements Outline {
  readonly name: XmlName;
  #children: Outline[] | undefined;

  constructor(
    private readonly horizon: Horizon,
    private readonly element: number,
  ) {
    this.name = horizon.tape.name(element);
  }

  get attributes(): readonly XmlAttribute[] {
    return this.horizon.tape.attributes(this.element);
  }

  get children(): readonly Outline[] {
    const { horizon, element } = this;
    const { tape, count, end } = horizon;
    horizon.starved ||= !horizon.reached && !tape.isClosed(element);
    return (this.#children ??= childrenOf(tape, element, count, end + 1, "contentStart").map(
      (child) => new TapeOutline(horizon, child),
    ));
  }
}

/** The tape of a whole document, whose root is the element 0. Throws if it is not well formed. */
export function readXml(input: Uint8Array | string, options?: XmlOptions): Tape {
  const parts: XmlPart<null>[] = [];
  new XmlReader({ roleOf: () => null, opens: () => false }, (part) => parts.push(part), options).readWhole(input);
  return parts[0].expanded;
}

/** The root's start tag, from the first bytes of a document; undefined if they do not begin as XML does. */
export function readRoot(head: Uint8Array): Pick<Outline, "name" | "attributes"> | undefined {
  let root: Outline | undefined;
  try {
    const reader = new XmlReader({ roleOf: (element) => (root ??= element), opens: () => false }, () => undefined);
    for (let at = 0; at < head.length && !root; at += 256) reader.push(head.subarray(at, at + 256));
    reader.flush();
  } catch (error) {
    if (!(error instanceof AerogmlError)) throw error;
  }
  return root && { name: root.name, attributes: root.attributes };
}

/** Where a part lies in its document as UTF-8 with no byte-order mark, in bytes. */
export interface Extent extends Position {
  readonly kind: "open" | "member";
  readonly offset: number;
  readonly length: number;
}

/** Short parts share buffers of this size, for making one takes longer than filling it. */
const SHARED_BUFFER = 1 << 14;

/** Reads single parts of a document that has been read before, in any order. */
export class ElementReader {
  readonly #pages: Utf8Pages;
  readonly #tokenizer: Tokenizer;
  #buffer = new Uint8Array(0);
  #used = 0;
  readonly #bufferSize: number;

  constructor(
    source: ByteSource,
    encoding: TextEncoding,
    root: Extent,
    private readonly options: XmlOptions,
  ) {
    this.#pages = new Utf8Pages(source, encoding);
    this.#tokenizer = new Tokenizer(limitsOf(options.limits), undefined, options.names);
    this.#bufferSize = Math.min(SHARED_BUFFER, source.size + 64);
    // Only the DTD is wanted of the prolog.
    this.#load({ kind: "open", offset: 0, length: root.offset, line: 1, column: 1 });
    if (faultOf(() => this.#tokenizer.readProlog(true))) throw this.#changed(root);
  }

  /** The part, under the scope of its parent. It has no lead. */
  read(extent: Extent, scope: Scope): { readonly tape: Tape; readonly element: number } {
    const tokenizer = this.#tokenizer;
    this.#load(extent);
    const element = tokenizer.count;
    let whole = false;
    faultOf(() => (whole = tokenizer.readElement(scope, extent.kind === "member")));
    if (!whole) throw this.#changed(extent);
    const tape = tokenizer.tape.entities.hasElements ? tokenizer.expanded(element) : tokenizer.tape;
    return { tape, element: tape.unexpanded ? 0 : element };
  }

  #load({ offset, length, line, column }: Extent): void {
    const tokenizer = this.#tokenizer;
    const fits = this.#used + length + PADDING <= this.#buffer.length;
    if (!fits) [this.#buffer, this.#used] = [new Uint8Array(Math.max(this.#bufferSize, length + PADDING)), 0];
    const index = this.#used;
    const end = index + this.#pages.copy(offset, length, this.#buffer, index);
    this.#used = end + PADDING;
    const origin = { index, offset: offset - index, line, column };
    tokenizer.load(this.#buffer, end, origin, fits ? tokenizer.tape.cells : undefined);
  }

  #changed({ line, column }: Position): AerogmlError {
    const message = "the input is not what it was when it was first read";
    return new AerogmlError("input-changed", message, { file: this.options.file, line, column });
  }
}
