import type { Airspace } from "../../ais/index.js";
import { Closure, DataSet, dataSetOf, EvaluationContext, millisecondsOf } from "../../dataset/index.js";
import type { DataFile, Feature } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import { addTo, copyFor, createNode, DataDocument, DataNode, identifierKey, XMLNS } from "../../model/index.js";
import type { DataProperty, Declaration } from "../../model/index.js";
import { writeAirspaces, type Aixm511Options, type OtherFields } from "./airspaces.js";
import { InlinedFeatures, originOf } from "./inlined.js";
import { declarationsOf, elementsIn, FORWARD, xmlOf } from "./notes.js";
import { AIXM, AIXM_511, type Target } from "./target.js";
import { stepFrom, Translator, versionOf, type SourceVersion } from "./translate.js";

/** What turns AIXM 4.5 and OFMX into AIXM 5.1.1, for one message. */
export interface LegacyConverter {
  /** The features that these make, with those that they link to; but the airspaces are left to the caller. */
  convert(chosen: readonly Feature[]): { readonly features: DataNode[]; readonly airspaces: Airspace[] };
  describeAse(airspace: Airspace): OtherFields | undefined;
  /** Reports what has not been carried over. */
  finish(): void;
}

/** The first line of a description that holds the features which the message's version has no place for. */
const KEPT = `${FORWARD}: features of an earlier version`;

/** One message, of a data set or of some airspaces. Its diagnostics say what was left out or changed. */
export function writeMessage(
  source: DataSet | readonly Airspace[],
  target: Target,
  legacy: LegacyConverter,
  options: Aixm511Options,
): DataDocument {
  const writer = new MessageWriter(target, options);
  const { features, airspaces } =
    source instanceof DataSet ? legacy.convert(writer.addDataSet(source)) : { features: [], airspaces: source };
  const describeAse = (airspace: Airspace): OtherFields | undefined => legacy.describeAse(airspace);
  writer.addBuilt([...writeAirspaces(airspaces, target, { ...options, describeAse }), ...features]);
  legacy.finish();
  return writer.document();
}

class MessageWriter {
  readonly #features: DataNode[] = [];
  readonly #inlined = new InlinedFeatures();
  readonly #translators = new Map<string, Translator>();
  /** Those that the description holds. */
  readonly #kept: DataNode[] = [];
  /** The root of the only file, whose metadata is then the message's. */
  #only: DataNode | undefined;

  constructor(
    private readonly target: Target,
    private readonly options: Aixm511Options,
  ) {}

  /** Adds the chosen features of AIXM 5, and gives those of AIXM 4.5 and OFMX. */
  addDataSet(given: DataSet): Feature[] {
    // Whole documents are translated, while the members of the caller's data set stay where they are.
    const { files, reporter } = given.store;
    const data = files.some(({ index }) => index)
      ? dataSetOf(
          files.map((file) => file.load()),
          reporter,
        )
      : given;
    const { store } = data;
    const ranks = chosenIn(data, this.options);
    const { at } = this.options;
    const states = at === undefined ? undefined : data.states({ at });
    const inForce = states && new Set(states.flatMap(({ slices }) => slices.map(({ node }) => node)));
    const kept = store.files.flatMap((file) => this.#keptIn(file));
    const [byFile, legacy, foreign] = [new Map<number, DataNode[]>(), [] as Feature[], new Map<string, DataNode[]>()];
    for (const member of kept) this.#inlined.add(member);
    for (let place = 0; place < store.size; place++) {
      const member = store.member(place);
      const { name } = store.formatOf(member);
      if (name === "aixm5") this.#inlined.add(member);
      if (ranks?.[place] === 0) continue;
      if (name === "aixm5") addTo(byFile, store.locate(place)[0], member);
      else if (name === "legacy") legacy.push(...store.featuresAt(place));
      else addTo(foreign, member.name.local, member);
    }
    for (const [local, nodes] of foreign)
      this.target.leftOut(
        `${nodes.length} ${local} ${nodes.length > 1 ? "are" : "is"} left out: it is no AIXM`,
        nodes[0],
      );
    if (store.files.length === 1) this.#only = store.files[0].document.rootNode;
    for (const [number, members] of byFile) this.#addFile(store.files[number].document, members, inForce);
    this.#addKept(kept);
    return legacy;
  }

  addBuilt(features: readonly DataNode[]): void {
    for (const feature of features) this.#features.push(...this.#translate(feature));
  }

  document(): DataDocument {
    const { target } = this;
    const [aixm, { identifiers }] = [AIXM + target.version, target];
    const declaration = target.models(target.version).element(`${aixm}/message`, "AIXMBasicMessage") as Declaration;
    const description = [KEPT, ...this.#kept.map((feature) => xmlOf(feature, AIXM_511))].join("\n");
    const message = createNode(declaration, {
      id: identifiers.message(),
      description: this.#kept.length > 0 ? description : undefined,
    });
    message.setAttribute({ namespace: XMLNS, local: "message", prefix: "xmlns" }, `${aixm}/message`);
    for (const { name, value } of declarationsOf(aixm)) message.setAttribute(name, value);
    const [metadata, type] = [this.#only?.child("messageMetadata"), message.type.property("messageMetadata")?.type];
    const copy = metadata && type && this.#translator(target.version).element(metadata, type);
    if (copy) {
      identifiers.claim([copy], "", () => undefined);
      message.insert(copy);
    }
    const member = (message.type.property("hasMember") as DataProperty).declaration;
    for (const feature of this.#features) {
      identifiers.complete(feature);
      const holder = new DataNode(member.name, member.type);
      holder.insert(feature);
      message.insert(holder);
    }
    if (this.#features.length === 0)
      target.say("version-empty", "the message has no feature, and the schema wants at least one", undefined);
    const document = new DataDocument(message);
    for (const found of target.diagnostics) document.report(found);
    return document;
  }

  #addFile(document: DataDocument, members: readonly DataNode[], inForce: ReadonlySet<DataNode> | undefined): void {
    const { rootNode, options } = document;
    // Geometry may have its CRS from an envelope around it, or from the reader's options.
    const isEnveloped = rootNode.child("boundedBy") !== undefined || options.crs !== undefined;
    const inheritsCrs = (outer: DataNode | undefined): boolean =>
      outer?.parent ? outer.parent !== rootNode || isEnveloped : isEnveloped;
    const features = members.flatMap((member) => {
      const holders = member.childrenNamed("timeSlice");
      const kept = holders.map(({ elements }) => !inForce || elements.some((slice) => inForce.has(slice)));
      if (inForce && !kept.includes(true)) return [];
      const isPlain = versionOf(member) !== this.target.version && !kept.includes(false) && !inheritsCrs(member.parent);
      if (isPlain) return this.#translate(member);
      const copy = copyFor(member, undefined);
      copy.childrenNamed("timeSlice").forEach((holder, i) => kept[i] || holder.remove());
      return this.#translate(copy, member);
    });
    for (const local of ["identifier", "name", "description", "sequenceNumber", "messageMetadata"]) {
      const node = rootNode === members[0] ? undefined : rootNode.child(local);
      const isKept = local === "messageMetadata" ? this.#only : node?.text.startsWith(KEPT);
      if (node && !isKept) this.target.leftOut(`the message's own ${local} is left out`, node, `own ${local}`);
    }
    if ((options.axisOrder ?? "auto") !== "auto") {
      const message = "the axis order that was given is not applied: AIXM 5 coordinates are copied as they are written";
      this.target.leftOut(message, rootNode, message);
    }
    this.#claim(features, document.file, rootNode);
  }

  /** The features that an earlier conversion kept in the description of a file. */
  #keptIn({ document }: DataFile): DataNode[] {
    const text = document.rootNode.child("description")?.text ?? "";
    const { anyType } = this.target.model;
    if (!text.startsWith(KEPT)) return [];
    const features = elementsIn(text.slice(KEPT.length), AIXM_511, () => anyType);
    if (features.length === 0)
      this.target.leftOut("the features in the message's description are left out: it is no XML", document.rootNode);
    return features;
  }

  /** An object that was edited since has become a feature, and then stands in the place of the one that was kept. */
  #addKept(kept: readonly DataNode[]): void {
    const { types } = this.options;
    const present = new Set(this.#features.filter(originOf).map(({ identifier }) => identifierKey(identifier ?? "")));
    const linked = new Set<DataNode>();
    for (const feature of types && kept.length > 0 ? this.#features : [])
      feature.visitKeys(
        (kind, href) => kind === "href" && this.#inlined.find(href).forEach((each) => linked.add(each)),
      );
    const isWanted = (member: DataNode): boolean =>
      !present.has(identifierKey(member.identifier ?? "?")) &&
      (!types || types.includes(member.name.local) || linked.has(member));
    this.#claim(
      kept.filter(isWanted).flatMap((member) => this.#translate(member.clone())),
      "",
      undefined,
    );
  }

  #claim(features: readonly DataNode[], file: string, root: DataNode | undefined): void {
    this.target.identifiers.claim(features, file, (old, id) => {
      const message = `the gml:id ${quote(old)} is taken or is no XML name, and is written as ${quote(id)}`;
      this.target.changed(message, root, `id ${file}`, "info");
    });
    for (const feature of features) this.#features.push(feature);
  }

  /** A feature in the target's version, with those that its objects became. It is taken, if it is of that already. */
  #translate(feature: DataNode, place = feature): DataNode[] {
    const from = versionOf(feature);
    if (from === this.target.version) return [feature];
    const translator = from && this.#translator(from);
    const known = translator?.extracted.size ?? 0;
    const copy = translator?.feature(feature);
    if (!translator || !copy) return this.#lack(feature, from, place);
    const made = translator.extracted.size > known ? [...translator.extracted.values()].slice(known) : [];
    return [copy, ...made.map((each) => each.feature)].flatMap((each) => this.#translate(each, place));
  }

  #translator(from: SourceVersion): Translator {
    const { version } = this.target;
    const to = from === version ? version : stepFrom(from, version);
    const translator = this.#translators.get(from) ?? new Translator(from, to, this.target, this.#inlined);
    this.#translators.set(from, translator);
    return translator;
  }

  /** Going up loses nothing, so the description keeps a feature that has no place. */
  #lack(feature: DataNode, from: SourceVersion | undefined, place: DataNode): [] {
    const { target } = this;
    const { local } = feature.name;
    const lack = `AIXM ${target.version} has no such feature`;
    const isUp = from === "5.1" || (from === "5.1.1" && target.version === "5.2");
    if (!isUp) target.leftOut(`${local} is left out: ${lack}`, place, local);
    else if (!originOf(feature)) {
      this.#kept.push(feature);
      target.say("version-noted", `${local} is kept in the description of the message: ${lack}`, place, local);
    }
    return [];
  }
}

/** For each member, 0 unless it is of the chosen types or one of those needs it. */
function chosenIn(data: DataSet, { types, at }: Aixm511Options): Uint8Array | undefined {
  if (!types) return undefined;
  const closure = new Closure(EvaluationContext.of(data.store, millisecondsOf(at)));
  for (const feature of data.walk({ types })) closure.choose(feature, "meaning");
  Array.from(closure.complete());
  return closure.ranks;
}
