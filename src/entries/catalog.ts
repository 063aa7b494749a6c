import { aixm5Format, registerAixm } from "../aixm/index.js";
import { aixm45Format } from "../aixm45/index.js";
import { registerFormats, type Format } from "../dataset/index.js";
import { registerGml } from "../gml/index.js";
import { ObjectRegistry, SchemaCatalog, type DataModel } from "../model/index.js";
import { AIXM_SOURCES } from "./aixm-sources.js";
import { defaultCrsTable } from "./crs-tables.js";
import { GML_SOURCES } from "./gml-sources.js";

/** Every bundled format but plain GML, which needs none. */
export const DEFAULT_FORMATS: readonly Format[] = [aixm45Format, aixm5Format];

let catalog: SchemaCatalog | undefined;

/** Every bundled model and class, with the EPSG registry's CRSs. */
export function defaultCatalog(): SchemaCatalog {
  if (!catalog) {
    const registry = new ObjectRegistry();
    registerGml(registry, defaultCrsTable());
    registerAixm(registry);
    registerFormats(registry, DEFAULT_FORMATS);
    catalog = new SchemaCatalog([...AIXM_SOURCES, ...GML_SOURCES], registry);
  }
  return catalog;
}

/** The model that a document with this root would get. */
export function modelOfRoot(namespace: string, local = ""): DataModel {
  return defaultCatalog().modelFor({ root: { namespace, local, prefix: "" }, namespaces: [namespace], locations: "" });
}
