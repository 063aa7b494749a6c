import { DataSet, indexSources } from "../dataset/index.js";
import { defaultCatalog } from "../entries/catalog.js";
import type { DataDocument } from "../model/index.js";
import { decodeOptionsFor, loadDocument } from "./documents.js";
import { checkTypes, featureNames, type FeatureSource } from "./features.js";
import type { SelectionFlags } from "./flags.js";
import { IndexedSource, type IndexedFile } from "./indexed-source.js";
import { byteSourceOf, kindOf, totalSize, type InputFile } from "./input-file.js";
import type { DiagnosticLog } from "./log.js";
import { Progress } from "./progress.js";

/** The files as one data set. XML is indexed and stays on the disk; the JSON form has to be read whole. */
export async function openFeatures(
  files: readonly InputFile[],
  flags: SelectionFlags,
  log: DiagnosticLog,
): Promise<FeatureSource> {
  if (files.some((file) => kindOf(file) === "json")) return wholeSource(files, flags, log);
  const source = new IndexedSource(await indexFiles(files, flags, log), flags.type, log.add);
  if (flags.type)
    checkTypes(
      Array.from({ length: source.size }, (_, i) => source.reader.nameOf(i)),
      flags,
      log,
    );
  return source;
}

/** The first pass over XML files, which refuses any that is malformed. */
export async function indexFiles(
  files: readonly InputFile[],
  flags: SelectionFlags,
  log: DiagnosticLog,
): Promise<IndexedFile[]> {
  const progress = new Progress("reading", totalSize(files));
  const indexed: IndexedFile[] = [];
  let before = 0;
  for (const file of files) {
    const { onDiagnostic, ...options } = await decodeOptionsFor(file, flags, log);
    const onProgress = ({ done }: { done: number }): unknown => progress.update(before + done);
    const source = { name: file.name, bytes: byteSourceOf(file) };
    const [{ index }] = (await indexSources(defaultCatalog(), [source], { ...options, onDiagnostic, onProgress }))
      .files;
    if (index) indexed.push({ file, options, index });
    before += file.size;
  }
  return indexed;
}

async function wholeSource(
  files: readonly InputFile[],
  flags: SelectionFlags,
  log: DiagnosticLog,
): Promise<FeatureSource> {
  const documents: DataDocument[] = [];
  for (const file of files) documents.push(await loadDocument(file, flags, log));
  checkTypes(featureNames(documents), flags, log);
  const features = new DataSet(documents).features({ types: flags.type });
  return { size: features.length, documents, featuresAt: (place) => [features[place]] };
}
