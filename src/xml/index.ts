export { isName } from "./characters.js";
export { frameDocument, parseXml } from "./document.js";
export { encodeText } from "./encode-text.js";
export type * from "./frame.js";
export { Framer, type XmlOptions } from "./framer.js";
export { XML_NAMESPACE, XMLNS_NAMESPACE } from "./names.js";
export { Reframer, type FramePlace } from "./reframer.js";
export type * from "./tree.js";
export type { ByteSource } from "./utf8-pages.js";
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
