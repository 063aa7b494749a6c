import { writeProlog } from "../codec/encode.js";
import { BoundTag, missingDeclarations, NamespaceScope } from "../codec/namespace-scope.js";
import { mayGiveCrs } from "../codec/index.js";
import { writeData } from "../codec/write-data.js";
import { startTagOf, writeEdited } from "../codec/write-edited.js";
import { Closure, EvaluationContext, linksIn, millisecondsOf, Pacer } from "../dataset/index.js";
import type { DataFile, FeatureStore } from "../dataset/index.js";
import { AerogmlError, argumentError, diagnostic, quote, type Reporter } from "../diagnostics/index.js";
import { isGmlId, parseHref, sameName, XLINK, XSI, type DataNode, type NodeAttribute } from "../model/index.js";
import { encodeText, endTag, startTag } from "../xml/index.js";
import { FeatureConverter } from "./feature-converter.js";
import { ExportInput } from "./input.js";
import type { ExportOptions } from "./options.js";

/** Which features to extract. Those that they need come with them. */
export type ExtractOptions = Omit<ExportOptions, "keepCrs" | "targetCrs" | "wrappers">;

/** In characters. */
const PIECE = 1 << 16;

/** The bytes of a document with the chosen features of an input, and all that they need. */
export async function* extractFrom(input: ExportInput): AsyncGenerator<Uint8Array> {
  const { store } = input.data;
  if (store.files.length === 0)
    throw argumentError("extract", "the source", "a data set or documents", input.items?.[0]);
  await input.ready();
  input.checkTypes();
  const report = input.reporter ?? input.report;
  const time = millisecondsOf(input.options.at);
  // What is wrong with a feature that is only looked at is no concern of the extract, unless it may lie in the box.
  const { setup, data, options } = input;
  const ranks = await choose(
    options.bbox ? input : new ExportInput(setup, data, options, () => undefined),
    time,
    report,
  );
  const writer = new ExtractWriter(store, ranks, time, report);
  const pacer = new Pacer("writing", store.size, input.options);
  for (const place of writer.steps()) {
    if (pacer.due(place)) await pacer.pause();
    if (writer.length >= PIECE) yield writer.takeBytes();
  }
  yield writer.takeBytes();
}

/** For each member, whether it is in the extract. */
async function choose(input: ExportInput, time: number | undefined, report: Reporter): Promise<Uint8Array> {
  const { size, options } = input;
  const closure = new Closure(EvaluationContext.of(input.data.store, time));
  const converter = options.bbox && new FeatureConverter(input, () => undefined);
  const pacer = new Pacer("choosing", size, options);
  const absent = new Set(options.ids);
  for (let place = 0; place < size; place++) {
    if (pacer.due(place)) await pacer.pause();
    for (const { feature } of converter?.featuresAt(place).map(({ state }) => state) ?? input.statesAt(place)) {
      closure.choose(feature);
      for (const id of absent) if (feature.isNamed([id])) absent.delete(id);
    }
  }
  for (const steps = closure.complete(); !steps.next().done;) if (pacer.due(size)) await pacer.pause();
  if (!closure.ranks.some(Boolean))
    report(diagnostic("warning", "extract-nothing", "no feature is chosen, so the extract is empty"));
  else
    for (const id of absent)
      report(diagnostic("warning", "extract-nothing", `no chosen feature is named ${quote(id)}`));
  return closure.ranks;
}

/** A collection or wrapper whose start tag has been written. */
interface Open {
  readonly node: DataNode;
  /** The same each time that it is read. */
  readonly key: string;
  readonly scope: NamespaceScope;
}

/** Writes some members of a store under the root of their first file, each in its own wrappers. */
class ExtractWriter {
  /** Of the text that has not been taken. */
  length = 0;
  #parts: string[] = [];
  #taken = false;
  readonly #places: number[] = [];
  /** Those that have a member in the extract; or else the first. */
  readonly #files: DataFile[];
  readonly #open: Open[] = [];
  /** The new `gml:id`s of the elements whose own is in an earlier file too, by the file's name and the old one. */
  readonly #renamed = new Map<string, string>();
  #linksOut: { count: number; first: DataNode } | undefined;

  constructor(
    private readonly store: FeatureStore,
    private readonly ranks: Uint8Array,
    private readonly time: number | undefined,
    private readonly report: Reporter,
  ) {
    ranks.forEach((rank, place) => rank > 0 && this.#places.push(place));
    const numbers = new Set(this.#places.map((place) => store.locate(place)[0]));
    this.#files = [...(numbers.size > 0 ? numbers : [0])].map((number) => store.files[number]);
    const [{ name, document }, ...others] = this.#files;
    for (const { rootNode } of others.map((file) => file.document)) {
      const differ = !sameName(rootNode.name, document.rootNode.name);
      if (!differ && isCollection(rootNode) && isCollection(document.rootNode)) continue;
      const reason = differ ? "their root elements differ" : "they are not collections";
      throw new AerogmlError(
        "files-differ",
        `it cannot go into one document with ${name}: ${reason}`,
        rootNode.location,
      );
    }
  }

  /** Writes the document, and yields the place of each member that it has been at. */
  *steps(): Generator<number> {
    const [file] = this.#files;
    const { rootNode, info } = file.document;
    writeProlog(info, this.#write);
    if (!isCollection(rootNode)) {
      if (this.#places.length === 0)
        throw new AerogmlError(
          "extract-nothing",
          "it is no collection, and has no feature that is chosen",
          rootNode.location,
        );
      const [member = rootNode] =
        file.size === 1 && file.member(0) === rootNode ? this.#membersAt(this.#places[0]) : [];
      this.#writeElement(member, NamespaceScope.EMPTY, "\n");
      return this.#write("\n");
    }
    let count = 0;
    if (this.#files.length > 1) yield* this.#claimIds();
    for (const place of this.#places) count += this.time === undefined ? 1 : this.#statesAt(place);
    const own = file.others().filter(({ parent }) => parent === rootNode);
    const firstLine = file.size > 0 ? file.member(0).position : { line: Infinity, column: 0 };
    const isEarly = ({ position: { line, column } }: DataNode): boolean =>
      (line - firstLine.line || column - firstLine.column) <= 0;
    // One file's envelope neither bounds the features of another, nor may give them its CRS.
    const kept = own.filter((node) => this.#files.length === 1 || !mayGiveCrs(node));
    this.#openRoot(rootNode, count);
    for (const node of kept.filter(isEarly)) this.#writeChild(node);
    for (const place of this.#places) {
      for (const member of this.#membersAt(place)) this.#writeMember(member);
      yield place;
    }
    this.#closeTo(1);
    for (const node of kept.filter((each) => !isEarly(each))) this.#writeChild(node);
    this.#closeTo(0);
    this.#write("\n");
    if (!this.#linksOut) return;
    const { count: links, first } = this.#linksOut;
    const message = `${links} link${links > 1 ? "s lead" : " leads"} out of the extract, such as this ${first.name.local}`;
    this.report(diagnostic("info", "extract-links-out", message, first.location));
  }

  takeBytes(): Uint8Array {
    const { name, byteOrderMark } = this.#files[0].document.info.encoding;
    const bytes = encodeText(this.#parts.join(""), { name, byteOrderMark: byteOrderMark && !this.#taken });
    [this.#parts, this.length, this.#taken] = [[], 0, true];
    return bytes;
  }

  readonly #write = (text: string): void => {
    this.#parts.push(text);
    this.length += text.length;
  };

  #hasHistory(member: DataNode): boolean {
    return this.time !== undefined && this.store.formatOf(member).snapshot !== undefined;
  }

  /** How many members `#membersAt` gives. */
  #statesAt(place: number): number {
    if (!this.#hasHistory(this.store.member(place))) return 1;
    return this.store.featuresAt(place).filter((feature) => feature.stateWhen(this.time)).length;
  }

  /** The member; or, at a time, the snapshot of each feature that it is the first member of. */
  #membersAt(place: number): DataNode[] {
    const { store, time } = this;
    const member = store.member(place);
    if (time === undefined || !this.#hasHistory(member)) return [member];
    return store.featuresAt(place).flatMap((feature) => {
      const state = feature.stateWhen(time);
      if (!state?.slices.length) return state ? member : [];
      const snapshot = feature.adapter.snapshot?.(state, time) ?? member;
      snapshot.parent = state.node.parent?.parent?.parent;
      return snapshot;
    });
  }

  /** Finds the ids that files have in common, before a link to one is written. */
  *#claimIds(): Generator<number> {
    const owners = new Map<string, string | undefined>();
    const claim = (id: string, file: string | undefined): void => {
      if (!owners.has(id)) owners.set(id, file);
      if (owners.get(id) === file || this.#renamed.has(`${file} ${id}`)) return;
      let n = 2;
      while (owners.has(`${id}.${n}`)) n++;
      owners.set(`${id}.${n}`, undefined);
      this.#renamed.set(`${file} ${id}`, `${id}.${n}`);
    };
    const { rootNode, file } = this.#files[0].document;
    if (rootNode.id) claim(rootNode.id, file);
    for (const place of this.#places) {
      for (const member of this.#membersAt(place))
        member.visitKeys((kind, id) => kind === "id" && claim(id, member.document?.file));
      yield place;
    }
    if (this.#renamed.size === 0) return;
    const message = `${this.#renamed.size} gml:ids are in more than one file; the later ones get a number`;
    this.report(diagnostic("info", "files-combined", message));
  }

  /** Its counts are made true, and it names the schemas of all the files. */
  #openRoot(root: DataNode, count: number): void {
    const tag = new BoundTag(root, NamespaceScope.EMPTY);
    const valueOf = ({ name, value }: NodeAttribute): string => {
      if (name.namespace === XSI && name.local === "schemaLocation") return this.#schemaLocations(value);
      return /^number(Matched|Returned|OfFeatures)$/.test(name.local) ? String(count) : value;
    };
    const attributes = tag.attributes
      .filter(({ name }) => name.namespace !== "" || (name.local !== "next" && name.local !== "previous"))
      .map((each) => ({ name: each.name, value: valueOf(each) }));
    const isSame =
      !root.original &&
      attributes.length === root.attributes.length &&
      attributes.every(({ value }, i) => value === root.attributes[i].value);
    const written = isSame ? startTagOf(root) : "";
    this.#write(written && !written.endsWith("/>") ? written : startTag(tag.name, attributes, false));
    this.#open.push({ node: root, key: "", scope: tag.scope });
  }

  #schemaLocations(own: string): string {
    const known = new Set(own.trim().split(/\s+/));
    for (const { document } of this.#files) {
      const pairs = (document.rootNode.attribute("schemaLocation", XSI) ?? "").matchAll(/(\S+)\s+(\S+)/g);
      for (const [pair, namespace] of pairs) if (known.size < known.add(namespace).size) own += ` ${pair}`;
    }
    return own;
  }

  #writeMember(member: DataNode): void {
    const wrappers: DataNode[] = [];
    for (let node = member.parent; node?.parent; node = node.parent) wrappers.unshift(node);
    wrappers.forEach((node, i) => {
      const { file, path } = node.location;
      const key = `${file} ${path}`;
      if (this.#open[i + 1]?.key === key && !/^(has|feature)?member$/i.test(node.name.local)) return;
      this.#closeTo(i + 1);
      const { scope } = this.#open[i];
      const tag = new BoundTag(node, scope, false, missingDeclarations(node, scope));
      this.#write(marginOf(node) + startTag(tag.name, tag.attributes, false));
      this.#open.push({ node, key, scope: tag.scope });
      for (const child of node.elements) if (mayGiveCrs(child)) this.#writeChild(child);
    });
    this.#closeTo(wrappers.length + 1);
    this.#writeChild(this.#adapted(member), member);
  }

  #closeTo(depth: number): void {
    for (const { node } of this.#open.splice(depth).reverse()) this.#write(marginOf(node) + endTag(node.name));
  }

  #writeChild(node: DataNode, original = node): void {
    const { scope } = this.#open[this.#open.length - 1];
    this.#write(marginOf(original));
    this.#writeElement(node, scope, marginOf(original), original);
  }

  /** From its source text, if that means the same here. */
  #writeElement(node: DataNode, scope: NamespaceScope, margin: string, original = node): void {
    const missing = missingDeclarations(original, scope);
    const { document } = original;
    const hasEntities = document?.info.doctype !== undefined && document !== this.#files[0].document;
    if (node.source && missing.length === 0 && !hasEntities) return writeEdited(node, scope, this.#write);
    writeData(node, new BoundTag(node, scope, true, missing), { margin, step: "  " }, this.#write);
  }

  /** The member; or a twin of it that has its new ids, its links within the one file, and its CRS. */
  #adapted(member: DataNode): DataNode {
    const { store } = this;
    const edits = new Map<DataNode, (twin: DataNode) => void>();
    for (const link of linksIn(member)) {
      const href = link.href ?? "";
      const target = store.resolve(href, link);
      const place = target && store.placeOf(target);
      if (place === undefined ? !target : this.ranks[place] === 0)
        (this.#linksOut ??= { count: 0, first: link }).count++;
      else if (target?.id && this.#needsNewLink(href, target)) {
        const id = this.#renamed.get(`${target.document?.file} ${target.id}`) ?? target.id;
        edits.set(link, (twin) => twin.setAttribute({ namespace: XLINK, prefix: "xlink", local: "href" }, `#${id}`));
      }
    }
    const file = member.document?.file;
    const losesCrs = this.#files.length > 1 && member.root.elements.some(mayGiveCrs);
    let isRenamed = false;
    if (this.#renamed.size > 0)
      member.visitKeys((kind, id) => (isRenamed ||= kind === "id" && this.#renamed.has(`${file} ${id}`)));
    if (edits.size === 0 && !isRenamed && !losesCrs) return member;
    const copy = member.tape ? Object.assign(member.asRead(), { parent: undefined }) : member.clone();
    const visit = (node: DataNode, twin: DataNode): void => {
      edits.get(node)?.(twin);
      const id = node.attributes.find(({ name }) => isGmlId(name));
      const renamed = id && this.#renamed.get(`${file} ${id.value.trim()}`);
      if (renamed) twin.setAttribute(id.name, renamed);
      node.elements.forEach((child, i) => visit(child, twin.elements[i]));
    };
    visit(member, copy);
    if (losesCrs) member.type.model.registry.geometry?.keepSrs(copy, member, undefined);
    return copy;
  }

  /** A link by identifier holds anywhere. One by id does not if it names a file, or if the id has changed. */
  #needsNewLink(href: string, { id = "", document }: DataNode): boolean {
    const { ids, file } = parseHref(href);
    if (!ids.includes(id) || /^#?urn:uuid/i.test(href.trim())) return false;
    return (file !== undefined && href.includes("#")) || this.#renamed.has(`${document?.file} ${id}`);
  }
}

function isCollection(root: DataNode): boolean {
  return root.container || (!root.source && root.document?.features[0]?.dataNode !== root);
}

function marginOf({ position: { column } }: DataNode): string {
  return `\n${" ".repeat(column > 1 && column <= 17 ? column - 1 : 0)}`;
}
