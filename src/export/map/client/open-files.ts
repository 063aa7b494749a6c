import type { MapData, ReaderAnswer, ReaderRequest } from "../data.js";
import { parseTime } from "./address.js";
import { byId, element, fill } from "./dom.js";

/** Lets the user drop or choose files. A worker that runs `script` reads them, and `show` gets each map that it makes. */
export function openFiles(script: string, show: (data: MapData) => void): void {
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const dialog = byId<HTMLDialogElement>("opener");
  const [input, from, until] = ["file", "from", "until"].map((id) => byId<HTMLInputElement>(id));
  const progress = byId<HTMLProgressElement>("progress");
  let worker: Worker | undefined;
  let files: ReaderRequest["files"] = [];
  let hasMap = false;

  /** Stops the worker, which frees all that it has read. */
  const stop = (faults: readonly string[] = []): void => {
    worker?.terminate();
    byId("busy").hidden = true;
    fill(
      byId("refusal"),
      faults.map((fault) => element("p", "", fault)),
    );
  };
  const take = (answer: ReaderAnswer): void => {
    if ("faults" in answer) return stop(answer.faults);
    if ("progress" in answer) {
      const { phase, done, total } = answer.progress;
      byId("phase").textContent = `${phase.charAt(0).toUpperCase()}${phase.slice(1)}…`;
      progress.value = total > 0 ? done / total : 0;
      return;
    }
    stop();
    hasMap = true;
    dialog.close();
    show(JSON.parse(answer.map) as MapData);
    byId("opener-close").hidden = byId("again").hidden = false;
  };
  const read = (chosen: ReaderRequest["files"]): void => {
    if (chosen.length === 0) return;
    files = chosen;
    if (!dialog.open) dialog.showModal();
    const [begin, end] = [parseTime(from.value), parseTime(until.value)];
    const hasWindow = begin !== undefined && end !== undefined && begin < end;
    byId("again").hidden = false;
    if (!hasWindow && (from.value || until.value)) return stop(["The window needs a begin, and an end after it."]);
    stop();
    byId("busy").hidden = false;
    byId("phase").textContent = "Opening…";
    progress.removeAttribute("value");
    worker = new Worker(url);
    worker.addEventListener("message", ({ data }) => take(data as ReaderAnswer));
    worker.addEventListener("error", ({ message }) => stop([`The files could not be read: ${message}`]));
    worker.postMessage({ files, window: hasWindow ? { begin, end } : undefined } satisfies ReaderRequest);
  };

  input.addEventListener("change", () => {
    read([...(input.files ?? [])].map((file) => ({ file })));
    input.value = "";
  });
  byId("again").addEventListener("click", () => read(files));
  byId("stop").addEventListener("click", () => stop());
  byId("opener-close").addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => hasMap || dialog.showModal());
  document.addEventListener("click", ({ target }) => target === byId("open") && dialog.showModal());
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    const dropped = [...(event.dataTransfer?.items ?? [])].map(async (item) => {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      return entry?.isDirectory ? filesIn(entry) : file ? [{ file }] : [];
    });
    Promise.all(dropped).then(
      (lists) => read(lists.flat()),
      (error: Error) => stop([`The folder could not be read: ${error.message}`]),
    );
  });
  dialog.showModal();
}

async function filesIn(entry: FileSystemEntry): Promise<ReaderRequest["files"]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ file, path: entry.fullPath.slice(1) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const entries: FileSystemEntry[] = [];
  // A folder is listed a part at a time.
  for (let count = -1; count < entries.length;) {
    count = entries.length;
    entries.push(...(await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))));
  }
  return (await Promise.all(entries.map(filesIn))).flat();
}
