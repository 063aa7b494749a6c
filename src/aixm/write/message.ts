import type { Airspace } from "../../ais/index.js";
import { writeProlog } from "../../codec/encode.js";
import { encode } from "../../codec/index.js";
import { BoundTag, NamespaceScope } from "../../codec/namespace-scope.js";
import { INDENTED, writeData } from "../../codec/write-data.js";
import { DataSet, dataSetOf, type DataFile, type Feature } from "../../dataset/index.js";
import { quote, type Reporter } from "../../diagnostics/index.js";
import { assemble, createNode, DataDocument, identifierKey, XMLNS } from "../../model/index.js";
import type { DataNode, DataProperty, Declaration, NodeAttribute } from "../../model/index.js";
import { endTag, startTag } from "../../xml/index.js";
import { writeAirspaces, type Aixm511Options, type OtherFields } from "./airspaces.js";
import { FileIds } from "./identifiers.js";
import { originOf, type InlinedFeatures } from "./inlined.js";
import { KEPT, Members } from "./members.js";
import { declarationsOf, xmlOf } from "./notes.js";
import { AIXM, AIXM_511, Target, type Place } from "./target.js";
import { stepFrom, Translator, versionOf, type SourceVersion } from "./translate.js";

/** What turns AIXM 4.5 and OFMX into AIXM 5.1.1, for one message. */
export interface LegacyConverter {
  /** The features that these make, with those that they link to; but the airspaces are left to the caller. */
  convert(chosen: readonly Feature[]): { readonly features: DataNode[]; readonly airspaces: Airspace[] };
  describeAse(airspace: Airspace): OtherFields | undefined;
  /** Reports what has not been carried over. */
  finish(): void;
}

/** A feature of the message, with the ids that its links have still to follow. */
type Made = readonly [feature: DataNode, ids?: FileIds];

/** A feature that the target has no place for. */
interface Lacking extends Place {
  readonly local: string;
  readonly xml: string;
}

/**
 * One message, of a data set or of some airspaces. Its start and its links depend on all its members, so a stream
 * converts those of AIXM 5 twice: once to learn that, and once to write them.
 */
export class MessageWriter {
  readonly #members: Members;
  readonly #airspaces: readonly Airspace[];
  readonly #pass: Pass;
  readonly #declaration: Declaration;
  readonly #ids = new Map<DataFile, FileIds>();
  /** The features that come after the members of AIXM 5. They are made once, and held. */
  readonly #rest: Made[] = [];
  /** The XML of those that the description holds. */
  readonly #kept: string[] = [];
  /** Features that were made from objects, and that no object had taken back when their turn came. */
  readonly #spare: (Lacking & { readonly identifier: string })[] = [];
  /** The namespaces of the root. */
  readonly #declared: NodeAttribute[];
  #scope: NamespaceScope;
  #count = 0;

  constructor(
    source: DataSet | readonly Airspace[],
    private readonly target: Target,
    private readonly legacy: LegacyConverter,
    private readonly options: Aixm511Options,
  ) {
    const [data, airspaces] = source instanceof DataSet ? [source, []] : [dataSetOf([]), source];
    const aixm = AIXM + target.version;
    this.#members = new Members(data, target, options);
    this.#airspaces = airspaces;
    this.#pass = new Pass(target, this.#members.inlined, (...lacking) => this.#lack(...lacking));
    this.#declaration = target.models(target.version).element(`${aixm}/message`, "AIXMBasicMessage") as Declaration;
    const own = { name: { namespace: XMLNS, local: "message", prefix: "xmlns" }, value: `${aixm}/message` };
    this.#declared = [own, ...declarationsOf(aixm)];
    this.#scope = NamespaceScope.EMPTY.with(this.#declared);
  }

  /** Its diagnostics say what was left out or changed. */
  document(): DataDocument {
    const made = [...this.#convert(true), ...this.#rest];
    const document = this.#start();
    for (const each of made) if (each) document.rootNode.insert(this.#holderOf(each));
    return document;
  }

  /** The text of `document`, a member at a time. All is reported before the first piece that is not empty. */
  *pieces(report: Reporter): Generator<string> {
    for (const steps = this.#convert(false); !steps.next().done;) yield "";
    const document = this.#start();
    document.diagnostics.forEach(report);
    if (this.#count === 0) return yield encode(document);
    let text = "";
    const write = (part: string): void => void (text += part);
    const root = new BoundTag(document.rootNode, NamespaceScope.EMPTY, true);
    const layout = { ...INDENTED, margin: INDENTED.margin + INDENTED.step };
    const writeChild = (node: DataNode): void => {
      write(layout.margin);
      writeData(node, new BoundTag(node, root.scope), layout, write);
    };
    writeProlog(document.info, write);
    write(startTag(root.name, root.attributes, false));
    document.rootNode.elements.forEach(writeChild);
    const again = new Pass(new Target(this.target.version, this.target.models), this.#members.inlined);
    for (const features of [this.#ofFiles(again), this.#rest])
      for (const made of features) {
        if (made) writeChild(this.#holderOf(made));
        yield text;
        text = "";
      }
    yield `${INDENTED.margin}${endTag(root.name)}\n`;
  }

  /** Gives the features of the files, with nothing in between where it may pause, and then makes the rest. */
  *#convert(isWhole: boolean): Generator<Made | undefined> {
    const { target, legacy, options } = this;
    const { kept, inlined } = this.#members;
    yield* this.#members.scan(isWhole);
    const [present, linked] = [new Set<string>(), new Set<DataNode>()];
    for (const made of this.#ofFiles(this.#pass)) {
      const [feature] = made ?? [];
      if (feature) this.#declare(feature);
      if (feature && kept.size > 0 && originOf(feature)) present.add(identifierKey(feature.identifier ?? ""));
      if (options.types && kept.size > 0)
        feature?.visitKeys((kind, href) => {
          for (const each of kind === "href" ? inlined.find(href) : []) if (kept.has(each)) linked.add(each);
        });
      yield made;
    }
    const ids = new FileIds("");
    for (const [member, description] of kept) {
      // An object that was edited since has become a feature, and then stands in the place of the one that was kept.
      if (present.has(identifierKey(member.identifier ?? "?"))) {
        const message = `the ${member.name.local} in the description is not restored: an edited copy takes its place, for all that link to it`;
        target.say("version-note-stale", message, description, message);
        continue;
      }
      if (options.types && !options.types.includes(member.name.local) && !linked.has(member)) continue;
      for (const feature of this.#pass.translate(member.clone())) this.#rest.push(this.#pass.claim(feature, ids));
    }
    for (const spare of this.#spare) if (!inlined.isAbsorbed(spare.identifier)) this.#keep(spare);
    const { features, airspaces } = legacy.convert(this.#members.legacy);
    const describeAse = (airspace: Airspace): OtherFields | undefined => legacy.describeAse(airspace);
    const built = writeAirspaces([...this.#airspaces, ...airspaces], target, { ...options, describeAse });
    for (const feature of [...built, ...features])
      for (const each of this.#pass.translate(feature)) this.#rest.push([each]);
    for (const [feature] of this.#rest) this.#declare(feature);
    legacy.finish();
  }

  *#ofFiles(pass: Pass): Generator<Made | undefined> {
    for (const [file, places] of this.#members.places) {
      const ids = this.#ids.get(file) ?? new FileIds(file.document.file);
      this.#ids.set(file, ids);
      for (const place of places) {
        const found = this.#members.at(place);
        for (const feature of found ? pass.translate(...found) : [])
          yield pass.claim(feature, ids, file.document.rootNode);
        yield;
      }
    }
  }

  /** Counts a feature, and has the root declare the namespaces that it needs. */
  #declare(feature: DataNode): void {
    const { attributes, scope } = new BoundTag(this.#wrap(feature), this.#scope, true);
    feature.parent = undefined;
    this.#declared.push(...attributes);
    this.#scope = scope;
    this.#count++;
  }

  /** The message with all but its members. */
  #start(): DataDocument {
    const { target } = this;
    const message = createNode(this.#declaration, {
      id: target.identifiers.message(),
      description: this.#kept.length > 0 ? [KEPT, ...this.#kept].join("\n") : undefined,
    });
    for (const { name, value } of this.#declared) message.setAttribute(name, value);
    const [{ metadata }, type] = [this.#members, message.type.property("messageMetadata")?.type];
    const copy = metadata && type && this.#pass.translator(target.version).element(metadata, type);
    if (copy) {
      const ids = new FileIds("");
      target.identifiers.claim(copy, ids, () => undefined);
      ids.relink(copy);
      message.insert(copy);
    }
    if (this.#count === 0)
      target.say("version-empty", "the message has no feature, and the schema wants at least one", undefined);
    const document = new DataDocument(message);
    for (const found of target.diagnostics) document.report(found);
    return document;
  }

  #holderOf([feature, ids]: Made): DataNode {
    ids?.relink(feature);
    this.target.identifiers.complete(feature);
    return this.#wrap(feature);
  }

  #wrap(feature: DataNode): DataNode {
    const { name, type } = (this.#declaration.type.property("hasMember") as DataProperty).declaration;
    return assemble(name, type, [], [feature]);
  }

  /** Going up loses nothing, so the description keeps a feature that has no place, unless an object holds all of it. */
  #lack(feature: DataNode, member: DataNode): void {
    const { target } = this;
    const [{ local }, from, { identifier = "" }] = [feature.name, versionOf(feature), feature];
    const isUp = from === "5.1" || (from === "5.1.1" && target.version === "5.2");
    if (!isUp) return target.leftOut(`${local} is left out: AIXM ${target.version} has no such feature`, member, local);
    if (this.#members.inlined.isAbsorbed(identifier)) return;
    const lacking = { local, xml: xmlOf(feature, AIXM_511), location: member.location, document: member.document };
    this.#members.hold(lacking.xml.length, "the description of the message", lacking);
    if (originOf(feature)) this.#spare.push({ ...lacking, identifier });
    else this.#keep(lacking);
  }

  #keep(lacking: Lacking): void {
    const message = `${lacking.local} is kept in the description of the message: AIXM ${this.target.version} has no such feature`;
    this.target.say("version-noted", message, lacking, lacking.local);
    this.#kept.push(lacking.xml);
  }
}

/** Takes features to the target's version. Two passes over the same features give the same, with the same ids. */
class Pass {
  readonly #translators = new Map<string, Translator>();

  /** `onLack` gets a feature that the target has no place for. */
  constructor(
    private readonly target: Target,
    private readonly inlined: InlinedFeatures,
    private readonly onLack?: (feature: DataNode, member: DataNode) => void,
  ) {}

  /** A feature in the target's version, with those that its objects became. It is taken, if it is of that already. */
  translate(feature: DataNode, member = feature): DataNode[] {
    const from = versionOf(feature);
    if (from === this.target.version) return [feature];
    const translator = from && this.translator(from);
    const copy = this.target.within(member, () => translator?.feature(feature));
    if (translator && copy)
      return [copy, ...translator.extracted.splice(0)].flatMap((each) => this.translate(each, member));
    this.onLack?.(feature, member);
    return [];
  }

  translator(from: SourceVersion): Translator {
    const { version } = this.target;
    const to = from === version ? version : stepFrom(from, version);
    const translator = this.#translators.get(from) ?? new Translator(from, to, this.target, this.inlined);
    this.#translators.set(from, translator);
    return translator;
  }

  claim(feature: DataNode, ids: FileIds, root?: DataNode): Made {
    this.target.identifiers.claim(feature, ids, (old, id) => {
      const message = `the gml:id ${quote(old)} is taken or is no XML name, and is written as ${quote(id)}`;
      this.target.changed(message, root, `id ${ids.file}`, "info");
    });
    return [feature, ids];
  }
}
