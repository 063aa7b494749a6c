// The script of a thread that converts ranges of a data set.
import { parentPort, workerData } from "node:worker_threads";
import { FeatureStore } from "../dataset/index.js";
import { defaultCatalog } from "../entries/catalog.js";
import { DataSet } from "../entries/data-set.js";
import { exportSetup } from "../entries/export-setup.js";
import { BatchConverter, type Range } from "../export/index.js";
import { FileStore } from "./files.js";
import type { WorkerJob } from "./threads.js";

const { files, decoding, options } = workerData as WorkerJob;
const disk = new FileStore();
const sources = files.map(({ extent, ...source }) => ({ ...source, name: extent.name, bytes: disk.bytesOf(extent) }));
const data = new DataSet(new FeatureStore(sources, { catalog: defaultCatalog(), options: decoding }));
const converter = new BatchConverter(exportSetup(), data, options);

let last = Promise.resolve();
parentPort?.on("message", (range: Range) => {
  last = last.then(async () => {
    const batch = await converter.convert(range);
    parentPort?.postMessage(batch, [batch.bytes.buffer]);
  });
});
