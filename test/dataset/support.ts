import { DataSet, indexSources, type OpenOptions } from "../../src/dataset/index.js";
import { defaultCatalog } from "../../src/entries/catalog.js";
import { sourceOf } from "../codec/stream/support.js";

/** The members of files named `0.xml`, `1.xml` and so on. The indexes are cloned, as they are on the way to a worker. */
export async function indexed(inputs: (Uint8Array | string)[], options: OpenOptions = {}) {
  const sources = inputs.map((input, i) => ({ name: `${i}.xml`, bytes: sourceOf(input) }));
  const { files } = await indexSources(defaultCatalog(), sources, { ...options, onDiagnostic: undefined });
  const cloned = sources.map((source, i) => ({ ...source, index: structuredClone(files[i].index) }));
  return indexSources(defaultCatalog(), cloned, options);
}

/** A data set whose members are decoded from the bytes each time. */
export const onDisk = async (inputs: (Uint8Array | string)[], options?: OpenOptions) =>
  new DataSet(await indexed(inputs, options));
