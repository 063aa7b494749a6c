/** What a `Memo` can be keyed by. */
export interface MemoKey {
  /** @internal */
  memos: WeakMap<object, unknown> | undefined;
}

/**
 * A `WeakMap` turned inside out: each value is kept on its key. V8 moves all values of a long-lived `WeakMap` to the
 * old heap, so one whose values point into a member would take every member of a stream there.
 */
export class Memo<Key extends MemoKey, Value> {
  has(key: Key): boolean {
    return key.memos?.has(this) ?? false;
  }

  get(key: Key): Value | undefined {
    return key.memos?.get(this) as Value | undefined;
  }

  set(key: Key, value: Value): void {
    (key.memos ??= new WeakMap()).set(this, value);
  }
}
