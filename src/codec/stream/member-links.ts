import { LinkIndex, Memo, type DataNode } from "../../model/index.js";

const indexes = new Memo<DataNode, LinkIndex>();

/** What a link points to inside one member. */
export function resolveWithin(member: DataNode, href: string, from: DataNode): DataNode | undefined {
  if (member.container) return undefined;
  let index = indexes.get(member);
  if (!index) indexes.set(member, (index = new LinkIndex(member)));
  return index.resolve(href, from);
}
