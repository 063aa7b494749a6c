import type { Topology } from "topojson-specification";
import type { MapData } from "../data.js";
import { byId, counted, embeddedJson } from "./dom.js";
import { landFigures } from "./land.js";
import { MapView } from "./map-view.js";
import { bindAltitude, fillDiagnostics, fillLayers } from "./panel.js";
import { closeResults, showResults } from "./results.js";
import { Scene, type Item } from "./scene.js";

const data = { ...(embeddedJson("about") as MapData), features: embeddedJson("features") } as MapData;
const land = embeddedJson("land") as Topology | null;
const search = byId<HTMLInputElement>("search");
const scene = new Scene(data);
let refreshPick: (() => void) | undefined;

const view: MapView = new MapView(scene, land ? landFigures(land) : [], (find, place) => {
  search.value = "";
  refreshPick = (): void => list(`at ${place}`, find());
  refreshPick();
  byId("results").scrollIntoView({ block: "nearest" });
});

function list(heading: string, items: readonly Item[]): void {
  scene.highlighted = undefined;
  showResults(heading, items, view);
}

function close(): void {
  refreshPick = undefined;
  closeResults(view);
}

function filtersChanged(): void {
  refreshPick?.();
  view.redraw();
}

const drawn = data.features.filter(({ geometry }) => geometry).length;
document.title = byId("title").textContent = data.title;
byId("summary").textContent = `${counted(data.features.length, "feature")}, ${drawn.toLocaleString("en")} on the map`;
fillLayers(view, filtersChanged);
bindAltitude(view, filtersChanged);
fillDiagnostics(data.diagnostics);

search.addEventListener("input", () => {
  close();
  if (search.value.trim() !== "") list("found", scene.search(search.value));
});
search.addEventListener("keydown", ({ key }) => {
  const [first] = key === "Enter" && search.value.trim() !== "" ? scene.search(search.value) : [];
  if (!first?.feature.geometry) return;
  scene.highlighted = first;
  view.show(first.figure.box);
  view.redraw();
});
byId("results-close").addEventListener("click", close);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") close();
  if (event.key !== "/" || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  search.focus();
});
