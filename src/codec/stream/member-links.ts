import { LinkIndex, Memo, type DataNode } from "../../model/index.js";
import { ContainerSource } from "../sources.js";

const indexes = new Memo<DataNode, LinkIndex>();

/** The member that a node is part of: its outermost ancestor that is no collection or wrapper. */
export function memberOf(node: DataNode): DataNode {
  let member = node;
  while (member.parent && !(member.parent.source instanceof ContainerSource)) member = member.parent;
  return member;
}

/** What a link points to inside one member. */
export function resolveWithin(member: DataNode, href: string, from: DataNode): DataNode | undefined {
  if (member.source instanceof ContainerSource) return undefined;
  let index = indexes.get(member);
  if (!index) indexes.set(member, (index = new LinkIndex(member)));
  return index.resolve(href, from);
}
