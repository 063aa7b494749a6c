import type { DataNode, EditObserver } from "./data-node.js";

/** Notes the edits of a tree, so that all can be undone. */
export class Transaction implements EditObserver {
  readonly #undos: (() => void)[] = [];
  /** The tree's root, and what was removed from it, which comes back as it was. */
  readonly #observed = new Set<DataNode>();

  /** Calls `edit`. If that throws, or its promise is rejected, the tree is put back and `onUndone` is called. */
  static run<Result>(root: DataNode, edit: () => Result, onUndone: () => void): Result {
    const transaction = new Transaction();
    const undo = (error: unknown): never => {
      transaction.#end();
      for (const each of transaction.#undos.reverse()) each();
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

  beforeEdit(_node: DataNode, _added: readonly DataNode[], removed: readonly DataNode[], undo: () => void): void {
    this.#undos.push(undo);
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
