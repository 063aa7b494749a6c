import { childText, parseInstant } from "../../dataset/index.js";
import {
  addTo,
  DataNode,
  GML32,
  identifierKey,
  isGmlId,
  isGmlNamespace,
  isNode,
  parseHref,
} from "../../model/index.js";
import { contentKey } from "../time/content.js";
import { isUuid, uuidOf } from "./identifiers.js";
import { annotationOf, BACKWARD, draft, mappingNoteIn, plainAttribute } from "./notes.js";

/** The name of the note that says which element an object or a feature was made from. */
export const ELEMENT = "element";

const NO_IDENTIFIER = " with no identifier";
const OF_THE_SLICE = /^(interpretation|sequenceNumber|correctionNumber|timeSliceMetadata|featureLifetime|extension)$/;

/** The features that a later version holds as objects, inside those that link to them. */
export class InlinedFeatures {
  readonly #byKey = new Map<string, DataNode[]>();

  add(member: DataNode): void {
    for (const key of new Set([member.id, member.identifier && identifierKey(member.identifier)]))
      if (key) addTo(this.#byKey, key, member);
  }

  /** The members of the feature that a link leads to. */
  find(href: string): readonly DataNode[] {
    const { identifiers, ids } = parseHref(href);
    const [first] = [...identifiers, ...ids].flatMap((key) => this.#byKey.get(key) ?? []);
    return first ? (this.#byKey.get(identifierKey(first.identifier ?? "")) ?? [first]) : [];
  }
}

/** What a feature says of the object that it was made from, if it was. It then has nothing that the object lacks. */
export function originOf(member: DataNode): string | undefined {
  return originIn(member.child("timeSlice")?.child()?.elements ?? [], BACKWARD);
}

export function originIn(properties: readonly DataNode[], purpose: string): string | undefined {
  return properties.map((each) => mappingNoteIn(each, purpose)).find((note) => note?.name === ELEMENT)?.value;
}

/** A feature as an object, with the properties of its baseline at the begin of the slice `host`. */
export function objectFrom(members: readonly DataNode[], host: DataNode | undefined): DataNode | undefined {
  const slices = members
    .flatMap((member) => member.childrenNamed("timeSlice").flatMap(({ elements }) => elements))
    .filter((slice) => !childText(slice, "interpretation")?.endsWith("DELTA"))
    .sort((a, b) => beginOf(a) - beginOf(b) || correctionOf(a) - correctionOf(b));
  const slice = slices.findLast((each) => beginOf(each) <= beginOf(host)) ?? slices.at(0);
  if (!slice) return undefined;
  const [member] = members;
  const identifier = originOf(member)?.endsWith(NO_IDENTIFIER) ? [] : member.childrenNamed("identifier");
  const isKept = (property: DataNode): boolean =>
    !isGmlNamespace(property.name.namespace) &&
    !OF_THE_SLICE.test(property.name.local) &&
    mappingNoteIn(property, BACKWARD)?.name !== ELEMENT;
  return draft(member, member.name, [...identifier, ...slice.elements.filter(isKept)].map(withoutIds));
}

/** An object as a feature, with one baseline for the time of the slice `host`. `isFree` judges its identifier. */
export function featureFrom(object: DataNode, host: DataNode | undefined, isFree: (uuid: string) => boolean): DataNode {
  const { local, namespace } = object.name;
  const given = identifierKey(object.identifier ?? "");
  const [validTime = [], lifetime = []] = ["validTime", "featureLifetime"].map((name) =>
    host?.childrenNamed(name).map(withoutIds),
  );
  const uuid = isUuid(given) && isFree(given) ? given : uuidOf([object, ...validTime].map(contentKey).join());
  const note = { name: ELEMENT, inFull: false, value: local + (given === uuid ? "" : NO_IDENTIFIER) };
  const gml = { namespace: GML32, prefix: "gml" };
  const slice = draft(object, `${local}TimeSlice`, [
    ...validTime,
    draft(object, "interpretation", [
      host && childText(host, "interpretation") === "SNAPSHOT" ? "SNAPSHOT" : "BASELINE",
    ]),
    draft(object, "sequenceNumber", ["1"]),
    ...lifetime,
    ...object.elements.filter(({ name }) => name.local !== "identifier" || given !== uuid),
    annotationOf(object, namespace, BACKWARD, note),
  ]);
  const identifier = draft(object, { ...gml, local: "identifier" }, [uuid], [plainAttribute("codeSpace", "urn:uuid:")]);
  const id = { name: { ...gml, local: "id" }, value: `uuid.${uuid}` };
  return draft(object, local, [identifier, draft(object, "timeSlice", [slice])], [id]);
}

/** A copy that can stand beside its original. */
export function withoutIds(node: DataNode): DataNode {
  const attributes = node.attributes.filter(({ name }) => !isGmlId(name));
  const content = node.content.map((item) => (isNode(item) ? withoutIds(item) : item));
  return new DataNode(node.name, node.type, attributes, content);
}

function beginOf(slice: DataNode | undefined): number {
  const text = slice?.child("validTime")?.child()?.child()?.text.trim();
  return parseInstant(text ?? "")?.getTime() ?? 0;
}

function correctionOf(slice: DataNode): number {
  return Number(childText(slice, "correctionNumber") ?? -1);
}
