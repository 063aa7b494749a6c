/** A cache that forgets what was used longest ago, once the weights of what it holds pass a budget. */
export class LruCache<Key, Value> {
  readonly #items = new Map<Key, { value: Value; weight: number }>();
  #weight = 0;

  /** It holds the last `fewest` items whatever they weigh. */
  constructor(
    private readonly budget: number,
    private readonly fewest: number,
  ) {}

  get(key: Key): Value | undefined {
    const item = this.#items.get(key);
    if (item && this.#items.delete(key)) this.#items.set(key, item);
    return item?.value;
  }

  /** The key must not be there. */
  add(key: Key, value: Value, weight: number): Value {
    this.#items.set(key, { value, weight });
    this.#weight += weight;
    for (const [oldest, item] of this.#items) {
      if (this.#weight <= this.budget || this.#items.size <= this.fewest) break;
      this.#items.delete(oldest);
      this.#weight -= item.weight;
    }
    return value;
  }
}
