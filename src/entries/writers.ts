import type { AixmVersion } from "../aixm/index.js";
import { updatedSnapshot } from "../aixm45/index.js";
import { DataSet, dataSetOf } from "../dataset/index.js";
import { documentWriter, WRITERS, type OutputFormat, type Writer } from "../export/index.js";
import { DataDocument } from "../model/index.js";
import { messageOf } from "./message.js";

/** The writer of each format. */
export function allWriters(): Record<OutputFormat, Writer> {
  const versions = { aixm51: aixmWriter("5.1"), aixm511: aixmWriter("5.1.1"), aixm52: aixmWriter("5.2") };
  return { ...WRITERS, ...versions, xml: withUpdates(WRITERS.xml), json: withUpdates(WRITERS.json) };
}

/** A snapshot of AIXM 4.5 and its updates are written as the one snapshot that they make. */
function withUpdates(writer: Writer): Writer {
  return {
    ...writer,
    async *write(setup, source, options) {
      const isDocuments = Array.isArray(source) && source.every((each) => each instanceof DataDocument);
      const data =
        source instanceof DataSet || isDocuments ? dataSetOf(source as DataSet, options.onDiagnostic) : undefined;
      const snapshot = data && data.store.files.length > 1 ? updatedSnapshot(data.store) : undefined;
      yield* writer.write(setup, snapshot ?? source, options);
    },
  };
}

function aixmWriter(version: AixmVersion): Writer {
  return documentWriter(
    (input, { at, tolerance, types }) => {
      input.checkTypes();
      return messageOf(input.data, version, { at, tolerance, types }).pieces(input.report);
    },
    ["bbox", "targetCrs", "ids"],
  );
}
