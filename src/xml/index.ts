export { encodeUtf8, isBlank, isName, joinBytes } from "./characters.js";
export { encodeText, encodingNamed, type TextEncoding } from "./encodings.js";
export { NameTable, Scope, XML_NAMESPACE, XMLNS_NAMESPACE, type XmlAttribute, type XmlName } from "./names.js";
export { readNumbers } from "./numbers.js";
export { ElementReader, readRoot, readXml, XmlReader } from "./reader.js";
export type { Extent, Outline, SplitPolicy, XmlOptions, XmlPart } from "./reader.js";
export { ATTRIBUTE_SIZE, Tape, type Position, type XmlMisc } from "./tape.js";
export { PADDING, type Prolog } from "./tokenizer.js";
export type { ByteSource } from "./transcoder.js";
export {
  endTag,
  escapeAttribute,
  escapeText,
  forbiddenCharacter,
  qualifiedName,
  startTag,
  writeDeclaration,
  writeMisc,
} from "./write.js";
