import type { EvaluationContext, Need, NeedHooks } from "../dataset/index.js";
import { unlessFault } from "../gml/index.js";
import type { DataNode } from "../model/index.js";
import { isUid, naturalKey, uidOf } from "./identity.js";
import { partsOf, targetOf } from "./joins.js";

/** An airspace needs its parts, with their borders and components. Any member needs those whose `Uid` it has. */
export const aixm45Needs: NeedHooks = {
  unlinked({ nodes: [member] }, _, context) {
    const parts = member.name.local === "Ase" ? unlessFault(member, () => partsOf(member, context)) : [];
    const operands = parts.flatMap(uidsIn).flatMap((uid) => {
      const table = uid.name.local.slice(0, 3);
      return table === "Ase" || table === "Gbr" ? unlessFault(uid, () => [targetOf(uid, table, context)]) : [];
    });
    const named = uidsIn(member).flatMap((uid) => context.instanceOf(UidIndex).find(uid) ?? []);
    return [
      ...[...parts, ...operands].map((node): Need => [node, "geometry"]),
      ...named.map((node): Need => [node, "meaning"]),
    ];
  },
};

/** The `Uid`s of other members, at any depth. */
function uidsIn(member: DataNode): DataNode[] {
  const own = uidOf(member);
  const visit = (node: DataNode): DataNode[] => (node !== own && isUid(node) ? [node] : node.children.flatMap(visit));
  return member.children.flatMap(visit);
}

/** Finds a member of any type by the values of its `Uid`. It reads the members of a type when one is first asked for. */
class UidIndex {
  readonly #types = new Map<string, Map<string, number>>();

  constructor(private readonly context: EvaluationContext) {}

  find(uid: DataNode): DataNode | undefined {
    const { store } = this.context;
    const type = uid.name.local.slice(0, 3);
    let places = this.#types.get(type);
    if (!places) {
      this.#types.set(type, (places = new Map()));
      for (let place = store.size - 1; place >= 0; place--) {
        const member = store.nameOf(place).local === type ? store.current(store.member(place)) : undefined;
        const own = member && uidOf(member);
        if (own) places.set(naturalKey(own), place);
      }
    }
    const place = places.get(naturalKey(uid));
    return place === undefined ? undefined : store.member(place);
  }
}
