import type { XmlAttribute, XmlComment, XmlElement, XmlInstruction, XmlName } from "./tree.js";

/** An element as a policy sees it, before it is parsed. */
export interface Outline {
  readonly name: XmlName;
  readonly attributes: readonly XmlAttribute[];
  /** Looked ahead for on first use, over a bounded stretch, so that the answer does not depend on chunk sizes. */
  readonly children: readonly Outline[];
}

/** Decides where a document is cut. It is asked about the root, and about each child of an element that it opens. */
export interface FramePolicy<Role> {
  roleOf(element: Outline, parentRole: Role | undefined): Role;
  /** Whether such an element is framed child by child, and not whole. An empty-element tag is always framed whole. */
  opens(role: Role): boolean;
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Indexes into a frame's `text`. For `<a/>`, `contentStart`, `contentEnd` and `end` are equal. */
export interface Span {
  /** Where the previous sibling element, or else the parent's start tag, ends. */
  readonly leadStart: number;
  readonly start: number;
  readonly contentStart: number;
  /** Where the last child element, or else the start tag, ends. */
  readonly tailStart: number;
  readonly contentEnd: number;
  readonly end: number;
}

/** The `lead` and `text` of all frames, joined, are the document's exact text, less any byte-order mark. */
interface FrameBase extends Position {
  /** The source between the previous frame and this one. Before the root, that is the whole prolog. */
  readonly lead: string;
  /** The text, comments and instructions of `lead`. Outside the root: no text, declaration or DOCTYPE. */
  leadContent(): readonly (string | XmlComment | XmlInstruction)[];
  /** The frame's own source, line ends as they were. */
  readonly text: string;
  /** Where `text` lies in the document as UTF-8 with no byte-order mark, in bytes. */
  readonly offset: number;
  readonly length: number;
  /** `lead` and `text` as UTF-8, with no copy made. */
  sourceBytes(): Uint8Array;
  /** Gives it bytes of its own, so that holding it does not hold those of its neighbours. */
  detach(): void;
}

interface TagFrame<Role> extends FrameBase {
  readonly name: XmlName;
  readonly attributes: readonly XmlAttribute[];
  readonly role: Role;
}

/** The start tag of an element whose children follow as frames of their own. */
export interface OpenFrame<Role> extends TagFrame<Role> {
  readonly kind: "open";
}

/** A whole element, known to be well formed, and not yet parsed. */
export interface ElementFrame<Role> extends TagFrame<Role> {
  readonly kind: "element";
  /** Parses it anew on each call. Never throws: the framer has checked it. */
  parse(): XmlElement;
  /** Undefined where entities make markup, so that elements have no source of their own. */
  span(ordinal: number): Span | undefined;
  position(ordinal: number): Position;
  /** The values of all attributes with this local name, at any depth. */
  attributeValues(local: string): string[];
  /** The trimmed text of all childless elements with this local name, at any depth. */
  elementTexts(local: string): string[];
}

/** The end tag of the innermost open element. */
export interface CloseFrame extends FrameBase {
  readonly kind: "close";
}

/** The end of the document; its `lead` is what follows the root. */
export interface EndFrame extends FrameBase {
  readonly kind: "end";
}

export type Frame<Role> = OpenFrame<Role> | ElementFrame<Role> | CloseFrame | EndFrame;

/** How a document's text was stored. */
export interface TextEncoding {
  /** The encoding that the bytes really have, in lower case: `utf-8`, `utf-16le`, `windows-1252`, ... */
  readonly name: string;
  readonly byteOrderMark: boolean;
}

/** What precedes the root, besides comments and instructions. */
export interface Prolog {
  readonly declaration?: { readonly version: string; readonly encoding?: string; readonly standalone?: string };
  /** The whole `<!DOCTYPE ...>`, as written. */
  readonly doctype?: string;
}

export interface FramedDocument<Role> {
  readonly encoding: TextEncoding;
  readonly prolog: Prolog;
  readonly frames: readonly Frame<Role>[];
}
