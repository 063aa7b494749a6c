// What both `aerogml/gml` and `aerogml/aixm` export.
export { encode, encodeToBytes, writeFeatures } from "../codec/index.js";
export type { ByteStream, DecodeOptions, EncodeOptions, FeatureReader } from "../codec/index.js";
export type { ReadFeaturesOptions, WriteFeaturesOptions } from "../codec/index.js";
export { loadProjections, type AxisOrder, type CrsDefinition, type CrsTable } from "../crs/index.js";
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
  ShapeInput,
  SimpleValue,
  SingleValue,
  Vocabulary,
} from "../model/index.js";
