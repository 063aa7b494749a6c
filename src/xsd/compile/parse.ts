import { XMLParser, type XMLMetaData } from "fast-xml-parser";
import { AerogmlError } from "../../diagnostics/index.js";
import { encodeUtf8, readXml, type Position } from "../../xml/index.js";
import { XML } from "./names.js";

/** An element of an XSD or a catalog. */
export interface ParsedElement {
  readonly namespace: string;
  readonly local: string;
  /** By their names as written, declarations of namespaces too. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly content: readonly (ParsedElement | string)[];
  position(): Position;
}

/** A node of fast-xml-parser's ordered form: its one name leads to its children, and `:@` to its attributes. */
type Ordered = Readonly<Record<string | symbol, unknown>>;

/**
 * Reads a schema file with fast-xml-parser. That knows no encodings and accepts crossed tags, so the file is first
 * decoded and checked as data is, with the same limits and located errors.
 */
export function parseFile(input: Uint8Array | string, file: string): ParsedElement {
  const tape = readXml(input, { file });
  const text = tape.source(tape.start(0), tape.end(0));
  const positionOf = (index = 0): Position =>
    tape.unexpanded ? tape.position(0) : tape.positionAt(tape.start(0) + encodeUtf8(text.slice(0, index)).length);

  function elementOf(node: Ordered, key: string, outer: ReadonlyMap<string, string>): ParsedElement {
    const written = Object.entries((node[":@"] ?? {}) as Record<string, string>);
    const attributes = new Map(written.map(([name, value]) => [name.slice(1), tape.entities.expand(value, true)]));
    const declared = [...attributes].filter(([name]) => /^xmlns(:|$)/.test(name));
    const scope = declared.length > 0 ? new Map([...outer, ...declared]) : outer;
    const name = key.replace(/^<+/, "");
    const colon = name.indexOf(":");
    return {
      namespace: scope.get(colon < 0 ? "xmlns" : `xmlns:${name.slice(0, colon)}`) ?? "",
      local: name.slice(colon + 1),
      attributes,
      content: contentOf(node[key] as Ordered[], scope),
      position: () => positionOf((node[XMLParser.getMetaDataSymbol() as symbol] as XMLMetaData).startIndex),
    };
  }

  function contentOf(nodes: readonly Ordered[], scope: ReadonlyMap<string, string>): (ParsedElement | string)[] {
    return nodes.map((node) => {
      const [key] = Object.keys(node);
      if (key === "#text") return tape.entities.expand(node[key] as string, false);
      return key === "#cdata" ? ((node[key] as Ordered[])[0]["#text"] as string) : elementOf(node, key, scope);
    });
  }

  return contentOf(parse(text, file, positionOf), new Map([["xmlns:xml", XML]]))[0] as ParsedElement;
}

function parse(text: string, file: string, positionOf: () => Position): Ordered[] {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    cdataPropName: "#cdata",
    ignorePiTags: true,
    trimValues: false,
    parseTagValue: false,
    processEntities: false,
    captureMetaData: true,
    maxNestedTags: Infinity,
    // It refuses names such as `constructor`.
    transformTagName: (name) => `<${name}`,
  });
  try {
    return parser.parse(text) as Ordered[];
  } catch (error) {
    const message = `fast-xml-parser cannot read this file: ${(error as Error).message}`;
    throw new AerogmlError("schema-invalid", message, { file, ...positionOf() });
  }
}
