import type { DecodeOptions } from "../codec/index.js";
import { AerogmlError, type Diagnostic } from "../diagnostics/index.js";
import { DataDocument, type SchemaCatalog } from "../model/index.js";
import type { ByteSource } from "../xml/index.js";
import { optionsFor, type DataSource } from "./indexed-file.js";
import { indexMembers } from "./member-index.js";
import { FeatureStore } from "./store.js";

/** How far long work has come. */
export interface Progress {
  /** What is being done, as in `reading`. */
  readonly phase: string;
  /** Both are in bytes or in members. */
  readonly done: number;
  readonly total: number;
}

/** How long work is watched and stopped. */
export interface ProgressOptions {
  /** Stops the work, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called some 20 times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

/** How the files of a data set are read. */
export interface OpenOptions extends Omit<DecodeOptions, "file">, ProgressOptions {
  /** Goes on without the files that cannot be read, with a warning for each. */
  readonly skipUnreadable?: boolean;
  /** @internal Leaves each file unread until a member of it is needed. One that is unreadable throws then. */
  readonly lazy?: boolean;
}

/** The refusal of a data set. Its own code and place are those of the first file that cannot be read. */
export class UnreadableFilesError extends AerogmlError {
  /** One for each file. */
  readonly diagnostics: readonly Diagnostic[];

  /** @internal */
  constructor(errors: readonly AerogmlError[], othersAreReadable: boolean) {
    const [{ diagnostic }] = errors;
    super(diagnostic.code, diagnostic.message, diagnostic);
    this.diagnostics = errors.map((error) => error.diagnostic);
    const offer = othersAreReadable ? ["skipUnreadable (--skip-unreadable) goes on with the other files"] : [];
    this.message = [...errors.map(({ message }) => message), ...offer].join("\n");
  }
}

/** In milliseconds. */
const PAUSE_EVERY = 50;

/** Lets long work tell its progress, be stopped, and give the event loop its turn. */
export class Pacer {
  #next = performance.now() + PAUSE_EVERY;
  #done = 0;

  constructor(
    private readonly phase: string,
    private readonly total: number,
    private readonly options: ProgressOptions,
  ) {}

  /** Whether it is time to await `pause`. Throws the signal's reason. */
  due(done: number): boolean {
    this.options.signal?.throwIfAborted();
    this.#done = done;
    return performance.now() >= this.#next;
  }

  async pause(): Promise<void> {
    this.options.onProgress?.({ phase: this.phase, done: this.#done, total: this.total });
    await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
    this.options.signal?.throwIfAborted();
    this.#next = performance.now() + PAUSE_EVERY;
  }
}

export function bufferSource(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

type Input = DataSource | DataDocument;

/**
 * Passes once over each source, for a data set whose members stay where they are. An error among the inputs stands for
 * a file that could not even be opened. If it throws, it has closed the sources.
 */
export async function indexSources(
  catalog: SchemaCatalog,
  inputs: Iterable<Input | AerogmlError> | AsyncIterable<Input | AerogmlError>,
  options: OpenOptions = {},
): Promise<FeatureStore> {
  const { signal, onProgress, skipUnreadable, lazy, ...decoding } = options;
  const all: (Input | AerogmlError)[] = [];
  const sources = (): DataSource[] => all.filter(isSource);
  try {
    for await (const input of inputs) all.push(input);
    const total = sources().reduce((sum, { bytes }) => sum + bytes.size, 0);
    const pacer = new Pacer("reading", total, { signal, onProgress });
    let before = 0;
    for (const [i, source] of all.entries()) {
      if (!isSource(source) || source.index || lazy) continue;
      try {
        const steps = indexMembers(catalog, source.bytes, optionsFor(source, decoding));
        let step = steps.next();
        for (; !step.done; step = steps.next()) if (pacer.due(before + step.value)) await pacer.pause();
        all[i] = { ...source, index: step.value, close: () => source.close?.() };
      } catch (error) {
        if (!(error instanceof AerogmlError) || signal?.aborted) throw error;
        source.close?.();
        all[i] = error;
      }
      before += source.bytes.size;
    }
    const errors = all.filter((each) => each instanceof AerogmlError);
    const readable = all.filter((each): each is Input => !(each instanceof AerogmlError));
    if (errors.length > 0 && !(skipUnreadable && readable.length > 0))
      throw new UnreadableFilesError(errors, readable.length > 0);
    if (total > 0 && !lazy) onProgress?.({ phase: "reading", done: total, total });
    const store = new FeatureStore(readable, { catalog, options: decoding });
    for (const each of all) {
      if (each instanceof DataDocument) each.neighbours = store;
      else if (isSource(each)) for (const found of each.index?.diagnostics ?? []) store.report(found);
      else {
        const { diagnostic } = each;
        store.report({ ...diagnostic, severity: "warning", message: `the file is skipped: ${diagnostic.message}` });
      }
    }
    if (!lazy) await store.ready();
    return store;
  } catch (error) {
    for (const source of sources()) source.close?.();
    throw error;
  }
}

function isSource(input: Input | AerogmlError): input is DataSource {
  return !(input instanceof DataDocument || input instanceof AerogmlError);
}
