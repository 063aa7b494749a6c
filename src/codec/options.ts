import type { DocumentOptions, ModelDefinition } from "../model/index.js";

/** How to read a document, and with which schemas besides the bundled ones. */
export interface DecodeOptions extends DocumentOptions {
  /** Compiled application schemas. They come before the bundled models. */
  readonly schemas?: readonly ModelDefinition[];
}
