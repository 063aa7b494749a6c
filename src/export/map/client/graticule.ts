import { mercator } from "./figure.js";
import type { Painter } from "./painter.js";

const STEPS_IN_SECONDS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 18_000, 36_000, 54_000, 108_000];
const LEAST_SPACING = 110;
const TURN = 360 * 3600;

/** Draws meridians and parallels at a round spacing, named along the top and left edges. */
export function drawGraticule(painter: Painter): void {
  const { context, window, scale } = painter;
  const step = STEPS_IN_SECONDS.find((seconds) => (seconds / TURN) * scale >= LEAST_SPACING) ?? TURN / 6;
  const [width, height] = painter.pixel(window.right, window.bottom);
  const latitudeAt = (y: number): number => (Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / (2 * Math.PI)) * TURN;
  context.font = "11px system-ui, sans-serif";
  context.textAlign = "left";
  const line = (x: number, y: number, across: number, down: number): void => {
    context.fillStyle = "#52708c2b";
    context.fillRect(Math.round(x), Math.round(y), across, down);
    context.fillStyle = "#52677c";
  };
  for (const seconds of multiples(step, (window.left - 0.5) * TURN, (window.right - 0.5) * TURN)) {
    const [x] = painter.pixel(seconds / TURN + 0.5, 0);
    line(x, 0, 1, height);
    context.fillText(angle(seconds - TURN * Math.round(seconds / TURN), "E", "W"), x + 4, 13);
  }
  for (const seconds of multiples(step, latitudeAt(Math.min(window.bottom, 1)), latitudeAt(Math.max(window.top, 0)))) {
    const [, y] = painter.pixel(...mercator(0, seconds / 3600));
    line(0, y, width, 1);
    if (y > 30) context.fillText(angle(seconds, "N", "S"), 4, y - 4);
  }
}

function* multiples(step: number, from: number, to: number): Generator<number> {
  for (let value = Math.ceil(from / step) * step; value <= to; value += step) yield value;
}

function angle(signed: number, positive: string, negative: string): string {
  const total = Math.abs(signed);
  const [degrees, minutes, seconds] = [Math.floor(total / 3600), Math.floor(total / 60) % 60, total % 60];
  const part = (value: number, mark: string): string => String(value).padStart(2, "0") + mark;
  const hemisphere = total % (TURN / 2) === 0 ? "" : signed > 0 ? positive : negative;
  return `${degrees}°${minutes || seconds ? part(minutes, "′") : ""}${seconds ? part(seconds, "″") : ""}${hemisphere}`;
}
