import type { DataNode } from "./data-node.js";
import type { DataObject } from "./data-object.js";
import { objectOf } from "./values.js";
import { LinkIndex } from "./link-index.js";
import { XLINK } from "./names.js";

/** An `xlink:href`. It resolves within the data at hand, and is never fetched. */
export class Link {
  readonly href: string;
  readonly #holder: DataNode;

  /** @internal */
  constructor(href: string, holder: DataNode) {
    this.href = href;
    this.#holder = holder;
  }

  /** @internal */
  get holder(): DataNode {
    return this.#holder;
  }

  /** Its `xlink:title`. */
  get title(): string | undefined {
    return this.holder.attribute("title", XLINK);
  }

  /** The object that it points to, in its document or that document's data set; undefined if there is none. */
  resolve(): DataObject | undefined {
    const target = resolveHref(this.href, this.holder);
    return target && objectOf(target);
  }
}

/** The node that `href` points to, as seen from `from`. */
export function resolveHref(href: string, from: DataNode): DataNode | undefined {
  const { root } = from;
  return root.owner ? root.owner.resolve(href, from) : LinkIndex.of(root).resolve(href, from);
}
