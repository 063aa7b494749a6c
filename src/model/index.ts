export { asModelDefinition, SchemaCatalog, schemaHints, type SchemaHints, type SchemaSource } from "./catalog.js";
export { DataModel, type SchemaLookup } from "./data-model.js";
export * from "./data-node.js";
export { DataObject, type PropertyKey } from "./data-object.js";
export { DataType, headsOf } from "./data-type.js";
export type * from "./definition.js";
export { countOf, declaredForm, leavesOf, wildcardAllows } from "./descriptors.js";
export type { AttributeUse, ChildMatch, DataProperty, Declaration, Particle, ValueForm } from "./descriptors.js";
export { DataDocument, NEW_DOCUMENT_FRAME } from "./document.js";
export type { CrsLookup, DocumentFrame, DocumentOptions } from "./document.js";
export * from "./lexical.js";
export * from "./link.js";
export { freshId, LinkIndex, type LinkResolver } from "./link-index.js";
export * from "./link-target.js";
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
export * from "./value-type.js";
export * from "./values.js";
export { Vocabulary, type ElementTypes, type UntypedElements } from "./vocabulary.js";
export { Memo } from "./memo.js";
export * from "./import-node.js";
export { createNode } from "./write-property.js";
export { scopeOf, SimpleType, type ValueProblem } from "./facets.js";
export { Automaton, type State } from "./automaton.js";
export { Pattern } from "./pattern/pattern.js";
export { canonicalForm, type PrefixScope } from "./value-space.js";
export { IdSet } from "./id-set.js";
export { defaultStyle } from "./members.js";
