import { heightOf, METRES_PER_FOOT, parseAltitude, type VerticalLimit } from "../../../ais/index.js";
import { MINUTE } from "../../../ais/schedule/index.js";
import { WGS84, type Point } from "../../../geometry/index.js";
import { timeText, type MapData } from "../data.js";
import { parseTime, readAddress, writeAddress, type Choices } from "./address.js";
import type { Navigator } from "./card.js";
import { byId, fill } from "./dom.js";
import { narrowestAround, type Figure } from "./figure.js";
import { MapView } from "./map-view.js";
import { MapModel, type Item } from "./model.js";
import { fillFiles, fillLayers, fillNotams, fillProblems } from "./panel.js";
import { listResults, pointResults, type Results } from "./results.js";
import { SearchIndex } from "./search.js";
import { counted } from "./words.js";

/** The time's slider has at most this many steps, each one of these minutes long. */
const [MOST_STEPS, STEP_MINUTES] = [800, [1, 5, 15, 30, 60, 180, 360, 1440]];
const NO_RESULTS = { search: undefined, point: undefined, feature: undefined };

/** One map. Controls only change its choices, and all that is shown follows from those. */
export class App implements Navigator {
  readonly model: MapModel;
  readonly #view: MapView;
  readonly #index: SearchIndex;
  readonly #tickLayers: () => void;
  readonly #listeners = new AbortController();
  #choices: Choices = {};
  #isRestoring = false;
  #changes: number[] | undefined;

  constructor(data: MapData, land: readonly Figure[]) {
    this.model = new MapModel(data);
    this.#index = new SearchIndex(this.model);
    const drawn = data.features.filter(({ states }) => states.some(({ geometry }) => geometry)).length;
    document.title = byId("title").title = byId("title").textContent = data.title;
    byId("summary").textContent =
      `${counted(data.features.length, "feature")}, ${drawn.toLocaleString("en")} on the map`;
    byId("time-control").hidden = !data.window;
    byId("altitude-control").hidden = !this.model.items.some(({ state }) => state.airspace);
    this.#view = new MapView(this.model, data.geographic ? land : [], {
      pick: ({ x, y }) => this.#reveal({ ...NO_RESULTS, point: [x, y, this.#view.viewpoint[2]] }),
      move: () => this.#save(false),
    });
    this.#tickLayers = fillLayers(this.model, (hidden) => this.#choose({ hidden }));
    fillProblems(this);
    fillFiles(this.model);
    this.#bindSearch();
    this.#bindAltitude();
    this.#bindTime();
    for (const name of ["layers", "notams", "problems"])
      byId(`to-${name}`).addEventListener("click", () => byId(name).scrollIntoView());
    // A browser may put old values back into the controls as it shows the page again.
    for (const event of ["popstate", "pageshow"]) addEventListener(event, () => this.#restore(), this.#listeners);
    this.#restore();
  }

  remove(): void {
    this.#listeners.abort();
    this.#view.remove();
  }

  open(index: number): void {
    this.#reveal({ ...NO_RESULTS, feature: index });
    this.zoomTo(this.model.itemOf(index));
    byId("results-list").querySelector("summary")?.focus({ preventScroll: true });
  }

  zoomTo({ figure }: Item): void {
    if (figure) this.#view.show(figure.box);
  }

  highlight(item: Item | undefined): void {
    this.#view.highlight(item);
  }

  goToTime(time: number): void {
    this.#choose({ time });
  }

  #restore(): void {
    const choices = (this.#choices = readAddress());
    this.#isRestoring = true;
    this.#show(new Set([choices.feature ?? -1]), true);
    if (choices.view) this.#view.viewpoint = choices.view;
    else this.#view.show(narrowestAround(this.model.items.flatMap(({ figure }) => figure?.box ?? [])));
    this.#isRestoring = false;
    this.#save(false);
  }

  /** Changes what the results are filtered by. Cards that are open stay so. */
  #choose(change: Choices): void {
    const cards = byId("results-list").querySelectorAll<HTMLElement>(".feature[open]");
    this.#choices = { ...this.#choices, ...change };
    this.#show(new Set([...cards].map(({ dataset }) => Number(dataset.index))));
    this.#save(false);
  }

  /** Brings other results into view. */
  #reveal(change: Choices, isStep = true): void {
    this.#choices = { ...this.#choices, ...change };
    this.#show(new Set([change.feature ?? -1]));
    this.#save(isStep);
    byId("sections").scrollTop = 0;
  }

  #save(isStep: boolean): void {
    if (!this.#isRestoring) writeAddress({ ...this.#choices, view: this.#view.viewpoint }, isStep);
  }

  /** `opened` are the features whose cards are to be open. Unless it `isAnew`, a field that is being typed in is left alone. */
  #show(opened: ReadonlySet<number>, isAnew = false): void {
    const { model } = this;
    const { window, at, features } = model.data;
    const { altitude = "", hidden, search = "", time = at, point, feature = -1 } = this.#choices;
    const before = model.time;
    model.time = window ? Math.max(window.begin ?? 0, Math.min(time ?? 0, (window.end ?? 0) - 1)) : at;
    model.altitude = altitudeIn(altitude);
    model.hidden = new Set(hidden);

    const set = (id: string, value: string): void => {
      if (isAnew || document.activeElement !== byId(id)) byId<HTMLInputElement>(id).value = value;
    };
    const isWrong = !model.altitude && altitude.trim() !== "";
    set("search", search);
    set("altitude", altitude);
    set("altitude-slider", String(Math.min(1e6, (heightOf(model.altitude) ?? 0) / METRES_PER_FOOT)));
    byId("altitude").setAttribute("aria-invalid", String(isWrong));
    byId("altitude-note").textContent = isWrong ? "Write FL120, 3500 FT, 1000 M or 500 FT AGL." : "";
    if (model.time !== undefined) {
      set("time", timeText(model.time));
      set("time-slider", String((model.time - (window?.begin ?? 0)) / MINUTE));
      byId("time").removeAttribute("aria-invalid");
      byId("time-slider").setAttribute("aria-valuetext", timeText(model.time));
      byId("shown-time").textContent = `As at ${timeText(model.time)} UTC`;
    }
    this.#tickLayers();
    if (isAnew || before !== model.time) fillNotams(this);

    const picked = point && { x: WGS84.wrapX(point[0]), y: point[1] };
    const chosen = features[feature] && model.itemOf(feature);
    const [title, content] = this.#results(picked, chosen, opened) ?? ["", []];
    byId("results").hidden = title === "";
    byId("results-title").textContent = title;
    fill(byId("results-list"), content);
    this.#view.highlight(chosen);
    this.#view.update(picked);
  }

  #results(picked: Point | undefined, chosen: Item | undefined, opened: ReadonlySet<number>): Results | undefined {
    const { search = "", point } = this.#choices;
    if (picked) return pointResults(picked, point?.[2] ?? 12, this, opened);
    const hits = search.trim() === "" ? undefined : this.#index.find(search);
    if (hits) return listResults(`${counted(hits.length, "feature")} found`, hits, this, opened);
    return chosen && listResults("1 feature", [chosen], this, opened);
  }

  #bindSearch(): void {
    const field = byId<HTMLInputElement>("search");
    const close = (): void => this.#reveal(NO_RESULTS, false);
    field.addEventListener("input", () => this.#reveal({ ...NO_RESULTS, search: field.value }, !this.#choices.search));
    field.addEventListener("keydown", ({ key }) => {
      const [first] = key === "Enter" && field.value.trim() !== "" ? this.#index.find(field.value) : [];
      if (!first) return;
      this.#reveal({ ...NO_RESULTS, search: field.value, feature: first.index }, false);
      this.zoomTo(first);
    });
    byId("results-close").addEventListener("click", close);
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === "Escape") close();
      if (event.key !== "/" || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      field.select();
    };
    document.addEventListener("keydown", onKey, this.#listeners);
  }

  #bindAltitude(): void {
    const [field, slider] = [byId<HTMLInputElement>("altitude"), byId<HTMLInputElement>("altitude-slider")];
    field.addEventListener("input", () => this.#choose({ altitude: field.value }));
    slider.addEventListener("input", () => {
      const feet = Number(slider.value);
      this.#choose({ altitude: (field.value = feet < 10_000 ? `${feet} FT` : `FL${feet / 100}`) });
    });
    byId("altitude-clear").addEventListener("click", () => this.#choose({ altitude: (field.value = "") }));
  }

  #bindTime(): void {
    const { begin = 0, end = 0 } = this.model.data.window ?? {};
    const [field, slider] = [byId<HTMLInputElement>("time"), byId<HTMLInputElement>("time-slider")];
    const minutes = (end - begin) / MINUTE;
    const step = STEP_MINUTES.find((each) => minutes / each <= MOST_STEPS) ?? STEP_MINUTES.at(-1);
    Object.assign(slider, { max: Math.ceil(minutes) - 1, step });
    slider.addEventListener("input", () => this.goToTime(begin + Number(slider.value) * MINUTE));
    field.title = `From ${timeText(begin)} until ${timeText(end)} UTC`;
    field.addEventListener("input", () => {
      const time = parseTime(field.value) ?? NaN;
      if (begin <= time && time < end) this.goToTime(time);
      else field.setAttribute("aria-invalid", "true");
    });
    field.addEventListener("blur", () => {
      field.value = timeText(this.model.time ?? begin);
      field.removeAttribute("aria-invalid");
    });
    const jump = (find: (changes: number[], now: number) => number | undefined) => (): void => {
      const { items, data, time = begin } = this.model;
      const periods = data.notams.flatMap((notam) => [notam.begin ?? begin, notam.end ?? end]);
      this.#changes ??= [...new Set([...periods, ...items.flatMap((item) => this.model.changesOf(item))])]
        .filter((each) => begin <= each && each < end)
        .sort((a, b) => a - b);
      this.goToTime(find(this.#changes, time) ?? time);
    };
    byId("time-back").addEventListener(
      "click",
      jump((changes, now) => changes.findLast((time) => time < now)),
    );
    byId("time-next").addEventListener(
      "click",
      jump((changes, now) => changes.find((time) => time > now)),
    );
  }
}

/** A bare number is in feet. Undefined for what is no altitude. */
function altitudeIn(text: string): VerticalLimit | undefined {
  try {
    return text.trim() === "" ? undefined : parseAltitude(/^\s*-?[\d.]+\s*$/.test(text) ? `${text.trim()}FT` : text);
  } catch {
    return undefined;
  }
}
