/** What a `Memo` can be keyed by. */
export interface MemoKey {
  /** @internal */
  memos: object | undefined;
}

/** The values on one key. Most keys have one, and a `WeakMap` is slow to make. */
interface Memos {
  readonly lasting: object | undefined;
  value: unknown;
  others: WeakMap<object, unknown> | undefined;
}

/**
 * A `WeakMap` turned inside out: each value is kept on its key. V8 moves all values of a long-lived `WeakMap` to the
 * old heap, so one whose values point into a member would take every member of a stream there.
 */
export class Memo<Key extends MemoKey, Value> {
  /** Set where no key outlives it, so that keys may hold it strongly. */
  lasts = false;

  has(key: Key): boolean {
    const memos = key.memos as Memos | undefined;
    return memos?.lasting === this || (memos?.others?.has(this) ?? false);
  }

  get(key: Key): Value | undefined {
    const memos = key.memos as Memos | undefined;
    return (memos?.lasting === this ? memos.value : memos?.others?.get(this)) as Value | undefined;
  }

  set(key: Key, value: Value): void {
    const memos = (key.memos ??= {
      lasting: this.lasts ? this : undefined,
      value: undefined,
      others: undefined,
    }) as Memos;
    if (memos.lasting === this) memos.value = value;
    else (memos.others ??= new WeakMap()).set(this, value);
  }
}
