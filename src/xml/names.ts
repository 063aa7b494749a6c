import { decodeUtf8, encodeUtf8, isName } from "./characters.js";
import type { XmlAttribute, XmlName } from "./tree.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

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
  constructor(
    private readonly parent?: Scope,
    private readonly bindings?: ReadonlyMap<string, string>,
    readonly preservesSpace = false,
  ) {}

  lookUp(prefix: string): string | undefined {
    if (prefix === "xml") return XML_NAMESPACE;
    if (prefix === "xmlns") return XMLNS_NAMESPACE;
    let namespace = this.bindings?.get(prefix);
    for (let scope = this.parent; scope && namespace === undefined; scope = scope.parent) {
      namespace = scope.bindings?.get(prefix);
    }
    return namespace;
  }

  /** The scope of an element with these attributes. */
  enter(names: readonly RawName[], values: readonly string[]): Scope {
    const bindings = new Map<string, string>();
    let { preservesSpace } = this;
    names.forEach(({ text, prefix, local }, i) => {
      if (text === "xml:space") preservesSpace = values[i] === "preserve";
      else if (text === "xmlns") bindings.set("", interned(values[i]));
      else if (prefix === "xmlns" && values[i] !== "") bindings.set(local, interned(values[i]));
    });
    return new Scope(this, bindings, preservesSpace);
  }
}

/** A name as written, with all that is worked out once for it. */
export class RawName {
  readonly text: string;
  readonly bytes: Uint8Array;
  /** The bytes in fours. The last four may overlap those before them. */
  private readonly words: Int32Array;
  readonly prefix: string;
  readonly local: string;
  readonly isName: boolean;
  /** Whether it is a name by the rules of namespaces too. */
  readonly isQualified: boolean;
  /** Whether an attribute of this name changes the scope. */
  readonly scopes: boolean;
  /** The last start tag that had an attribute of this name. */
  tag = -1;
  /** By depth: the start tag of the last parent of such an element, and how many it has had. */
  readonly parents: number[] = [];
  readonly counts: number[] = [];
  /** The elements that last began next after the start tag, and after the end tag, of such an element. */
  afterStart: RawName | undefined;
  afterEnd: RawName | undefined;
  /** The last scope in which it was found to be sound. */
  checkedIn: Scope | undefined;
  private scope: Scope | undefined;
  private resolved: XmlName;
  private readonly unprefixed: XmlName;
  private others: Map<string, XmlName> | undefined;

  /** Whether the scanner notes where it occurs. */
  readonly watched: boolean;

  constructor(written: string, watched: readonly string[]) {
    this.bytes = encodeUtf8(written);
    this.words = wordsOf(this.bytes);
    const text = (this.text = interned(written));
    const colon = text.indexOf(":");
    const splits = colon > 0 && colon < text.length - 1;
    this.prefix = splits ? interned(text.slice(0, colon)) : "";
    this.local = splits ? interned(text.slice(colon + 1)) : text;
    this.isName = isName(text);
    this.isQualified = colon < 0 || (!this.local.includes(":") && isName(this.local));
    this.scopes = text === "xmlns" || this.prefix === "xmlns" || text === "xml:space";
    this.resolved = { namespace: "", local: this.local, prefix: this.prefix };
    const meant = colon === 0 && isName(text.slice(1)) && !/^:xmlns$|.:/.test(text) ? text.slice(1) : this.local;
    this.unprefixed = { namespace: text === "xmlns" ? XMLNS_NAMESPACE : "", local: meant, prefix: "" };
    this.watched = this.prefix !== "xmlns" && watched.includes(meant);
  }

  /** Whether the input has its bytes at `start`. There must be room for them. */
  standsAt(input: DataView, start: number): boolean {
    const { bytes, words } = this;
    const last = words.length - 1;
    if (last < 0) {
      for (let i = 0; i < bytes.length; i++) if (bytes[i] !== input.getUint8(start + i)) return false;
      return true;
    }
    for (let i = 0; i < last; i++) if (words[i] !== input.getInt32(start + 4 * i, true)) return false;
    return words[last] === input.getInt32(start + bytes.length - 4, true);
  }

  /** As the name of an element. Equal names of one document are, as a rule, one object. */
  resolve(scope: Scope): XmlName {
    if (scope === this.scope) return this.resolved;
    this.scope = scope;
    const { local, prefix, resolved } = this;
    const namespace = scope.lookUp(prefix) ?? usualNamespace(prefix);
    if (namespace === resolved.namespace) return resolved;
    if (!this.others || this.others.size > 16) this.others = new Map();
    this.others.set(resolved.namespace, resolved);
    return (this.resolved = this.others.get(namespace) ?? { namespace, local, prefix });
  }

  resolveAttribute(scope: Scope): XmlName {
    return this.prefix === "" ? this.unprefixed : this.resolve(scope);
  }
}

function wordsOf(bytes: Uint8Array): Int32Array {
  const words = new Int32Array(bytes.length < 4 ? 0 : Math.ceil(bytes.length / 4));
  return words.map((_, i) => {
    const at = Math.min(4 * i, bytes.length - 4);
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  });
}

/** Resolves the attributes of one element. `:a` is read as `a`, unless that is there too. */
export function resolveAttributes(names: readonly RawName[], values: readonly string[], scope: Scope): XmlAttribute[] {
  const attributes = new Array<XmlAttribute>(names.length);
  let written: Set<string> | undefined;
  for (let i = 0; i < names.length; i++) {
    let name = names[i].resolveAttribute(scope);
    if (!names[i].isQualified && name.prefix === "") {
      written ??= new Set(names.map(({ text }) => text));
      if (written.has(name.local)) name = { ...name, local: names[i].text };
    }
    attributes[i] = { name, value: values[i] };
  }
  return attributes;
}

const SLOTS = 2048;
const MOST_NAMES = 20_000;

/** Interns the names of one document. Slots by hash spare most names the making of a string. */
export class NameTable {
  private readonly byText = new Map<string, RawName>();
  private readonly slots = new Array<RawName | undefined>(SLOTS).fill(undefined);

  constructor(readonly watched: readonly string[]) {}

  get(text: string): RawName {
    let name = this.byText.get(text);
    if (!name) this.byText.set((name = new RawName(text, this.watched)).text, name);
    return name;
  }

  fromBytes(bytes: Uint8Array, words: DataView, start: number, end: number, hash: number): RawName {
    const slot = (hash ^ (hash >>> 11)) & (SLOTS - 1);
    const first = this.slots[slot];
    if (first && first.bytes.length === end - start && first.standsAt(words, start)) return first;
    const second = this.slots[slot ^ 1];
    if (second && second.bytes.length === end - start && second.standsAt(words, start)) return second;
    if (first) this.slots[slot ^ 1] = first;
    return (this.slots[slot] = this.get(decodeUtf8(bytes, start, end)));
  }

  /** Keeps memory flat in a document of ever new names. Not to be called within a tag. */
  trim(): void {
    if (this.byText.size <= MOST_NAMES) return;
    for (const name of this.byText.values()) name.afterStart = name.afterEnd = undefined;
    this.byText.clear();
    this.slots.fill(undefined);
  }
}
