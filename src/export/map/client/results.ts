import type { Point } from "../../../geometry/index.js";
import { card, type Navigator } from "./card.js";
import { columnChart } from "./charts.js";
import { element, paged, type Child } from "./dom.js";
import { mercator } from "./figure.js";
import { REACH_PIXELS, WORLD } from "./map-view.js";
import type { Item, Overhead } from "./model.js";
import { counted, limitInWords, limitsInWords } from "./words.js";

/** A heading, and what stands under it. */
export type Results = readonly [title: string, content: readonly Child[]];

/** The features whose cards are open. */
type Opened = ReadonlySet<number>;

export function listResults(title: string, items: readonly Item[], page: Navigator, opened: Opened): Results {
  return [title, paged(items, (item) => card(item, page, opened.has(item.index)))];
}

/** The airspaces over a point, as a chart and as a list, and then whatever else is drawn there at that zoom. */
export function pointResults(point: Point, zoom: number, page: Navigator, opened: Opened): Results {
  const { model } = page;
  const { altitude, data } = model;
  const all = data.geographic ? model.overhead(point) : [];
  const overhead = all.filter(({ item }) => !model.hidden.has(item.layer.key));
  const [found, doubtful] = [true, undefined].map((wanted) => overhead.filter(({ inside }) => inside === wanted));
  const scale = WORLD * 2 ** zoom;
  const others = model.near(...mercator(point.x, point.y), REACH_PIXELS / scale, scale);

  const cardOf = ({ item, slabs, approximate }: Overhead): HTMLElement => {
    const { layers = [], limits: overall = {} } = item.state.airspace ?? {};
    const limits = [...new Set((layers.length > 1 ? slabs : [overall]).map(limitsInWords))].join("; ");
    return card(
      item,
      page,
      opened.has(item.index),
      limits ? `${limits}${approximate ? " (approximate)" : ""}` : undefined,
    );
  };
  const section = (name: string, heading: string, cards: HTMLElement[]): Child =>
    cards.length > 0 && element("div", name, element("h3", "", heading), ...cards);
  const hidden = all.filter(({ item, inside }) => inside !== false && model.hidden.has(item.layer.key)).length;
  const lost = model.items.filter(
    (item) => item.state.airspace && item.state.airspace.volume === undefined && model.isCurrent(item),
  );
  const level = altitude ? ` at ${limitInWords(altitude)}` : "";
  const [latitude, longitude] = [point.y, point.x].map((degrees) => Math.abs(degrees).toFixed(4));
  const place = `${latitude}°${point.y < 0 ? "S" : "N"} ${longitude}°${point.x < 0 ? "W" : "E"}`;
  return [
    `${counted(found.length + doubtful.length + others.length, "feature")} at ${data.geographic ? place : "this point"}`,
    [
      overhead.length > 0 && columnChart(overhead, model, ({ index }) => page.open(index)),
      overhead.length > 0 &&
        found.length === 0 &&
        element("h3", "", `No airspace${doubtful.length > 0 ? " for certain" : ""}${level}`),
      section("airspaces", counted(found.length, "airspace") + level, paged(found, cardOf)),
      section("doubtful", "May be here too: a limit is unknown or inverted", paged(doubtful, cardOf)),
      hidden > 0 && element("p", "notice", `Hidden layers have ${counted(hidden, "airspace")} here.`),
      lost.length > 0 &&
        element(
          "p",
          "notice",
          `${counted(lost.length, "airspace")} with no outline could not be tested; see Problems.`,
        ),
      section(
        "others",
        all.length > 0 ? "Also here" : "Here",
        paged(others, (item) => card(item, page, opened.has(item.index))),
      ),
    ],
  ];
}
