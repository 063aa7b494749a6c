import type { NamedCrs } from "./crs.js";
import { CrsTable } from "./crs-table.js";

let table: CrsTable | undefined;

export function resolveWith(given: CrsTable): CrsTable {
  return (table = given);
}

/** To be replaced by the table of a document or an entry point. */
export function resolveCrs(name: string): NamedCrs {
  return (table ??= new CrsTable()).resolve(name);
}
