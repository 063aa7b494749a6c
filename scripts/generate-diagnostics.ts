// Writes the manual's page of diagnostic codes.
import { writeFileSync } from "node:fs";
import { DIAGNOSTICS_PAGE, diagnosticsPage } from "./diagnostics-page.js";

writeFileSync(DIAGNOSTICS_PAGE, await diagnosticsPage());
