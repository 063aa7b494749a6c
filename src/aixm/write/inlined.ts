import { childText, parseInstant } from "../../dataset/index.js";
import {
  addTo,
  DataNode,
  GML32,
  HREF,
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

/** In 5.2 a designated point holds its angles and distances in `fix`. Before, each of them links to it by `fix`. */
const FIX = "fix";
const OF_A_FIX = " of a fix";
const NO_IDENTIFIER = " with no identifier";
const OF_THE_SLICE = /^(interpretation|sequenceNumber|correctionNumber|timeSliceMetadata|featureLifetime|extension)$/;

/** The features that a later version holds as objects, inside those that link to them. */
export class InlinedFeatures {
  readonly #byKey = new Map<string, (() => DataNode)[]>();
  /** The designated point that holds an object, by the object's identifier. */
  readonly #points = new Map<string, () => DataNode>();
  /** The identifiers of the features that were made from objects, and that objects now hold whole again. */
  readonly #absorbed = new Set<string>();

  /** It does not keep the member, which `read` gives again. */
  add(member: DataNode, read: () => DataNode): void {
    for (const slice of member.name.local === "DesignatedPoint" ? slicesOf([member]) : [])
      for (const { identifier } of slice.childrenNamed(FIX).flatMap(indicationsIn))
        if (identifier) this.#points.set(identifierKey(identifier), read);
    for (const key of new Set([member.id, member.identifier && identifierKey(member.identifier)]))
      if (key) addTo(this.#byKey, key, read);
  }

  /** The members of the feature that a link leads to. */
  find(href: string): readonly DataNode[] {
    const { identifiers, ids } = parseHref(href);
    const first = [...identifiers, ...ids].flatMap((key) => this.#byKey.get(key) ?? []).at(0)?.();
    return first ? (this.#byKey.get(identifierKey(first.identifier ?? ""))?.map((read) => read()) ?? [first]) : [];
  }

  /** The properties with this name of the feature that a link leads to, at the begin of the slice `host`. */
  propertiesAt(href: string, local: string, host: DataNode | undefined): DataNode[] {
    return baselineOf(this.find(href), host)?.childrenNamed(local) ?? [];
  }

  /** As `objectFrom`. It notes a feature that was made from an object, and has gained nothing that an object lacks. */
  objectOf(members: readonly DataNode[], host: DataNode | undefined): DataNode | undefined {
    const [slice, ...others] = slicesOf(members);
    const timesOf = (node: DataNode | undefined): string =>
      ["validTime", "featureLifetime"].flatMap((local) => node?.childrenNamed(local).map(contentKey)).join();
    if (originOf(members[0]) && others.length === 0 && !slice.child("extension") && timesOf(slice) === timesOf(host))
      this.#absorbed.add(identifierKey(members[0].identifier ?? ""));
    return objectFrom(members, host);
  }

  isAbsorbed(identifier: string): boolean {
    return this.#absorbed.has(identifierKey(identifier));
  }

  /** The members of the feature that was made from an object of the slice `host`. That of a fix must still link to it. */
  madeFrom(object: DataNode, host: DataNode | undefined, point: DataNode | undefined): readonly DataNode[] {
    const linked = this.withFix(object, point);
    const madeFor = (slice: DataNode | undefined): readonly DataNode[] | undefined =>
      [false, true]
        .map((isFree) => this.find(`urn:uuid:${featureFrom(linked, slice, () => isFree).identifier}`))
        .find(([first]) => first && originOf(first));
    // A later slice may have copied the note of an earlier one.
    const { identifier } = host?.parent?.parent ?? {};
    let members = madeFor(host);
    for (const slice of members || !identifier ? [] : slicesOf(this.find(`urn:uuid:${identifierKey(identifier)}`)))
      members ??= madeFor(slice);
    members ??= [];
    const href = baselineOf(members, host)?.child(FIX)?.href;
    const target = href === undefined ? undefined : this.find(href).at(0);
    return !point || (target && (target.identifier ?? target.id) === (point.identifier ?? point.id)) ? members : [];
  }

  /** An angle or distance with a link to the designated point that holds it, if one does. */
  withFix(object: DataNode, holder = pointAround(object)): DataNode {
    const point = holder ?? this.#points.get(identifierKey(object.identifier ?? ""))?.();
    const uuid = point?.identifier && identifierKey(point.identifier);
    const href =
      uuid && isUuid(uuid) && !(point.id && linksById(object)) ? `urn:uuid:${uuid}` : point?.id && `#${point.id}`;
    if (!href) return object;
    const link = draft(object, FIX, [], [{ name: HREF, value: href }]);
    return new DataNode(object.name, object.type, object.attributes, [...object.content, link]);
  }
}

export function pointAround(node: DataNode | undefined): DataNode | undefined {
  return !node || node.name.local === "DesignatedPoint" ? node : pointAround(node.parent);
}

/** The angles and distances at any depth. */
export function indicationsIn(node: DataNode): DataNode[] {
  return /^(Angle|Distance)$/.test(node.name.local) ? [node] : node.elements.flatMap(indicationsIn);
}

/** Whether an object's own links are by `gml:id`. Those that are made for it follow them. */
export function linksById(object: DataNode): boolean {
  return object.elements.some(({ href }) => href?.startsWith("#"));
}

/** What a feature says of the object that it was made from, if it was. It then has nothing that the object lacks. */
export function originOf(member: DataNode): string | undefined {
  return originIn(member.child("timeSlice")?.child()?.elements ?? [], BACKWARD);
}

export function originIn(properties: readonly DataNode[], purpose: string): string | undefined {
  return properties.map((each) => mappingNoteIn(each, purpose)).find((note) => note?.name === ELEMENT)?.value;
}

/** A feature as an object, with the properties of its baseline at the begin of the slice `host`. */
function objectFrom(members: readonly DataNode[], host: DataNode | undefined): DataNode | undefined {
  const slice = baselineOf(members, host);
  if (!slice) return undefined;
  const [member] = members;
  const identifier = originOf(member)?.endsWith(NO_IDENTIFIER) ? [] : member.childrenNamed("identifier");
  const isKept = (property: DataNode): boolean =>
    !isGmlNamespace(property.name.namespace) &&
    !OF_THE_SLICE.test(property.name.local) &&
    !(property.name.local === FIX && originOf(member)?.includes(OF_A_FIX)) &&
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
  const value = local + (object.child(FIX) ? OF_A_FIX : "") + (given === uuid ? "" : NO_IDENTIFIER);
  const note = { name: ELEMENT, inFull: false, value };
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

function slicesOf(members: readonly DataNode[]): DataNode[] {
  return members.flatMap((member) => member.childrenNamed("timeSlice").flatMap(({ elements }) => elements));
}

/** A delta with which the feature begins stands for a baseline. */
function baselineOf(members: readonly DataNode[], host: DataNode | undefined): DataNode | undefined {
  const all = slicesOf(members);
  const whole = all.filter((slice) => !childText(slice, "interpretation")?.endsWith("DELTA"));
  const slices = (whole.length > 0 ? whole : all.filter((slice) => slice.child("featureLifetime")).slice(0, 1)).sort(
    (a, b) => beginOf(a) - beginOf(b) || correctionOf(a) - correctionOf(b),
  );
  return slices.findLast((each) => beginOf(each) <= beginOf(host)) ?? slices.at(0);
}

function beginOf(slice: DataNode | undefined): number {
  const text = slice?.child("validTime")?.child()?.child()?.text.trim();
  return parseInstant(text ?? "")?.getTime() ?? 0;
}

function correctionOf(slice: DataNode): number {
  return Number(childText(slice, "correctionNumber") ?? -1);
}
