import { installEpsgTable } from "../crs/epsg-table.js";
import { registerCrs as register, type CrsDefinition } from "../crs/index.js";

/**
 * Teaches the library a CRS, as another name for a known one or by a PROJ string. It holds for the whole process, and
 * comes before the known CRSs. A name with an authority, such as `ESRI:54009`, holds for all its spellings.
 */
export function registerCrs(name: string, definition: string | CrsDefinition): void {
  installEpsgTable();
  register(name, definition);
}
