import { argumentError, checkOptions } from "../diagnostics/index.js";
import { DataDocument, NEW_DOCUMENT_INFO, nodeOf, standalone } from "../model/index.js";
import type { DataNode, DataObject, DocumentInfo } from "../model/index.js";
import { encodeText, joinBytes, PADDING, writeDeclaration, writeMisc, type TextEncoding } from "../xml/index.js";
import { sourceOf } from "./decode.js";
import { BoundTag, inheritedDeclarations, NamespaceScope } from "./namespace-scope.js";
import { INDENTED, writeData, type TextSink } from "./write-data.js";
import { leadOf, writeEdited } from "./write-edited.js";

/** How to write a document. */
export interface EncodeOptions {
  /** Writes from the data objects alone, indented, and copies no source text. */
  readonly reformat?: boolean;
}

/**
 * The XML of a document, or of one object as a document of its own. An unedited document gives its own text, and an
 * edit changes only its own element.
 * @param input An object alone names the CRS that it inherited, and links by identifier to what is left behind.
 * @param options With `reformat`, no source text is copied.
 * @throws `argument-invalid` for anything else, and `option-unknown` for a misspelt option.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { decode, encode } from "aerogml";
 *
 * console.log(encode(decode(readFileSync("samples/roads.gml")).features[0]));
 * ```
 */
export function encode(input: DataDocument | DataObject, options: EncodeOptions = {}): string {
  const parts: string[] = [];
  writeDocument(rootOf("encode", input, options), options, (text) => parts.push(text));
  return parts.join("");
}

/**
 * As `encode`, in the encoding that the document was read in. A character that it lacks is written as a reference.
 * @param input A document, or one object.
 * @param options With `reformat`, no source text is copied.
 * @throws `argument-invalid` for anything else, and `option-unknown` for a misspelt option.
 */
export function encodeToBytes(input: DataDocument | DataObject, options: EncodeOptions = {}): Uint8Array {
  const document = rootOf("encodeToBytes", input, options).owner;
  const source = document && !options?.reformat ? sourceOf(document) : undefined;
  const info = document?.info ?? NEW_DOCUMENT_INFO;
  const tape = source && document?.rootNode.tape;
  if (tape && source.bytes) return source.bytes.slice();
  if (tape && info.encoding.name === "utf-8") {
    return joinBytes([encodeText("", info.encoding), (tape.unexpanded?.tape ?? tape).bytes.subarray(0, -PADDING)]);
  }
  return encodeText(encode(input, options), source ? info.encoding : declaredEncoding(info));
}

function rootOf(call: string, input: DataDocument | DataObject, options: EncodeOptions): DataNode {
  const root = input instanceof DataDocument ? input.rootNode : nodeOf(input);
  if (!root) throw argumentError(call, "the input", "a document or a data object", input);
  checkOptions(call, options, { reformat: "boolean" });
  return root;
}

/** A file that claimed UTF-8 wrongly is written anew as what it claims. */
function declaredEncoding({ encoding, declaration }: DocumentInfo): TextEncoding {
  const claimsUtf8 = /^utf-?8$/i.test(declaration?.encoding ?? "utf-8");
  return claimsUtf8 && encoding.name === "windows-1252" ? NEW_DOCUMENT_INFO.encoding : encoding;
}

function writeDocument(root: DataNode, options: EncodeOptions, write: TextSink): void {
  const document = root.owner;
  const source = document && !options?.reformat ? sourceOf(document) : undefined;
  if (!source) return writeFromData(root, document?.info ?? NEW_DOCUMENT_INFO, write);
  write(leadOf(root));
  writeEdited(root, NamespaceScope.EMPTY, write);
  write(source.epilog);
}

/** All that comes before the root. */
export function writeProlog({ declaration, doctype, before }: DocumentInfo, write: TextSink): void {
  if (declaration) write(`${writeDeclaration(declaration)}\n`);
  for (const item of before) write(`${writeMisc(item)}\n`);
  if (doctype) write(`${doctype}\n`);
}

function writeFromData(root: DataNode, info: DocumentInfo, write: TextSink): void {
  writeProlog(info, write);
  const node = root.owner ? root : standalone(root);
  writeData(node, new BoundTag(node, NamespaceScope.EMPTY, true, inheritedDeclarations(root, node)), INDENTED, write);
  write("\n");
  for (const item of info.after) write(`${writeMisc(item)}\n`);
}
