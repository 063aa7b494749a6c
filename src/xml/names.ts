import { decodeUtf8, encodeUtf8, isName } from "./characters.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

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

/** What a prefix that was never declared is taken to mean. */
export function usualNamespace(prefix: string): string {
  if (prefix === "gml") return "http://www.opengis.net/gml";
  if (prefix === "xlink") return "http://www.w3.org/1999/xlink";
  return prefix === "xsi" ? "http://www.w3.org/2001/XMLSchema-instance" : "";
}

/** The engine's one copy of a string, which compares and looks up by identity, and keeps no longer text alive. */
function interned(text: string): string {
  return Object.keys({ [text]: 0 })[0];
}

/** What an element inherits: the bindings of prefixes, and `xml:space`. */
export class Scope {
  /** Siblings often repeat their declarations, and then share a scope. */
  private lastChild: Scope | undefined;
  /** The very list that `lastChild` was last asked for with, as by each member of a collection. */
  private lastAttributes: readonly XmlAttribute[] | undefined;

  constructor(
    private readonly parent?: Scope,
    private readonly declared: readonly XmlAttribute[] = [],
    readonly preservesSpace = false,
    private readonly bindings = new Map<string, string>(),
  ) {}

  lookUp(prefix: string): string | undefined {
    if (prefix === "xml") return XML_NAMESPACE;
    if (prefix === "xmlns") return XMLNS_NAMESPACE;
    return this.bindings.get(prefix) ?? this.parent?.lookUp(prefix);
  }

  /** The scope of an element with these attributes. */
  enter(attributes: readonly XmlAttribute[]): Scope {
    const last = this.lastChild;
    if (last && attributes === this.lastAttributes) return last;
    const declared = attributes.filter(({ name }) => changesScope(name));
    if (declared.length === 0) return this;
    this.lastAttributes = attributes;
    const repeats = ({ name, value }: XmlAttribute, i: number): boolean =>
      name === declared[i].name && value === declared[i].value;
    if (last?.declared.length === declared.length && last.declared.every(repeats)) return last;
    const bindings = new Map<string, string>();
    let { preservesSpace } = this;
    for (const { name, value } of declared) {
      if (name.prefix === "xml") preservesSpace = value === "preserve";
      else if (name.prefix === "" || value !== "") bindings.set(name.prefix && name.local, interned(value));
    }
    return (this.lastChild = new Scope(this, declared, preservesSpace, bindings));
  }
}

function changesScope({ namespace, prefix, local }: XmlName): boolean {
  return prefix === "xml" ? local === "space" : namespace === XMLNS_NAMESPACE && (prefix || local) === "xmlns";
}

/** A name as written, with all that is worked out once for it. */
export class RawName {
  readonly text: string;
  readonly prefix: string;
  readonly local: string;
  /** In bytes. */
  readonly length: number;
  readonly isName: boolean;
  /** Whether it is a name by the rules of namespaces too. */
  readonly isQualified: boolean;
  /** Whether an attribute of this name changes the scope. */
  readonly scopes: boolean;
  /** The scope in which `id` and `attributeId` are its numbers as an element and as an attribute. */
  scope: Scope | undefined = undefined;
  id = 0;
  attributeId = 0;
  /** The last start tag that had an attribute of this name. */
  tag = -1;
  /** What came next the last time: after its start tag, after its end tag, and as the next attribute. */
  afterStart: RawName | undefined = undefined;
  afterEnd: RawName | undefined = undefined;
  nextAttribute: RawName | undefined = undefined;
  /** Its bytes in eights, as doubles, which is exact since no name spells NaN or zero; or singly, if it is shorter. */
  private readonly words: number[];

  constructor(written: string) {
    const bytes = encodeUtf8(written);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const length = (this.length = bytes.length);
    // An array that starts with a fraction holds doubles, whatever comes later.
    this.words = [0.5].slice(1);
    if (length < 8) this.words.push(...bytes);
    else for (let at = 0; at < length; at += 8) this.words.push(view.getFloat64(Math.min(at, length - 8), true));
    const text = (this.text = interned(written));
    const colon = text.indexOf(":");
    const splits = colon > 0 && colon < text.length - 1;
    this.prefix = splits ? interned(text.slice(0, colon)) : "";
    this.local = splits ? interned(text.slice(colon + 1)) : text;
    this.isName = isName(text);
    this.isQualified = colon < 0 || (!this.local.includes(":") && isName(this.local));
    this.scopes = text === "xmlns" || this.prefix === "xmlns" || text === "xml:space";
  }

  /** The local name of an attribute: `:a` is read as `a`. */
  get meant(): string {
    const { text } = this;
    return text[0] === ":" && isName(text.slice(1)) && !/^:xmlns$|.:/.test(text) ? text.slice(1) : this.local;
  }

  /** Whether the input has its bytes at `start`. There must be room for them. */
  standsAt(input: DataView, start: number): boolean {
    const { words, length } = this;
    if (length < 8) {
      for (let i = 0; i < length; i++) if (words[i] !== input.getUint8(start + i)) return false;
      return true;
    }
    const last = (length - 1) >> 3;
    for (let i = 0; i < last; i++) if (words[i] !== input.getFloat64(start + 8 * i, true)) return false;
    return words[last] === input.getFloat64(start + length - 8, true);
  }
}

const SLOTS = 2048;
const MOST_NAMES = 20_000;
const MOST_CHARACTERS = 2e6;

/** Interns the names of some documents, as written and as resolved. Slots by hash spare most the making of a string. */
export class NameTable {
  /** The resolved names, by number. */
  readonly list: XmlName[] = [];
  /** How many start tags with attributes have been begun. */
  tags = 0;
  private characters = 0;
  private readonly ids = new Map<string, Map<string, number>>();
  private readonly byText = new Map<string, RawName>();
  private readonly slots = new Array<RawName | undefined>(SLOTS).fill(undefined);

  /** A stream then starts a new table, which keeps memory flat in a document of ever new names. */
  get isFull(): boolean {
    return this.list.length > MOST_NAMES || this.characters > MOST_CHARACTERS;
  }

  raw(text: string): RawName {
    let name = this.byText.get(text);
    if (name) return name;
    this.byText.set((name = new RawName(text)).text, name);
    this.characters += text.length + 50;
    return name;
  }

  fromBytes(bytes: Uint8Array, words: DataView, start: number, end: number, hash: number): RawName {
    const slot = (hash ^ (hash >>> 11)) & (SLOTS - 1);
    const first = this.slots[slot];
    if (first && first.length === end - start && first.standsAt(words, start)) return first;
    const second = this.slots[slot ^ 1];
    if (second && second.length === end - start && second.standsAt(words, start)) return second;
    if (first) this.slots[slot ^ 1] = first;
    return (this.slots[slot] = this.raw(decodeUtf8(bytes, start, end)));
  }

  /** The number of a resolved name. */
  idOf(namespace: string, prefix: string, local: string): number {
    let ids = this.ids.get(namespace);
    if (!ids) this.ids.set(namespace, (ids = new Map()));
    const key = `${prefix} ${local}`;
    let id = ids.get(key);
    if (id !== undefined) return id;
    ids.set(key, (id = this.list.push(Object.freeze({ namespace, local: interned(local), prefix })) - 1));
    this.characters += namespace.length >> 4;
    return id;
  }

  /** Gives a name its numbers in a scope. One with a stray colon is worked out each time. */
  resolve(name: RawName, scope: Scope): void {
    const { prefix, local, text } = name;
    const namespace = scope.lookUp(prefix) ?? usualNamespace(prefix);
    if (!name.scope || this.list[name.id].namespace !== namespace) {
      name.id = this.idOf(namespace, prefix, local);
      name.attributeId = prefix ? name.id : this.idOf(text === "xmlns" ? XMLNS_NAMESPACE : "", "", name.meant);
    }
    if (name.isQualified) name.scope = scope;
  }
}
