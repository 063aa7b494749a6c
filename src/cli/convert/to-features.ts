import { availableParallelism } from "node:os";
import { drawSVG, GeoJSONConverter, type GeoJSONFeature } from "../../export/index.js";
import type { ConvertFlags } from "../commands/convert.js";
import { openInputs } from "../documents.js";
import { convertAll, exportOptionsOf, type FeatureSource } from "../features.js";
import { IndexedSource } from "../indexed-source.js";
import type { DiagnosticLog } from "../log.js";
import { openFeatures } from "../open-features.js";
import { withOutput } from "../output.js";
import { Progress } from "../progress.js";
import { breathe } from "../temporary.js";
import { BatchWriter, type Batch } from "./batch.js";
import { ConversionThread, unpack } from "./threads.js";

const BATCH_BYTES = 1 << 18;
const BATCH_FEATURES = 256;
/** Batches that may wait for an earlier one to be written. */
const WINDOW = 16;
/** Below this, a thread costs more to start than it saves. */
const LARGE_BYTES = 16e6;
/** Each thread has a heap of its own, which reaches its full size on such input. One stays within 200 MB. */
const HUGE_BYTES = 250e6;

export async function convertToSvg(names: string[], flags: ConvertFlags, log: DiagnosticLog): Promise<void> {
  const converter = new GeoJSONConverter(exportOptionsOf(flags));
  const features: GeoJSONFeature[] = [];
  const source = await openFeatures(await openInputs(names, flags, log), flags, log);
  await convertAll(source, converter, (feature) => features.push(feature));
  await withOutput(flags.output, (write) => write(drawSVG(features, converter.geographic)));
}

export async function convertToGeoJSON(
  sequence: boolean,
  names: string[],
  flags: ConvertFlags,
  log: DiagnosticLog,
): Promise<void> {
  const options = exportOptionsOf(flags);
  const converter = new GeoJSONConverter(options);
  const separator = sequence ? "\n" : ",\n";
  const files = await openInputs(names, flags, log);
  const source = await openFeatures(files, flags, log);
  const threads =
    source instanceof IndexedSource
      ? Array.from(
          { length: threadCount(source, flags) - 1 },
          () => new ConversionThread({ files: source.files, options, separator }),
        )
      : [];
  try {
    await withOutput(flags.output, async (write) => {
      let first = true;
      if (!sequence) write('{"type":"FeatureCollection","features":[\n');
      for await (const bytes of convertInOrder(source, new BatchWriter(source, converter, separator), threads, log)) {
        if (bytes.length === 0) continue;
        if (!first) write(separator);
        write(bytes);
        first = false;
      }
      if (!first) write("\n");
      if (!sequence) write(`]${converter.crs ? `,"crs":${JSON.stringify(converter.crs)}` : ""}}\n`);
    });
  } finally {
    await Promise.all(threads.map((thread) => thread.end()));
  }
}

/** With `--keep-crs` one converter must see all features, to say whether they have one CRS. */
function threadCount(source: IndexedSource, { threads, keepCrs }: ConvertFlags): number {
  const cores = availableParallelism();
  if (keepCrs) return 1;
  if (threads) return Math.min(Math.ceil(threads), Math.max(cores, 2));
  const bytes = source.chosenBytes;
  return cores > 1 && bytes >= LARGE_BYTES && bytes < HUGE_BYTES ? 2 : 1;
}

function batchesOf(source: FeatureSource): Batch[] {
  const offsetOf = (place: number): number => (source instanceof IndexedSource ? source.reader.offsetOf(place) : 0);
  const batches: Batch[] = [];
  for (let start = 0, end = 1; end <= source.size; end++) {
    if (end < source.size && end - start < BATCH_FEATURES && offsetOf(end) - offsetOf(start) < BATCH_BYTES) continue;
    batches.push([start, end]);
    start = end;
  }
  return batches;
}

/** Keeps the threads busy, and converts a batch here whenever the next one to write is not ready. */
async function* convertInOrder(
  source: FeatureSource,
  here: BatchWriter,
  threads: readonly ConversionThread[],
  log: DiagnosticLog,
): AsyncGenerator<Uint8Array> {
  const batches = batchesOf(source);
  const progress = new Progress("converting", batches.length);
  const queue: { take?: () => Uint8Array; ready?: Promise<unknown> }[] = [];
  let next = 0;
  const hasRoom = (): boolean => next < batches.length && queue.length < WINDOW;
  while (next < batches.length || queue.length > 0) {
    for (const thread of threads) {
      while (thread.free && hasRoom()) {
        const slot: (typeof queue)[number] = {};
        slot.ready = thread.convert(batches[next++]).then((result) => (slot.take = () => unpack(result, log.add)));
        queue.push(slot);
      }
    }
    const take = queue.at(0)?.take;
    if (take) {
      queue.shift();
      yield take();
    } else if (hasRoom()) {
      const bytes = await here.bytesOf(batches[next++]);
      queue.push({ take: () => bytes });
      progress.update(next);
      await breathe();
    } else await queue[0].ready;
  }
}
