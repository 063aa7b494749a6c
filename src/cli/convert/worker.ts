import { parentPort } from "node:worker_threads";
import { AerogmlError, type Diagnostic } from "../../diagnostics/index.js";
import { GeoJSONConverter, type ExportOptions } from "../../export/index.js";
import { IndexedSource, type IndexedFile } from "../indexed-source.js";
import { BatchWriter, type Batch } from "./batch.js";

/** The first message to a worker. Each later one is a batch. */
export interface WorkerJob {
  readonly files: readonly IndexedFile[];
  readonly options: ExportOptions;
  readonly separator: string;
}

/** A worker's answer to one batch. Answers come in the order of the batches. */
export interface WorkerResult {
  readonly bytes: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
  /** What stopped the batch. */
  readonly refusal?: Diagnostic;
}

parentPort?.once("message", ({ files, options, separator }: WorkerJob) => {
  const diagnostics: Diagnostic[] = [];
  const source = new IndexedSource(files, options.types, (diagnostic) => diagnostics.push(diagnostic));
  const writer = new BatchWriter(source, new GeoJSONConverter(options), separator);
  const answer = async (batch: Batch): Promise<void> => {
    let bytes = new Uint8Array(0);
    let refusal: Diagnostic | undefined;
    try {
      bytes = await writer.bytesOf(batch);
    } catch (error) {
      if (!(error instanceof AerogmlError)) throw error;
      refusal = error.diagnostic;
    }
    const result: WorkerResult = { bytes, diagnostics: diagnostics.splice(0), refusal };
    parentPort?.postMessage(result, [bytes.buffer]);
  };
  let queue = Promise.resolve();
  parentPort?.on("message", (batch: Batch) => (queue = queue.then(() => answer(batch))));
});
