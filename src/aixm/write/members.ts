import { Closure, dataSetOf, EvaluationContext, millisecondsOf } from "../../dataset/index.js";
import type { DataFile, DataSet, Feature } from "../../dataset/index.js";
import { DEFAULT_LIMITS, limitError } from "../../diagnostics/index.js";
import { addTo, copyFor, type DataNode } from "../../model/index.js";
import type { Aixm511Options } from "./airspaces.js";
import { InlinedFeatures } from "./inlined.js";
import { elementsIn, FORWARD } from "./notes.js";
import { AIXM_511, type Place, type Target } from "./target.js";
import { versionOf } from "./translate.js";

/** The first line of a description that holds the features which the message's version has no place for. */
export const KEPT = `${FORWARD}: features of an earlier version`;

/** What is converted in memory takes about 30 times its size. At this weight the default `maxBytes` allows 2 GB. */
const WEIGHT = 8;
/** AIXM 4.5 takes half as much, and a country's snapshot must pass: this allows what Node's usual heap of 4 GB holds. */
const LEGACY_WEIGHT = 2;

/** The members of a data set that go into a message. Of those of AIXM 5 it holds only the places. */
export class Members {
  readonly inlined = new InlinedFeatures();
  /** The features that an earlier conversion kept in the descriptions of the files, each with its description. */
  readonly kept = new Map<DataNode, DataNode>();
  /** Those of AIXM 4.5 and OFMX. */
  readonly legacy: Feature[] = [];
  /** The places of the members of AIXM 5, by their files. */
  readonly places = new Map<DataFile, number[]>();

  #data: DataSet;
  /** The time slices that are in force, each as the place of its member and its number there. */
  readonly #inForce = new Set<string>();
  #held = 0;

  constructor(
    data: DataSet,
    private readonly target: Target,
    private readonly options: Aixm511Options,
  ) {
    this.#data = data;
  }

  /** The metadata of the only file, which is then the message's. */
  get metadata(): DataNode | undefined {
    const { files } = this.#data.store;
    return files.length === 1 ? ownOf(files[0]).get("messageMetadata") : undefined;
  }

  /** Reads all members once, and yields after each. `isWhole` says that the caller will hold the whole result. */
  *scan(isWhole: boolean): Generator<undefined> {
    this.#loadLegacy();
    const { target, inlined } = this;
    const { store } = this.#data;
    const time = millisecondsOf(this.options.at);
    const ranks = yield* this.#chosen(time);
    const foreign = new Map<string, { first: DataNode; count: number }>();
    for (const file of store.files) this.#addKept(file);
    for (let place = 0; place < store.size; yield void place++) {
      const [member, [at, number]] = [store.member(place), store.locate(place)];
      const [file, { name }] = [store.files[at], store.formatOf(member)];
      if (name === "aixm5") inlined.add(member, readerOf(file, number));
      if (name === "aixm5" && time !== undefined) this.#addInForce(place, time);
      if (ranks?.[place] === 0) continue;
      if (name === "aixm5") {
        addTo(this.places, file, place);
        if (isWhole) this.hold(file.extentOf(number).length, "the message of toAixm, unlike that of convert,", member);
      } else if (name === "legacy") this.legacy.push(...store.featuresAt(place));
      else {
        const { first = member, count = 0 } = foreign.get(member.name.local) ?? {};
        foreign.set(member.name.local, { first, count: count + 1 });
      }
    }
    for (const [local, { first, count }] of foreign)
      target.leftOut(`${count} ${local} ${count > 1 ? "are" : "is"} left out: it is no AIXM`, first);
    for (const file of this.places.keys()) this.#sayLeftOut(file);
  }

  /** What is to be translated of a member, and the member itself. Undefined if nothing of it is in force. */
  at(place: number): [feature: DataNode, member: DataNode] | undefined {
    const member = this.#data.store.member(place);
    const isTimed = this.options.at !== undefined;
    const kept = member.childrenNamed("timeSlice").map((_, i) => !isTimed || this.#inForce.has(`${place} ${i}`));
    if (isTimed && !kept.includes(true)) return undefined;
    // Geometry may have its CRS from an envelope around it, or from the reader's options.
    const { root, parent, document } = member;
    const inheritsCrs = (parent?.parent ?? root) !== root || root.child("boundedBy") || document?.options.crs;
    if (versionOf(member) !== this.target.version && !kept.includes(false) && !inheritsCrs) return [member, member];
    const copy = copyFor(member, undefined);
    copy.childrenNamed("timeSlice").forEach((holder, i) => kept[i] || holder.remove());
    return [copy, member];
  }

  /** Counts bytes of the input that must be in memory together, and refuses too many. */
  hold(bytes: number, what: string, { location, document }: Place, weight = WEIGHT): void {
    const { maxBytes } = document?.limits ?? DEFAULT_LIMITS;
    if ((this.#held += bytes) * weight <= maxBytes) return;
    const counted = `${what} is built in memory, where a byte counts as ${weight}, and so with ${this.#held} bytes it`;
    throw limitError("maxBytes", maxBytes, counted, location);
  }

  /** The converter of AIXM 4.5 needs whole documents. The members of the caller's data set stay where they are. */
  #loadLegacy(): void {
    const { store } = this.#data;
    const isLegacy = (file: DataFile): boolean => file.size > 0 && store.formatOf(file.member(0)).name === "legacy";
    if (!store.files.some(({ index }) => index) || !store.files.some(isLegacy)) return;
    for (const { bytes, document } of store.files)
      this.hold(bytes?.size ?? 0, "a message from AIXM 4.5 or OFMX", document.rootNode, LEGACY_WEIGHT);
    const documents = store.files.map((file) => file.load());
    this.#data = dataSetOf(documents, store.reporter);
  }

  /** For each member, 0 unless it is of the chosen types or one of those needs it. */
  *#chosen(time: number | undefined): Generator<undefined, Uint8Array | undefined> {
    const { types } = this.options;
    if (!types) return undefined;
    const closure = new Closure(EvaluationContext.of(this.#data.store, time));
    for (const feature of this.#data.walk({ types })) yield void closure.choose(feature, "meaning");
    for (const steps = closure.complete(); !steps.next().done;) yield;
    return closure.ranks;
  }

  #addInForce(place: number, time: number): void {
    const { store } = this.#data;
    for (const { node } of store.featuresAt(place).flatMap((feature) => feature.stateWhen(time)?.slices ?? [])) {
      const number = node.parent?.parent?.childrenNamed("timeSlice").indexOf(node.parent);
      this.#inForce.add(`${store.placeOf(node)} ${number}`);
    }
  }

  #addKept(file: DataFile): void {
    const description = ownOf(file).get("description");
    const text = description?.text;
    if (!description || !text?.startsWith(KEPT)) return;
    if (file.index) this.hold(text.length, "what the description holds", description);
    const features = elementsIn(text.slice(KEPT.length), AIXM_511, () => this.target.model.anyType);
    if (features.length === 0)
      this.target.leftOut("the features in the message's description are left out: it is no XML", description.root);
    for (const feature of features) {
      this.kept.set(feature, description);
      this.inlined.add(feature, () => feature);
    }
  }

  #sayLeftOut(file: DataFile): void {
    const { rootNode, options } = file.document;
    for (const [local, node] of file.member(0) === rootNode ? [] : ownOf(file)) {
      const isKept = local === "messageMetadata" ? this.#data.store.files.length === 1 : node.text.startsWith(KEPT);
      if (!isKept) this.target.leftOut(`the message's own ${local} is left out`, node, `own ${local}`);
    }
    if ((options.axisOrder ?? "auto") === "auto") return;
    const message = "the axis order that was given is not applied: AIXM 5 coordinates are copied as they are written";
    this.target.leftOut(message, rootNode, message);
  }
}

/** What a message says of itself, by the name. */
function ownOf(file: DataFile): Map<string, DataNode> {
  const { rootNode } = file.document;
  const others = file.index ? file.others().filter(({ parent }) => parent === rootNode) : [];
  return new Map(
    ["identifier", "name", "description", "sequenceNumber", "messageMetadata"].flatMap((local) => {
      const node = rootNode.child(local) ?? others.find(({ name }) => name.local === local);
      return node ? [[local, node]] : [];
    }),
  );
}

/** It stands apart, so that it keeps no member alive. */
function readerOf(file: DataFile, number: number): () => DataNode {
  return () => file.member(number, true);
}
