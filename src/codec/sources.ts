import type { DataNode, NodeSource, Role } from "../model/index.js";
import type { CloseFrame, ElementFrame, OpenFrame, Position } from "../xml/index.js";

/** The source of a member, and of every node inside it. */
export class MemberSource implements NodeSource {
  constructor(readonly frame: ElementFrame<Role>) {}

  position(ordinal: number): Position {
    return this.frame.position(ordinal);
  }

  /** Not an object literal with getters: V8 puts those in old space, where they would pin the frame. */
  linkKeys(): this {
    return this;
  }

  get ids(): string[] {
    const { frame } = this;
    return frame.attributeValues("id").concat(frame.attributeValues("fid"), frame.attributeValues("gid"));
  }

  get identifiers(): string[] {
    return this.frame.elementTexts("identifier");
  }
}

/** The source of a collection or wrapper, whose children have sources of their own. */
export class ContainerSource implements NodeSource {
  /** Undefined until its end tag has been read. */
  close: CloseFrame | undefined;

  constructor(readonly open: OpenFrame<Role>) {}

  position(): Position {
    return this.open;
  }
}

/** A decoded element's own text, in pieces. Between `startTag` and `tail` stand its children, each after its `lead`. */
export interface SourceText {
  /** What precedes it, back to its previous sibling element or its parent's start tag. */
  readonly lead: string;
  readonly startTag: string;
  readonly tail: string;
  /** Empty after an empty-element tag. */
  readonly endTag: string;
  /** All from its start tag to its end tag; undefined for a container. */
  readonly whole: string | undefined;
}

/** What precedes a decoded node; see `SourceText`. */
export function leadOf(node: DataNode): string {
  const { source, ordinal } = node;
  if (source instanceof MemberSource && ordinal === 0) return source.frame.lead;
  return sourceTextOf(node)?.lead ?? "";
}

/** Undefined for a node that was built in code, and where entities make markup. */
export function sourceTextOf({ source, ordinal }: DataNode): SourceText | undefined {
  if (source instanceof ContainerSource) {
    const { open, close } = source;
    return {
      lead: open.lead,
      startTag: open.text,
      tail: close?.lead ?? "",
      endTag: close?.text ?? "",
      whole: undefined,
    };
  }
  if (!(source instanceof MemberSource)) return undefined;
  const span = source.frame.span(ordinal);
  if (!span) return undefined;
  const { text } = source.frame;
  return {
    lead: ordinal === 0 ? source.frame.lead : text.slice(span.leadStart, span.start),
    startTag: text.slice(span.start, span.contentStart),
    tail: text.slice(span.tailStart, span.contentEnd),
    endTag: text.slice(span.contentEnd, span.end),
    whole: text.slice(span.start, span.end),
  };
}
