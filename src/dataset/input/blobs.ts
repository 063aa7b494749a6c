import { AerogmlError } from "../../diagnostics/index.js";
import type { ByteSource } from "../../xml/index.js";
import { InputFinder, isAppleDouble, isSchemaName, type FinderOptions, type Platform } from "./inputs.js";

/** Only a browser's workers have it. */
declare const FileReaderSync: (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

/** A larger blob is read a page at a time, where the platform can do that without waiting. */
const WHOLE_BYTES = 1 << 25;
const PAGE_BYTES = 1 << 18;

const WEB: Platform = {
  async *gunzip(packed) {
    const chunks = packed[Symbol.iterator]();
    let failure: unknown;
    let used = 0;
    const source = new ReadableStream({
      pull(controller) {
        try {
          const { done, value } = chunks.next();
          if (done) return controller.close();
          used += value.length;
          controller.enqueue(value);
        } catch (error) {
          controller.error((failure = error));
        }
      },
    });
    // Safari cannot iterate over a stream.
    const reader = source.pipeThrough(new DecompressionStream("gzip")).getReader();
    try {
      for (let step = await reader.read(); !step.done; step = await reader.read()) yield [step.value, used];
    } catch (error) {
      throw failure ?? error;
    } finally {
      await reader.cancel().catch(() => undefined);
    }
  },
  async store(name, chunks) {
    const parts: Blob[] = [];
    for await (const chunk of chunks) parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
    return blobSource(name, new Blob(parts));
  },
};

/** Finds the documents in blobs. Those that are named as XSDs serve the others. */
export async function findInBlobs(blobs: readonly Blob[], options: FinderOptions): Promise<InputFinder> {
  const finder = new InputFinder(WEB, options);
  // A browser lists a folder in any order. Each folder's names are sorted, as on a disk.
  const keyOf = (blob: Blob): string => pathOf(blob).replaceAll("/", "\0");
  const sorted = blobs.toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
  for (const [index, blob] of sorted.entries()) {
    const path = pathOf(blob);
    const name = path || (blob as Partial<File>).name || `<blob ${index + 1}>`;
    const add = async (): Promise<void> => finder.add({ name, bytes: await blobSource(name, blob) }, Boolean(path));
    if (isAppleDouble(name)) continue;
    if (isSchemaName(name))
      await finder.attempt(async () => void finder.schemas.push({ name, bytes: await blobSource(name, blob) }));
    else if (!path) await finder.named(name, add);
    else if (path.includes("/.")) finder.skipHidden(name);
    else if (finder.wants(name)) await finder.attempt(add);
  }
  return finder;
}

/** Only the files of a chosen folder have one. */
function pathOf(blob: Blob): string {
  return (blob as Partial<File>).webkitRelativePath ?? "";
}

async function blobSource(file: string, blob: Blob): Promise<ByteSource> {
  const refuse = (error: unknown): never => {
    throw new AerogmlError("read-failed", `cannot read it: ${error instanceof Error ? error.message : error}`, {
      file,
    });
  };
  const paged = blob.size > WHOLE_BYTES && typeof FileReaderSync !== "undefined";
  const reader = paged ? new FileReaderSync() : undefined;
  let page = new Uint8Array(reader ? new ArrayBuffer(0) : await blob.arrayBuffer().catch(refuse));
  let start = 0;
  return {
    size: blob.size,
    read(offset, length) {
      const end = Math.min(offset + length, blob.size);
      if (reader && (offset < start || end > start + page.length)) {
        try {
          page = new Uint8Array(reader.readAsArrayBuffer(blob.slice(offset, Math.max(end, offset + PAGE_BYTES))));
        } catch (error) {
          refuse(error);
        }
        start = offset;
      }
      return page.subarray(offset - start, end - start);
    },
  };
}
