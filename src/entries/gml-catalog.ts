import { registerGml } from "../gml/index.js";
import { ObjectRegistry, SchemaCatalog } from "../model/index.js";
import { GML_SOURCES } from "./gml-sources.js";

let catalog: SchemaCatalog | undefined;

/** The models and classes of GML alone, for bundles that want no AIXM and no table of CRSs. */
export function gmlCatalog(): SchemaCatalog {
  if (!catalog) {
    const registry = new ObjectRegistry();
    registerGml(registry);
    catalog = new SchemaCatalog(GML_SOURCES, registry);
  }
  return catalog;
}
