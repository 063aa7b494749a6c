export { compileSchemas, type Compilation, type CompileOptions } from "./compile/compile.js";
export { resolveLocation, type SchemaLoader } from "./compile/locations.js";
export { jsonSchemaOf } from "./json-schema/document.js";
export { modelFormatSchema } from "./json-schema/model-format.js";
export type { JsonSchema } from "./json-schema/values.js";
export { typeScriptModule } from "./typescript/generate.js";
export type { TypeModule } from "./typescript/modules.js";
export { Catalog } from "./compile/catalog.js";
