import { registerGeometryContext } from "../gml/index.js";
import type { ObjectRegistry } from "../model/index.js";
import { DocumentStore } from "./features/document-store.js";
import { isInBorder, Scene } from "./geometry/scene.js";

/** Lets the data objects of geometry follow AIXM's links to points and borders, each to its latest state. */
export function registerAixm(registry: ObjectRegistry): void {
  registerGeometryContext(registry, {
    standIn: (target, wanted) =>
      target.document && Scene.of(DocumentStore.of(target.document), undefined).standIn(target, wanted, target),
    isBorder: (_, target) => isInBorder(target),
  });
}
