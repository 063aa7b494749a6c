import { overlap, touches, type Box, type Figure } from "./figure.js";
import type { Item } from "./model.js";
import type { Painter } from "./painter.js";
import { limitsInWords } from "./words.js";

const MOST_LABELS = 150;
const MOST_TRIES = 2000;
const LONGEST = 26;
const LINE_HEIGHT = 13;
/** So few features are all named, at any zoom. */
const FEW = 40;
/** In pixels: an area or a line that is smaller has no name, and a larger airspace shows its limits too. */
const [LEAST_SIZE, ROOMY_SIZE] = [26, 110];
/** Where in an area's box its name is tried, across and down. */
const AREA_PLACES = [0.5, 0.25, 0.75, 0.12, 0.88].flatMap((down) => [0.5, 0.25, 0.75].map((across) => [across, down]));

/** Names what there is room for, the topmost first, so that more is named as the map zooms in. */
export function drawLabels(painter: Painter, items: readonly Item[], zoom: number): void {
  const { context, scale, window } = painter;
  const taken: (Box & { text: string })[] = [];
  let tries = 0;
  context.textAlign = "center";
  context.strokeStyle = "#ffffffe0";
  context.lineWidth = 3;
  for (const { label, figure, layer, state } of items.toReversed()) {
    const { labelZoom } = layer.group;
    if (!label || !figure || labelZoom === Infinity || (zoom < labelZoom && items.length > FEW)) continue;
    const { left, top, right, bottom } = figure.box;
    const size = Math.max(right - left, bottom - top) * scale;
    if (figure.kind !== "point" && size < LEAST_SIZE) continue;
    const text = label.length > LONGEST ? `${label.slice(0, LONGEST - 1)}…` : label;
    for (const shift of painter.shiftsOf(figure.box)) {
      const limits = state.airspace && size > ROOMY_SIZE ? limitsInWords(state.airspace.limits) : "";
      context.font = "600 11px system-ui, sans-serif";
      const half = Math.max(context.measureText(text).width, 0.85 * context.measureText(limits).width) / 2 + 4;
      for (const [x, y] of placesOn(
        figure,
        { ...window, left: window.left - shift, right: window.right - shift },
        scale,
      )) {
        if (taken.length === MOST_LABELS || tries++ === MOST_TRIES) return;
        const [column, row] = painter.pixel(x + shift, y);
        const base = figure.kind === "point" ? row - 11 : limits ? row - 2 : row + 4;
        const box = {
          text,
          left: column - half,
          right: column + half,
          top: base - 12,
          bottom: base + (limits ? 17 : 4),
        };
        // A navaid and its equipment, or a runway and its parts, need their name once.
        if (taken.some((other) => other.text === text && Math.hypot(other.left - box.left, other.top - box.top) < 150))
          break;
        if (taken.some((other) => overlap(box, other))) continue;
        if (figure.kind === "area" && !touches(figure, x, y, 0, scale)) continue;
        taken.push(box);
        context.fillStyle = layer.colour;
        for (const [i, line] of [text, limits].entries()) {
          context.strokeText(line, column, base + i * LINE_HEIGHT);
          context.fillText(line, column, base + i * LINE_HEIGHT);
          context.font = "10px system-ui, sans-serif";
        }
        break;
      }
    }
  }
}

/** Places for a name, the best first. */
function placesOn(figure: Figure, view: Box, scale: number): number[][] {
  const { box, kind } = figure;
  if (kind === "area") {
    const [left, right] = [Math.max(box.left, view.left), Math.min(box.right, view.right)];
    const [top, bottom] = [Math.max(box.top, view.top), Math.min(box.bottom, view.bottom)];
    // With no edge in sight, a name would seem to belong to something else.
    if (Math.max(box.right - box.left, box.bottom - box.top) > 3 * (view.right - view.left)) return [];
    const places = (right - left) * scale > ROOMY_SIZE ? AREA_PLACES : AREA_PLACES.slice(0, 1);
    return places.map(([across, down]) => [left + across * (right - left), top + down * (bottom - top)]);
  }
  const { points, lines } = figure.pathsAt(scale);
  if (kind === "point") return [[...points[0]]];
  return lines.slice(0, 12).flatMap((line) => {
    const middle = 2 * Math.floor(line.length / 4);
    const [x, y] = [(line[middle - 2] + line[middle]) / 2, (line[middle - 1] + line[middle + 1]) / 2];
    return overlap({ left: x, right: x, top: y, bottom: y }, view) ? [[x, y]] : [];
  });
}
