import type { Diagnostic } from "../diagnostics/index.js";
import type { DataDocument, DocumentOptions, ModelDefinition, SchemaCatalog } from "../model/index.js";
import { frameDocument } from "../xml/index.js";
import { FeaturePolicy } from "./framing.js";
import { documentFrame, KEY_NAMES, Skeleton } from "./skeleton.js";

/** How to read a document, and with which schemas besides the bundled ones. */
export interface DecodeOptions extends DocumentOptions {
  /** Compiled application schemas. They come before the bundled models. */
  readonly schemas?: readonly ModelDefinition[];
}

/** What a document was decoded from, beyond its root element. */
export interface DocumentSource {
  readonly input: Uint8Array | string;
  /** The text after the root. */
  readonly epilog: string;
}

const sources = new WeakMap<DataDocument, DocumentSource>();

export function sourceOf(document: DataDocument): DocumentSource | undefined {
  return sources.get(document);
}

/** Checks that the input is well formed, and frames its members. Each is parsed when it is first used. */
export function decodeWith(
  catalog: SchemaCatalog,
  given: Uint8Array | string,
  options: DecodeOptions = {},
): DataDocument {
  const input = ownCopy(given);
  const early: Diagnostic[] = [];
  const policy = new FeaturePolicy(catalog, options.schemas);
  const report = (diagnostic: Diagnostic): number => early.push(diagnostic);
  const framed = frameDocument(input, policy, {
    file: options.file,
    limits: options.limits,
    report,
    watched: KEY_NAMES,
  });

  const { frames } = framed;
  const last = frames[frames.length - 1];
  const skeleton = new Skeleton(policy, options, false);
  for (const frame of frames) skeleton.add(frame);
  const { document } = skeleton;
  document.frame = documentFrame(framed, frames[0], last);
  sources.set(document, { input, epilog: last.lead });
  for (const diagnostic of early) document.report(diagnostic);
  return document;
}

/** Members are read long after `decode` returns, by when the caller may have used its buffer again. */
function ownCopy(input: Uint8Array | string): Uint8Array | string {
  if (typeof input === "string") return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input);
  throw new TypeError("decode takes a Uint8Array or a string");
}
