import { AerogmlError, argumentError, describeValue } from "../../diagnostics/index.js";
import { bytesOf } from "../decode.js";

/** Where `readFeatures` takes its bytes from: a web stream, a Node stream, or any other iterable of bytes. */
export type ByteStream = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | Iterable<Uint8Array> | Uint8Array;

/** Larger chunks are read in pieces, so that few members are waiting at a time. */
export const PIECE = 1 << 16;

/** The items of a source, until it ends or the signal aborts. Stopping early cancels the source. */
export async function* untilAborted<Item>(
  source: ReadableStream<Item> | AsyncIterable<Item> | Iterable<Item>,
  signal: AbortSignal | undefined,
): AsyncGenerator<Item, void> {
  const iterator = iteratorOf(source);
  let abort = (): void => undefined;
  const onAbort = (): void => abort();
  let waiting = false;
  signal?.addEventListener("abort", onAbort);
  try {
    for (;;) {
      signal?.throwIfAborted();
      waiting = true;
      const result = await (signal
        ? new Promise<IteratorResult<Item>>((resolve, reject) => {
            abort = () => reject(signal.reason);
            Promise.resolve(iterator.next()).then(resolve, reject);
          })
        : iterator.next());
      waiting = false;
      if (result.done) return;
      yield result.value;
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
    const stopped = Promise.resolve(iterator.return?.()).catch(() => undefined);
    // A source that has stalled would not answer.
    if (!waiting) await stopped;
  }
}

function iteratorOf<Item>(
  source: ReadableStream<Item> | AsyncIterable<Item> | Iterable<Item>,
): AsyncIterator<Item> | Iterator<Item> {
  if (!isStream(source)) throw argumentError("a stream of features", "the source", "a stream or an iterable", source);
  if ("getReader" in source) {
    // Not every browser can iterate a stream.
    const reader = source.getReader();
    return {
      next: () => reader.read() as Promise<IteratorResult<Item>>,
      return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
    };
  }
  return Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
}

export function isStream(source: unknown): boolean {
  if (typeof source !== "object" || source === null) return false;
  return "getReader" in source || Symbol.asyncIterator in source || Symbol.iterator in source;
}

export function* piecesOf(chunk: unknown): Generator<Uint8Array> {
  const bytes = bytesOf(chunk);
  if (!bytes) {
    const found = typeof chunk === "string" ? "text: give the stream no encoding" : describeValue(chunk);
    throw new AerogmlError("argument-invalid", `readFeatures takes bytes, not ${found}`);
  }
  for (let at = 0; at < bytes.length; at += PIECE) yield bytes.subarray(at, at + PIECE);
}
