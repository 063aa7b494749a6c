import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import type { DecodeOptions } from "../codec/index.js";
import type { DataSource, FeatureStore } from "../dataset/index.js";
import { DiagnosticSet } from "../diagnostics/log.js";
import { DEFAULT_REGISTRATIONS } from "../entries/gml-catalog.js";
import type { Batch, BatchJob, ConvertOptions, Range } from "../export/index.js";
import type { Extent, FileBytes } from "./files.js";

/** All that a worker needs to open the same data set, with no first pass. Each message to it is then a range. */
export interface WorkerJob {
  readonly files: readonly (Pick<DataSource, "index" | "schemas" | "derived"> & { readonly extent: Extent })[];
  readonly decoding: DecodeOptions;
  readonly options: ConvertOptions;
}

/** Below this, a thread costs more to start and to warm up than it saves. */
const LARGE_BYTES = 16e6;
/** Batches that a worker holds at once, so that it never waits for the main thread to finish one of its own. */
const QUEUE = 4;
/** How much output, and how many batches, may wait for an earlier batch. */
const [WAITING_BYTES, WAITING_BATCHES] = [8e6, 128];
/** Half of what V8 would give new objects. A member's objects die young, so more only costs memory. */
const YOUNG_MEGABYTES = 24;

/** The batches of a conversion in order, from this thread and from workers. They are the same with any number of those. */
export async function* runBatches(
  store: FeatureStore,
  job: BatchJob,
  here: (range: Range) => Promise<Batch>,
): AsyncGenerator<Batch> {
  const threads = await startThreads(store, job);
  // Each thread reports the faults of a member that it links to.
  const seen = new DiagnosticSet();
  try {
    for await (const batch of inOrder(job, here, threads))
      yield { ...batch, reports: batch.reports.filter((report) => "kind" in report || seen.add(report)) };
  } finally {
    await Promise.all(threads.map((thread) => thread.end()));
  }
}

/** Keeps the workers busy, and converts a batch here whenever the next one is not ready. */
async function* inOrder(
  { ranges, signal }: BatchJob,
  here: (range: Range) => Promise<Batch>,
  threads: readonly Thread[],
): AsyncGenerator<Batch> {
  const queue: { result?: Batch | Error; thread?: Thread }[] = [];
  let [next, waiting] = [0, 0];
  const hasRoom = (): boolean => next < ranges.length && queue.length < WAITING_BATCHES && waiting < WAITING_BYTES;
  const settle = (slot: (typeof queue)[number], result: Batch | Error): void => {
    slot.result = result;
    if (!(result instanceof Error)) waiting += result.bytes.length;
  };
  while (next < ranges.length || queue.length > 0) {
    signal?.throwIfAborted();
    for (const thread of threads) {
      while (thread.free && hasRoom()) {
        const slot = { thread };
        thread.convert(ranges[next++], (result) => settle(slot, result));
        queue.push(slot);
      }
    }
    const { result, thread } = queue.at(0) ?? {};
    if (result instanceof Error) throw result;
    if (result) {
      queue.shift();
      waiting -= result.bytes.length;
      yield result;
    } else if (hasRoom()) {
      queue.push({});
      settle(queue[queue.length - 1], await here(ranges[next++]));
      if (threads.length > 0) await new Promise(setImmediate);
    } else await thread?.answer(signal);
  }
}

async function startThreads(store: FeatureStore, { options, ranges }: BatchJob): Promise<Thread[]> {
  const count = Math.min(threadCount(store, options), ranges.length) - 1;
  // A program that was bundled has no such file.
  const script = typeof __dirname === "string" ? join(__dirname, "aerogml-worker.cjs") : "";
  const workerData = count > 0 && existsSync(script) ? workerJob(store, options) : undefined;
  if (!workerData) return [];
  const { Worker } = await import("node:worker_threads");
  const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_MEGABYTES };
  return Array.from(
    { length: count },
    () => new Thread(new Worker(script, { workerData, resourceLimits, execArgv: [] })),
  );
}

/**
 * Unasked it is at most two, for each thread takes as much memory as a run of its own. On two cores it is one: V8's
 * compiler and collector keep the other busy.
 */
function threadCount(store: FeatureStore, { threads, types }: ConvertOptions): number {
  const cores = availableParallelism();
  if (threads) return Math.min(Math.ceil(threads), Math.max(cores, 2));
  let bytes = 0;
  for (const file of store.files) {
    for (let member = 0; member < file.size && bytes < LARGE_BYTES; member++)
      if (!types || store.matchesTypes(file.nameOf(member), types)) bytes += file.extentOf(member).length;
  }
  return bytes < LARGE_BYTES || cores <= 2 ? 1 : 2;
}

/** Undefined if a worker would see other data: for files in memory, after an edit, and with CRSs of the program's own. */
function workerJob({ files: own }: FeatureStore, options: ConvertOptions): WorkerJob | undefined {
  const files: WorkerJob["files"][number][] = [];
  for (const { bytes, index, options } of own) {
    if (!bytes || !("extent" in bytes) || options.crsTable || DEFAULT_REGISTRATIONS.entries) return undefined;
    files.push({ extent: (bytes as FileBytes).extent, index, schemas: options.schemas, derived: options.derived });
  }
  const { crs, axisOrder, limits } = own[0].options;
  // Programs share one object of options between calls, so it may hold anything.
  const isPlain = (value: unknown): boolean =>
    Array.isArray(value) ? value.every(isPlain) : value instanceof Date || Object(value) !== value;
  const plain = Object.fromEntries(Object.entries(options).filter(([, value]) => isPlain(value)));
  return { files, decoding: { crs, axisOrder, limits }, options: { ...plain, to: options.to } };
}

/** A worker that answers its ranges in order. It keeps the process alive only while an answer is awaited. */
class Thread {
  readonly #pending: ((result: Batch | Error) => void)[] = [];
  #failure: Error | undefined;
  #wake: (() => void) | undefined;

  constructor(private readonly worker: Worker) {
    worker.on("message", (batch: Batch) => {
      this.#pending.shift()?.(batch);
      this.#wake?.();
    });
    worker.on("error", (error: Error) => {
      this.#failure = error;
      for (const settle of this.#pending.splice(0)) settle(error);
      this.#wake?.();
    });
    worker.unref();
  }

  get free(): boolean {
    return this.#pending.length < QUEUE && !this.#failure;
  }

  convert(range: Range, settle: (result: Batch | Error) => void): void {
    this.#pending.push(settle);
    this.worker.postMessage(range);
  }

  /** Waits for its next answer, or for the signal. */
  async answer(signal: AbortSignal | undefined): Promise<void> {
    const wake = (): void => this.#wake?.();
    signal?.addEventListener("abort", wake);
    this.worker.ref();
    await new Promise<void>((resolve) => (this.#wake = resolve));
    this.worker.unref();
    signal?.removeEventListener("abort", wake);
  }

  async end(): Promise<void> {
    await this.worker.terminate();
  }
}
