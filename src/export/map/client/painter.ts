import { overlap, type Box, type Figure } from "./figure.js";

export interface Style {
  readonly colour: string;
  readonly fill: string;
  readonly width: number;
}

const POINT_RADIUS = 3;
/** Vertices nearer than this many pixels to the last one drawn are skipped. */
const LEAST_STEP = 0.7;
const MARGIN = 12;

/** Draws figures on a canvas that shows a window of the world, which repeats to the east and west. */
export class Painter {
  readonly #shifts: number[] = [];

  /** `scale` is pixels for each world unit. */
  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly window: Box,
    readonly scale: number,
  ) {
    for (let shift = Math.floor(window.left) - 1; shift <= Math.ceil(window.right); shift++) this.#shifts.push(shift);
    context.lineJoin = "round";
  }

  /** The copies of the world in which a box shows. */
  shiftsOf(box: Box): number[] {
    const margin = MARGIN / this.scale;
    const { left, top, right, bottom } = this.window;
    return this.#shifts.filter((shift) =>
      overlap(box, {
        left: left - shift - margin,
        right: right - shift + margin,
        top: top - margin,
        bottom: bottom + margin,
      }),
    );
  }

  pixel(x: number, y: number): [number, number] {
    return [(x - this.window.left) * this.scale, (y - this.window.top) * this.scale];
  }

  draw(figure: Figure, { colour, fill, width }: Style): void {
    const { context } = this;
    const { left, top, right, bottom } = figure.box;
    for (const shift of this.shiftsOf(figure.box)) {
      context.lineWidth = width;
      context.strokeStyle = colour;
      if (figure.points.length === 0 && Math.max(right - left, bottom - top) * this.scale < 2) {
        context.fillStyle = colour;
        context.fillRect(...this.pixel(left + shift, top), width + 0.5, width + 0.5);
        continue;
      }
      context.fillStyle = fill;
      for (const rings of figure.polygons) {
        this.#trace(rings, shift);
        context.fill("evenodd");
        context.stroke();
      }
      this.#trace(figure.lines, shift);
      context.stroke();
      for (const [x, y] of figure.points) this.#dot(x + shift, y, colour, width);
    }
  }

  #dot(x: number, y: number, colour: string, width: number): void {
    const { context } = this;
    context.beginPath();
    context.arc(...this.pixel(x, y), POINT_RADIUS + width / 2, 0, 2 * Math.PI);
    context.fillStyle = colour;
    context.fill();
    context.lineWidth = 1;
    context.strokeStyle = "#fff";
    context.stroke();
  }

  #trace(paths: readonly Float64Array[], shift: number): void {
    const { context, scale } = this;
    const [originX, originY] = [this.window.left - shift, this.window.top];
    context.beginPath();
    for (const path of paths) {
      let [lastX, lastY] = this.pixel(path[0] + shift, path[1]);
      context.moveTo(lastX, lastY);
      for (let i = 2; i < path.length; i += 2) {
        const x = (path[i] - originX) * scale;
        const y = (path[i + 1] - originY) * scale;
        if (Math.abs(x - lastX) + Math.abs(y - lastY) < LEAST_STEP && i + 2 < path.length) continue;
        context.lineTo((lastX = x), (lastY = y));
      }
    }
  }
}
