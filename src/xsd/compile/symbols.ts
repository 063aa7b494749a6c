import { quote } from "../../diagnostics/index.js";
import { expandedName, freeName, splitName, type ExpandedName } from "./names.js";
import type { XsdNode } from "./node.js";

/** The symbol spaces of XML Schema, named as the members of a stored schema are. */
export type Space = "elements" | "attributes" | "types" | "groups" | "attributeGroups";

const SPACES: Readonly<Record<string, Space>> = {
  element: "elements",
  attribute: "attributes",
  simpleType: "types",
  complexType: "types",
  group: "groups",
  attributeGroup: "attributeGroups",
};

const PASSED_OVER = ["import", "include", "redefine", "notation"];

/** The second stage: the top-level declarations of all files, by name. */
export class Symbols {
  readonly nodes: Record<Space, Map<ExpandedName, XsdNode>> = {
    elements: new Map(),
    attributes: new Map(),
    types: new Map(),
    groups: new Map(),
    attributeGroups: new Map(),
  };
  /** For each redefinition, the name under which what it replaced lives on. */
  private readonly originals = new Map<XsdNode, ExpandedName>();

  constructor(roots: readonly XsdNode[]) {
    for (const root of roots) this.declareAll(root);
    // The farthest first, so that a redefinition of a redefinition wins.
    for (const root of [...roots].reverse()) {
      for (const redefine of root.children().filter(({ kind }) => kind === "redefine")) {
        for (const node of redefine.children()) this.redefine(node);
      }
    }
  }

  /** What `name` means at `node`: inside a redefinition, its own name means the original. */
  meaning(space: Space, name: ExpandedName, node: XsdNode): ExpandedName {
    let top = node;
    while (top.parent && !this.originals.has(top)) top = top.parent;
    const original = this.originals.get(top);
    if (!original || SPACES[top.kind] !== space || name !== nameOf(top)) return name;
    return space !== "types" || node.parent === top || node.parent?.parent === top ? original : name;
  }

  private declareAll(root: XsdNode): void {
    const repeated: XsdNode[] = [];
    for (const node of root.children()) {
      if (Object.hasOwn(SPACES, node.kind)) {
        const nodes = this.nodes[SPACES[node.kind]];
        if (nodes.has(nameOf(node))) repeated.push(node);
        else nodes.set(nameOf(node), node);
      } else if (!PASSED_OVER.includes(node.kind)) {
        reportUnsupported(node);
      }
    }
    if (repeated.length === 0) return;
    const others = repeated.length > 1 ? ` (and so are ${repeated.length - 1} more in this file)` : "";
    const message = `${repeated[0].kind} ${quote(repeated[0].name())} is declared twice${others}; the first stands`;
    repeated[0].report("warning", "schema-duplicate", message);
  }

  private redefine(node: XsdNode): void {
    if (!Object.hasOwn(SPACES, node.kind)) return reportUnsupported(node);
    const nodes = this.nodes[SPACES[node.kind]];
    const name = nameOf(node);
    const original = freeName(`${name}.original`, (candidate) => nodes.has(candidate));
    const replaced = nodes.get(name);
    if (replaced) nodes.set(original, replaced);
    else node.report("warning", "schema-unresolved", `there is no ${node.kind} ${splitName(name).local} to redefine`);
    nodes.set(name, node);
    this.originals.set(node, original);
  }
}

/** Reports a construct that XML Schema 1.0 does not have at this place. */
export function reportUnsupported(node: XsdNode): void {
  const message = `${node.kind} inside ${node.parent?.kind} is not part of XML Schema 1.0, and is passed over`;
  node.report("warning", "schema-unsupported", message);
}

function nameOf(node: XsdNode): ExpandedName {
  return expandedName(node.document.namespace, node.name());
}
