import { diagnostic, quote, type Diagnostic, type DiagnosticCode } from "../../diagnostics/index.js";
import { assemble, DataDocument, GML, GML32, isGmlNamespace, XSI, type DataNode } from "../../model/index.js";
import type { DataModel, DataType, NodeContent } from "../../model/index.js";
import { keepSrs } from "../edit/keep-srs.js";
import { EditPlan } from "../edit/plan.js";
import { attemptGeometry, GeometryFault } from "../geometry.js";
import { isGeometryNode } from "../kinds.js";
import { readTuples } from "../read/tuples.js";
import { gmlNamespace, type GmlVersion } from "../write/elements.js";
import { convertAttributes, IdMaker } from "./attributes.js";
import { Draft } from "./draft.js";
import { allows, renameFor, reshape, spellOut, type Target } from "./reshape.js";

/**
 * A new document with GML's own elements in another version. Numbers keep their text. What has no counterpart is
 * reported in the new document's diagnostics, at its place in the old one. `fallback` serves where the document's own
 * model lacks that version.
 */
export function convertGml(document: DataDocument, version: GmlVersion, fallback: DataModel): DataDocument {
  const own = document.rootNode.type.model;
  const model = own.type(gmlNamespace(version), "CurveType") ? own : fallback;
  const conversion = new Conversion(
    document.rootNode,
    document.features.map(({ dataNode }) => dataNode),
    version,
    model,
  );
  const converted = new DataDocument(conversion.build(Draft.of(document.rootNode), model.anyType), document.options);
  converted.info = document.info;
  for (const each of conversion.diagnostics) converted.report(each);
  return converted;
}

/** A copy of one element in another version, for a place under `parent`, whose document hears what has no counterpart. */
export function convertElement(node: DataNode, version: GmlVersion, parent: DataNode): DataNode {
  const copy = node.clone();
  keepSrs(copy, node, undefined);
  const conversion = new Conversion(copy, [copy], version, parent.type.model);
  const converted = conversion.build(Draft.of(copy), parent.type.model.anyType);
  for (const { code, message } of conversion.diagnostics)
    if (code === "gml-no-counterpart") parent.report(code, message);
  return converted;
}

class Conversion implements Target {
  readonly namespace: string;
  readonly diagnostics: Diagnostic[] = [];
  readonly #version: GmlVersion;
  readonly #model: DataModel;
  readonly #ids: IdMaker;
  readonly #features: ReadonlySet<DataNode>;
  /** The namespaces of application schemas that have been reported. */
  readonly #unconverted = new Set<string>();

  constructor(root: DataNode, features: readonly DataNode[], version: GmlVersion, model: DataModel) {
    this.namespace = gmlNamespace(version);
    this.#version = version;
    this.#model = model;
    this.#ids = new IdMaker(root);
    this.#features = new Set(features);
  }

  report(draft: Draft, message: string): void {
    this.#warn(draft, "gml-no-counterpart", `in GML ${this.#version}, ${message}`);
  }

  /** `inKnown` is false inside an element that has no counterpart, whose content need not be reported too. */
  build(draft: Draft, parent: DataType, inKnown = true): DataNode {
    const { namespace } = this;
    if (namespace === GML) spellOut(draft, splitPositions);
    renameFor(parent, draft, namespace);
    const name = draft.gmlName ? { ...draft.name, namespace } : draft.name;
    const known = !inKnown || this.#hasCounterpart(draft, parent);
    if (!known) this.report(draft, `there is no ${name.local} at this place; it is kept, and is not valid there`);
    const type = this.#typeOf(draft, parent.child(name).type);
    reshape(draft, type, this);
    const attributes = convertAttributes(draft, type, this.#needsId(draft, type), this.#ids, this);
    if (!draft.gmlName) this.#noteApplication(draft);
    const content = draft.content.map((item): NodeContent =>
      item instanceof Draft ? this.build(item, type, inKnown && known) : item,
    );
    const node = assemble(name, type, attributes, content);
    if (known && inKnown && draft.gmlName) this.#checkComplete(draft, node);
    return node;
  }

  #hasCounterpart(draft: Draft, parent: DataType): boolean {
    const { gmlName, name, source } = draft;
    if (!gmlName) return this.namespace === GML32 || !name.namespace.startsWith(`${GML}/3.3/`);
    const wasKnown = source.property !== undefined || !source.type.generic;
    return !wasKnown || allows(parent, this.namespace, gmlName);
  }

  /** A type of the other version of GML, or one that derives from it, no longer describes the element. */
  #typeOf({ source }: Draft, declared: DataType): DataType {
    const own = source.attribute("type", XSI) === undefined ? undefined : source.type;
    const type =
      (own && this.#model.type(isGmlNamespace(own.namespace) ? this.namespace : own.namespace, own.name)) ?? declared;
    for (let base: DataType | undefined = type; base; base = base.base) {
      if (isGmlNamespace(base.namespace) && base.namespace !== this.namespace) return this.#model.anyType;
    }
    return type;
  }

  /** GML 3.2.1 requires an id of every object but a ring or a shell, which cannot have one there. */
  #needsId({ source, gmlName }: Draft, type: DataType): boolean {
    if (this.namespace !== GML32) return (type.attribute(GML, "id")?.minOccurs ?? 0) > 0 || this.#hasLegacyId(source);
    if (type.generic)
      return !gmlName && (this.#features.has(source) || isGeometryNode(source) || this.#hasLegacyId(source));
    return type.isGml("AbstractGMLType") && !type.isGml("AbstractRingType") && !type.isGml("ShellType");
  }

  #hasLegacyId(source: DataNode): boolean {
    return (
      source.attribute("fid") !== undefined &&
      (this.#features.has(source) || source.child("featureMember") !== undefined)
    );
  }

  /** A few types require in one version what is optional, or unknown, in the other. */
  #checkComplete(draft: Draft, node: DataNode): void {
    for (const property of node.type.properties) {
      if (property.minOccurs === 0 || node.nil) continue;
      const { local, namespace } = property.declaration.name;
      const present =
        property.kind === "element"
          ? node.children.some((child) => child.property === property)
          : node.attribute(local, namespace) !== undefined;
      if (!present && !draft.source.type.property(local)?.minOccurs) {
        this.report(draft, `${node.name.local} requires ${local}, which the input does not have`);
      }
    }
  }

  #noteApplication(draft: Draft): void {
    const { namespace } = draft.name;
    if (this.#unconverted.has(namespace) || namespace.startsWith(`${GML}/3.3/`)) return;
    if (!draft.children().some((child) => child.gmlName && child.source.name.namespace !== this.namespace)) return;
    this.#unconverted.add(namespace);
    const whose = namespace === "" ? "the elements with no namespace" : quote(namespace);
    this.#warn(
      draft,
      "gml-schema-unconverted",
      `the schema of ${whose} builds on another version of GML; its elements stay as they are`,
    );
  }

  #warn({ source }: Draft, code: DiagnosticCode, message: string): void {
    this.diagnostics.push(diagnostic("warning", code, message, source.location));
  }
}

function splitPositions({ source }: Draft): string[] | undefined {
  const plan = new EditPlan(source);
  const tuples = attemptGeometry(source, () => readTuples(source, "posList", plan.contextIn(source), plan.reading));
  if (tuples instanceof GeometryFault) return undefined;
  const { dimension, values } = tuples;
  const words = source.text.trim().split(/[\s,]+/);
  return Array.from({ length: values.length / dimension }, (_, i) =>
    words.slice(i * dimension, (i + 1) * dimension).join(" "),
  );
}
