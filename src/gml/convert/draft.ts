import { isGmlNamespace, isNode } from "../../model/index.js";
import type { DataNode, NodeAttribute, NodeMisc, QualifiedName } from "../../model/index.js";

export type DraftContent = Draft | NodeMisc | string;

/** An element on its way to another version: it has no type yet, so that it can be renamed and rearranged. */
export class Draft {
  #content: DraftContent[] | undefined;

  /** `source` is the element that it comes from, or that diagnostics about it point to. */
  constructor(
    public name: QualifiedName,
    public attributes: NodeAttribute[],
    readonly source: DataNode,
    content?: DraftContent[],
  ) {
    this.#content = content;
  }

  static of(source: DataNode): Draft {
    return new Draft(source.name, [...source.attributes], source);
  }

  get content(): DraftContent[] {
    return (this.#content ??= this.source.content.map((item) => (isNode(item) ? Draft.of(item) : item)));
  }

  set content(content: DraftContent[]) {
    this.#content = content;
  }

  /** Its local name if it is GML's own, and else empty. */
  get gmlName(): string {
    return isGmlNamespace(this.name.namespace) ? this.name.local : "";
  }

  /** Its child elements; with `names`, those of GML that have one of them. */
  children(...names: string[]): Draft[] {
    return this.content.filter(
      (item): item is Draft => item instanceof Draft && (names.length === 0 || names.includes(item.gmlName)),
    );
  }

  rename(local: string): void {
    this.name = { ...this.name, local };
  }

  /** A new element in this one's namespace. */
  make(local: string, content: DraftContent[]): Draft {
    return new Draft({ ...this.name, local }, [], this.source, content);
  }

  setAttribute(local: string, value: string): void {
    this.attributes.push({ name: { namespace: "", local, prefix: "" }, value });
  }

  /** Puts `replacements` where the first of `old` stands, and takes out the others. */
  replace(old: readonly Draft[], replacements: readonly Draft[]): void {
    const gone = new Set<DraftContent>(old);
    if (old.length > 0)
      this.content = this.content.flatMap((item) => (item === old[0] ? replacements : gone.has(item) ? [] : item));
  }
}
