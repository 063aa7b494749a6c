import { formatLimit, heightOf, METRES_PER_FOOT, type VerticalLimit } from "../ais/index.js";
import type { Flight, ProfileBlock } from "../dataset/query/index.js";
import { printable } from "../diagnostics/index.js";
import { escapeText } from "../xml/index.js";

const [WIDTH, HEIGHT] = [1100, 620];
const [LEFT, RIGHT, TOP, BOTTOM] = [76, WIDTH - 36, 62, HEIGHT - 104];
const INK = "#1c2530";

/** The weakest first. A status that is not listed is as one that is not given. */
const COLOURS = new Map([
  ["INACTIVE", "#7d8791"],
  ["UNSPECIFIED", "#2f6fbd"],
  ["AVBL_FOR_ACTIVATION", "#b08900"],
  ["INTERMITTENT", "#e06c00"],
  ["ACTIVE", "#d21f2d"],
  ["IN_USE", "#96102f"],
]);

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Distance against altitude: the flight as a line, and each airspace as a block in the colour of its status. */
export function drawProfile(flight: Flight): string {
  const { route, departure } = flight;
  const feet = (limit: VerticalLimit | undefined, open: number): number =>
    (heightOf(limit, route.conditions) ?? open) / METRES_PER_FOOT;
  const all = flight.blocks();
  const flown = route.fixes.map(({ height }) => height / METRES_PER_FOOT);
  const limits = all.flatMap(({ lower, upper }) => [feet(lower, 0), feet(upper, 0)]).filter(Number.isFinite);
  const highest =
    flown.length > 0 ? 1.5 * flown.reduce((a, b) => Math.max(a, b)) : 1.1 * limits.reduce((a, b) => Math.max(a, b), 0);
  const heights = ticksTo(Math.max(highest, 3000), 7);
  const ceiling = heights[heights.length - 1];
  const x = (metres: number): number => round(LEFT + ((RIGHT - LEFT) * metres) / (route.length || 1));
  const y = (height: number): number =>
    round(BOTTOM - ((BOTTOM - TOP) * Math.min(Math.max(height, 0), ceiling)) / ceiling);
  const boxOf = ({ from, to, lower, upper }: ProfileBlock): Box => {
    const [a, b] = [y(feet(upper, Infinity)), y(feet(lower, 0))];
    return {
      x: x(from),
      y: Math.min(a, b),
      width: round(Math.max(x(to) - x(from), 1)),
      height: round(Math.max(Math.abs(b - a), 1)),
    };
  };
  const blocks = all
    .filter(({ lower }) => feet(lower, 0) < ceiling)
    .map((block) => ({ block, box: boxOf(block) }))
    .sort((a, b) => area(b.box) - area(a.box));

  const line = [0, ...route.fixes.map(({ distance }) => distance), route.length].map(
    (distance) => `${x(distance)},${y(feet(route.altitudeAt(distance), 0))}`,
  );
  const when =
    departure === undefined ? "" : `, ${flight.timeAt(0) ? "leaving" : "at"} ${timeText(new Date(departure))}`;
  const title = `Vertical profile: ${(route.length / 1000).toFixed(1)} km${when}`;
  const above = new Set(all.filter(({ lower }) => feet(lower, 0) >= ceiling).map(({ feature }) => feature)).size;
  const note = `Heights above the ground and flight levels are drawn for one ground elevation and pressure.${above > 0 ? ` Above the picture: ${above} more.` : ""} Not for navigation.`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" font-family="sans-serif" font-size="12" fill="${INK}">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(LEFT, 30, title, 'font-size="16" font-weight="bold"'),
    ...heights.flatMap((height) => [
      `<path d="M${LEFT} ${y(height)}H${RIGHT}" stroke="#e3e6ea"/>`,
      text(LEFT - 8, y(height) + 4, `${height} ft`, 'text-anchor="end"'),
    ]),
    ...ticksTo(route.length / 1000 || 1, 10)
      .filter((km) => km * 1000 <= route.length)
      .flatMap((km) => [
        `<path d="M${x(km * 1000)} ${BOTTOM}v5" stroke="${INK}"/>`,
        text(x(km * 1000), BOTTOM + 19, `${km} km`, 'text-anchor="middle"'),
        text(
          x(km * 1000),
          BOTTOM + 34,
          flight
            .timeAt(km * 1000)
            ?.toISOString()
            .slice(11, 16)
            .concat("Z") ?? "",
          'text-anchor="middle" fill="#5b6570"',
        ),
      ]),
    ...blocks.map(({ block, box }) => rectangle(box, statusOf(block), block.approximate, captionOf(block))),
    ...(route.legs.length > 30 ? [] : route.legs.slice(1)).map(
      ({ from }) => `<path d="M${x(from)} ${TOP}V${BOTTOM}" stroke="#5b6570" stroke-dasharray="1 4"/>`,
    ),
    `<path d="M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}" fill="none" stroke="${INK}"/>`,
    flown.length > 0
      ? `<polyline points="${line.join(" ")}" fill="none" stroke="${INK}" stroke-width="2.5" stroke-linejoin="round"/>`
      : "",
    ...labels(blocks.toReversed()),
    ...legend(
      blocks.map(({ block }) => block),
      departure !== undefined,
    ),
    text(LEFT, HEIGHT - 14, note, 'font-size="11" fill="#5b6570"'),
    "</svg>\n",
  ]
    .filter(Boolean)
    .join("\n");
}

function statusOf({ status = "" }: ProfileBlock): string {
  return COLOURS.has(status) ? status : "UNSPECIFIED";
}

function captionOf({ label, status, class: code, lower, upper, approximate }: ProfileBlock): string {
  const parts = [
    label,
    code && `class ${code}`,
    `${formatLimit(lower)} to ${formatLimit(upper)}`,
    status,
    approximate && "approximate",
  ];
  return parts.filter(Boolean).join(", ");
}

/** Large airspaces lie in one another, and are faint so that the small ones stand out. */
function rectangle({ x, y, width, height }: Box, status: string, isDashed: boolean, caption: string): string {
  const colour = COLOURS.get(status);
  const paint = `fill="${colour}" fill-opacity="${width * height > 90_000 ? 0.04 : width * height > 30_000 ? 0.12 : 0.3}" stroke="${colour}"${isDashed ? ' stroke-dasharray="5 3"' : ""}`;
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" ${paint}><title>${escapeText(printable(caption))}</title></rect>`;
}

/** Each goes in the lowest free place of its block, upright if the block is narrow. */
function labels(blocks: readonly { readonly block: ProfileBlock; readonly box: Box }[]): string[] {
  const taken: Box[] = [];
  const isFree = (a: Box): boolean =>
    taken.every((b) => a.x + a.width < b.x || b.x + b.width < a.x || a.y + a.height <= b.y || b.y + b.height <= a.y);
  return blocks.flatMap(({ block, box }) => {
    const words = `${block.label.slice(0, 24)}${block.class ? ` (${block.class})` : ""}`;
    const length = 7.2 * words.length;
    const isUpright = length + 6 > box.width && length + 6 < box.height;
    const [width, height] = isUpright ? [12, length] : [length, 14];
    const x = Math.max(LEFT, Math.min(box.x + (box.width - width) / 2, WIDTH - width));
    for (
      let y = box.y + box.height - height - Math.min(2, box.height - height);
      y >= Math.min(box.y, box.y + box.height - height);
      y -= 7
    ) {
      if (!isFree({ x, y, width, height })) continue;
      taken.push({ x, y, width, height });
      const style = `font-size="11" font-weight="bold" fill="${COLOURS.get(statusOf(block))}" stroke="#fff" stroke-width="2.5" paint-order="stroke"`;
      const [atX, atY] = isUpright ? [round(x + 2), round(y)] : [round(x), round(y + 11)];
      return text(atX, atY, words, isUpright ? `${style} transform="rotate(90 ${atX} ${atY})"` : style);
    }
    return [];
  });
}

function legend(blocks: readonly ProfileBlock[], isTimed: boolean): string[] {
  const statuses = [...COLOURS.keys()].reverse().filter((status) => blocks.some((block) => statusOf(block) === status));
  const entries = statuses.map((status) => ({ status, words: isTimed ? status : "airspace", isDashed: false }));
  if (blocks.some(({ approximate }) => approximate))
    entries.push({ status: "UNSPECIFIED", words: "approximate", isDashed: true });
  let x = LEFT;
  return entries.flatMap(({ status, words, isDashed }) => {
    const swatch = { x, y: HEIGHT - 50, width: 18, height: 12 };
    x += 44 + 8 * words.length;
    return [rectangle(swatch, status, isDashed, words), text(swatch.x + 24, HEIGHT - 40, words)];
  });
}

function text(x: number, y: number, content: string, attributes = ""): string {
  return (
    content &&
    `<text x="${x}" y="${round(y)}"${attributes && ` ${attributes}`}>${escapeText(printable(content))}</text>`
  );
}

/** About `count` round values from 0 to the first that is at least `end`. */
function ticksTo(end: number, count: number): number[] {
  const power = 10 ** Math.floor(Math.log10(end / count));
  const step = power * ([1, 2, 5].find((factor) => factor * power * count >= end) ?? 10);
  return Array.from({ length: Math.ceil(end / step) + 1 }, (_, i) => Number((i * step).toPrecision(12)));
}

function timeText(time: Date): string {
  return `${time.toISOString().slice(0, 16).replace("T", " ")} UTC`;
}

function area({ width, height }: Box): number {
  return width * height;
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}
