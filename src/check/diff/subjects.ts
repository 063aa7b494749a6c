import { identifierKey, LinkIndex, type DataDocument, type DataNode } from "../../model/index.js";
import { groupBy } from "./pairing.js";

/** One feature of one side: all the elements that share its identifier. */
export interface Subject {
  readonly nodes: readonly DataNode[];
  /** What names it whatever its ids: its identifier, or its Uid's values in AIXM 4.5 and OFMX. */
  readonly key: string | undefined;
  readonly id: string | undefined;
}

/** The old or the new data set. */
export class Side {
  readonly subjects: readonly Subject[];
  readonly #subjectOf = new Map<DataNode, Subject>();
  readonly #indexes: readonly LinkIndex[];

  /** A document with no features, such as a dictionary, is compared as one. */
  constructor(documents: readonly DataDocument[], rootsOnly: boolean) {
    const nodes = documents.flatMap(({ features, root }) =>
      (rootsOnly ? [root] : features).map(({ dataNode }) => dataNode),
    );
    const groups = groupBy(nodes, (node) => (node.identifier && node.child("timeSlice") ? keyOf(node) : node));
    this.subjects = [...groups.values()].map((group) => ({ nodes: group, key: keyOf(group[0]), id: idOf(group[0]) }));
    for (const subject of this.subjects) for (const node of subject.nodes) this.#subjectOf.set(node, subject);
    this.#indexes = documents.map(({ rootNode }) => new LinkIndex(rootNode));
  }

  /** The feature that a link points into, and the way from there to its target. */
  target(href: string, from: DataNode): { subject: Subject; path: string } | undefined {
    let node = from.document?.resolve(href, from);
    for (const index of this.#indexes) node ??= index.resolve(href, from);
    let path = "";
    for (; node; node = node.parent) {
      const subject = this.#subjectOf.get(node);
      if (subject) return { subject, path };
      path = `/${stepTo(node)}${path}`;
    }
    return undefined;
  }
}

/** As in `BASELINE 1.0`; undefined for what is no AIXM time slice. */
export function sliceLabel(slice: DataNode | undefined): string | undefined {
  const [interpretation, sequence, correction] = ["interpretation", "sequenceNumber", "correctionNumber"].map((name) =>
    slice?.child(name)?.text.trim(),
  );
  return (
    interpretation && (sequence ? `${interpretation} ${Number(sequence)}.${Number(correction ?? 0)}` : interpretation)
  );
}

const places = new WeakMap<DataNode, { revision: number; byChild: Map<DataNode, number> }>();

function stepTo(node: DataNode): string {
  const { parent, name } = node;
  if (!parent || name.local === "timeSlice") return name.local;
  let known = places.get(parent);
  if (known?.revision !== parent.revision) {
    const groups = [...groupBy(parent.children, (child) => child.name.local).values()];
    const byChild = new Map(groups.flatMap((group) => group.map((child, i) => [child, i] as const)));
    places.set(parent, (known = { revision: parent.revision, byChild }));
  }
  return `${name.local}[${known.byChild.get(node)}]`;
}

function uidOf(node: DataNode): DataNode | undefined {
  return node.name.namespace === "" ? node.child(`${node.name.local}Uid`) : undefined;
}

function leafTexts(node: DataNode): string[] {
  return node.child() ? node.children.flatMap(leafTexts) : [node.text.trim()];
}

function keyOf(node: DataNode): string | undefined {
  const [identifier, uid] = [node.identifier, uidOf(node)];
  const key = identifier ? identifierKey(identifier) : uid && leafTexts(uid).join("/");
  return key && `${node.name.local} ${key}`;
}

function idOf(node: DataNode): string | undefined {
  const uid = uidOf(node);
  return node.identifier ?? node.id ?? uid?.attribute("mid") ?? (uid && leafTexts(uid).join("/"));
}
