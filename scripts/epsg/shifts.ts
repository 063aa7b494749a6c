import type { DatumShift } from "../../src/crs/crs.js";
import { projParameters } from "../../src/crs/proj-string.js";
import { rounded, runProj } from "./database.js";

const ARC_SECOND = Math.PI / 180 / 3600;
const OFFSHORE = 1e5;
const NEUTRAL = /^(pipeline|noop|axisswap|unitconvert|longlat|push|pop|cart|set)$/;

/** The operations from a geographic CRS to WGS 84 that `projinfo` finds, in the order in which PROJ prefers them. */
export function shiftsToWgs84(code: number, meridian: number): DatumShift[] {
  // PROJ looks for a way through another datum only once it has discarded the grids.
  const ranked = [
    ...candidates(code, meridian, "discard_missing"),
    ...candidates(code, meridian, "none").filter(({ shift }) => shift.grid),
  ];
  const size = ({ area }: DatumShift): number =>
    span(area) * (Math.sin((area[3] * Math.PI) / 180) - Math.sin((area[1] * Math.PI) / 180));
  const shifts = ranked
    .sort((a, b) => a.rank - b.rank || (a.rank < OFFSHORE ? size(a.shift) - size(b.shift) : 0))
    .map(({ shift }) => shift);
  return shifts.filter((shift, i) => !shifts.slice(0, i).some((better) => hides(better, shift)));
}

function candidates(code: number, meridian: number, gridCheck: string): { shift: DatumShift; rank: number }[] {
  const options = `--spatial-test intersects --grid-check ${gridCheck} --hide-ballpark --single-line -o PROJ,WKT2_2019`;
  const text = runProj("projinfo", ["-s", `EPSG:${code}`, "-t", "EPSG:4326", ...options.split(" ")]);
  const operations = text.split(/^Operation No\. \d+:\s*/m).slice(1);
  // PROJ takes the most accurate, but does not prefer an offshore one for its accuracy: its box often covers land.
  return operations.flatMap((operation, i) => {
    const shift = readOperation(operation, meridian);
    const offshore = i > 0 && /- offshore/.test(operation.slice(0, operation.indexOf("\n")));
    return shift ? [{ shift, rank: (shift.accuracy ?? 1e4) + (offshore ? OFFSHORE : 0) }] : [];
  });
}

function span([west, , east]: readonly number[]): number {
  return east - west + (east < west ? 360 : 0);
}

function hides(better: DatumShift, { area, grid }: DatumShift): boolean {
  if (better.grid && !grid) return false;
  const fits = span(better.area) >= 360 || ((area[0] - better.area[0] + 360) % 360) + span(area) <= span(better.area);
  return fits && area[1] >= better.area[1] && area[3] <= better.area[3];
}

/** Undefined for an operation that PROJ cannot run, or whose method is not a grid, an offset or Helmert's. */
function readOperation(text: string, meridian: number): DatumShift | undefined {
  const pipeline = /^PROJ string:\n(\+.*)/m.exec(text)?.[1];
  const box = [...text.matchAll(/BBOX\[(.*?)\]/g)].at(-1)?.[1];
  if (!pipeline || !box) return undefined;
  const [south, west, north, east] = box.split(",").map(Number);
  const stated = /, ([\d.]+) m, /.exec(text.slice(0, text.indexOf("\n")))?.[1];
  const common = { area: [west, south, east, north], accuracy: stated === undefined ? undefined : Number(stated) };
  const grid = /\+(?:grids|file|model)=(\S+)/.exec(pipeline)?.[1];
  if (grid) return { ...common, grid };

  // The parameters are so small that those of successive steps add up, to a centimetre.
  const helmert = [0, 0, 0, 0, 0, 0, 0];
  const offset = [0, 0];
  for (const step of pipeline.split("+step")) {
    const parameters = projParameters(step);
    const method = parameters.get("proj") ?? "";
    const value = (key: string): number => Number(parameters.get(key) ?? 0) * (parameters.has("inv") ? -1 : 1);
    if (method === "geogoffset") ["dlon", "dlat"].forEach((key, i) => (offset[i] += value(key) / 3600));
    else if (method === "helmert" || method === "molobadekas") {
      helmertOf(parameters).forEach((term, i) => (helmert[i] += parameters.has("inv") ? -term : term));
      if (parameters.has("exact")) helmert[7] = 1;
    } else if (method === "longlat" && meridian === 0 && Number(parameters.get("pm"))) {
      // A few seconds added to the longitude are a turn about the Earth's axis.
      helmert[5] -= value("pm") * 3600;
    } else if (!NEUTRAL.test(method)) return undefined;
  }
  return {
    ...common,
    offset: offset.some(Boolean) ? offset.map(rounded) : undefined,
    helmert: helmert.some(Boolean) ? helmert.slice(0, helmert.slice(3).some(Boolean) ? 8 : 3).map(rounded) : undefined,
  };
}

/** Position-vector parameters. A Molodensky-Badekas pivot is folded into the translation. */
function helmertOf(parameters: Map<string, string>): number[] {
  const read = (keys: string): number[] => keys.split(" ").map((key) => Number(parameters.get(key) ?? 0));
  const [x, y, z, s, px, py, pz] = read("x y z s px py pz");
  const turns = read("rx ry rz").map((r) => (parameters.get("convention") === "coordinate_frame" ? -r : r));
  const [rx, ry, rz] = turns.map((r) => r * ARC_SECOND);
  const scale = 1 + s * 1e-6;
  return [
    x + px - scale * (px - rz * py + ry * pz),
    y + py - scale * (rz * px + py - rx * pz),
    z + pz - scale * (rx * py - ry * px + pz),
    ...turns,
    s,
  ];
}
