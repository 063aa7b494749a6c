import { argumentError, DEFAULT_LIMITS, type Limits } from "../../diagnostics/index.js";
import { DataDocument, DataObject, isNode, NEW_DOCUMENT_INFO, sameName, standalone } from "../../model/index.js";
import type { DataNode, DataProperty, NodeAttribute, QualifiedName, ValueType } from "../../model/index.js";
import { checkElementCount, type DecodeOptions } from "../options.js";
import { BoundTag, inheritedDeclarations, NamespaceScope } from "../namespace-scope.js";
import {
  jsonValue,
  mayBeList,
  miscToJson,
  plainText,
  type JsonDocument,
  type JsonObject,
  type JsonValue,
} from "./form.js";
import { infoToJson } from "./document-info.js";
import { inSchemaOrder, KeyScope, occurrenceKey, propertyOf, UNBOUND, VALUE, type Owner } from "./keys.js";

/** An element in the JSON form. `lexical` is the text of a bare value that would be spelt otherwise. */
interface Written {
  readonly value: JsonValue;
  readonly lexical?: string;
}

interface Child extends Written {
  readonly key: string;
  readonly node: DataNode;
  readonly property: DataProperty | undefined;
}

/**
 * The JSON form of a document, or of one object as a document of its own: plain data, for `JSON.stringify`.
 * @param input A document, or any data object, decoded or built.
 * @throws `argument-invalid` for anything else. `limit-exceeded` for more elements than `maxBytes` allows at once;
 * `convert` writes a file of any size.
 */
export function toJSON(input: DataDocument | DataObject): JsonDocument {
  if (input instanceof DataDocument) return documentToJson(input.rootNode.view(), new JsonWriter(input.limits));
  if (!(input instanceof DataObject)) throw argumentError("toJSON", "the input", "a document or a data object", input);
  const node = input.dataNode;
  return documentToJson(node.owner ? node.view() : standalone(node), new JsonWriter(node.document?.limits));
}

export function documentToJson(node: DataNode, writer: JsonWriter): JsonDocument {
  writer.begin(node);
  const tag = new BoundTag(node, NamespaceScope.EMPTY, true, inheritedDeclarations(node));
  const members = new Members().add("$prefix", tag.name.prefix);
  const { value } = writer.element(node, tag, new KeyScope().with(tag.attributes), members);
  const { schemas = [] }: DecodeOptions = node.document?.options ?? {};
  return {
    format: "aerogml",
    version: 1,
    schemas: [...writer.namespaces].filter((namespace) => node.type.model.schema(namespace)),
    xml: infoToJson(node.owner?.info ?? NEW_DOCUMENT_INFO),
    root: { [tag.name.local]: value },
    ...(schemas.length > 0 && { models: schemas }),
  };
}

/** The members of one JSON object, with the lexical hints that they need. */
class Members {
  readonly entries: [string, JsonValue][] = [];
  private readonly hints: [string, string][] = [];

  add(key: string, value: JsonValue, lexical?: string): this {
    this.entries.push([key, value]);
    return this.hint(key, lexical);
  }

  hint(key: string, lexical: string | undefined): this {
    if (lexical !== undefined) this.hints.push([key, lexical]);
    return this;
  }

  build(): JsonObject {
    if (this.hints.length > 0) this.entries.push(["$lexical", Object.fromEntries(this.hints)]);
    return Object.fromEntries(this.entries);
  }
}

function typedText(text: string, type: ValueType | undefined): Written {
  const value = jsonValue(text, type);
  return plainText(value, type) === text ? { value } : { value, lexical: text };
}

/** Siblings that are written later, in the place of the string of a NUL and the run's number. */
export interface Run {
  readonly count: number;
  readonly parent: DataNode;
  write(sibling: DataNode): JsonValue;
}

export class JsonWriter {
  readonly namespaces = new Set<string>();
  /** The nodes that only stand for so many like siblings. */
  readonly standIns = new Map<DataNode, number>();
  readonly runs: Run[] = [];
  private elements = 0;

  constructor(private readonly limits: Limits = DEFAULT_LIMITS) {}

  /** Starts on a tree that is held whole. One that was read is refused at once if it is too large. */
  begin(node: DataNode): void {
    this.elements = 0;
    checkElementCount(node.tape?.elementCount(node.ordinal) ?? 0, this.limits.maxBytes, () => node.location);
  }

  element(node: DataNode, tag: BoundTag, scope: KeyScope, members: Members): Written {
    const { type, content } = node;
    checkElementCount(++this.elements, this.limits.maxBytes, () => node.location);
    this.namespaces.add(node.name.namespace).add(type.namespace);
    const nilName = content.length === 0 && node.nil ? scope.nil() : undefined;
    const nil = tag.attributes.find(({ name, value }) => nilName && isSpeltAs(name, nilName) && value === "true");
    const isBare = members.entries.length === 0 && tag.attributes.length === (nil ? 1 : 0);
    if (isBare && nil) return { value: null };
    if (isBare && (type.generic || type.form === "simple") && content.every((item) => typeof item === "string")) {
      return typedText(node.text, type.valueType);
    }
    const hasText = type.valueType !== undefined && !nil && !content.some(isNode);
    if (hasText) this.text(node, members);
    for (const attribute of tag.attributes) {
      if (attribute !== nil) this.attribute(attribute, node, scope, members);
      else if (type.valueType) members.add(VALUE, null);
      else members.add("$nil", true);
    }
    if (!hasText && content.length > 0) this.content(node, { name: tag.name, type }, scope, members);
    return { value: members.build() };
  }

  private text(node: DataNode, members: Members): void {
    const { value, lexical } = typedText(node.text, node.type.valueType);
    members.add(VALUE, value, lexical);
    const misc: JsonValue[] = [];
    let offset = 0;
    for (const item of node.content) {
      if (typeof item === "string") offset += item.length;
      else if (!isNode(item)) misc.push({ ...miscToJson(item), $offset: offset });
    }
    if (misc.length > 0) members.add("$misc", misc);
  }

  private attribute({ name, value: text }: NodeAttribute, { type }: DataNode, scope: KeyScope, members: Members): void {
    const property = type.attribute(name.namespace, name.local);
    const isPlain =
      property && propertyOf(property.name, type) && isSpeltAs(name, scope.attribute(property.declaration.name));
    const { value, lexical } = typedText(text, property?.type.valueType);
    const written = `${name.prefix && `${name.prefix}:`}${name.local}`;
    const isUnbound = name.namespace === "" && written.includes(":");
    members.add(isPlain ? property.name : `@${isUnbound ? UNBOUND : ""}${written}`, value, lexical);
  }

  private content(node: DataNode, owner: Owner, scope: KeyScope, members: Members): void {
    const { content } = node;
    if (content.every((item) => typeof item === "string")) return void members.add("$text", node.text);
    const children = new Map(node.children.map((child) => [child, this.child(child, owner, scope)]));
    const groups = content.some((item) => typeof item === "string")
      ? undefined
      : groupsOf([...children.values()], owner);
    if (!groups) {
      const items = content.map((item): JsonValue => {
        if (!isNode(item)) return typeof item === "string" ? item : miscToJson(item);
        const listed = ({ key, value, lexical }: Child): JsonValue => new Members().add(key, value, lexical).build();
        return this.valueOf(children.get(item) as Child, listed, owner, scope);
      });
      return void members.add("$content", items);
    }
    const anchors = new Map<DataNode, string>();
    for (const [key, group] of groups) {
      const values = group.map((child) => this.valueOf(child, ({ value }) => value, owner, scope));
      let index = 0;
      for (const child of group) {
        if (child.lexical !== undefined) members.hint(occurrenceKey(key, index), child.lexical);
        if (children.size < content.length) anchors.set(child.node, occurrenceKey(key, index));
        index += this.standIns.get(child.node) ?? 1;
      }
      members.add(key, index > 1 || isRepeated(group[0]) ? values : values[0]);
    }
    if (children.size < content.length) members.add("$misc", anchoredMisc(node, anchors));
  }

  private valueOf(child: Child, shape: (child: Child) => JsonValue, owner: Owner, scope: KeyScope): JsonValue {
    const count = this.standIns.get(child.node);
    if (count === undefined) return shape(child);
    const write = (sibling: DataNode): JsonValue => {
      this.begin(sibling);
      return shape(this.child(sibling, owner, scope));
    };
    return `\0${this.runs.push({ count, parent: child.node.parent as DataNode, write }) - 1}`;
  }

  private child(node: DataNode, owner: Owner, outer: KeyScope): Child {
    const tag = new BoundTag(node, outer.prefixes);
    const { name } = tag;
    const scope = outer.with(tag.attributes);
    const { property } = node;
    const short = property && sameName(property.declaration.name, name) ? property.name : name.local;
    const leadsBack = (key: string): boolean => {
      const meant = scope.element(key, owner);
      return meant !== undefined && sameName(meant, name);
    };
    const key = [short, `${name.prefix}:${name.local}`].find(leadsBack) ?? `{${name.namespace}}${name.local}`;
    const members = new Members();
    if (scope.element(key, owner)?.prefix !== name.prefix) members.add("$prefix", name.prefix);
    return { key, node, property, ...this.element(node, tag, scope, members) };
  }
}

function isSpeltAs(a: QualifiedName, b: QualifiedName): boolean {
  return sameName(a, b) && a.prefix === b.prefix;
}

function isRepeated({ property }: Child): boolean {
  return property !== undefined && property.maxOccurs > 1;
}

/** The children by key. Undefined where keys would not give back their order, so that they must stand in a list. */
function groupsOf(children: readonly Child[], { type }: Owner): Map<string, Child[]> | undefined {
  if (type.form === "array" && children.length > 0) return undefined;
  if (inSchemaOrder(children).some((child, index) => child !== children[index])) return undefined;
  const groups = new Map<string, Child[]>();
  for (const [index, child] of children.entries()) {
    const previous = children[index - 1] as Child | undefined;
    const group = groups.get(child.key);
    if (!group) {
      if (child.property && child.property === previous?.property) return undefined;
      groups.set(child.key, [child]);
    } else {
      // A list of lists could not be told from one list.
      if (previous?.key !== child.key || (!isRepeated(child) && mayBeList(child.node.type.valueType))) return undefined;
      group.push(child);
    }
  }
  return groups;
}

function anchoredMisc(node: DataNode, anchors: ReadonlyMap<DataNode, string>): JsonValue[] {
  const misc: JsonValue[] = [];
  let before: string | undefined;
  for (const item of node.content.toReversed()) {
    if (isNode(item)) before = anchors.get(item);
    else if (typeof item !== "string")
      misc.push({ ...miscToJson(item), ...(before === undefined ? {} : { $before: before }) });
  }
  return misc.reverse();
}
