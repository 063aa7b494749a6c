import type { DecodeOptions } from "../../codec/index.js";
import { GML, XSI, type DataNode, type QualifiedName } from "../../model/index.js";

const SUCCESSORS = new Map([
  ["Box", "Envelope"],
  ["null", "Null"],
  ["GeometryCollection", "MultiGeometry"],
]);

/**
 * A file that does not say which GML it is has the model of 3.1, which lacks a few elements of GML 2. For one of those,
 * this is the element that took its place.
 */
export function successorOf(node: DataNode): QualifiedName | undefined {
  const local = node.type.generic && node.name.namespace === GML ? SUCCESSORS.get(node.name.local) : undefined;
  if (local === undefined) return undefined;
  const { schemas = [] }: DecodeOptions = node.document?.options ?? {};
  const imports = schemas.flatMap((model) => model.schemas.map(({ locations }) => locations?.[GML]));
  const saysGml3 = [node.root.attribute("schemaLocation", XSI), ...imports].some((location) =>
    /gml\/3\.|wfs\/1\.1/.test(location ?? ""),
  );
  return saysGml3 ? undefined : { ...node.name, local };
}
