import { AerogmlError } from "../diagnostics/index.js";
import { crs84 } from "./built-in.js";
import type { Crs, CrsNotice } from "./crs.js";
import { transformation } from "./transformation.js";

/** CRSs are used well beyond their areas, as a country uses one UTM zone. In degrees. */
const MARGIN = 10;

/**
 * Warns of a position that lies far from its CRS's area, and inside it with x and y exchanged. `given` starts with the
 * position, and `placed` with its longitude and latitude.
 */
export function checkAxes(crs: Crs, given: ArrayLike<number>, placed: ArrayLike<number>): CrsNotice | undefined {
  const { area, id } = crs;
  if (!area || isWithin(area, placed, MARGIN)) return undefined;
  const exchanged = [given[1], given[0]];
  try {
    transformation(crs, crs84()).apply(exchanged, 2);
  } catch (error) {
    if (error instanceof AerogmlError) return undefined;
    throw error;
  }
  if (!isWithin(area, exchanged, 0)) return undefined;
  const message = `positions lie far outside the area of ${id}, and inside it with their axes exchanged; see --axis-order`;
  return { code: "crs-axes-suspect", message };
}

function isWithin([west, south, east, north]: readonly number[], position: ArrayLike<number>, margin: number): boolean {
  const width = east - west + (east < west ? 360 : 0) + 2 * margin;
  return (
    (position[0] - west + margin + 720) % 360 <= width && position[1] >= south - margin && position[1] <= north + margin
  );
}
