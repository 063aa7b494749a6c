import { Block } from "./block.js";
import { foldLineEnds, isBlank, SLASH } from "./characters.js";
import type { DocumentContext } from "./context.js";
import type { ElementFrame, Position, Span } from "./frame.js";
import { findPositions, findSpans } from "./layout.js";
import { Scope } from "./names.js";
import { parseElement } from "./parser.js";
import { parsedValues, sightedValues, type Sighting } from "./search.js";
import { NO_ATTRIBUTES, readStartTag } from "./start-tag.js";
import type { XmlAttribute, XmlComment, XmlElement, XmlInstruction, XmlName } from "./tree.js";

/** Where a frame lies in its block. */
export interface Extent {
  readonly context: DocumentContext;
  readonly block: Block;
  readonly leadStart: number;
  readonly start: number;
  readonly end: number;
}

/** A frame that holds only indexes, and works all else out when asked. */
export class LazyFrame<Kind extends string> {
  readonly kind: Kind;
  protected extent: Extent;
  protected decoded: string | undefined;

  constructor(kind: Kind, extent: Extent) {
    this.kind = kind;
    this.extent = extent;
  }

  get offset(): number {
    return this.extent.block.offset + this.extent.start;
  }

  get length(): number {
    return this.extent.end - this.extent.start;
  }

  get line(): number {
    return this.extent.block.position(this.extent.start).line;
  }

  get column(): number {
    return this.extent.block.position(this.extent.start).column;
  }

  get lead(): string {
    return this.extent.block.text(this.extent.leadStart, this.extent.start);
  }

  get text(): string {
    return (this.decoded ??= this.source());
  }

  sourceBytes(): Uint8Array {
    return this.extent.block.bytes.subarray(this.extent.leadStart, this.extent.end);
  }

  detach(): void {
    const { context, block, leadStart, start, end } = this.extent;
    if (block.bytes.length === end - leadStart) return;
    const own = new Block(block.bytes.slice(leadStart, end), block.offset + leadStart, block.position(leadStart));
    this.extent = { context, block: own, leadStart: 0, start: start - leadStart, end: end - leadStart };
  }

  leadContent(): readonly (string | XmlComment | XmlInstruction)[] {
    const { context, block, leadStart } = this.extent;
    const isRoot = block.offset + leadStart === 0;
    const lead = isRoot ? context.prologContent : this.lead;
    const outside = isRoot || this.kind === "end";
    if (isBlank(lead)) return outside || lead === "" ? [] : [foldLineEnds(lead)];
    const content = parseElement(`<e>${lead}</e>`, new Scope(), context).content as (
      string | XmlComment | XmlInstruction
    )[];
    return outside ? content.filter((item) => typeof item !== "string") : content;
  }

  /** The text, not kept unless it has been asked for. */
  protected source(): string {
    return this.decoded ?? this.extent.block.text(this.extent.start, this.extent.end);
  }
}

/** What the framer knows of a start tag. */
export interface Tag<Role> {
  readonly name: XmlName;
  readonly role: Role;
  /** In bytes. */
  readonly length: number;
  readonly outer: Scope;
}

export class LazyTagFrame<Kind extends string, Role> extends LazyFrame<Kind> {
  protected readonly tag: Tag<Role>;
  private read: readonly XmlAttribute[] | undefined;

  constructor(kind: Kind, extent: Extent, tag: Tag<Role>) {
    super(kind, extent);
    this.tag = tag;
  }

  get name(): XmlName {
    return this.tag.name;
  }

  get role(): Role {
    return this.tag.role;
  }

  get attributes(): readonly XmlAttribute[] {
    const { block, start, context } = this.extent;
    // Only in a tag with no attribute can a letter or a digit stand last.
    const last = block.bytes[start + this.tag.length - 2];
    if (last > SLASH && context.entities.attributeRules.size === 0) return NO_ATTRIBUTES;
    return (this.read ??= readStartTag(
      block.text(start, start + this.tag.length),
      0,
      this.tag.outer,
      context,
    ).attributes);
  }
}

export class LazyElementFrame<Role> extends LazyTagFrame<"element", Role> implements ElementFrame<Role> {
  private spans: readonly Span[] | undefined;
  private positions: Uint32Array | undefined;

  constructor(
    extent: Extent,
    tag: Tag<Role>,
    private readonly sightings: readonly Sighting[],
  ) {
    super("element", extent, tag);
  }

  parse(): XmlElement {
    return parseElement(this.source(), this.tag.outer, this.extent.context);
  }

  span(ordinal: number): Span | undefined {
    return (this.spans ??= this.findSpans(this.text))[ordinal];
  }

  position(ordinal: number): Position {
    const origin = (): Position => this.extent.block.position(this.extent.start);
    if (ordinal > 0 && !this.positions) {
      const text = this.source();
      this.positions = findPositions(text, this.spans ?? this.findSpans(text), origin());
    }
    const { positions } = this;
    if (!positions || ordinal * 2 >= positions.length) return origin();
    return { line: positions[ordinal * 2], column: positions[ordinal * 2 + 1] };
  }

  attributeValues(local: string): string[] {
    return this.values(local, true);
  }

  elementTexts(local: string): string[] {
    return this.values(local, false);
  }

  private values(local: string, ofAttributes: boolean): string[] {
    const { context, block, start } = this.extent;
    const { names, entities } = context;
    const sighted = names.watched.includes(local) && !entities.hasElements && entities.attributeRules.size === 0;
    const values = sighted ? sightedValues(this.sightings, local, ofAttributes, block.bytes, start) : undefined;
    return values ?? parsedValues(this.parse(), local, ofAttributes, []);
  }

  private findSpans(text: string): Span[] {
    return this.extent.context.entities.inline(text) === text ? findSpans(text) : [];
  }
}
