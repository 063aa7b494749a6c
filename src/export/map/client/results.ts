import { byId, counted, disclosure, element } from "./dom.js";
import type { MapView } from "./map-view.js";
import type { Item } from "./scene.js";

const PAGE = 50;

/** Lists features as cards that open to their properties. */
export function showResults(heading: string, items: readonly Item[], view: MapView): void {
  byId("results-title").textContent = `${counted(items.length, "feature")} ${heading}`;
  byId("results-list").replaceChildren(...cards(items, view));
  byId("results").hidden = false;
}

export function closeResults(view: MapView): void {
  byId("results").hidden = true;
  byId("results-list").replaceChildren();
  view.scene.highlighted = undefined;
  view.forgetPick();
}

function cards(items: readonly Item[], view: MapView): HTMLElement[] {
  const list: HTMLElement[] = items.slice(0, PAGE).map((item) => card(item, view));
  const rest = items.slice(PAGE);
  return rest.length > 0 ? [...list, disclosure("", [`${rest.length} more`], () => cards(rest, view))] : list;
}

function card(item: Item, view: MapView): HTMLElement {
  const { featureType, airspace, geometry, properties, id } = item.feature;
  const kind = airspace ? `${airspace.type} · ${airspace.lower} to ${airspace.upper}` : featureType;
  const summary = [
    element("strong", "", item.title),
    element("span", "faint", geometry ? kind : `${kind} · no geometry`),
  ];
  const details = disclosure("feature", summary, () => {
    const button = element("button", "", "Zoom to it");
    button.addEventListener("click", () => view.show(item.figure.box));
    return [...(geometry ? [button] : []), table({ id, ...properties })];
  });
  details.style.borderLeftColor = item.colour;
  for (const event of ["mouseenter", "focusin"]) {
    details.addEventListener(event, () => {
      view.scene.highlighted = item;
      view.redraw();
    });
  }
  return details;
}

function table(value: object): HTMLElement {
  const list = element("dl", "");
  for (const [key, each] of Object.entries(value) as [string, unknown][]) {
    const name = Array.isArray(value) ? String(Number(key) + 1) : key;
    const text = inWords(each);
    if (text === undefined) list.append(disclosure("", [name], () => [table(sole(each as object))]));
    else if (text !== "") list.append(element("dt", "", name), element("dd", "", text));
  }
  return list;
}

function sole(value: object): object {
  return Array.isArray(value) && value.length === 1 && typeof value[0] === "object" ? (value[0] as object) : value;
}

/** A value that fits one line; empty for none, and undefined for one that needs a table. */
function inWords(value: unknown): string | undefined {
  if (value === null || value === undefined) return "";
  if (typeof value !== "object") return String(value);
  const parts: unknown[] = Object.values(value);
  if (parts.some((part) => typeof part === "object" && part !== null)) return undefined;
  if (Array.isArray(value)) return parts.filter((part) => part !== null).join(", ");
  return "value" in value || parts.length < 2 ? parts.join(" ") : undefined;
}
