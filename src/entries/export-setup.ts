import { Airspace } from "../ais/index.js";
import type { ExportSetup } from "../export/index.js";
import { toAixm511 } from "./ais.js";
import { defaultCatalog } from "./catalog.js";
import { defaultCrsTable } from "./crs-tables.js";
import { toGml } from "./gml-geometry.js";

/** The models and CRSs that every export has. */
export function exportSetup(): ExportSetup {
  return {
    catalog: defaultCatalog(),
    crsTable: defaultCrsTable(),
    objectOf: (shape) => (shape instanceof Airspace ? toAixm511([shape]).features[0] : toGml(shape)),
  };
}
