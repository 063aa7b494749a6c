export { argumentError, checkOptions, describeValue, type OptionKind, type OptionKinds } from "./arguments.js";
export type { DiagnosticCode } from "./codes.js";
export { diagnostic, formatDiagnostic, printable, quote } from "./diagnostic.js";
export type { Diagnostic, Location, Reporter, Severity } from "./diagnostic.js";
export { AerogmlError } from "./error.js";
export { DEFAULT_LIMITS, limitError, type Limits } from "./limits.js";
export { didYouMean, nearestName } from "./suggest.js";
export { DiagnosticLog, type DiagnosticGroup } from "./log.js";
