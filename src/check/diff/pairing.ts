import { addTo } from "../../dataset/index.js";

/** Items of two lists that stand for each other, and those left over. */
export interface Pairing<Item> {
  readonly pairs: [old: Item, next: Item][];
  readonly removed: Item[];
  readonly added: Item[];
}

/** What items are matched by. An item whose key is undefined waits for a later round. */
export type PairingKey<Item> = (item: Item, isOld: boolean) => string | number | undefined;

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** Pairs items with equal keys, in order, one round for each kind of key. */
export function pairUp<Item>(
  old: readonly Item[],
  next: readonly Item[],
  rounds: readonly PairingKey<Item>[],
): Pairing<Item> {
  const pairs: [Item, Item][] = [];
  let [removed, added] = [[...old], [...next]];
  for (const keyOf of rounds) {
    if (removed.length === 0 || added.length === 0) break;
    const waiting = groupBy(added.toReversed(), (item) => keyOf(item, false));
    waiting.delete(undefined);
    const taken = new Set<Item>();
    removed = removed.filter((item) => {
      const partner = waiting.get(keyOf(item, true))?.pop();
      if (partner === undefined) return true;
      pairs.push([item, partner]);
      taken.add(partner);
      return false;
    });
    added = added.filter((item) => !taken.has(item));
  }
  return { pairs, removed, added };
}
