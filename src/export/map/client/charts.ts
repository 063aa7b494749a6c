import { heightOf, METRES_PER_FOOT, type VerticalLimit } from "../../../ais/index.js";
import { isActive, isRestricted } from "../../../ais/schedule/index.js";
import { timeText } from "../data.js";
import { element, grouped, paged, svg, disclosure } from "./dom.js";
import type { Item, MapModel, Overhead } from "./model.js";
import { codeInWords, limitInWords, limitsInWords } from "./words.js";

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [340, 190, 46, 12, 180];
const [NARROWEST_BAR, WIDEST_BAR] = [15, 46];
const TICKS_IN_FEET = [0, 500, 1000, 2000, 5000, 10_000, 20_000, 30_000, 45_000, 66_000];

/** How a status is coloured: a class of the style sheet. */
export function toneOf(status: string, { state }: Item): string {
  if (status === "UNSPECIFIED") return "off";
  if (!state.airspace)
    return /^(CLOSED|CLSD|UNSERVICEABLE)$/.test(status) ? "hot" : isRestricted(status) ? "warm" : "fine";
  return isActive(status) ? "hot" : status === "INACTIVE" ? "off" : "warm";
}

/** The volumes over a point, each as a bar from its floor to its ceiling. The scale gives more room to the lower levels. */
export function columnChart(
  overhead: readonly Overhead[],
  model: MapModel,
  onChoose: (item: Item) => void,
): HTMLElement {
  const feetOf = (limit: VerticalLimit | undefined, open: number): number =>
    (heightOf(limit) ?? open) / METRES_PER_FOOT;
  const limits = [
    model.altitude,
    ...overhead.flatMap(({ slabs }) => slabs.flatMap(({ lower, upper }) => [lower, upper])),
  ];
  const highest = limits.map((limit) => feetOf(limit, 0)).filter(Number.isFinite);
  const ceiling = 1.2 * highest.reduce((a, b) => Math.max(a, b), 2500);
  const y = (feet: number): number => BOTTOM - (BOTTOM - TOP) * Math.sqrt(Math.max(0, Math.min(1, feet / ceiling)));
  const step = Math.max(NARROWEST_BAR, Math.min(WIDEST_BAR, (WIDTH - LEFT) / overhead.length));
  const width = Math.max(WIDTH, LEFT + step * overhead.length);

  let lastTick = Infinity;
  const ticks = TICKS_IN_FEET.filter((feet) => feet <= ceiling && lastTick - y(feet) > 14 && (lastTick = y(feet)));
  const axis = ticks.flatMap((feet) => [
    svg("line", { class: "grid", x1: LEFT - 3, x2: width, y1: y(feet), y2: y(feet) }),
    svg("text", { class: "tick", x: LEFT - 6, y: y(feet) + 3 }, feet < 1e4 ? `${feet} ft` : `FL${feet / 100}`),
  ]);

  const bars = overhead.map(({ item, slabs, inside }, i) => {
    const [x, status] = [LEFT + i * step, model.statusOf(item)?.status];
    const spans = slabs.map(({ lower, upper }) =>
      [y(feetOf(upper, Infinity)), y(feetOf(lower, 0))].sort((a, b) => a - b),
    );
    const name = (item.label ?? item.title).slice(0, 22);
    const foot = Math.max(TOP + 6.2 * name.length, ...spans.map(([, bottom]) => bottom - 4));
    const kind = `${inside === false ? "outside" : inside ? "inside" : "doubtful"}${status && !isActive(status) ? " off" : ""}`;
    const bar = svg(
      "g",
      { class: `bar ${kind}`, color: item.layer.colour },
      svg("title", {}, `${item.title}: ${slabs.map(limitsInWords).join("; ")}`),
      ...spans.map(([top, bottom]) =>
        svg("rect", { x: x + 1.5, width: step - 3, y: top, height: Math.max(2, bottom - top) }),
      ),
      svg("text", { transform: `translate(${x + step / 2 + 3.5} ${foot}) rotate(-90)` }, name),
    );
    bar.addEventListener("click", () => onChoose(item));
    return bar;
  });

  const level = y(feetOf(model.altitude, 0));
  const line = model.altitude && svg("line", { class: "level", x1: LEFT - 3, x2: width, y1: level, y2: level });
  const name =
    model.altitude && svg("text", { class: "level", x: width - 2, y: level - 4 }, limitInWords(model.altitude));
  const size = { viewBox: `0 0 ${width} ${HEIGHT}`, width: `${(100 * width) / WIDTH}%` };
  const about = { role: "img", "aria-label": "The airspaces over this point, by altitude" };
  return element("div", "column", svg("svg", { ...size, ...about }, ...axis, ...bars, line, name));
}

/** A feature's statuses through the window. A click goes to that time. Undefined if there is nothing to show. */
export function hoursStrip(item: Item, model: MapModel, onTime: (time: number) => void): HTMLElement | undefined {
  const { begin, end } = model.data.window ?? {};
  const spans = begin === undefined ? [] : model.statusesOf(item.index);
  if (begin === undefined || end === undefined || spans.every(({ status }) => status === "UNSPECIFIED"))
    return undefined;
  const x = (time: number): number => (100 * (time - begin)) / (end - begin);
  const words = (span: (typeof spans)[number]): string =>
    `${timeText(span.begin)} to ${timeText(span.end)}: ${codeInWords(span.status)}${span.doubt ? ", perhaps" : ""}`;
  const blocks = spans.map((span) => {
    const place = { x: `${x(span.begin)}%`, width: `${x(span.end) - x(span.begin)}%`, height: "100%" };
    const block = svg(
      "rect",
      { class: toneOf(span.status, item), opacity: span.doubt ? 0.5 : 1, ...place },
      svg("title", {}, words(span)),
    );
    block.addEventListener("click", () => onTime(span.begin));
    return block;
  });
  const now = svg("rect", { class: "now", x: `${x(model.time ?? begin)}%`, width: 2, height: "100%" });
  const legend = grouped(spans, ({ status }) => status).map(([status]) =>
    element("span", `key ${toneOf(status, item)}`, codeInWords(status)),
  );
  return element(
    "div",
    "hours",
    svg("svg", { role: "img", "aria-label": "Its status through the window" }, ...blocks, now),
    element("p", "ends faint", element("span", "", timeText(begin)), element("span", "", `${timeText(end)} UTC`)),
    disclosure("faint", legend, () => paged(spans, (span) => element("p", "", words(span)))),
  );
}
