import { overlap, touches, type Box } from "./figure.js";
import type { Painter } from "./painter.js";
import type { Item } from "./scene.js";

const MOST_LABELS = 150;
const MOST_TRIES = 1500;
const LONGEST = 24;
const HALF_HEIGHT = 8;

/** Names the airspaces that have room for it, and then points, as long as no two names overlap. */
export function drawLabels(painter: Painter, items: readonly Item[]): void {
  const { context, scale } = painter;
  const taken: Box[] = [];
  let tries = 0;
  context.font = "600 11px system-ui, sans-serif";
  context.textAlign = "center";
  context.strokeStyle = "#ffffffd9";
  context.lineWidth = 3;
  const areas = items.filter(({ feature }) => feature.airspace).reverse();
  for (const { feature, figure, colour } of [...areas, ...items.filter(({ figure }) => figure.points.length === 1)]) {
    const text = (feature.designator ?? feature.name)?.slice(0, LONGEST);
    const { left, top, right, bottom } = figure.box;
    if (!text || (feature.airspace && (right - left) * scale < 26)) continue;
    const [x, y] = feature.airspace ? [(left + right) / 2, (top + bottom) / 2] : figure.points[0];
    for (const shift of painter.shiftsOf({ left: x, right: x, top: y, bottom: y })) {
      if (taken.length === MOST_LABELS || tries++ === MOST_TRIES) return;
      const [column, row] = painter.pixel(x + shift, y);
      const middle = feature.airspace ? row : row - 12;
      const half = context.measureText(text).width / 2 + 4;
      const box = {
        left: column - half,
        right: column + half,
        top: middle - HALF_HEIGHT,
        bottom: middle + HALF_HEIGHT,
      };
      if (taken.some((other) => overlap(box, other)) || (feature.airspace && !touches(figure, x, y, 0))) continue;
      taken.push(box);
      context.fillStyle = colour;
      context.strokeText(text, column, middle + 4);
      context.fillText(text, column, middle + 4);
    }
  }
}
