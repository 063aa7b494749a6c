/** A name with its namespace resolved. No namespace and no prefix are empty strings. */
export interface XmlName {
  readonly namespace: string;
  readonly local: string;
  readonly prefix: string;
}

/**
 * An attribute, with references expanded and white space normalised. Namespace declarations are attributes too, in
 * the `http://www.w3.org/2000/xmlns/` namespace: `xmlns:a` has the prefix `xmlns`, and `xmlns` has none.
 */
export interface XmlAttribute {
  readonly name: XmlName;
  readonly value: string;
}

export interface XmlComment {
  readonly kind: "comment";
  readonly text: string;
}

export interface XmlInstruction {
  readonly kind: "instruction";
  readonly target: string;
  readonly text: string;
}

/** Text is a string: references and CDATA are expanded and merged with their neighbours, and line ends are `\n`. */
export type XmlContent = XmlElement | XmlComment | XmlInstruction | string;

export interface XmlElement {
  readonly kind: "element";
  readonly name: XmlName;
  readonly attributes: readonly XmlAttribute[];
  /** An element that has child elements and only white space as text has no strings here, unless `xml:space` asks. */
  readonly content: readonly XmlContent[];
  /** Its place among the elements of its frame in document order; the frame's own element is 0. */
  readonly ordinal: number;
}
