import type { DataNode } from "../model/index.js";
import type { Frame } from "./read/frame.js";

/** Where a copy was taken from. Until it is put into a tree, it is read as if it stood there. */
export interface Origin {
  readonly node: DataNode;
  /** The frame around the original at the time. */
  readonly frame: Frame;
}

const origins = new WeakMap<DataNode, Origin>();

export function originOf(root: DataNode): Origin | undefined {
  return origins.get(root);
}

export function setOrigin(copy: DataNode, origin: Origin): void {
  origins.set(copy, origin);
}
