import type { MapData } from "../data.js";
import { byId, counted, disclosure, element } from "./dom.js";
import type { MapView } from "./map-view.js";
import type { Group } from "./scene.js";

const FEET_PER_METRE = 1 / 0.3048;

/** Fills the legend and the layers with check boxes. All airspaces together are one layer. */
export function fillLayers(view: MapView, onChange: () => void): void {
  const { groups } = view.scene;
  const airspaces = groups.filter(({ ofAirspaces }) => ofAirspaces);
  const boxes = new Map<HTMLInputElement, readonly Group[]>();
  const row = (name: string, members: readonly Group[], colour?: string): HTMLElement => {
    const box = Object.assign(element("input", ""), { type: "checkbox", checked: true });
    boxes.set(box, members);
    box.addEventListener("change", () => {
      for (const group of members) group.shown = box.checked;
      for (const [other, its] of boxes) other.checked = its.some(({ shown }) => shown);
      onChange();
    });
    const swatch = element("span", "swatch");
    swatch.style.color = colour ?? "#9aa7b5";
    const count = members.reduce((sum, group) => sum + group.count, 0);
    return element("label", "row", box, swatch, name, element("span", "faint", count.toLocaleString("en")));
  };
  const rows = (list: readonly Group[]): HTMLElement[] => list.map((group) => row(group.name, [group], group.colour));
  byId("legend").hidden = airspaces.length === 0;
  byId("legend").append(element("div", "", ...rows(airspaces)));
  if (airspaces.length > 0) byId("layers").append(row("Airspace", airspaces));
  byId("layers").append(...rows(groups.filter(({ ofAirspaces }) => !ofAirspaces)));
}

export function fillDiagnostics(groups: MapData["diagnostics"]): void {
  const section = byId("diagnostics");
  section.firstElementChild?.append(` (${groups.reduce((sum, { count }) => sum + count, 0).toLocaleString("en")})`);
  for (const { count, shown } of groups) {
    const summary = [element("strong", "", shown[0].code), ` ${counted(count, shown[0].severity)}`];
    const lines = (): HTMLElement[] => [
      ...shown.map(({ file, line, column, message }) =>
        element("p", "", message, " ", element("span", "faint", line > 0 ? `${file}:${line}:${column}` : file)),
      ),
      ...(count > shown.length ? [element("p", "faint", `and ${count - shown.length} more`)] : []),
    ];
    section.append(disclosure("diagnostic", summary, lines));
  }
}

/** Ties the altitude's field, slider and button to the scene. */
export function bindAltitude({ scene }: MapView, onChange: () => void): void {
  const [field, slider] = [byId<HTMLInputElement>("altitude"), byId<HTMLInputElement>("altitude-slider")];
  const airspaces = scene.items.filter(({ feature }) => feature.airspace && feature.geometry);
  if (airspaces.length === 0) field.parentElement?.style.setProperty("display", "none");
  const apply = (text: string): void => {
    const feet = feetOf(text);
    const wrong = feet === undefined && text.trim() !== "";
    scene.altitudeFeet = feet;
    field.value = text;
    field.setAttribute("aria-invalid", String(wrong));
    slider.value = String(feet ?? 0);
    const shown = `${airspaces.filter((item) => scene.isShown(item)).length} of ${counted(airspaces.length, "airspace")}`;
    const note = `${shown}, by overall limits, in the standard atmosphere with the ground at sea level.`;
    byId("altitude-note").textContent = wrong ? "Write FL120, 3500 FT or 1000 M." : feet === undefined ? "" : note;
    onChange();
  };
  field.addEventListener("input", () => apply(field.value));
  slider.addEventListener("input", () => apply(`${slider.value} FT`));
  byId("altitude-clear").addEventListener("click", () => apply(""));
}

function feetOf(text: string): number | undefined {
  const [, level, amount, unit] = /^\s*(?:FL\s*(\d+)|(-?\d+(?:\.\d+)?)\s*(FT|M)?)\s*$/i.exec(text) ?? [];
  if (level) return Number(level) * 100;
  return amount ? Math.round(Number(amount) * (unit?.toUpperCase() === "M" ? FEET_PER_METRE : 1)) : undefined;
}
