import { AerogmlError, type Diagnostic } from "../../src/diagnostics/index.js";
import { readXml, XmlReader } from "../../src/xml/index.js";
import type { SplitPolicy, Tape, XmlAttribute, XmlMisc, XmlName, XmlOptions, XmlPart } from "../../src/xml/index.js";

/** Opens the first `levels` levels. A role is the element's depth. */
export const opening = (levels: number): SplitPolicy<number> => ({
  roleOf: (_, parent = -1) => parent + 1,
  opens: (depth) => depth < levels,
});

export const utf8 = (text: string) => new TextEncoder().encode(text);
export const latin1 = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
export interface Tree {
  readonly kind: "element";
  readonly name: XmlName;
  readonly attributes: readonly XmlAttribute[];
  readonly content: readonly (Tree | XmlMisc | string)[];
  readonly line: number;
  readonly column: number;
}

export const treeOf = (tape: Tape, element = 0): Tree => ({
  kind: "element",
  name: tape.name(element),
  attributes: tape.attributes(element),
  ...tape.position(element),
  content: tape.content(element, (child) => treeOf(tape, child)),
});

export const parsed = (input: Uint8Array | string) => treeOf(readXml(input));

/** A part with its text and its place. */
function described<Role>({ kind, role, tape, element, leadStart, start, end, expanded }: XmlPart<Role>) {
  return {
    kind,
    role,
    offset: tape.origin.offset + start,
    length: end - start,
    ...tape.positionAt(start),
    lead: tape.source(leadStart, start),
    text: tape.source(start, end),
    leadContent: () => tape.between(leadStart, start),
    tree: () => treeOf(expanded, expanded.unexpanded ? 0 : element),
  };
}

/** All that comes of reading: whole if no `chunkSize` is given. Only our own errors are caught. */
export function outcome<Role>(
  input: Uint8Array | string,
  policy: SplitPolicy<Role>,
  chunkSize = 0,
  options?: XmlOptions,
) {
  const warnings: Diagnostic[] = [];
  const parts: ReturnType<typeof described<Role>>[] = [];
  const report = (warning: Diagnostic) => void warnings.push(warning);
  const reader = new XmlReader(policy, (part) => parts.push(described(part)), { ...options, report });
  try {
    if (chunkSize === 0) reader.readWhole(input);
    else {
      const bytes = typeof input === "string" ? utf8(input) : input;
      for (let at = 0; at < bytes.length; at += chunkSize) reader.push(bytes.subarray(at, at + chunkSize));
      reader.end();
    }
    const { encoding, prolog, epilog } = reader;
    const text = parts.map((part) => part.lead + part.text).join("") + epilog.tape.source(epilog.start, epilog.end);
    return { parts, text, encoding, prolog, warnings, error: undefined };
  } catch (error) {
    if (!(error instanceof AerogmlError)) throw error;
    return { parts, text: "", encoding: undefined, prolog: undefined, warnings, error: error.diagnostic };
  }
}
