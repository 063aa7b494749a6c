import { AerogmlError, quote, type Diagnostic } from "../diagnostics/index.js";
import { checkContainer, DataDocument, DataNode, isNode, roleOf, sameName, schemaHints } from "../model/index.js";
import type { DataModel, DocumentInfo, NodeContent, QualifiedName, Role, SchemaCatalog } from "../model/index.js";
import {
  isBlank,
  NameTable,
  XmlReader,
  type Outline,
  type Position,
  type Tape,
  type TextEncoding,
  type XmlPart,
} from "../xml/index.js";
import { checkConformance, checkMember, reportFinding, type Finding } from "./conformance.js";
import { checkElementCount, type DecodeOptions } from "./options.js";

/** Where a member, or the start tag of a container, lies in its document. Offsets count the bytes of its UTF-8. */
export interface Place {
  readonly kind: "open" | "member";
  readonly role: Role;
  readonly offset: number;
  readonly length: number;
  readonly line: number;
  readonly column: number;
  /** Which of its name it is among its siblings, from 1. */
  readonly occurrence: number;
}

/** A member, or the start or the end of a collection or wrapper, as a reader comes to it. */
export class Part {
  readonly kind: "open" | "member" | "close";
  readonly role: Role;
  readonly offset: number;
  readonly length: number;
  readonly occurrence: number;

  /** `node` is not yet decoded, and stands under its ancestors. */
  constructor(
    readonly node: DataNode,
    private readonly xml: XmlPart<Role>,
  ) {
    this.kind = xml.kind;
    this.role = xml.role;
    this.offset = xml.tape.origin.offset + xml.start;
    this.length = xml.end - xml.start;
    this.occurrence = xml.occurrence;
  }

  get position(): Position {
    return this.xml.tape.positionAt(this.xml.start);
  }

  /** The text, comments and instructions between the previous part and this one, inside the root. */
  get lead(): readonly Exclude<NodeContent, DataNode>[] {
    const { tape, leadStart, start } = this.xml;
    return this.node.parent || this.kind === "close" ? tape.between(leadStart, start) : [];
  }

  /** The text of `lead`; empty if that is blank. */
  get text(): string {
    const text = this.lead.filter((item) => typeof item === "string").join("");
    return isBlank(text) ? "" : text;
  }
}

/** How many children a container of a stream keeps, besides its envelope. */
const MOST_SAMPLED = 32;

interface Container {
  readonly node: DataNode;
  /** In a stream, the children that it keeps. */
  readonly sample: DataNode[];
  /** Whether a kind of child is missing from those. */
  partial: boolean;
  children: number;
  readonly featuresBefore: number;
}

/**
 * Splits one document at its features, and gives each part a node. The root chooses the model. In a stream a node knows
 * its parent, but a parent keeps only its envelope and enough children to be checked by.
 */
export class MemberReader {
  /** The warnings so far about the XML itself. */
  readonly repairs: Diagnostic[] = [];
  readonly #xml: XmlReader<Role>;
  readonly #open: Container[] = [];
  #model: DataModel | undefined;
  #document: DataDocument | undefined;
  /** The `gml:id`s so far, of a document that is read whole. A stream notices a repeat only within a member. */
  #ids: Set<string> | undefined;
  readonly #unchecked: DataNode[] = [];
  #features = 0;
  #held = 0;

  /** `lends` says that `take` keeps no node and nothing of a tape, so that their memory can be used again. */
  constructor(
    private readonly catalog: SchemaCatalog,
    private readonly options: DecodeOptions,
    private readonly take: (part: Part) => void,
    encoding?: TextEncoding,
    lends = false,
  ) {
    const { file, limits, onDiagnostic } = options;
    const report = (repair: Diagnostic): void => {
      this.repairs.push(repair);
      if (this.#document) this.#document.report(repair);
      else onDiagnostic?.(repair);
    };
    const policy = { roleOf: this.#roleOf.bind(this), opens: holdsMembers };
    this.#xml = new XmlReader(policy, (part) => this.#add(part), {
      file,
      limits,
      report,
      encoding,
      names: namesOf(catalog),
      isNeeded: lends ? (tape) => this.#open.some(({ node }) => readsFrom(node, tape)) : undefined,
    });
  }

  /** There once the first part has come. */
  get document(): DataDocument {
    if (!this.#document) throw new RangeError("no part has been read");
    return this.#document;
  }

  /** As far as is known: a stream that is read as UTF-8 may turn out to be Windows-1252. */
  get encoding(): TextEncoding {
    return this.#xml.encoding;
  }

  /** The text after the root, once the document has ended. */
  get epilog(): string {
    const { tape, start, end } = this.#xml.epilog;
    return tape.source(start, end);
  }

  /** Takes the next bytes, and copies what it needs of them. */
  push(chunk: Uint8Array): void {
    this.#xml.push(chunk);
  }

  /** Gives the parts that are complete but were waiting for more bytes, as when the source fails. */
  flush(): void {
    this.#xml.flush();
  }

  end(): void {
    this.#xml.end();
    this.document.info = this.#info(true);
  }

  /** Takes a whole document, in the place of `push` and `end`. Its containers keep all their children. */
  readWhole(input: Uint8Array | string): void {
    this.#ids = new Set();
    this.#xml.readWhole(input);
    const unchecked = this.#unchecked;
    this.document.checkMembers = () => {
      for (const member of unchecked.splice(0)) {
        if (this.options.onDiagnostic) void member.hasChildren;
        else this.#check(member);
      }
    };
    this.document.info = this.#info(true);
  }

  #info(ended: boolean): DocumentInfo {
    const { tape, start, end } = this.#xml.epilog;
    const after = ended ? tape.between(start, end).filter((item) => typeof item !== "string") : [];
    return { encoding: this.encoding, ...this.#xml.prolog, after };
  }

  #roleOf(element: Outline, parentRole: Role | undefined): Role {
    this.#model ??= this.catalog.modelFor(schemaHints(element), this.options.schemas);
    return isServiceError(element.name) ? "other" : roleOf(element, parentRole, this.#model);
  }

  #add(part: XmlPart<Role>): void {
    const { kind, role } = part;
    if (kind === "close") return this.#close(part);
    const sample: DataNode[] = [];
    const node = this.#nodeFor(part, this.#open.at(-1), kind === "open" && !this.#ids ? sample : undefined);
    node.role = role;
    node.occurrence = part.occurrence;
    node.container = kind === "open";
    if (!this.#document) this.#begin(node);
    if (node.container && this.#ids) this.#hold(node, part.tape);
    if (node.container) this.#open.push({ node, sample, partial: false, children: 0, featuresBefore: this.#features });
    else {
      if (holdsMembers(role) && !node.hasChildren) checkContainer(node, role, 0);
      // With nobody listening, a whole document is checked only if its `diagnostics` are read.
      node.onFirstUse = this.#ids && !this.options.onDiagnostic ? ignore : this.#check;
      if (this.#ids) this.#unchecked.push(node);
      if (isServiceError(node.name)) handleServiceError(node, this.#features > 0);
      if (role === "feature") this.#features++;
    }
    this.take(new Part(node, part));
  }

  readonly #check = (member: DataNode): void => checkMember(member, this.#ids ?? new Set());

  #nodeFor(part: XmlPart<Role>, parent: Container | undefined, content: DataNode[] | undefined): DataNode {
    if (parent && this.#ids) return parent.node.elements[parent.children++];
    const { expanded, occurrence } = part;
    const outer = parent?.node.type ?? (this.#model as DataModel).anyType;
    const node = DataNode.read(expanded, expanded.unexpanded ? 0 : part.element, parent?.node, outer, content);
    node.occurrence = occurrence;
    if (parent) keepSample(parent, node);
    return node;
  }

  /** Each child of a whole document's container gets a node. */
  #hold(container: DataNode, tape: Tape): void {
    const end = tape.after(container.ordinal);
    for (let child = tape.firstChild(container.ordinal); child < end; child = tape.after(child)) this.#held++;
    checkElementCount(this.#held, this.document.limits.maxBytes, () => container.location);
  }

  #begin(root: DataNode): void {
    const document = (this.#document = new DataDocument(root, this.options));
    document.model = this.#model as DataModel;
    document.info = this.#info(false);
    if (!this.options.onDiagnostic) for (const repair of this.repairs) document.report(repair);
  }

  #close(part: XmlPart<Role>): void {
    const { node, partial, featuresBefore } = this.#open.pop() as Container;
    if (!this.#ids) node.closing = part.tape.source(part.leadStart, part.end);
    if (!node.type.generic || node.hasAttributes)
      checkConformance(node, this.#ids ?? new Set(), true, partial ? reportUnlessMissing : reportFinding);
    checkContainer(node, part.role, this.#features - featuresBefore);
    this.take(new Part(node, part));
  }
}

const reportUnlessMissing: Finding = (node, code, message) => code === "content-missing" || node.report(code, message);

function ignore(): void {}

/** Of a node in a stream, with the children that it keeps. */
function readsFrom(node: DataNode, tape: Tape): boolean {
  return node.source === tape || (node.container && node.elements.some((child) => readsFrom(child, tape)));
}

const nameTables = new WeakMap<SchemaCatalog, NameTable>();

/** The documents of one catalog share their interned names, and so the tables that are keyed by those. */
export function namesOf(catalog: SchemaCatalog): NameTable {
  let names = nameTables.get(catalog);
  if (!names || names.isFull) nameTables.set(catalog, (names = new NameTable()));
  return names;
}

function holdsMembers(role: Role): boolean {
  return role === "collection" || role === "members";
}

/** The member that a node is part of: its outermost ancestor that is no collection or wrapper. */
export function memberOf(node: DataNode): DataNode {
  let member = node;
  while (member.parent && !member.parent.container) member = member.parent;
  return member;
}

/** Whether this child of a collection may give its features their CRS: an envelope, or the German cadastre's list. */
export function mayGiveCrs({ name, occurrence }: DataNode): boolean {
  return name.local === "boundedBy"
    ? occurrence <= 2
    : name.local === "koordinatenangaben" && occurrence <= MOST_SAMPLED;
}

/** Keeps a child if it may give a CRS, or is one of the first two of a run of its name. */
function keepSample(parent: Container, child: DataNode): void {
  const { sample } = parent;
  const { length } = sample;
  const runs =
    length > 1 && sameName(sample[length - 1].name, child.name) && sameName(sample[length - 2].name, child.name);
  if (mayGiveCrs(child) || (!runs && length < MOST_SAMPLED)) sample.push(child);
  else if (!runs) parent.partial = true;
}

function isServiceError({ local, namespace }: QualifiedName): boolean {
  return (
    local === "ExceptionReport" || local === "ServiceExceptionReport" || (local === "Fault" && /soap/i.test(namespace))
  );
}

/** Refuses a service's error report. One that follows features says that they are cut short, and is a warning. */
function handleServiceError(report: DataNode, afterFeatures: boolean): void {
  const text = allText(report).replace(/\s+/g, " ").trim();
  const said = text.length > 1000 ? quote(text) : `"${text}"`;
  if (afterFeatures) return report.report("service-error", `the service broke off with an error: ${said}`);
  throw new AerogmlError("service-error", `this is a service's error report, not data: ${said}`, report.location);
}

function allText(node: DataNode): string {
  const code = node.attribute("exceptionCode") ?? node.attribute("code");
  const parts = node.content.map((item) => (isNode(item) ? allText(item) : typeof item === "string" ? item : ""));
  return [code ? `[${code}]` : "", ...parts].join(" ");
}
