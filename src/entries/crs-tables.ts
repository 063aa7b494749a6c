import { EPSG } from "../crs/epsg-table.js";
import { CrsTable, type CrsDefinition } from "../crs/index.js";
import { DEFAULT_REGISTRATIONS } from "./gml-catalog.js";

let table: CrsTable | undefined;

/** EPSG's CRSs, and those of `registerCrs`. */
export function defaultCrsTable(): CrsTable {
  return (table ??= new CrsTable(EPSG, DEFAULT_REGISTRATIONS));
}

/**
 * Teaches the library a CRS. It holds for the whole process, wherever no `crsTable` is given, and comes before the
 * known CRSs.
 * @param name - As files spell it. One with an authority, such as `ESRI:54009`, holds for all its spellings.
 * @param definition - The name of a known CRS, or a PROJ string.
 * @throws `crs-unknown` for a name that is not known, and `crs-bad-definition` for a PROJ string that is not read in full.
 */
export function registerCrs(name: string, definition: string | CrsDefinition): void {
  defaultCrsTable().register(name, definition);
}

/** A table of EPSG's CRSs for the option `crsTable`. What is registered in it is its own, and `registerCrs` does not reach it. */
export function createCrsTable(): CrsTable {
  return new CrsTable(EPSG);
}
