import type { ObjectRegistry } from "../model/index.js";

/** Gives AIXM's types their behaviour. Call it after GML's own registration. */
export function registerAixm(registry: ObjectRegistry): void {
  void registry;
}
