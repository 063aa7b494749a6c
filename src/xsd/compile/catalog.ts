import { AerogmlError } from "../../diagnostics/index.js";
import { normalizeLocation, resolveLocation, type SchemaLoader } from "./locations.js";
import { parseFile, type ParsedElement } from "./parse.js";

const MAX_CATALOGS = 100;

type Match = "whole" | "start" | "end";

/** For each kind of entry: how it matches, and the attributes with its key and its target. */
const ENTRIES: Readonly<Record<string, readonly [Match, string, string]>> = {
  system: ["whole", "systemId", "uri"],
  uri: ["whole", "name", "uri"],
  public: ["whole", "publicId", "uri"],
  rewriteSystem: ["start", "systemIdStartString", "rewritePrefix"],
  rewriteURI: ["start", "uriStartString", "rewritePrefix"],
  systemSuffix: ["end", "systemIdSuffix", "uri"],
  uriSuffix: ["end", "uriSuffix", "uri"],
};

interface Entry {
  readonly match: Match;
  readonly key: string;
  readonly target: string;
}

/** OASIS XML catalogs, which map URLs and namespaces to local files. */
export class Catalog {
  /** The entries of each file, longest key first. */
  private readonly files: Entry[][] = [];

  constructor(locations: readonly string[], load: SchemaLoader) {
    const named = new Set(locations.map(normalizeLocation));
    const pending = new Set(named);
    for (const file of pending) {
      if (this.files.length >= MAX_CATALOGS) {
        throw new AerogmlError("schema-too-large", `the catalogs lead to more than ${MAX_CATALOGS} others`, { file });
      }
      const content = load(file);
      if (content === undefined) {
        // The standard asks that a further catalog which is missing be passed over.
        if (named.has(file)) throw new AerogmlError("schema-not-found", "cannot read this catalog", { file });
        continue;
      }
      const root = parseFile(content, file);
      if (root.local !== "catalog") {
        throw new AerogmlError("schema-invalid", `the root is ${root.local}, so this is no XML catalog`, { file });
      }
      const entries: Entry[] = [];
      collect(root, file, entries, pending);
      this.files.push(entries.sort((a, b) => b.key.length - a.key.length));
    }
  }

  /** Where `location` is kept, if a catalog says so. */
  lookUp(location: string): string | undefined {
    for (const entries of this.files) {
      const entry =
        entries.find(({ match, key }) => match === "whole" && location === key) ??
        entries.find(({ match, key }) => match === "start" && location.startsWith(key)) ??
        entries.find(({ match, key }) => match === "end" && location.endsWith(key));
      if (entry)
        return normalizeLocation(entry.target + (entry.match === "start" ? location.slice(entry.key.length) : ""));
    }
    return undefined;
  }
}

function collect(element: ParsedElement, outerBase: string, entries: Entry[], further: Set<string>): void {
  const value = (local: string): string | undefined => element.attributes.get(local);
  const ownBase = value("xml:base");
  const base = ownBase === undefined ? outerBase : resolveLocation(ownBase, outerBase);
  const next = value("catalog");
  if (next !== undefined) further.add(resolveLocation(next, base));
  if (Object.hasOwn(ENTRIES, element.local)) {
    const [match, keyName, targetName] = ENTRIES[element.local];
    const [key, target] = [value(keyName), value(targetName)];
    if (key !== undefined && target !== undefined) entries.push({ match, key, target: resolveLocation(target, base) });
  }
  for (const child of element.content) {
    if (typeof child !== "string") collect(child, base, entries, further);
  }
}
