export { asModelDefinition, SchemaCatalog, schemaHints, type SchemaHints, type SchemaSource } from "./catalog.js";
export { createNode, freshId } from "./create.js";
export { DataModel, type SchemaLookup } from "./data-model.js";
export * from "./data-node.js";
export { DataObject, objectOf, type PropertyKey } from "./data-object.js";
export { DataType, headsOf } from "./data-type.js";
export type * from "./definition.js";
export { countOf, declaredForm, leavesOf, wildcardAllows } from "./descriptors.js";
export type { AttributeUse, ChildMatch, DataProperty, Declaration, Particle, ValueForm } from "./descriptors.js";
export { DataDocument, NEW_DOCUMENT_FRAME } from "./document.js";
export type { CrsLookup, DocumentFrame, DocumentOptions } from "./document.js";
export { formatValue, illegalCharacter, normaliseSpace, parseValue, type Scalar, type SimpleValue } from "./lexical.js";
export { Link, resolveHref } from "./link.js";
export { LinkIndex, type LinkResolver } from "./link-index.js";
export { identifierKey, parseHref, targetsFile, type LinkTarget } from "./link-target.js";
export * from "./names.js";
export { formOf, holdersOf, textValue, valuesIn } from "./read-property.js";
export { ObjectRegistry, type DataObjectClass, type GeometryEditor } from "./registry.js";
export {
  checkContainer,
  findFeatures,
  isGeometryType,
  roleOf,
  wrappersOf,
  type ElementOutline,
  type Role,
} from "./roles.js";
export { ANY_SIMPLE_TYPE, builtInValueType, type ValueKind, type ValueType } from "./value-type.js";
export type { DataFields, DataInput, DataValue, QualifiedValue, SingleValue } from "./values.js";
export { Vocabulary, type ElementTypes, type UntypedElements } from "./vocabulary.js";
export { Memo } from "./memo.js";
