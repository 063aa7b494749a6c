import { decodeWith, encodeToBytes, scanMembers } from "../codec/index.js";
import { dataSetOf, type ByteSource, type DataFile, type FeatureSelection } from "../dataset/index.js";
import { AerogmlError, argumentError } from "../diagnostics/index.js";
import { transformGeometry } from "../gml/index.js";
import { addTo, objectOf, sameName, type DataDocument, type DataNode } from "../model/index.js";
import type { ExportInput } from "./input.js";

const PIECE = 1 << 18;

/** The one file of an input, if all of it is wanted and it has not been edited. It can then be streamed. */
export function wholeFile({ data, items, options }: ExportInput): (DataFile & { bytes: ByteSource }) | undefined {
  const [file, ...others] = data.store.files;
  const isWhole = file?.bytes && others.length === 0 && !items && !options.types && !options.ids && !options.targetCrs;
  return isWhole ? (file as DataFile & { bytes: ByteSource }) : undefined;
}

/** A file's own bytes. One that was opened unread is first checked, which costs less than an index. */
export function* copyOf(
  file: DataFile & { bytes: ByteSource },
  input: ExportInput,
  reuseBuffer = false,
): Generator<Uint8Array | string> {
  const { bytes } = file;
  if ("bytes" in file.input && !file.input.index) {
    const steps = scanMembers(input.setup.catalog, bytes, file.options, () => () => {});
    let step = steps.next();
    for (; !step.done; step = steps.next()) yield "";
    step.value.diagnostics.forEach(input.report);
  }
  for (let offset = 0; offset < bytes.size; offset += PIECE) {
    const piece = bytes.read(offset, PIECE);
    yield reuseBuffer ? piece : new Uint8Array(piece);
  }
}

/** The chosen features of an input as one document, whose diagnostics go to the input. The input's own stay as they are. */
export function documentOf(input: ExportInput): DataDocument {
  const { data, items, options, setup, report } = input;
  const { store } = data;
  input.checkTypes();
  const read = (bytes: Uint8Array, from?: DataFile | DataDocument): DataDocument =>
    decodeWith(setup.catalog, bytes, { ...from?.options, onDiagnostic: report });
  const nodes = items?.flatMap((item) => ("nodes" in item ? item : item.feature).nodes);
  const staysAsItIs = store.files.length === 1 && !options.types && !options.ids && !options.targetCrs;
  const documents = nodes
    ? nodes.map((node) => read(encodeToBytes(objectOf(node)), node.document))
    : store.files.map((file) => (file.index || staysAsItIs ? file.load() : read(encodeToBytes(file.document), file)));
  if (documents.length === 0) throw argumentError("convert", "the source", "at least one document", "empty");
  const document = combine(documents);
  if (!nodes && (options.types || options.ids)) keepChosen(document, options);
  return inTargetCrs(document, input);
}

/** Transforms a document of the output's own, if that is asked for. */
function inTargetCrs(document: DataDocument, { options, setup, report }: ExportInput): DataDocument {
  const { targetCrs, tolerance, crs, axisOrder, crsTable } = options;
  const reading = { tolerance, crs, axisOrder, crsTable, defaultCrsTable: setup.crsTable, report };
  if (targetCrs !== undefined) transformGeometry(document.rootNode, targetCrs, reading);
  return document;
}

/** The child of the root that holds a feature, or is one. */
function topOf(node: DataNode): DataNode {
  return node.parent?.parent ? topOf(node.parent) : node;
}

function inheritedCrs({ rootNode }: DataDocument): string {
  const envelope = rootNode.child("boundedBy")?.child();
  return `${envelope?.attribute("srsName")} ${envelope?.attribute("srsDimension")}`;
}

/** Appends the members of the other documents to the first, which it returns. They must be collections of one kind. */
function combine([first, ...others]: readonly DataDocument[]): DataDocument {
  for (const other of others) {
    const root = other.rootNode;
    const refuse = (reason: string): never => {
      throw new AerogmlError(
        "files-differ",
        `it cannot go into one document with ${first.file}: ${reason}`,
        root.location,
      );
    };
    if (!sameName(root.name, first.rootNode.name)) refuse("their root elements differ");
    if ([first, other].some((each) => each.features[0] === each.root)) refuse("they are not collections");
    if (inheritedCrs(other) !== inheritedCrs(first)) refuse("their envelopes give different CRSs");
  }
  for (const other of others) {
    for (const member of new Set(other.features.map(({ dataNode }) => topOf(dataNode))))
      first.rootNode.insert(member.clone());
    const message = `only its members are written: the collection's own properties and comments are those of ${first.file}`;
    other.rootNode.report("files-combined", message);
  }
  if (others.length > 0) reportRepeatedIds(first.rootNode, new Set());
  return first;
}

function reportRepeatedIds(node: DataNode, seen: Set<string>): void {
  const { id } = node;
  if (id !== undefined && seen.size === seen.add(id).size)
    node.report("id-repeated", `gml:id "${id}" is used more than once`);
  for (const child of node.children) reportRepeatedIds(child, seen);
}

/** Takes out the other features, with the member properties that they leave empty. Airspaces keep their parts. */
function keepChosen(document: DataDocument, { types, ids }: FeatureSelection): void {
  const data = dataSetOf(document);
  const chosen = data.features({ types, ids });
  const members = new Set(chosen.flatMap(({ nodes }) => nodes));
  const withParts = chosen.some(({ featureType, adapter }) => featureType === adapter.airspaces?.type);
  const wanted = (node: DataNode): boolean | undefined =>
    members.has(node) || (withParts && data.store.formatOf(node).isPart?.(node));
  let unwanted = document.features.map(({ dataNode }) => dataNode).filter((node) => !wanted(node));
  while (unwanted.length > 0) {
    const byParent = new Map<DataNode, DataNode[]>();
    for (const node of unwanted) if (node.parent) addTo(byParent, node.parent, node);
    for (const [parent, nodes] of byParent) parent.replace(nodes, []);
    unwanted = [...byParent.keys()].filter((parent) => !parent.child());
  }
}
