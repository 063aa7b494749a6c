import { EPSG_AXES } from "../crs/epsg-axes.js";
import { CrsTable, type Registrations } from "../crs/index.js";
import { registerGml } from "../gml/index.js";
import { ObjectRegistry, SchemaCatalog } from "../model/index.js";
import { GML_SOURCES } from "./gml-sources.js";

/** What `registerCrs` was told, through any entry point. */
export const DEFAULT_REGISTRATIONS: Registrations = {};

let catalog: SchemaCatalog | undefined;
let table: CrsTable | undefined;

/** The axes and units of EPSG's CRSs, the commonest in full, and those of `registerCrs`. */
export function gmlCrsTable(): CrsTable {
  return (table ??= new CrsTable(EPSG_AXES, DEFAULT_REGISTRATIONS));
}

/** The models and classes of GML alone, for bundles that want no AIXM and no table of CRSs. */
export function gmlCatalog(): SchemaCatalog {
  if (!catalog) {
    const registry = new ObjectRegistry();
    registerGml(registry, gmlCrsTable());
    catalog = new SchemaCatalog(GML_SOURCES, registry);
  }
  return catalog;
}
