import { HashedSet } from "../../diagnostics/hashed-set.js";
import { AerogmlError, quote } from "../../diagnostics/index.js";
import { aixmVersionConflict, copyFor, Import, isLocalLink, isOtherGml, linkById } from "../../model/index.js";
import { linkByIdentifier, Memo, nodeOf, objectOf, parseHref, renewIds, reportLostLink } from "../../model/index.js";
import type { DataNode } from "../../model/index.js";

/** A tree that features come from. */
interface Source {
  readonly number: number;
  /** Its ids that are written under another name, or that a link is waiting for. */
  readonly names: Map<string, string>;
}

/** Keeps the ids of a stream of features unique, and their `#id` links on their targets, before or after them. */
export class StreamIds {
  /** The ids of the output; and, after a source's number, those of that source which were written. */
  readonly #ids = new HashedSet();
  readonly #sources = new Memo<DataNode, Source>();
  readonly #lastSuffix = new Map<string, number>();
  /** By the id that links lead to and that has not come yet: their warnings, should it never. */
  readonly #awaited = new Map<string, () => void>();
  /** All the features, if they were given as a list. */
  readonly #listed: ReadonlySet<DataNode | undefined> | undefined;
  #sourceCount = 0;

  /** The features of a reader, all of them and no other, have nothing to be kept apart from. */
  constructor(
    features: object,
    readonly isReader: boolean,
  ) {
    this.#listed = Array.isArray(features) ? new Set(features.map(nodeOf)) : undefined;
  }

  /** Whether a member of the collection itself can be written as it is: no copy has taken or renamed one of its ids. */
  allowsOwn(member: DataNode): boolean {
    if (this.isReader) return true;
    const { number, names } = this.#sourceOf(member);
    let allows = !this.#ids.repeats(`${number}@${member.position.line}:${member.position.column}`);
    member.visitKeys((kind, value) => {
      const id = kind === "id" ? value : kind === "href" && isLocalLink(value) ? parseHref(value).ids[0] : undefined;
      if (id === undefined || this.#ids.has(`${number} ${id}`)) allows &&= id === undefined || !names.has(id);
      else allows &&= names.has(id) ? names.get(id) === id : !this.#ids.has(id);
    });
    return allows;
  }

  /** Notes a part of the collection itself. */
  addOwn(node: DataNode): void {
    if (this.isReader || node.container) return;
    const source = this.#sourceOf(node);
    const links: string[] = [];
    node.visitKeys((kind, value) => {
      if (kind === "href" && isLocalLink(value)) links.push(value);
      if (kind === "id" && !this.#ids.has(`${source.number} ${value}`)) this.#claim(source, value);
    });
    for (const href of links) {
      const [{ document, location }, message] = [node, `the link ${quote(href)} leads to nothing that was written`];
      this.#await(source, parseHref(href).ids[0], () =>
        document?.report({ severity: "warning", code: "link-left-behind", message, ...location }),
      );
    }
  }

  /** A copy of a feature that means the same under `parent`. */
  copyOf(feature: DataNode, parent: DataNode): DataNode {
    const conflict = aixmVersionConflict(feature, parent);
    if (conflict) throw new AerogmlError("value-refused", `the collection ${conflict}`, feature.location);
    const { geometry } = feature.type.model.registry;
    const converted = isOtherGml(feature, parent) ? geometry?.elementFor(objectOf(feature), [], parent) : undefined;
    const [copy, moved, source] = [converted ?? copyFor(feature, parent), new Import(), this.#sourceOf(feature)];
    if (parent.root.id !== undefined) this.#ids.repeats(parent.root.id);
    moved.add(copy, feature, parent);
    renewIds(copy, (id) => this.#claim(source, id));
    moved.mendLinks((holder, origin) => {
      const [id] = parseHref(holder.href ?? "").ids;
      const from = this.#sourceOf(origin.target ?? origin.from);
      const comes = this.#ids.has(`${from.number} ${id}`) || this.#isListed(origin.target);
      if (!comes && linkByIdentifier(holder, origin)) return;
      linkById(
        holder,
        this.#await(from, id, () => reportLostLink(holder, origin)),
      );
    });
    return copy;
  }

  reportLostLinks(): void {
    for (const report of this.#awaited.values()) report();
  }

  #isListed(node: DataNode | undefined): boolean {
    return node !== undefined && (this.#listed?.has(node) === true || this.#isListed(node.parent));
  }

  #sourceOf({ root }: DataNode): Source {
    const source = this.#sources.get(root) ?? { number: this.#sourceCount++, names: new Map() };
    this.#sources.set(root, source);
    return source;
  }

  /** The id under which an element is written now. A second copy of one gets an id that no link from outside knows. */
  #claim({ number, names }: Source, id: string): string {
    if (this.#ids.repeats(`${number} ${id}`)) return this.#take(id);
    const name = names.get(id) ?? this.#take(id);
    this.#awaited.delete(name);
    if (name === id) names.delete(id);
    else names.set(id, name);
    return name;
  }

  /** The id under which the target of a link was written, or will be. */
  #await({ number, names }: Source, id: string, warn: () => void): string {
    if (this.#ids.has(`${number} ${id}`) || names.has(id)) return names.get(id) ?? id;
    const name = this.#take(id);
    names.set(id, name);
    this.#awaited.set(name, warn);
    return name;
  }

  #take(id: string): string {
    let [name, suffix] = [id, this.#lastSuffix.get(id) ?? 1];
    while (this.#ids.repeats(name)) name = `${id}_${++suffix}`;
    // Only an id that is taken many times over is worth remembering.
    if (suffix > 8) this.#lastSuffix.set(id, suffix);
    return name;
  }
}
