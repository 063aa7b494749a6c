import type { DataNode, EditObserver } from "./data-node.js";

/** Notes how each node of a tree was before its first edit, so that all can be put back. */
export class Transaction implements EditObserver {
  readonly #restore = new Map<DataNode, () => void>();
  /** The tree's root, and what was removed from it, which comes back as it was. */
  readonly #observed = new Set<DataNode>();

  /** Calls `edit`. If that throws, or its promise is rejected, the tree is put back and `onUndone` is called. */
  static run<Result>(root: DataNode, edit: () => Result, onUndone: () => void): Result {
    const transaction = new Transaction();
    const undo = (error: unknown): never => {
      transaction.#end();
      for (const restore of [...transaction.#restore.values()].reverse()) restore();
      onUndone();
      throw error;
    };
    const keep = <Value>(value: Value): Value => (transaction.#end(), value);
    transaction.#observe(root);
    try {
      const result = edit();
      return result instanceof Promise ? (result.then(keep, undo) as Result) : keep(result);
    } catch (error) {
      return undo(error);
    }
  }

  /** Whether a removed node may yet have to go back into a tree other than that of `root`. */
  static holds(node: DataNode, root: DataNode): boolean {
    return node.observers?.some((each) => each instanceof Transaction && !root.observers?.includes(each)) ?? false;
  }

  beforeEdit(node: DataNode, _added: readonly DataNode[], removed: readonly DataNode[]): void {
    if (!this.#restore.has(node)) this.#restore.set(node, node.save());
    for (const child of removed) this.#observe(child);
  }

  #observe(node: DataNode): void {
    this.#observed.add(node);
    if (!node.observers?.includes(this)) node.observers = [...(node.observers ?? []), this];
  }

  #end(): void {
    for (const node of this.#observed) node.observers = node.observers?.filter((observer) => observer !== this);
  }
}
