import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { AerogmlError, type Reporter } from "../../diagnostics/index.js";
import type { Batch } from "./batch.js";
import type { WorkerJob, WorkerResult } from "./worker.js";

/** Batches that a worker holds at once, so that it never waits for the main thread to finish one of its own. */
const QUEUE = 3;
/** Half of what V8 would give new objects. A member's objects die young, so more only costs memory. */
const YOUNG_MEGABYTES = 24;

/** A thread that converts batches beside the main one. */
export class ConversionThread {
  readonly #worker = new Worker(join(__dirname, "aerogml-worker.cjs"), {
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
  });
  readonly #waiting: ((result: WorkerResult | Error) => void)[] = [];
  #failure: Error | undefined;

  constructor(job: WorkerJob) {
    this.#worker.postMessage(job);
    this.#worker.on("message", (result: WorkerResult) => this.#waiting.shift()?.(result));
    this.#worker.on("error", (error: Error) => {
      this.#failure = error;
      for (const settle of this.#waiting.splice(0)) settle(error);
    });
  }

  get free(): boolean {
    return this.#waiting.length < QUEUE;
  }

  /** Never rejects, for the answer may come long before its turn; `unpack` throws then. */
  convert(batch: Batch): Promise<WorkerResult | Error> {
    if (this.#failure) return Promise.resolve(this.#failure);
    this.#worker.postMessage(batch);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  async end(): Promise<void> {
    await this.#worker.terminate();
  }
}

export function unpack(result: WorkerResult | Error, report: Reporter): Uint8Array {
  if (result instanceof Error) throw result;
  const { bytes, diagnostics, refusal } = result;
  for (const diagnostic of diagnostics) report(diagnostic);
  if (refusal) throw new AerogmlError(refusal.code, refusal.message, refusal);
  return bytes;
}
