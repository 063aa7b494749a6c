export { encode, encodeToBytes, type DecodeOptions, type EncodeOptions } from "../codec/index.js";
export { AerogmlError, formatDiagnostic } from "../diagnostics/index.js";
export type { Diagnostic, DiagnosticCode, Limits, Location, Severity } from "../diagnostics/index.js";
export { DataObject, Link } from "../model/index.js";
export type {
  DataDocument,
  DataFields,
  DataInput,
  DataModel,
  DataNode,
  DataProperty,
  DataType,
  DataValue,
  ModelDefinition,
  QualifiedValue,
  SimpleValue,
  Vocabulary,
} from "../model/index.js";
export { loadProjections, type AxisOrder, type CrsDefinition } from "../crs/index.js";
export { writeFeatures } from "../codec/index.js";
export type { ByteStream, FeatureReader, ReadFeaturesOptions, WriteFeaturesOptions } from "../codec/index.js";
