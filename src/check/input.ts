import { inDocument } from "../dataset/in-document.js";
import { DataSet, dataSetOf } from "../dataset/index.js";
import { argumentError, type Reporter } from "../diagnostics/index.js";
import { DataDocument, DataObject, type DataNode } from "../model/index.js";

/** What can be validated or compared: a data set, documents as one data set, or one object, decoded or built. */
export type CheckSource = DataSet | DataDocument | Iterable<DataDocument> | DataObject;

/**
 * A view of the source whose diagnostics all go to `report`, so that the work leaves no trace in it. For an object
 * that is not the root of its document, `only` is its node.
 */
export function viewOf(
  call: string,
  name: string,
  source: CheckSource,
  report: Reporter,
): { data: DataSet; only?: DataNode } {
  if (source instanceof DataObject) {
    const [document, node] = inDocument(source.dataNode);
    return { data: dataSetOf(document, report), only: node.parent && node };
  }
  const isList = typeof source === "object" && source !== null && Symbol.iterator in source;
  if (isList || source instanceof DataSet || source instanceof DataDocument) return { data: dataSetOf(source, report) };
  throw argumentError(call, name, "a data set, a decoded document, a list of them, or a data object", source);
}
