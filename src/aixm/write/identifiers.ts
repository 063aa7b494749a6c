import { HashedSet } from "../../diagnostics/hashed-set.js";
import { GML32, HREF, isGmlId, parseHref, subtreeOf, targetsFile, type DataNode } from "../../model/index.js";

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const GML_ID = { namespace: GML32, local: "id", prefix: "gml" };

/** Gives out the identifiers and `gml:id`s of one message. The same input always gets the same ones. */
export class Identifiers {
  readonly #taken = new HashedSet();
  readonly #repeats = new Map<string, number>();

  /** `given` if it is a UUID that is still free, and else one that is derived from `name`. */
  uuid(given: string | undefined, name: string): string {
    let uuid = given !== undefined && isUuid(given) ? given.toLowerCase() : uuidOf(name);
    while (this.#taken.has(`uuid.${uuid}`)) uuid = uuidOf(`${name}\n${this.#repeat(name)}`);
    this.#taken.add(`uuid.${uuid}`);
    return uuid;
  }

  /** Names a feature that was built here after its identifier, and numbers the objects inside it. */
  number(feature: DataNode, uuid: string): void {
    let count = 0;
    for (const node of subtreeOf(feature)) {
      if (node.id !== undefined)
        node.setAttribute(GML_ID, node === feature ? `uuid.${uuid}` : this.#free(`uuid.${uuid}.${++count}`));
    }
  }

  /** Keeps the ids of a feature, but for those that are taken or are no XML name. `ids` learns what each became. */
  claim(feature: DataNode, ids: FileIds, onChange: (old: string, id: string) => void): void {
    for (const node of subtreeOf(feature)) {
      const old = node.attributes.find(({ name }) => isGmlId(name))?.value.trim();
      if (old === undefined) continue;
      const id = this.#free(old.replace(/[^\p{L}\p{N}._-]/gu, "_").replace(/^(?![\p{L}_])/u, "id-"));
      ids.add(old, id);
      if (id !== old) onChange(old, id);
      node.setAttribute(GML_ID, id);
    }
  }

  /** Gives an id to each element that must have one and has none, as all objects of AIXM 5.1 must. */
  complete(top: DataNode): void {
    let count = 0;
    for (const node of subtreeOf(top)) {
      if (node.id === undefined && node.type.attribute(GML32, "id")?.minOccurs === 1)
        node.setAttribute(GML_ID, this.#free(`${top.id ?? "id"}.o${++count}`));
    }
  }

  /** The id for the message itself, which comes last. */
  message(): string {
    return this.#free("message");
  }

  #free(wanted: string): string {
    let id = wanted;
    while (this.#taken.repeats(id)) id = `${wanted}-${this.#repeat(wanted)}`;
    return id;
  }

  #repeat(name: string): number {
    const count = (this.#repeats.get(name) ?? 1) + 1;
    this.#repeats.set(name, count);
    return count;
  }
}

/** What the `gml:id`s of one file are in the message. Of two alike, the first counts. */
export class FileIds {
  readonly #known = new HashedSet();
  readonly #renamed = new Map<string, string>();

  constructor(readonly file: string) {}

  add(old: string, id: string): void {
    if (!this.#known.repeats(old) && id !== old) this.#renamed.set(old, id);
  }

  /** Makes the links of a feature follow, once all ids of the file are known. */
  relink(feature: DataNode): void {
    for (const node of subtreeOf(feature)) {
      const link = node.href === undefined ? undefined : parseHref(node.href);
      // A link by identifier needs no id, and one that names this file would not find the message.
      if (!link || !targetsFile(link, this.file) || (link.identifiers.length > 0 && link.file === undefined)) continue;
      const old = link.ids.at(0);
      if (old !== undefined && this.#known.has(old)) node.setAttribute(HREF, `#${this.#renamed.get(old) ?? old}`);
    }
  }
}

export function isUuid(text: string): boolean {
  return UUID.test(text);
}

/** A UUID of version 8, the one for hashes of one's own (RFC 9562). The hash is FNV-1a with 128 bits. */
export function uuidOf(name: string): string {
  let hash = 0x6c62272e07bb014262b821756295c58dn;
  // A second pass spreads the last bytes over all the bits, so that like names get unlike identifiers.
  for (const byte of new TextEncoder().encode(name.padEnd(16).repeat(2))) {
    hash = BigInt.asUintN(128, (hash ^ BigInt(byte)) * 0x1000000000000000000013bn);
  }
  const hex = hash.toString(16).padStart(32, "0");
  const variant = "89ab"[parseInt(hex[16], 16) % 4];
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${hex.slice(20)}`;
}
