export { compileSchemas, type Compilation, type CompileOptions } from "./compile/compile.js";
export { resolveLocation, type SchemaLoader } from "./compile/locations.js";
export type { SchemaProvider } from "./compile/provided.js";
