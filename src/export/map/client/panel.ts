import { holdsAt } from "../data.js";
import { diagnosticLine, factList, link, notamCard, type Navigator } from "./card.js";
import { button, byId, disclosure, element, fill, grouped, paged, svg } from "./dom.js";
import { AIRSPACES, GROUPS, type Layer, type LayerGroup } from "./layers.js";
import type { Item, MapModel } from "./model.js";
import { MARKERS } from "./painter.js";
import { airspaceTypeInWords, counted, featureTypeInWords, nameInWords } from "./words.js";

const SEVERITIES = ["error", "warning", "info"];

/** Lists the layers in their groups. `onChange` gets the keys of those to hide. It gives what ticks the boxes as the model has it. */
export function fillLayers(model: MapModel, onChange: (hidden: string[]) => void): () => void {
  const drawn = model.items.filter(({ figure }) => figure);
  const counts = new Map(
    grouped(drawn, ({ layer }) => layer.key).map(([key, items]) => [
      key,
      new Set(items.map(({ index }) => index)).size,
    ]),
  );
  const all = [...counts.keys()];
  const boxes = new Map<HTMLInputElement, readonly string[]>();
  const row = (name: string, layers: readonly Layer[], group: LayerGroup, words?: string): HTMLElement => {
    const keys = layers.map(({ key }) => key);
    const box = Object.assign(element("input", ""), { type: "checkbox", autocomplete: "off" });
    boxes.set(box, keys);
    box.addEventListener("change", () =>
      onChange(all.filter((key) => (keys.includes(key) ? !box.checked : model.hidden.has(key)))),
    );
    const count = keys.reduce((sum, key) => sum + (counts.get(key) ?? 0), 0).toLocaleString("en");
    const symbol = swatch(group, group.colour ?? (layers.length === 1 ? layers[0].colour : "#7d8b9b"));
    const texts = [
      element("span", "", name),
      element("span", "faint count", count),
      words && element("span", "faint", words),
    ];
    const only = button("only", "only", () => onChange(all.filter((key) => !keys.includes(key))), `Only ${name}`);
    return element("div", "row", element("label", "", box, symbol, ...texts), only);
  };
  const layers = [...model.layers.values()]
    .filter(({ key }) => counts.has(key))
    .sort((a, b) => a.type.localeCompare(b.type));
  const groups = GROUPS.map((group) => [group, layers.filter((layer) => layer.group === group)] as const);
  const filled = groups.filter(([, members]) => members.length > 0);
  const sections = filled.map(([group, members]) => {
    const rows = members.map((layer) =>
      group === AIRSPACES
        ? row(layer.type, [layer], group, airspaceTypeInWords(layer.type).replace(layer.type, ""))
        : row(featureTypeInWords(layer.type), [layer], group),
    );
    // Plain GML is all of one group, which would say nothing.
    if (filled.length === 1 && group === GROUPS.at(-1)) return element("div", "", ...rows);
    const types = element("div", "types", ...rows);
    const toggle = button("toggle", "", () => expand(types.hidden === true), `Types of ${group.name}`);
    const expand = (isOpen: boolean): void => {
      types.hidden = !isOpen;
      toggle.setAttribute("aria-expanded", String(isOpen));
    };
    expand(group === AIRSPACES && (filled.length <= 5 || members.length <= 6));
    const head = row(group.name, members, group);
    head.prepend(toggle);
    return Object.assign(element("div", "", head, types), group === AIRSPACES && { id: "legend" });
  });
  fill(byId("layers-list"), sections);
  byId("layers-all").addEventListener("click", () => onChange([]));
  byId("layers-none").addEventListener("click", () => onChange(all));
  return () => {
    for (const [box, keys] of boxes) {
      const shown = keys.filter((key) => !model.hidden.has(key)).length;
      Object.assign(box, { checked: shown > 0, indeterminate: shown > 0 && shown < keys.length });
    }
  };
}

function swatch({ marker, opacity, dashed }: LayerGroup, colour: string): SVGElement {
  const isPoint = !["dot", "speck", "halo"].includes(marker);
  const look = isPoint
    ? { d: MARKERS[marker].path, fill: MARKERS[marker].solid ? colour : "#fff" }
    : { d: "M-6-6H6V6H-6Z", fill: colour, "fill-opacity": opacity, "stroke-dasharray": dashed ? "3 2" : "none" };
  const path = svg("path", { stroke: colour, "stroke-width": 1.6, ...look } as Record<string, string | number>);
  return svg("svg", { class: "swatch", viewBox: "-9 -9 18 18", "aria-hidden": "true" }, path);
}

/** The NOTAM that are in force at the model's time, and the rest behind them. */
export function fillNotams(page: Navigator): void {
  const { data, time } = page.model;
  const [now, others] = [true, false].map((wanted) => data.notams.filter((notam) => holdsAt(notam, time) === wanted));
  const cards = (list: typeof now): HTMLElement[] => paged(list, (notam) => notamCard(notam, page), 8);
  byId("notams").hidden = byId("to-notams").hidden = data.notams.length === 0;
  byId("to-notams").textContent = `NOTAM (${now.length})`;
  byId("notams-title").textContent = `${now.length} NOTAM${time === undefined ? "" : " in force"}`;
  fill(byId("notams-list"), [
    element("div", "in-force", ...cards(now)),
    others.length > 0 && disclosure("faint", [`${others.length} at other times`], () => cards(others)),
  ]);
}

/** Every feature that is not drawn, with its cause, and every diagnostic, with its features. */
export function fillProblems(page: Navigator): void {
  const { items, data } = page.model;
  const undrawn = [...new Map(items.filter(({ figure }) => !figure).map((item) => [item.index, item])).values()];
  const [failed, unplaced] = [true, false].map((wanted) => undrawn.filter(({ state }) => !!state.cause === wanted));
  const line = ({ index, state }: Item): HTMLElement => element("p", "problem", link(index, page), state.cause);
  const byType = (list: readonly Item[], open: boolean): HTMLElement[] =>
    grouped(list, ({ feature }) => featureTypeInWords(feature.featureType)).map(([type, members]) =>
      disclosure(
        "diagnostic",
        [type, element("span", "faint", ` ${members.length}`)],
        () => paged(members, line),
        open && members.length <= 5,
      ),
    );
  fill(byId("undrawn"), [
    failed.length > 0 && element("h3", "", `${counted(failed.length, "feature")} cannot be drawn`),
    ...byType(failed, true),
    unplaced.length > 0 &&
      disclosure("diagnostic", [`${counted(unplaced.length, "feature")} with no geometry in the data`], () =>
        byType(unplaced, false),
      ),
  ]);
  const groups = grouped(data.diagnostics, ({ severity, code }) => `${SEVERITIES.indexOf(severity)} ${code}`).sort();
  fill(byId("diagnostics"), [
    element("h3", "", groups.length > 0 ? counted(data.diagnostics.length, "diagnostic") : "No diagnostics"),
    ...groups.map(([, all]) => {
      const summary = [
        element("code", "", all[0].code),
        element("span", "faint", ` ${counted(all.length, all[0].severity)}`),
      ];
      return disclosure("diagnostic", summary, () => paged(all, (found) => diagnosticLine(found, page)));
    }),
  ]);
  const warnings = data.diagnostics.filter(({ severity }) => severity !== "info").length;
  byId("to-problems").textContent =
    warnings + failed.length > 0 ? `Problems (${Math.max(warnings, failed.length)})` : "Problems";
}

/** The files by name, with what each says of itself. */
export function fillFiles({ data: { files } }: MapModel): void {
  const entry = ({ name, metadata }: (typeof files)[number]): HTMLElement => {
    const facts = Object.entries(metadata).map(([key, value]) => [nameInWords(key), value] as const);
    return element("div", "problem", name, facts.length > 0 && factList(facts));
  };
  byId("files").hidden = files.length === 0;
  fill(byId("files"), [disclosure("faint", [`Made from ${counted(files.length, "file")}`], () => paged(files, entry))]);
}
