// The worker of the page that opens files.
import { UnreadableFilesError } from "../dataset/index.js";
import { AerogmlError, type Diagnostic } from "../diagnostics/index.js";
import { mapData } from "../export/map/build.js";
import type { ReaderAnswer, ReaderRequest } from "../export/map/data.js";
import { DataSet } from "./data-set.js";
import { exportSetup } from "./export-setup.js";

const answer = (message: ReaderAnswer): void => postMessage(message);

async function read({ files, window }: ReaderRequest): Promise<ReaderAnswer> {
  const onProgress = (progress: { phase: string; done: number; total: number }): void => answer({ progress });
  const data = await DataSet.open(files, { skipUnreadable: true, onProgress });
  if (data.fileNames.length === 0) return { faults: [...data.diagnostics.map(describe), "There is no data to show."] };
  const names = new Set(files.map(({ name, webkitRelativePath }) => webkitRelativePath.split("/")[0] || name));
  const times = window && { from: new Date(window.begin), until: new Date(window.end) };
  const title = names.size === 1 ? [...names][0] : undefined;
  return { map: JSON.stringify(await mapData(exportSetup(), data, { title, onProgress, ...times })) };
}

function describe({ file, line, message }: Diagnostic): string {
  return [file && (line > 0 ? `${file}, line ${line}` : file), message].filter(Boolean).join(": ");
}

function faultsOf(error: unknown): string[] {
  if (error instanceof UnreadableFilesError) return error.diagnostics.map(describe);
  return [error instanceof AerogmlError ? describe(error.diagnostic) : `The files could not be read: ${error}`];
}

addEventListener("message", ({ data }) => {
  read(data as ReaderRequest).then(answer, (error) => answer({ faults: faultsOf(error) }));
});
