import { XML_CODES } from "../diagnostics/codes/xml.js";
import type { Diagnostic, DiagnosticCode } from "../diagnostics/index.js";

/** What tolerant decoding says of the schema. Validation finds the same, and says more. */
const SUPERSEDED: readonly DiagnosticCode[] = [
  "unknown-element",
  "unknown-attribute",
  "unknown-type",
  "element-order",
  "element-repeated",
  "content-missing",
  "text-unexpected",
  "value-mistyped",
  "id-invalid",
  "id-repeated",
];

/** What reading gets past with a warning, though the data is certainly wrong. */
const FAULTS: readonly DiagnosticCode[] = [
  "encoding-mismatch",
  "declaration-misplaced",
  "prefix-undeclared",
  "name-malformed",
  "namespace-misused",
  "position-unreadable",
  "position-count",
  "position-out-of-range",
  "ring-open",
  "geometry-incomplete",
  "geometry-invalid",
  "geometry-link-cycle",
  "airspace-cycle",
  "limits-inverted",
  "baselines-overlap",
  "time-invalid",
  "feature-conflict",
];

/** A diagnostic of reading or evaluating as validation reports it; undefined if it does not. */
export function strictly(found: Diagnostic, schemaOnly: boolean): Diagnostic | undefined {
  if (SUPERSEDED.includes(found.code) || (schemaOnly && !Object.hasOwn(XML_CODES, found.code))) return undefined;
  return FAULTS.includes(found.code) ? { ...found, severity: "error" } : found;
}
