import type { MapData, ReaderAnswer, ReaderRequest } from "../data.js";
import { parseTime } from "./address.js";
import { byId, element, fill } from "./dom.js";

/** Lets the user drop or choose files. A worker that runs `script` reads them, and `show` gets each map that it makes. */
export function openFiles(script: string, show: (data: MapData) => void): void {
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const dialog = byId<HTMLDialogElement>("opener");
  const [from, until, ...inputs] = ["from", "until", "file", "folder"].map((id) => byId<HTMLInputElement>(id));
  const progress = byId<HTMLProgressElement>("progress");
  let worker: Worker | undefined;
  let files: readonly File[] = [];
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
  const read = (chosen: readonly File[]): void => {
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

  for (const input of inputs) {
    input.addEventListener("change", () => {
      read([...(input.files ?? [])]);
      input.value = "";
    });
  }
  byId("again").addEventListener("click", () => read(files));
  byId("stop").addEventListener("click", () => stop());
  byId("opener-close").addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => hasMap || dialog.showModal());
  document.addEventListener("click", ({ target }) => target === byId("open") && dialog.showModal());
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    const { items = [], files: dropped = [] } = event.dataTransfer ?? {};
    // Chromium does not let a page that is itself a file read a dropped folder.
    if (![...items].some((item) => item.webkitGetAsEntry()?.isDirectory)) return read([...dropped]);
    if (!dialog.open) dialog.showModal();
    stop(["A folder cannot be dropped. Choose it, or drop its files or a zip of it."]);
  });
  dialog.showModal();
}
