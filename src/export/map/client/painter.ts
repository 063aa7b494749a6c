import { overlap, type Box, type Figure } from "./figure.js";

/** How a point is drawn. */
export type Marker = keyof typeof MARKERS;

export interface Style {
  readonly colour: string;
  readonly fill: string;
  readonly width: number;
  readonly dashed?: boolean;
  readonly marker?: Marker;
}

const circle = (radius: number): string => `M${-radius} 0a1 1 0 0 0 ${2 * radius} 0a1 1 0 0 0 ${-2 * radius} 0`;

/** As SVG paths round the point, after the symbols of aeronautical charts. A solid one is filled with its colour. */
export const MARKERS = {
  dot: { path: circle(3.5), solid: true },
  speck: { path: circle(2), solid: true },
  halo: { path: circle(11), solid: false },
  aerodrome: { path: `${circle(5)}M0-5V-8M0 5V8M-5 0H-8M5 0H8`, solid: false },
  navaid: { path: `M-5.5 0L-2.8-4.8H2.8L5.5 0L2.8 4.8H-2.8Z${circle(0.5)}`, solid: false },
  waypoint: { path: "M0-4L3.7 2.6H-3.7Z", solid: false },
  obstacle: { path: "M0-7L3.5 1L0-1.5L-3.5 1Z", solid: true },
};

/** Below this many pixels for each world unit, a country fills the view and markers are drawn smaller. */
const OVERVIEW_SCALE = 20_000;
/** Below this, the lights of a runway at their full size would hide it. */
const PAVEMENT_SCALE = 12e6;
/** Vertices nearer than this many pixels to the last one drawn are skipped. */
const LEAST_STEP = 0.7;
const MARGIN = 12;

/** Draws figures on a canvas that shows a window of the world, which repeats to the east and west. */
export class Painter {
  readonly #shifts: number[] = [];
  readonly #markers = new Map<Marker, Path2D>();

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

  draw(figure: Figure, style: Style): void {
    const { context, scale } = this;
    const { left, top, right, bottom } = figure.box;
    const size = Math.max(right - left, bottom - top) * scale;
    for (const shift of this.shiftsOf(figure.box)) {
      if (figure.kind !== "point" && size < 2.5) {
        context.fillStyle = style.colour;
        const side = Math.min(style.width, 1.5) + 0.5;
        if (style.marker === "halo") this.#mark(left + shift, top, style);
        else context.fillRect(...this.pixel(left + shift, top), side, side);
        continue;
      }
      const { polygons, lines, points } = figure.pathsAt(scale);
      context.lineWidth = style.width;
      context.strokeStyle = style.colour;
      context.fillStyle = style.fill;
      // Dashes along an outline that is far larger than the view would take seconds.
      if (style.dashed && size < 50_000) context.setLineDash([6, 4]);
      for (const rings of polygons) {
        this.#trace(rings, shift);
        context.fill("evenodd");
        if (left <= 0 || right >= 1) this.#trace(rings, shift, true);
        context.stroke();
      }
      if (lines.length > 0) {
        this.#trace(lines, shift);
        context.stroke();
      }
      if (style.dashed) context.setLineDash([]);
      for (const [x, y] of points) this.#mark(x + shift, y, style);
    }
  }

  #mark(x: number, y: number, { colour, marker = "dot" }: Style): void {
    const { context } = this;
    const { path, solid } = MARKERS[marker];
    const shape = this.#markers.get(marker) ?? new Path2D(path);
    this.#markers.set(marker, shape);
    context.save();
    context.translate(...this.pixel(x, y));
    const isFar = this.scale < (marker === "speck" ? PAVEMENT_SCALE : OVERVIEW_SCALE) && marker !== "aerodrome";
    const size = !isFar ? 1 : marker === "speck" ? 0.45 : 0.7;
    context.scale(size, size);
    context.fillStyle = solid ? colour : marker === "halo" ? "#0000" : "#fff";
    context.strokeStyle = solid ? "#fffa" : colour;
    context.lineWidth = solid ? 0.6 : 1.6;
    context.fill(shape);
    context.stroke(shape);
    context.restore();
  }

  /** With `skipsCuts`, edges along the antimeridian are left out: they are where a polygon was cut, and no border. */
  #trace(paths: readonly Float64Array[], shift: number, skipsCuts = false): void {
    const { context, scale } = this;
    const [originX, originY] = [this.window.left - shift, this.window.top];
    context.beginPath();
    for (const path of paths) {
      let [lastX, lastY] = this.pixel(path[0] + shift, path[1]);
      context.moveTo(lastX, lastY);
      for (let i = 2; i < path.length; i += 2) {
        const x = (path[i] - originX) * scale;
        const y = (path[i + 1] - originY) * scale;
        if (skipsCuts && path[i] % 1 === 0 && path[i] === path[i - 2]) context.moveTo((lastX = x), (lastY = y));
        else if (Math.abs(x - lastX) + Math.abs(y - lastY) >= LEAST_STEP || i + 2 === path.length)
          context.lineTo((lastX = x), (lastY = y));
      }
    }
  }
}
