/** Union-find over whole numbers, each of which starts in a set of its own. */
export class DisjointSets {
  readonly #parents = new Map<number, number>();

  /** The member that stands for the set of `member`. */
  find(member: number): number {
    let root = member;
    for (let up = this.#parents.get(root); up !== undefined; up = this.#parents.get(root)) root = up;
    for (let at = member; at !== root;) {
      const up = this.#parents.get(at) ?? root;
      this.#parents.set(at, root);
      at = up;
    }
    return root;
  }

  /** Merges two sets; false if they were one already. */
  join(a: number, b: number): boolean {
    const [rootA, rootB] = [this.find(a), this.find(b)];
    if (rootA !== rootB) this.#parents.set(rootB, rootA);
    return rootA !== rootB;
  }
}
