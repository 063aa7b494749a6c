import { childText } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import {
  addTo,
  assemble,
  DataNode,
  HREF,
  identifierKey,
  isNode,
  subtreeOf,
  XLINK,
  XMLNS,
  XSI,
} from "../../model/index.js";
import type { DataModel, DataType, NodeAttribute, NodeContent, QualifiedName } from "../../model/index.js";
import { contentKey } from "../time/content.js";
import { ELEMENT, featureFrom, originIn, originOf, withoutIds, type InlinedFeatures } from "./inlined.js";
import { uuidOf } from "./identifiers.js";
import { indicationsIn, linksById, pointAround } from "./inlined.js";
import { FROM_51, FROM_511, NO_MAPPING, type AixmVersion, type Mapping, type PropertyMove } from "./mapping.js";
import type { Relocation, Variant } from "./mapping.js";
import { annotationOf, BACKWARD, draft, FORWARD, mappingNoteIn, nilAttributes } from "./notes.js";
import { elementsIn, propertyFrom, valueText, xmlOf, type MappingNote } from "./notes.js";
import { propertiesOf, relocated, withContent } from "./relocate.js";
import { AIXM, counterpart, fits, longest, Target } from "./target.js";

/** The versions that are read and not written. */
export type SourceVersion = AixmVersion | "5.0" | "5.2/wip";

const ORDER: readonly SourceVersion[] = ["5.0", "5.1", "5.1.1", "5.2/wip", "5.2"];
/** The name of the note that holds the relocated properties of a time slice as they were. */
const MOVED = "moved-properties";
/** The name of the note that has a checksum of the properties that an object was given from a feature. */
const COPIED = "copied-properties";
const VERSION = /^http:\/\/www\.aixm\.aero\/schema\/(5\.[012]|5\.1\.1|5\.2\/wip)(?=$|\/(message|event)$)/;

/** A feature of an extension has a namespace of its own, and AIXM's inside. */
export function versionOf(feature: DataNode): SourceVersion | undefined {
  const { name } = feature.child("timeSlice")?.child()?.child("interpretation") ?? feature;
  return VERSION.exec(name.namespace)?.[1] as SourceVersion | undefined;
}

/** The next version on the way from one to another. */
export function stepFrom(from: SourceVersion, to: AixmVersion): AixmVersion {
  return from === "5.2/wip" ? "5.2" : from === "5.1.1" ? to : "5.1.1";
}

/** A property of an object, or one of an object inside it that the other version keeps in the outer one. */
interface Entry {
  /** `property`, or `property/Object/property`. */
  readonly path: string;
  readonly node: DataNode;
}

/** What was changed or left out inside a property, which a note on its owner can then hold whole. */
interface Loss {
  readonly message: string;
  readonly node: DataNode;
  readonly isChange: boolean;
}

/** An object on its way, with the name and the moves that the tables know it by. */
interface Owner {
  readonly source: DataNode;
  readonly type: DataType;
  readonly name: string;
  readonly moves: readonly PropertyMove[];
  /** The other names that its properties have in the older version, as it has a certain code. */
  readonly variants: readonly Variant[];
}

/**
 * Copies features from one version of AIXM 5 into the next, up or down, by the target's model and a `Mapping`.
 * - A property that has no place becomes a mapping note on its object.
 * - A property that arrives in a poorer form gets such a note too, which holds it in full.
 * - The notes of the opposite direction become properties again: those in full only while the poorer form is unedited.
 */
export class Translator {
  /** The features that objects became, until the caller takes them. */
  readonly extracted: DataNode[] = [];

  /** What each of those says, by its identifier. */
  readonly #contents = new Map<string, string>();
  readonly #isUp: boolean;
  readonly #mapping: Mapping;
  readonly #model: DataModel;
  readonly #moves = new Map<string, readonly PropertyMove[]>();
  #losses: Loss[] = [];
  #slice: DataNode | undefined;
  #made: { readonly judge: Translator; readonly reverse: Translator } | undefined;

  constructor(
    private readonly from: SourceVersion,
    private readonly to: AixmVersion,
    private readonly target: Target,
    private readonly inlined: InlinedFeatures,
  ) {
    this.#isUp = ORDER.indexOf(from) < ORDER.indexOf(to);
    const has = (version: string): boolean => from !== to && (from === version || to === version);
    this.#mapping = has("5.2") ? FROM_511 : has("5.1") ? FROM_51 : NO_MAPPING;
    this.#model = target.models(to);
  }

  /** Undefined if the target has no such feature. */
  feature(source: DataNode): DataNode | undefined {
    const name = this.#elementName(source.name);
    const type = this.#model.element(name.namespace, name.local)?.type;
    return type?.property("timeSlice") ? this.element(source, type) : undefined;
  }

  /** Any element, as one of that type. */
  element(source: DataNode, type: DataType): DataNode | undefined {
    const [copy, losses] = this.#watch(() => this.#convert(source, this.#elementName(source.name), type));
    for (const { message, node } of losses) this.target.leftOut(message, node, `lost ${node.name.local}`);
    return copy;
  }

  #watch<Result>(work: () => Result): [Result, Loss[]] {
    const [outer, inner] = [this.#losses, (this.#losses = [] as Loss[])];
    const result = work();
    this.#losses = outer;
    return [result, inner];
  }

  #lose(node: DataNode, message: string, isChange = false): void {
    this.#losses.push({ node, message, isChange });
  }

  #renamed({ namespace, local, prefix }: QualifiedName): QualifiedName {
    if (!VERSION.test(namespace)) return { namespace, local, prefix };
    const own = namespace.replace(VERSION, AIXM + this.to);
    return { namespace: own, local, prefix: this.#model.prefixOf(own) };
  }

  #elementName(name: QualifiedName): QualifiedName {
    const [given, other] = this.#isUp ? [0, 1] : [1, 0];
    const { elements, inlined } = this.#mapping;
    const stem = stemOf(name);
    const pair = elements.find((each) => each[given] === stem) ?? inlined.find((each) => each[given] === stem);
    const local = pair && VERSION.test(name.namespace) ? name.local.replace(stem, pair[other]) : name.local;
    return this.#renamed({ ...name, local });
  }

  /** Undefined if it cannot be written as that type at all. */
  #convert(source: DataNode, name: QualifiedName, declared: DataType, codes?: string): DataNode | undefined {
    const named = this.#namedType(source);
    const type = named ?? declared;
    const isAixm = type.namespace.startsWith(AIXM);
    let attributes = this.#attributes(source, type, named !== undefined);
    let content: NodeContent[] | undefined;
    if (!attributes) return undefined;
    if (source.nil) content = [];
    else if (type.valueType && isAixm) {
      if (source.hasChildren) return undefined;
      content = this.#value(source, type, codes);
      if (content?.length === 0) attributes = nilAttributes("other:invalidValueCopiedAsNote");
    } else if (isAixm && !type.mixed && source.hasText) return undefined;
    else if (isAixm && type.form === "object") content = this.#object(source, name, type);
    else content = this.#children(source, type);
    return content && assemble(name, type, attributes, content);
  }

  /** The counterpart of the type that an element names with `xsi:type`. */
  #namedType(source: DataNode): DataType | undefined {
    const { namespace, name } = source.type;
    const isNamed = source.attribute("type", XSI)?.trim().split(":").at(-1) === name;
    return isNamed ? this.#model.type(namespace.replace(VERSION, AIXM + this.to), name) : undefined;
  }

  /** Undefined if the element means nothing without one that has no place. */
  #attributes(source: DataNode, type: DataType, isNamed: boolean): NodeAttribute[] | undefined {
    const attributes: NodeAttribute[] = [];
    for (const attribute of source.attributes) {
      const { namespace, local, prefix } = attribute.name;
      if (namespace === XMLNS && VERSION.test(attribute.value)) continue;
      if (namespace === XSI && local === "type") {
        if (isNamed) attributes.push({ ...attribute, value: `${this.#model.prefixOf(type.namespace)}:${type.name}` });
        continue;
      }
      const valueType = type.attribute(namespace, local)?.type.valueType;
      const isJudged = type.namespace.startsWith(AIXM) && namespace === "";
      if (local === "uom" && isJudged) {
        const old = source.type.attribute("", local)?.type.valueType;
        const value = valueType && counterpart(attribute.value, [old, valueType], [], this.#isUp);
        if (value?.replace("OTHER:", "") !== attribute.value.replace("OTHER:", "")) return undefined;
        attributes.push({ ...attribute, value });
      } else if (namespace === XMLNS || namespace === XSI || type.generic || type.anyAttribute)
        attributes.push(attribute);
      else if (valueType && (!isJudged || fits(attribute.value, valueType))) attributes.push(attribute);
      else if (namespace === XLINK && local === "href") return undefined;
      else this.#lose(source, `the attribute ${prefix && `${prefix}:`}${local} of ${source.name.local} is left out`);
    }
    return attributes;
  }

  /** Empty for a text that is too long, as a part of it could mislead. `key` names the property to the table. */
  #value(source: DataNode, { valueType, name }: DataType, key = ""): string[] | undefined {
    if (!valueType) return undefined;
    const { text, type } = source;
    const { codes } = this.#mapping;
    const pairs = codes[key] ?? codes[this.#isUp ? type.name : name] ?? [];
    const result = counterpart(text, [type.valueType, valueType], pairs, this.#isUp);
    const what = `${source.name.local} ${quote(text)}`;
    if (result === undefined) {
      if (text.trim().length <= (longest(valueType) ?? Infinity)) return undefined;
      this.#lose(source, `${what} is too long for AIXM ${this.to}, and is written as nil`, true);
      return [];
    }
    if (result === text && pairs.length === 0 && !text.startsWith("OTHER:")) return [text];
    const back = type.valueType ? counterpart(result, [valueType, type.valueType], pairs, !this.#isUp) : text;
    const message =
      result === text ? `${what} stays, but would come back as another code` : `${what} is written as ${quote(result)}`;
    if (back?.trim() !== text.trim()) this.#lose(source, message, true);
    else if (result.startsWith("OTHER:") && result !== text) this.target.changed(message, source, what, "info");
    return [result];
  }

  /** The content of a wrapper, or of what is not AIXM's. A wrapper is nothing without its object. */
  #children(source: DataNode, type: DataType): NodeContent[] | undefined {
    const content: NodeContent[] = [];
    for (const item of source.content) {
      const copy = isNode(item) ? this.#child(item, type) : item;
      if (copy !== undefined) content.push(copy);
      else if (type.form !== "object" && type.form !== "array") return undefined;
      else if (isNode(item))
        this.#lose(item, `${item.name.local} is left out: ${source.name.local} has no place for it`);
    }
    return content;
  }

  /** Where only a plain point, curve or surface may stand, an elevated one becomes that, and says so in a note. */
  #child(given: DataNode, outer: DataType): DataNode | undefined {
    const source = this.to === "5.2" ? withOwnName(given) : given;
    let name = this.#elementName(source.name);
    const isExpected = (local: string): boolean => outer.child({ ...name, local }).expected;
    const [, elevated, plain] = /^(Elevated)?(Point|Curve|Surface)$/.exec(name.local) ?? [];
    let object = source;
    if (elevated && !isExpected(name.local) && isExpected(plain)) {
      const note = { name: ELEMENT, inFull: false, value: name.local };
      const content = [...source.content, annotationOf(source, source.name.namespace, FORWARD, note)];
      [name, object] = [{ ...name, local: plain }, new DataNode(source.name, source.type, source.attributes, content)];
    } else if (plain && originIn(source.elements, FORWARD) === `Elevated${plain}` && isExpected(`Elevated${plain}`)) {
      const content = source.content.filter((item) => !isNode(item) || mappingNoteIn(item, FORWARD)?.name !== ELEMENT);
      name = { ...name, local: `Elevated${plain}` };
      object = new DataNode(source.name, source.type, source.attributes, content);
    }
    const { expected, type } = outer.child(name);
    return expected ? this.#convert(object, name, type) : undefined;
  }

  #ownerOf(source: DataNode, name: QualifiedName, type: DataType): Owner {
    const older = stemOf(this.#isUp ? source.name : name);
    const moves = this.#moves.get(older) ?? this.#mapping.properties.filter(([owner]) => owner.test(older));
    this.#moves.set(older, moves);
    const variants = this.#mapping.variants.filter(([owner, [property, code], , special]) => {
      if (owner !== older) return false;
      if (!this.#isUp) return childText(source, property) === code && !source.child(special);
      const notes = source.elements.map((each) => mappingNoteIn(each, BACKWARD));
      return notes.some((note) => note?.name === property && note.value === code);
    });
    return { source, type, name: older, moves, variants };
  }

  /** The content of a feature, a time slice or an object. */
  #object(source: DataNode, name: QualifiedName, type: DataType): NodeContent[] {
    const owner = this.#ownerOf(source, name, type);
    if (!name.local.endsWith("TimeSlice")) return this.#withLent(owner).inSchemaOrder();
    const outerSlice = this.#slice;
    this.#slice = source;
    const relocations = this.#mapping.relocations[owner.name];
    const content = relocations
      ? (this.#movedBack(owner, relocations) ?? this.#relocate(owner, relocations))
      : this.#properties(owner);
    // The angles and distances of a point are features, also if nothing links to them.
    if (!this.#isUp && this.#mapping.lent.some(([, , newer]) => source.child(newer)))
      for (const object of indicationsIn(source)) this.#extract(object);
    this.#slice = outerSlice;
    return content.inSchemaOrder();
  }

  /** An object with copies of what the feature that it links to can no longer hold. Going up, unedited copies go. */
  #withLent(owner: Owner): Content {
    const { source, type } = owner;
    const lent = this.#mapping.lent.find(([link, older]) => source.child(link) && type.property(older));
    if (!lent) return this.#properties(owner);
    const [link, older, newer] = lent;
    const own = source.childrenNamed(older);
    const checksum = (nodes: DataNode[]): string => uuidOf(nodes.map(contentKey).join());
    if (this.#isUp) {
      const note = source.elements.find((each) => mappingNoteIn(each, BACKWARD)?.name === COPIED);
      const isUnedited = note && mappingNoteIn(note, BACKWARD)?.value === checksum(own);
      const rest = source.content.filter(
        (item) => !isNode(item) || (item !== note && !(isUnedited && own.includes(item))),
      );
      return this.#properties(note ? { ...owner, source: withContent(source, rest) } : owner);
    }
    const content = this.#properties(owner);
    const href = own.length === 0 ? source.child(link)?.href : undefined;
    const given = href === undefined ? [] : this.inlined.propertiesAt(href, newer, this.#slice);
    const [copies] = this.#watch(() => given.flatMap((each) => this.#entriesAt(older, each, owner, "") ?? []));
    const entries = copies.map(({ path, node }) => ({ path, node: withoutIds(node).clone() }));
    if (entries.length > 0 && content.add(entries))
      this.#addNote(
        { name: COPIED, inFull: false, value: checksum(entries.map(({ node }) => node)) },
        source,
        owner,
        content,
      );
    return content;
  }

  /** A time slice with its properties relocated. A note holds them as they were, if the way back would give others. */
  #relocate(owner: Owner, relocations: readonly Relocation[]): Content {
    const { source, type } = owner;
    const shaped = relocated(source, relocations, this.#isUp);
    const content = this.#properties({ ...owner, source: shaped });
    const result = new DataNode(this.#renamed(source.name), type, [], content.inSchemaOrder());
    if (shaped === source && relocated(result, relocations, !this.#isUp) === result) return content;
    const names = propertiesOf(relocations);
    const judged = new Set([...names, "annotation"]);
    if (keyOf(this.#sliceBack(result, owner, relocations), judged) === keyOf(source.elements, judged)) return content;
    const originals = source.elements.filter(({ name }) => names.has(name.local));
    const value = originals.map((each) => xmlOf(each, AIXM + this.from)).join("");
    this.#addNote({ name: MOVED, inFull: true, value }, source, owner, content);
    const message = `properties of ${owner.name} are in other objects in AIXM ${this.to}, and are kept as they were in a note`;
    this.target.say("version-noted", message, source, message, "info");
    return content;
  }

  /** A time slice with the properties that such a note holds, if what stands for them is unedited. */
  #movedBack(owner: Owner, relocations: readonly Relocation[]): Content | undefined {
    const { source, type } = owner;
    const notes = source.elements.map((each) => mappingNoteIn(each, this.#isUp ? BACKWARD : FORWARD));
    const at = notes.findIndex((note) => note?.name === MOVED);
    if (at < 0) return undefined;
    const names = propertiesOf(relocations);
    const { judge } = this.#helpers;
    const entries = elementsIn(notes[at]?.value ?? "", AIXM + this.to, () => type).flatMap(
      (each) => (names.has(each.name.local) && judge.#entriesAt(each.name.local, each, owner, "")) || [],
    );
    const times = ["interpretation", "featureLifetime"].flatMap((local) => source.childrenNamed(local));
    const kept = [...times, ...entries.map(({ node }) => node)];
    const poorer = this.#sliceBack(new DataNode(this.#renamed(source.name), type, [], kept), owner, relocations);
    if (entries.length === 0 || keyOf(poorer, names) !== keyOf(source.elements, names)) {
      const message = `the properties of ${owner.name} are not restored from their mapping note, as they have changed since`;
      this.target.say("version-note-stale", message, source, message);
      return undefined;
    }
    const spent = [source.elements[at], ...poorer.filter(({ name }) => name.local === "annotation")].map(contentKey);
    const rest = source.content.filter(
      (item) => !isNode(item) || !(names.has(item.name.local) || spent.includes(contentKey(item))),
    );
    const content = this.#properties({ ...owner, source: withContent(source, rest) });
    for (const entry of entries) content.add([this.#refreshed(entry)]);
    return content;
  }

  /** The properties that a time slice of the target's version has in the source's. */
  #sliceBack(slice: DataNode, owner: Owner, relocations: readonly Relocation[]): DataNode[] {
    const { reverse } = this.#helpers;
    reverse.#slice = this.#slice;
    const back = { ...owner, source: relocated(slice, relocations, !this.#isUp), type: owner.source.type };
    const [content] = reverse.#watch(() => reverse.#properties(back));
    return content.inSchemaOrder().filter(isNode);
  }

  #properties(owner: Owner): Content {
    const { source, type } = owner;
    const content = new Content(type);
    const { replaced, spent, appended } = this.#restorable(owner);
    const notes: [MappingNote, DataNode][] = [];
    for (const item of source.content) {
      if (!isNode(item)) content.comment(item);
      else {
        content.add(replaced.get(item)?.map((entry) => this.#refreshed(entry)) ?? []);
        const note = spent.has(item) ? undefined : this.#place(item, owner, content, spent);
        if (note) notes.push([note, item]);
      }
    }
    for (const [annotation, entry] of appended)
      if (!content.add([this.#refreshed(entry)])) this.#place(annotation, owner, content, new Set());
    for (const [note, item] of notes) this.#addNote(note, item, owner, content);
    return content;
  }

  /** Adds a property to `content`. Gives the note that it needs, if its owner takes notes. */
  #place(property: DataNode, owner: Owner, content: Content, spent: ReadonlySet<DataNode>): MappingNote | undefined {
    const { source, type } = owner;
    const { local } = property.name;
    const [entries, losses] = this.#watch(() => this.#entriesFor(property, owner, spent));
    const isPlaced = entries !== undefined && content.add(entries);
    if (isPlaced && losses.length === 0) return undefined;
    const lack = `${stemOf(source.name)} of AIXM ${this.to} has no place for ${entries ? "another" : "it"}`;
    if (!type.property("annotation") || this.from === this.to) {
      if (isPlaced) this.#losses.push(...losses);
      else this.#lose(property, `${local} is left out: ${lack}`);
      return undefined;
    }
    const say = (message: string, node: DataNode, kind: string): void =>
      this.target.say("version-noted", message, node, kind, property.nil ? "info" : "warning");
    if (!isPlaced)
      say(`${local} is left out, and kept in a note: ${lack}`, property, `${local} ${lack} ${property.nil}`);
    for (const { message, node, isChange } of isPlaced ? losses : []) {
      const kind = `${owner.name} ${node.name.local} ${isChange}`;
      if (isChange) this.target.changed(message, node, kind);
      else say(`${message}; ${local} is kept whole in a note`, node, kind);
    }
    return { name: local, inFull: isPlaced, value: valueText(property, AIXM + this.from) };
  }

  #addNote(note: MappingNote, property: DataNode, { source, type }: Owner, content: Content): void {
    const annotation = annotationOf(source, AIXM + this.to, this.#isUp ? FORWARD : BACKWARD, note);
    const declared = type.property("annotation");
    const node = declared && this.#helpers.judge.#convert(annotation, declared.declaration.name, declared.type);
    if (node) content.add([{ path: "annotation", node }]);
    if (childText(source, "interpretation")?.endsWith("DELTA") && !source.child("annotation")) {
      const message = "a mapping note stands in a delta, where it takes the place of the baseline's notes";
      this.target.say("version-note-in-delta", message, property, message);
    }
  }

  /** A property as the entries that the tables name: those of its object, if the older version has them outside. */
  #partsOf(property: DataNode, { moves }: Owner): Entry[] {
    const { local } = property.name;
    const object = property.child();
    const stem = `${local}/${object?.name.local}/`;
    if (this.#isUp || !object || !moves.some(([, , newer]) => newer.startsWith(stem)))
      return [{ path: local, node: property }];
    return object.elements.map((node) => ({ path: stem + node.name.local, node }));
  }

  /** What a property becomes; undefined if it has no place. Its parts that are `spent` have been restored. */
  #entriesFor(property: DataNode, owner: Owner, spent?: ReadonlySet<DataNode>): Entry[] | undefined {
    const parts = this.#partsOf(property, owner);
    const results = parts.map((part) => (spent?.has(part.node) ? [] : this.#move(part, owner)));
    if (results.every((each) => each === undefined)) return undefined;
    parts.forEach(
      ({ node }, i) => results[i] ?? this.#lose(node, `${node.name.local} of ${property.name.local} has no place`),
    );
    return results.flatMap((each) => each ?? []);
  }

  #move({ path, node }: Entry, owner: Owner): Entry[] | undefined {
    const { source, type, moves } = owner;
    const holds = ([, older, , given]: PropertyMove): boolean =>
      !given || (childText(source, given[0]) === given[1] && source.child(older) !== undefined);
    // The drafts of 5.2, in its namespace or their own, have some of the older forms and some of the newer.
    const isDraft = !node.property || (node.hasText && !node.type.valueType);
    const mayBeSettled = isDraft && this.from.startsWith("5.2") && !path.includes("/");
    const own = mayBeSettled ? type.child(this.#renamed(node.name)).property : undefined;
    const isSettled = own !== undefined && (own.type.valueType !== undefined || !node.hasText);
    const [here, there] = this.#isUp ? ([1, 2] as const) : ([2, 1] as const);
    const move = isSettled ? undefined : moves.find((each) => each[here] === path && (!this.#isUp || holds(each)));
    if (this.#isUp && moves.some((each) => each[3]?.[0] === path && holds(each))) return [];
    // The target may use the same name for something else.
    if (!move && !isSettled && (path.includes("/") || moves.some((each) => each[there] === path && !each[3])))
      return undefined;
    const usual = move?.[there] ?? path;
    const variant = this.#isUp ? undefined : owner.variants.find((each) => each[2] === usual);
    const to = variant?.[3] ?? usual;
    if (variant) this.#lose(node, `${path} is written as ${to}, as ${variant[1].join(" is ")}`, true);
    const entries = this.#entriesAt(to, node, owner, `${owner.name}.${move?.[1] ?? path}`);
    const implied = this.#isUp ? undefined : move?.[3];
    const code = implied && this.#entriesAt(implied[0], draft(node, implied[0], [implied[1]]), owner, "");
    return entries && [...entries, ...(code ?? [])];
  }

  #entriesAt(path: string, property: DataNode, { type }: Owner, codes: string): Entry[] | undefined {
    let name = this.#renamed(property.name);
    let match = type.child(name);
    let outer = type;
    for (const local of path === name.local ? [] : path.split("/")) {
      match = outer.child((name = { ...name, local }));
      outer = match.type;
    }
    if (!match.expected || (property.nil && match.declaration?.nillable === false)) return undefined;
    const nodes = this.#reshaped(property, match.type).map((each) => this.#convert(each, name, match.type, codes));
    return nodes.every((node) => node !== undefined) ? nodes.map((node) => ({ path, node })) : undefined;
  }

  /** A link as the object that its feature is now, or the reverse; or an object as the several that it is now. */
  #reshaped(property: DataNode, type: DataType): DataNode[] {
    const { inlined, splits } = this.#mapping;
    const [object, { href }] = [property.child(), property];
    if (!this.#isUp) {
      if (!object || !inlined.some(([, name]) => name === object.name.local)) return [property];
      const value = (linksById(object) ? "#uuid." : "urn:uuid:") + this.#extract(object);
      return [draft(property, property.name, [], [{ name: HREF, value }])];
    }
    const members = href === undefined || object || type.form === "reference" ? [] : this.inlined.find(href);
    const made =
      inlined.some(([name]) => name === members.at(0)?.name.local) && this.inlined.objectOf(members, this.#slice);
    if (made) {
      if (originOf(members[0])) return [draft(property, property.name, [made])];
      this.#lose(property, `the link ${property.name.local} is written as a copy of its ${made.name.local}`, true);
      // The message keeps the feature whole, so the copy needs no notes.
      const name = this.#elementName(made.name);
      const owner = this.#ownerOf(made, name, type.child(name).type);
      const [kept] = this.#watch(() => made.elements.filter((each) => this.#entriesFor(each, owner)));
      return [draft(property, property.name, [draft(made, made.name, kept)])];
    }
    const split = splits.find(([name, key, code]) => object?.name.local === name && childText(object, key) === code);
    if (!split || !object) return [property];
    const [name, key, code, codes] = split;
    this.#lose(property, `one ${name} for ${code} is written as one for each of ${codes.join(" and ")}`, true);
    return codes.map((each) => {
      const content = object.elements.map((old) =>
        old.name.local === key ? draft(old, key, [each]) : withoutIds(old),
      );
      return draft(property, property.name, [draft(object, object.name, content)]);
    });
  }

  /** Makes a feature of an object, and gives its identifier. */
  #extract(given: DataNode): string {
    const object = this.inlined.withFix(given);
    const content = contentKey(object);
    const source = featureFrom(object, this.#slice, (key) => (this.#contents.get(key) ?? content) === content);
    const uuid = identifierKey(source.identifier ?? "");
    const feature = this.#contents.has(uuid) ? undefined : this.feature(source);
    if (feature) this.extracted.push(feature);
    if (feature) this.#contents.set(uuid, content);
    return uuid;
  }

  /**
   * What the notes of the opposite direction restore. `replaced` has the properties in whose place one in full goes,
   * and `spent` all that is then not copied. Those `appended` stay notes if the object has no room for them.
   */
  #restorable(owner: Owner): Restorable {
    const { source, type } = owner;
    const result: Restorable = { replaced: new Map(), spent: new Set(), appended: new Map() };
    for (const annotation of this.from === this.to ? [] : source.childrenNamed("annotation")) {
      const note = mappingNoteIn(annotation, this.#isUp ? BACKWARD : FORWARD);
      const given = note && note.name !== MOVED && propertyFrom(note, type, AIXM + this.to);
      if (!given) continue;
      if (given.name.local === "extension") {
        if (given.name.namespace !== AIXM + this.to) continue;
        result.appended.set(annotation, { path: "extension", node: given.clone() });
        result.spent.add(annotation);
        continue;
      }
      const { judge } = this.#helpers;
      const [entries, losses] = judge.#watch(() => judge.#entriesAt(given.name.local, given, owner, ""));
      if (!entries || losses.length > 0) continue;
      const [poorer, wasLossy] = this.#wayBack(entries[0].node, owner);
      // A note that this step would not have needed is from a further one.
      const hadRoom = poorer?.every(({ path }) => !source.child(path.split("/")[0]));
      if (note.inFull ? !wasLossy || !this.#replace(entries[0], poorer ?? [], owner, result) : hadRoom) continue;
      if (!note.inFull) result.appended.set(annotation, entries[0]);
      result.spent.add(annotation);
    }
    return result;
  }

  /** A property from a note. Those of its objects that became features are as these say now. */
  #refreshed(entry: Entry): Entry {
    const point = pointAround(this.#slice);
    for (const object of this.#isUp ? subtreeOf(entry.node) : []) {
      if (!this.#mapping.inlined.some(([, name]) => name === object.name.local)) continue;
      const members = this.inlined.madeFrom(object, this.#slice, point);
      const made = members.length > 0 && this.inlined.objectOf(members, this.#slice);
      const now = made && this.#convert(made, object.name, object.type);
      if (now && contentKey(now) !== contentKey(object)) object.parent?.replace([object], [now]);
      if (now || !point) continue;
      const message = `the ${object.name.local} of a fix is restored from its mapping note, though the indication that was written for it is gone or no longer links to the point`;
      this.target.say("version-note-stale", message, this.#slice, message);
    }
    return entry;
  }

  /** What a property of the target's version becomes in the source's, and whether that loses anything. */
  #wayBack(property: DataNode, owner: Owner): [Entry[] | undefined, boolean] {
    const { source, type } = owner;
    if (source.type.generic) return [undefined, false];
    const { reverse } = this.#helpers;
    const back = { ...owner, source: assemble(source.name, type, [], [property]), type: source.type };
    reverse.#slice = this.#slice;
    const [entries, losses] = reverse.#watch(() => reverse.#entriesFor(property, back));
    return [entries, losses.length > 0];
  }

  /** Puts a property in the place of its poorer form, if that still is what it would become. */
  #replace(entry: Entry, poorer: readonly Entry[], owner: Owner, { replaced, spent }: Restorable): boolean {
    const { source, name } = owner;
    const free = source.elements.flatMap((property) =>
      this.#partsOf(property, owner).flatMap((part) => (spent.has(part.node) ? [] : { ...part, property })),
    );
    const found = poorer.flatMap(({ path, node }) => {
      const at = free.findIndex((each) => each.path === path && contentKey(each.node) === contentKey(node));
      return at < 0 ? [] : free.splice(at, 1);
    });
    if (found.length === 0 || found.length < poorer.length) {
      const message = `${entry.path} is not restored from its mapping note, as what stands for it has changed since`;
      this.target.say("version-note-stale", message, source, `stale ${name} ${entry.path}`);
      return false;
    }
    for (const { node } of found) spent.add(node);
    addTo(replaced, found[0].property, entry);
    return true;
  }

  /** One that judges what is of the target's version already, and one for the way back. Neither says anything. */
  get #helpers(): { readonly judge: Translator; readonly reverse: Translator } {
    const { from, to, inlined } = this;
    if (this.#made) return this.#made;
    const silent = new Target(to, this.target.models);
    const back = from === "5.0" || from === "5.2/wip" ? to : from;
    const [judge, reverse] = [to, back].map((version) => new Translator(to, version, silent, inlined));
    return (this.#made = { judge, reverse });
  }
}

interface Restorable {
  readonly replaced: Map<DataNode, Entry[]>;
  readonly spent: Set<DataNode>;
  readonly appended: Map<DataNode, Entry>;
}

/** The properties of a new object. It takes no more of each than its type allows. */
class Content {
  readonly #items: NodeContent[] = [];
  readonly #counts = new Map<string, number>();
  /** The properties of inner objects, by `property/Object`. */
  readonly #inner = new Map<string, DataNode[]>();

  constructor(private readonly type: DataType) {}

  comment(item: NodeContent): void {
    this.#items.push(item);
  }

  /** Takes all of the entries, or none. */
  add(entries: readonly Entry[]): boolean {
    const most = ({ path, node }: Entry): number =>
      path.includes("/") ? 1 : (this.type.child(node.name).property?.maxOccurs ?? Infinity);
    if (entries.some((entry) => (this.#counts.get(entry.path) ?? 0) >= most(entry))) return false;
    for (const { path, node } of entries) {
      this.#counts.set(path, (this.#counts.get(path) ?? 0) + 1);
      const end = path.lastIndexOf("/");
      if (end < 0) this.#items.push(node);
      else addTo(this.#inner, path.slice(0, end), node);
    }
    return true;
  }

  inSchemaOrder(): NodeContent[] {
    const wrappers = [...this.#inner].map(([path, nodes]) => {
      const [outer, inner] = path.split("/").map((local) => ({ ...nodes[0].name, local }));
      const wrapper = this.type.child(outer).type;
      const { type } = wrapper.child(inner);
      return assemble(outer, wrapper, [], [assemble(inner, type, [], inSchemaOrder(nodes, type))]);
    });
    return inSchemaOrder([...wrappers, ...this.#items], this.type);
  }
}

/** Text that is equal where the properties with these names say the same. */
function keyOf(properties: readonly DataNode[], names: ReadonlySet<string>): string {
  return [...names].flatMap((local) => properties.filter(({ name }) => name.local === local).map(contentKey)).join();
}

/** A comment stays with the element after it. */
function inSchemaOrder(content: readonly NodeContent[], type: DataType): NodeContent[] {
  let rank = Infinity;
  const ranked = content
    .toReversed()
    .map((item) => ({ item, rank: (rank = isNode(item) ? (type.child(item.name).property?.index ?? rank) : rank) }));
  return ranked
    .reverse()
    .sort((a, b) => (a.rank === b.rank ? 0 : a.rank - b.rank))
    .map(({ item }) => item);
}

/** In 5.2 an elevated geometry is no kind of the plain one, so `xsi:type` cannot make it so. */
function withOwnName(node: DataNode): DataNode {
  const { name, type } = node;
  if (type.name !== `Elevated${name.local}Type`) return node;
  const attributes = node.attributes.filter((each) => each.name.namespace !== XSI || each.name.local !== "type");
  return new DataNode({ ...name, local: `Elevated${name.local}` }, type, attributes, [...node.content]);
}

/** A time slice goes by the name of its feature. */
function stemOf({ local }: QualifiedName): string {
  return local.replace(/TimeSlice$/, "");
}
