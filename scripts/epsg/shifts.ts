import { execFileSync } from "node:child_process";
import type { DatumShift } from "../../src/crs/crs.js";
import { projParameters } from "../../src/crs/proj-parameters.js";
import { folderWithoutGrids, rounded } from "./database.js";

const ARC_SECOND = Math.PI / 180 / 3600;
const NEUTRAL = /^(pipeline|noop|axisswap|unitconvert|longlat|push|pop|cart|set)$/;

/** The operations from a geographic CRS to WGS 84 that `projinfo` finds, in the order in which PROJ prefers them. */
export function shiftsToWgs84(code: number): DatumShift[] {
  // PROJ looks for a way through another datum only once it has discarded the grids.
  const ranked = [
    ...candidates(code, "discard_missing"),
    ...candidates(code, "none").filter(({ shift }) => shift.grid),
  ];
  const shifts = ranked.sort((a, b) => a.rank - b.rank).map(({ shift }) => shift);
  return shifts.filter((shift, i) => !shifts.slice(0, i).some((better) => hides(better, shift)));
}

function candidates(code: number, gridCheck: string): { shift: DatumShift; rank: number }[] {
  const options = `--spatial-test intersects --grid-check ${gridCheck} --hide-ballpark --single-line -o PROJ,WKT2_2019`;
  const text = execFileSync("projinfo", ["-s", `EPSG:${code}`, "-t", "EPSG:4326", ...options.split(" ")], {
    encoding: "utf8",
    env: { ...process.env, PROJ_DATA: folderWithoutGrids() },
    maxBuffer: 1 << 28,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const operations = text.split(/^Operation No\. \d+:\s*/m).slice(1);
  // PROJ takes the most accurate, but does not prefer an offshore one for its accuracy: its box often covers land.
  return operations.flatMap((operation, i) => {
    const shift = readOperation(operation);
    const offshore = i > 0 && /- offshore/.test(operation.slice(0, operation.indexOf("\n")));
    return shift ? [{ shift, rank: (shift.accuracy ?? 1e4) + (offshore ? 1e5 : 0) }] : [];
  });
}

function hides(better: DatumShift, { area, grid }: DatumShift): boolean {
  if (better.grid && !grid) return false;
  const span = ([west, , east]: readonly number[]): number => east - west + (east < west ? 360 : 0);
  const fits = span(better.area) >= 360 || ((area[0] - better.area[0] + 360) % 360) + span(area) <= span(better.area);
  return fits && area[1] >= better.area[1] && area[3] <= better.area[3];
}

/** Undefined for an operation that PROJ cannot run, or whose method is not a grid, an offset or Helmert's. */
function readOperation(text: string): DatumShift | undefined {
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
    } else if (!NEUTRAL.test(method)) return undefined;
  }
  return {
    ...common,
    offset: offset.some(Boolean) ? offset.map(rounded) : undefined,
    helmert: helmert.some(Boolean) ? helmert.slice(0, helmert.slice(3).some(Boolean) ? 7 : 3).map(rounded) : undefined,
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
