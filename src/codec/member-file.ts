import type { Diagnostic } from "../diagnostics/index.js";
import { DataDocument, DataNode, schemaHints } from "../model/index.js";
import type { ContentLoader, DataType, DocumentInfo, SchemaCatalog } from "../model/index.js";
import { ElementReader, Scope, type ByteSource, type TextEncoding } from "../xml/index.js";
import { checkMember, type IdSet } from "./conformance.js";
import { MemberReader, namesOf, type Part, type Place } from "./members.js";
import type { DecodeOptions } from "./options.js";
import { PIECE } from "./stream/chunks.js";

/**
 * The first pass over a document, which yields how many bytes it has read. It checks and refuses as `decode` does, and
 * lends each part to the function that `begin` returns. Where what should be UTF-8 is not, it begins again, so that all
 * is read one way. Members keep their departures from the schema for a later pass.
 */
export function* scanMembers(
  catalog: SchemaCatalog,
  source: ByteSource,
  options: DecodeOptions,
  begin: () => (part: Part) => void,
): Generator<number, { info: DocumentInfo; diagnostics: Diagnostic[] }> {
  let encoding: TextEncoding | undefined;
  let told: Diagnostic[] = [];
  for (;;) {
    const take = begin();
    const takeQuietly = (part: Part): void => {
      part.node.onFirstUse = undefined;
      take(part);
    };
    const reader = new MemberReader(
      catalog,
      { ...options, onDiagnostic: (each) => told.push(each) },
      takeQuietly,
      encoding,
      true,
    );
    const misread = (): boolean => !encoding && reader.encoding.name === "windows-1252" && told.some(isMismatch);
    for (let at = 0; at < source.size && !misread(); at += PIECE) {
      reader.push(source.read(at, PIECE));
      yield Math.min(at + PIECE, source.size);
    }
    if (!misread()) reader.end();
    if (!misread()) return { info: reader.document.info, diagnostics: told };
    encoding = reader.encoding;
    told = told.filter(isMismatch);
  }
}

function isMismatch({ code }: Diagnostic): boolean {
  return code === "encoding-mismatch";
}

export interface ReadPlaceOptions {
  /** The `gml:id`s before a member, for it to tell a repeat by. */
  readonly ids?: IdSet;
  /** Whether a member keeps its departures from the schema to itself. Else it reports them when it is first used. */
  readonly quiet?: boolean;
  /** Gives a container its children. */
  readonly content?: ContentLoader;
}

/** Reads single parts of a document that has been scanned, in any order and in any thread. */
export class MemberFile {
  readonly document: DataDocument;
  readonly #reader: ElementReader;
  readonly #outermost = new Scope();

  constructor(
    catalog: SchemaCatalog,
    source: ByteSource,
    info: DocumentInfo,
    root: Place,
    options: DecodeOptions,
    content?: ContentLoader,
  ) {
    this.#reader = new ElementReader(source, info.encoding, root, { ...options, names: namesOf(catalog) });
    const { tape, element } = this.#reader.read(root, this.#outermost);
    const hints = schemaHints({ name: tape.name(element), attributes: tape.attributes(element) });
    const model = catalog.modelFor(hints, options.schemas);
    this.document = new DataDocument(nodeAt({ tape, element }, root, undefined, model.anyType, { content }), options);
    this.document.model = model;
    this.document.info = info;
  }

  /** `parent` is the root, or a container that this method gave. */
  read(place: Place, parent: DataNode, options: ReadPlaceOptions = {}): DataNode {
    return nodeAt(this.#reader.read(place, this.#scopeIn(parent)), place, parent, parent.type, options);
  }

  #scopeIn(node: DataNode): Scope {
    const outer = node.parent ? this.#scopeIn(node.parent) : this.#outermost;
    return node.hasAttributes ? outer.enter(node.attributes) : outer;
  }
}

function nodeAt(
  { tape, element }: ReturnType<ElementReader["read"]>,
  { kind, role, occurrence }: Place,
  parent: DataNode | undefined,
  outer: DataType,
  { ids, quiet, content }: ReadPlaceOptions,
): DataNode {
  const node = DataNode.read(tape, element, parent, outer, kind === "open" ? (content ?? []) : undefined);
  node.role = role;
  node.occurrence = occurrence;
  node.container = kind === "open";
  if (!node.container && !quiet) node.onFirstUse = () => checkMember(node, ids ?? new Set());
  return node;
}
