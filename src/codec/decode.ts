import { argumentError, type Diagnostic } from "../diagnostics/index.js";
import type { DataDocument, SchemaCatalog } from "../model/index.js";
import { MemberReader } from "./members.js";
import { checkDecodeOptions, type DecodeOptions } from "./options.js";

/** What a document was decoded from, beyond its root element. */
export interface DocumentSource {
  /** Its bytes, unless they are what its text encodes to. */
  readonly bytes: Uint8Array | undefined;
  /** The text after the root. */
  readonly epilog: string;
  /** The warnings about the XML itself, wherever they were reported. */
  readonly repairs: readonly Diagnostic[];
}

const sources = new WeakMap<DataDocument, DocumentSource>();

export function sourceOf(document: DataDocument): DocumentSource | undefined {
  return sources.get(document);
}

/** Checks that the input is well formed, and finds its members. It keeps a copy, so the caller may use its buffer again. */
export function decodeWith(
  catalog: SchemaCatalog,
  given: Uint8Array | ArrayBuffer | string,
  options?: DecodeOptions,
): DataDocument {
  const input = typeof given === "string" ? given : bytesOf(given);
  if (input === undefined)
    throw argumentError("decode", "the input", "a Uint8Array, an ArrayBuffer or a string", given);
  const reader = new MemberReader(catalog, checkDecodeOptions("decode", options), () => undefined);
  reader.readWhole(input);
  const { document, encoding, epilog, repairs } = reader;
  const bytes = typeof input === "string" || encoding.name === "utf-8" ? undefined : input.slice();
  sources.set(document, { bytes, epilog, repairs });
  return document;
}

/** A plain Uint8Array over the bytes of a buffer or of any view of one, from any realm. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return /ArrayBuffer]$/.test(Object.prototype.toString.call(value)) ? new Uint8Array(value as ArrayBuffer) : undefined;
}
