import type { ObjectRegistry } from "../model/index.js";

/** Makes the objects of GML's geometry types shapes. */
export function registerGml(registry: ObjectRegistry): void {
  void registry;
}
