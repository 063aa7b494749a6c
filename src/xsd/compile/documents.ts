import { AerogmlError, quote, type Reporter } from "../../diagnostics/index.js";
import type { Catalog } from "./catalog.js";
import { normalizeLocation, resolveLocation, type SchemaLoader } from "./locations.js";
import { XSD } from "./names.js";
import { XsdNode } from "./node.js";
import { parseFile, type ParsedElement } from "./parse.js";
import type { ProvidedSchemas } from "./stored.js";

const MAX_DOCUMENTS = 5000;

export interface DocumentSources {
  readonly load: SchemaLoader;
  readonly catalog: Catalog;
  readonly provided: ProvidedSchemas;
  readonly report: Reporter;
}

/** The first stage: some XSD files and all that they include, redefine and import, each read once. */
export class SchemaDocuments {
  /** The `schema` elements, nearest to the files named first. */
  readonly roots: XsdNode[] = [];
  /** Namespaces of which a file could not be read. That has been reported, so names missing from them are not. */
  readonly incomplete = new Set<string>();
  private readonly parsed = new Map<string, ParsedElement>();
  private readonly seen = new Set<string>();

  constructor(
    locations: readonly string[],
    private readonly sources: DocumentSources,
  ) {
    for (const file of locations) {
      if (!this.read(file)) throw new AerogmlError("schema-not-found", "cannot read this schema", { file });
    }
    const named = new Set(this.roots.map(({ document }) => document.namespace));
    const failed: [node: XsdNode, namespace: string][] = [];
    for (const root of this.roots) {
      for (const node of root.children()) {
        if (!["import", "include", "redefine"].includes(node.kind)) continue;
        const namespace = node.kind === "import" ? (node.token("namespace") ?? "") : root.document.namespace;
        if (!this.follow(node, namespace, named)) failed.push([node, namespace]);
      }
    }
    const found = new Set(this.roots.map(({ document }) => document.namespace));
    for (const [node, namespace] of failed) {
      if (node.kind !== "import" || !found.has(namespace)) this.reportMissing(node, namespace);
    }
  }

  private follow(node: XsdNode, namespace: string, named: ReadonlySet<string>): boolean {
    const reference = node.token("schemaLocation");
    const location = reference ? resolveLocation(reference, node.document.location) : undefined;
    const isImport = node.kind === "import";
    if (
      isImport &&
      (namespace === XSD || (!named.has(namespace) && this.sources.provided.schema(namespace, reference)))
    ) {
      return true;
    }
    const candidates = [location, isImport ? this.sources.catalog.lookUp(namespace) : undefined];
    for (const candidate of candidates) {
      if (candidate === undefined) continue;
      const actual = this.read(candidate, isImport ? undefined : namespace);
      if (actual === undefined) continue;
      if (actual.namespace !== namespace) {
        const message = `${quote(candidate)} defines the namespace ${quote(actual.namespace)}, not ${quote(namespace)}`;
        node.report("warning", "schema-wrong-namespace", message);
      }
      return true;
    }
    return false;
  }

  /** Adds a file to the roots. One with no namespace takes `includer`'s. Undefined if it cannot be found. */
  private read(given: string, includer?: string): { namespace: string } | undefined {
    const file = this.sources.catalog.lookUp(given) ?? normalizeLocation(given);
    const xml = this.parse(file);
    if (!xml) return undefined;
    const own = xml.attributes.get("targetNamespace")?.trim() ?? "";
    const namespace = own || (includer ?? "");
    const key = `${namespace} ${file}`;
    if (this.seen.has(key)) return { namespace };
    if (this.seen.size >= MAX_DOCUMENTS) {
      throw new AerogmlError("schema-too-large", `the schema has more than ${MAX_DOCUMENTS} files`, { file });
    }
    this.seen.add(key);
    const root = new XsdNode(xml, {
      location: file,
      namespace,
      isChameleon: own !== namespace,
      report: this.sources.report,
    });
    if (xml.namespace !== XSD || root.kind !== "schema") {
      root.fail("schema-invalid", `the root is not the schema element of ${XSD}, so this is no XSD`);
    }
    this.roots.push(root);
    return { namespace };
  }

  private parse(file: string): ParsedElement | undefined {
    const known = this.parsed.get(file);
    if (known) return known;
    const content = this.sources.load(file);
    if (content === undefined) return undefined;
    const xml = parseFile(content, file);
    this.parsed.set(file, xml);
    return xml;
  }

  private reportMissing(node: XsdNode, namespace: string): void {
    this.incomplete.add(namespace);
    const what = node.token("schemaLocation") || `a schema for ${namespace}`;
    const cure = /^https?:/.test(what) ? " (a URL needs a catalog: --catalog)" : "";
    const message = `cannot find ${what}${cure}; what it defines is read as generic content`;
    node.report("warning", "schema-not-found", message);
  }
}
